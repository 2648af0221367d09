"""The words of an answer."""

import sys
from array import array
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple, SupportsIndex, TypeAlias, TypeVar, overload

from . import _native
from ._arguments import MAX_DIGITS, bounded, small_digits
from ._errors import NotApplicableError
from ._numbers import Exact
from ._progress import interruptibly


class Style(NamedTuple):
    """How the words of one `Numeration` are written."""

    lsd: bool = False
    csd: bool = False
    shifts: bool = False
    has_shifts: bool = False
    """Whether their places are the powers of 2."""


class Word(Sequence[int]):
    """Digits and the place of the least significant one. It prints as the command prints it.

    It is a sequence of its digits, the most significant first unless it comes from a `Numeration`
    with `lsd=True`. Two words are equal if they have the same digits in the same places.

    >>> from minweight import Numeration, Word
    >>> word = Numeration("golden").normalize(2)
    >>> print(word)
    1 0 0 . -1
    >>> word.digits, word.exponent, word.weight
    ([1, 0, 0, -1], -1, 2)
    >>> word[-1], len(word), word == Word([1, 0, 0, -1], exponent=-1)
    (-1, 4, True)
    """

    __slots__ = ("_packed", "_style")
    # A byte for each digit, the most significant first; the exponent; the weight.
    _packed: tuple[bytes, int, int]
    _style: Style

    def __init__(self, digits: Iterable[SupportsIndex], exponent: int = 0) -> None:
        small = small_digits("digits", digits)
        exponent = bounded("exponent", exponent, -MAX_DIGITS, MAX_DIGITS)
        self._packed = (array("b", small).tobytes(), exponent, sum(map(abs, small)))
        self._style = Style()

    @property
    def digits(self) -> list[int]:
        """The digits, as a new list."""
        return self._view().tolist()

    @property
    def exponent(self) -> int:
        """The power of β of the least significant digit."""
        return self._packed[1]

    @property
    def weight(self) -> int:
        """The sum of the digits' absolute values, or with the Hamming weight how many are not 0."""
        return self._packed[2]

    @property
    def csd(self) -> str:
        """The word as a canonical signed digit string, such as `+00-`."""
        written = _native.write_word(*self._packed[:2], self._style.lsd, True)
        if written is None:
            raise NotApplicableError(
                "csd writes only the digits -1, 0 and 1, and this word has another"
            )
        return written

    @property
    def shifts(self) -> str:
        """In base 2, the product of the word and `x`. A right shift truncates.

        >>> from minweight import Numeration
        >>> word = Numeration("binary").encode(61)
        >>> word.shifts, word.adders
        ('(x << 6) - (x << 2) + x', 2)
        """
        return self._sum()[0]

    @property
    def adders(self) -> int:
        """The additions and subtractions that `shifts` takes."""
        return self._sum()[1]

    def _sum(self) -> tuple[str, int]:
        if not self._style.has_shifts:
            raise NotApplicableError("shifts needs the base 2, with the terms 1, 2, 4, …")
        return _native.sum_of_shifts(*self._packed[:2])

    def _view(self) -> memoryview:
        view = memoryview(self._packed[0]).cast("b")
        return view[::-1] if self._style.lsd else view

    def _operand(self, with_last_zeros: bool) -> _native.Operand:
        zeros = max(self.exponent, 0) if with_last_zeros else 0
        digits = array("b", self._packed[0] + bytes(zeros))
        return _native.Operand.word(digits, self.exponent - zeros)

    def __len__(self) -> int:
        return len(self._packed[0])

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> list[int]: ...
    def __getitem__(self, index: int | slice) -> int | list[int]:
        view = self._view()
        return view[index].tolist() if isinstance(index, slice) else view[index]

    def __iter__(self) -> Iterator[int]:
        return iter(self._view())

    def __eq__(self, other: object) -> bool:
        return self._packed[:2] == other._packed[:2] if isinstance(other, Word) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._packed[:2])

    def __str__(self) -> str:
        if self._style.shifts:
            return self.shifts
        digits, exponent, _ = self._packed
        lsd, csd = self._style[:2]
        # A word that has no CSD string is written in numerals.
        written = _native.write_word(digits, exponent, lsd, csd)
        return written or _native.write_word(digits, exponent, lsd, False) or ""

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"


WordLike: TypeAlias = str | Iterable[SupportsIndex]
AnyWord = TypeVar("AnyWord", bound=Word)


def unpack(kind: type[AnyWord], packed: tuple[bytes, int, int], style: Style) -> AnyWord:
    """A word of the extension, whose digits need no checks."""
    word = object.__new__(kind)
    word._packed = packed
    word._style = style
    return word


class Approximation(Word):
    """A word for a real number, from `nearest` or `expand`. `float` gives its value.

    NumPy takes it for that float too, and so does a format such as `.3f`.

    >>> from minweight import Numeration
    >>> tap = Numeration("csd").nearest(0.7071, max_weight=3, lowest=-8)
    >>> tap.csd, tap.value, tap.error, float(tap)
    ('+.0-00-', Fraction(23, 32), Fraction(-233, 20000), 0.71875)
    """

    value: Exact
    """The value of the word."""
    error: Exact
    """The number minus that value."""

    def __float__(self) -> float:
        return float(self.value)

    def __format__(self, spec: str) -> str:
        return format(float(self) if spec.endswith(tuple("eEfFgG%")) else str(self), spec)

    def __array__(self, dtype: object = None, copy: object = None) -> Any:
        # NumPy would otherwise make a list of taps into a matrix of their digits.
        return sys.modules["numpy"].array(float(self), dtype)


class Expansions(Iterator[Word]):
    """The minimal expansions of a value. Each is made when it is asked for.

    >>> from minweight import Numeration
    >>> words = Numeration("golden").expansions(2)
    >>> words.count(), [str(word) for word in words]
    (2, ['1 0 0 . -1', '1 0 . 0 1'])
    """

    def __init__(self, listing: _native.Listing, style: Style) -> None:
        self._listing, self._style = listing, style

    def count(self) -> int:
        """How many there are, those already listed included. They are counted, not listed."""
        return interruptibly(self._listing.total)

    def __next__(self) -> Word:
        packed = self._listing.next()
        if packed is None:
            raise StopIteration
        return unpack(Word, packed, self._style)
