"""`Numeration`: a method for each command."""

import json
import os
from collections.abc import Iterable
from fractions import Fraction
from functools import partial
from typing import Any, Literal, SupportsIndex, overload

from . import _native
from ._arguments import Path, base_text, bounded, flag, path
from ._automaton import Automaton, format_of
from ._errors import ArgumentError, FileError, warn
from ._numbers import Number, rational, size_of
from ._operands import ask, each, each_word, real, whole
from ._options import checked
from ._progress import Observer, by_size, interruptibly, reporter
from ._records import Branching, Check, Decoder, Info, Periodic, Stats
from ._words import Approximation, Expansions, Style, Word, WordLike, unpack

_DEFAULT_DIGITS = 20
_MAX_I64 = 2**63 - 1


class Numeration:
    """A Pisot base or one of its integer systems, with the command's options as keywords.

    It builds what a question needs when that is first asked, and keeps it. Threads can share it.
    A word is a sequence of ints, a text in any spelling of the command, or a `Word`.

    >>> from minweight import Numeration
    >>> plastic = Numeration("x^3 - x - 1")
    >>> plastic.is_minimal("1000000T"), plastic.count(8), plastic.recognizer().states
    (True, 65, 43)
    >>> lucas = Numeration("golden", start=[2, 1])
    >>> lucas.decode(lucas.encode(-10**30)) == -10**30
    True

    Args:
        base: A text such as `"x^3 = x + 1"` or `"golden"`, an integer, the coefficients from the
            highest down, or a polynomial of SymPy, Sage or NumPy.
        max_digit: Use the digits up to this in size, or with `"full"` all that can occur.
        alphabet: Use any set of digits with 0.
        weight: Minimize the `"absolute"` weight, the default, or the `"hamming"` weight.
        window: In base 2, use the w-NAF of this width.
        start: Work in the integer system with these first terms.
        integers: Work in the integer system with the default first terms.
        avoid: Take the normal form that avoids these factors and their opposites.
        allow_at_end: Let these avoided factors end an integer.
        no_opposites: Take the factors without their opposites.
        method: Find the answers by `"tables"`, by `"search"`, or as suits, with `"auto"`.
        lsd: Read and give words with the least significant digit first.
        csd: Print words as canonical signed digit strings, such as `+0-0`.
        shifts: In base 2, print words as sums of shifts.
        budget: Multiply the limit on work by this factor.
        progress: `True` to see long work on standard error, or a function of a `Progress`. An
            exception that it raises ends the work.
    """

    polynomial: str
    """The minimal polynomial of β."""

    def __init__(
        self,
        base: Any,
        *,
        max_digit: int | Literal["full"] | None = None,
        alphabet: str | Iterable[SupportsIndex] | None = None,
        weight: str | None = None,
        window: int | None = None,
        start: str | Iterable[SupportsIndex] | None = None,
        integers: bool = False,
        avoid: WordLike | Iterable[WordLike] | None = None,
        allow_at_end: WordLike | Iterable[WordLike] | None = None,
        no_opposites: bool = False,
        method: str | None = None,
        lsd: bool = False,
        csd: bool = False,
        shifts: bool = False,
        budget: int | None = None,
        progress: Observer = None,
    ) -> None:
        self._base = base_text(base)
        self._options = checked(
            max_digit=max_digit,
            alphabet=alphabet,
            weight=weight,
            window=window,
            start=start,
            integers=integers,
            avoid=avoid,
            allow_at_end=allow_at_end,
            no_opposites=no_opposites,
            method=method,
            lsd=lsd,
            csd=csd,
            shifts=shifts,
            budget=budget,
        )
        self._bench = _native.Bench(self._base, self._options, reporter(progress))
        self.polynomial = self._bench.polynomial()
        self._style = Style(bool(lsd), bool(csd), bool(shifts), self._bench.has_shifts())
        self._decoder = Decoder(self.polynomial, self._style)
        self._warnings = {task: self._bench.warning(task) for task in ("encode", "decode")}

    def __repr__(self) -> str:
        options = "".join(f", {name}={value!r}" for name, value in self._options.items())
        return f"Numeration({self._base!r}{options})"

    def __reduce__(self) -> tuple[Any, ...]:
        # Neither what was built nor `progress` goes along.
        options: dict[str, Any] = self._options
        return partial(Numeration, **options), (self._base,)

    def is_minimal(self, word: WordLike) -> bool:
        """Whether the word is over the alphabet, and no word of its value is lighter."""
        return ask(self._bench, "check", word, self._bench.is_minimal)

    def check(self, word: WordLike) -> Check:
        """As `is_minimal`, with the reason why not.

        >>> Numeration("golden").check("1011")
        Check(minimal=False, reason='heavy', factor=range(2, 4), lighter=<Word 1 0 0 0 0>)
        """
        keys = ask(self._bench, "check", word, self._bench.check)
        return self._decoder.record(Check, json.loads(keys))

    @overload
    def normalize(self, word: WordLike | int, *, shortest: bool = False) -> Word: ...  # type: ignore[overload-overlap]
    @overload
    def normalize(self, word: Iterable[WordLike], *, shortest: bool = False) -> list[Word]: ...
    def normalize(self, word: Any, *, shortest: bool = False) -> Word | list[Word]:
        """The normal form of a word with any digits, of an integer, or of each of several words.

        With `shortest`, it is the shortest word of least weight instead.

        >>> print(Numeration("golden").normalize("111.1"))
        1 0 0 0 -1
        """
        shortest = flag("shortest", shortest)

        def answer(one: object) -> Word:
            packed = ask(self._bench, "normalize", one, self._bench.normalize, shortest)
            return unpack(Word, packed, self._style)

        return each_word(answer, word)

    @overload
    def encode(self, n: int | str, *, shortest: bool = False) -> Word: ...
    @overload
    def encode(self, n: Iterable[Any], *, shortest: bool = False) -> list[Word]: ...
    @overload
    def encode(self, n: SupportsIndex, *, shortest: bool = False) -> Word: ...
    def encode(self, n: Any, *, shortest: bool = False) -> Word | list[Word]:
        """The normal form of an integer in the system, or those of a list or an array.

        A real base takes its default system. `shortest` is as for `normalize`.

        >>> Numeration("fibonacci").encode(7)
        <Word 1 0 0 0 -1>
        >>> [word.csd for word in Numeration("binary").encode([7, -12, "2^5 - 1"])]
        ['+00-', '-0+00', '+0000-']
        """
        if doubt := self._warnings["encode"]:
            warn(doubt)
        if type(n) is int and type(shortest) is bool:
            packed = by_size(n.bit_length(), self._bench.encode, n, shortest)
            return unpack(Word, packed, self._style)
        shortest = flag("shortest", shortest)
        return each(lambda one: self.encode(whole("n", one), shortest=shortest), n)

    @overload
    def decode(self, word: WordLike) -> int | Fraction: ...  # type: ignore[overload-overlap]
    @overload
    def decode(self, word: Iterable[WordLike]) -> list[int | Fraction]: ...
    def decode(self, word: Any) -> int | Fraction | list[int | Fraction]:
        """The value of a word in the system of `encode`, or of each of several words.

        In an integer base, a word may have digits after a point.

        >>> Numeration("csd").decode(["+00-", "0.+0-"])
        [7, Fraction(3, 8)]
        """
        if doubt := self._warnings["decode"]:
            warn(doubt)
        bench = self._bench
        return each_word(lambda one: rational(*ask(bench, "decode", one, bench.decode)), word)

    def expansions(self, word: WordLike | int) -> Expansions:
        """All minimal expansions of the value of a word, or of an integer, as an iterator."""
        listing = ask(self._bench, "expansions", word, self._bench.expansions)
        return Expansions(listing, self._style)

    @overload
    def count(self, length: int) -> int: ...
    @overload
    def count(self, length: Iterable[Any]) -> list[int]: ...
    def count(self, length: Any) -> int | list[int]:
        """The number of minimal words of a length, leading and trailing zeros included.

        >>> Numeration("golden").count(range(6))
        [1, 3, 5, 9, 17, 29]
        """
        return each(lambda one: interruptibly(self._bench.count, whole("length", one)), length)

    @overload
    def expand(self, x: str, *, exact: Literal[True]) -> Periodic: ...
    @overload
    def expand(self, x: Iterable[Any], *, exact: Literal[True]) -> list[Periodic]: ...
    @overload
    def expand(self, x: Number, *, exact: Literal[True]) -> Periodic: ...
    @overload
    def expand(self, x: str, digits: int | None = None) -> Approximation: ...
    @overload
    def expand(self, x: Iterable[Any], digits: int | None = None) -> list[Approximation]: ...
    @overload
    def expand(self, x: Number, digits: int | None = None) -> Approximation: ...
    def expand(self, x: Any, digits: int | None = None, *, exact: bool = False) -> Any:
        """The first `digits` digits of a real number, 20 by default, as an `Approximation`.

        With `exact` it gives all of them, as a `Periodic`. A number is as for `nearest`.

        >>> binary = Numeration("binary")
        >>> third = binary.expand("1/3", digits=3)
        >>> third.value, third.error
        (Fraction(3, 8), Fraction(-1, 24))
        >>> binary.expand("1/3", exact=True).period
        [0, -1]
        """
        if flag("exact", exact):
            if digits is not None:
                raise ArgumentError("exact cannot be used with digits")
            return each(self._periodic, x)
        length = bounded("digits", _DEFAULT_DIGITS if digits is None else digits)

        def answer(one: object) -> Approximation:
            given = real(one, self.polynomial)
            keys = by_size(length + size_of(given), self._bench.expand, given, length)
            return self._decoder.approximation(json.loads(keys))

        return each(answer, x)

    def _periodic(self, x: object) -> Periodic:
        keys = interruptibly(self._bench.expand_exactly, real(x, self.polynomial))
        return self._decoder.record(Periodic, json.loads(keys))

    @overload
    def nearest(
        self, x: str, max_weight: int | None = None, *, lowest: int | None = None
    ) -> Approximation: ...
    @overload
    def nearest(
        self, x: Iterable[Any], max_weight: int | None = None, *, lowest: int | None = None
    ) -> list[Approximation]: ...
    @overload
    def nearest(
        self, x: Number, max_weight: int | None = None, *, lowest: int | None = None
    ) -> Approximation: ...
    def nearest(
        self, x: Any, max_weight: int | None = None, *, lowest: int | None = None
    ) -> Approximation | list[Approximation]:
        """The closest word of at most `max_weight` that has no digit below β^`lowest`.

        A number is an int, a `Fraction`, a `Decimal`, an `Algebraic`, an `Approximation`, a text
        such as `"(β+1)/5"`, or a float, which is read as the decimal that it prints as. A list or
        an array gives a list.

        >>> taps = Numeration("csd").nearest([0.7071, -0.3827], max_weight=2, lowest=-8)
        >>> [(tap.shifts, float(tap)) for tap in taps]
        [('x - (x >> 2)', 0.75), ('-(x >> 1) + (x >> 3)', -0.375)]
        """
        heaviest = None if max_weight is None else bounded("max_weight", max_weight)
        place = None if lowest is None else bounded("lowest", lowest, -_MAX_I64, _MAX_I64)

        def answer(one: object) -> Approximation:
            given = real(one, self.polynomial)
            size = size_of(given) + (abs(place) if place is not None else heaviest or 0)
            keys = by_size(size, self._bench.nearest, given, heaviest, place)
            return self._decoder.approximation(json.loads(keys))

        return each(answer, x)

    def info(self, *, forbidden: int | None = None, carries: bool = False) -> Info:
        """The conjugates, the alphabet, the normal form, and the sizes of the automata.

        It adds the minimal `forbidden` factors up to a length, and the weights of the `carries`.

        >>> info = Numeration("golden").info(forbidden=2)
        >>> info.states, info.forbidden
        (9, [[-1, -1], [-1, 1], [1, -1], [1, 1]])
        """
        length = None if forbidden is None else bounded("forbidden", forbidden)
        keys = interruptibly(self._bench.info, length, flag("carries", carries))
        return self._decoder.record(Info, json.loads(keys))

    def stats(self, *, up_to: int | None = None, from_: int | None = None) -> Stats:
        """The mean and the variance of the weight, and the growth of the minimal words.

        Where the automaton is out of reach, the mean is sampled and has a `standard_error`.
        With `up_to`, it adds the totals of the integers from `from_`, or 0, to that one.

        >>> stats = Numeration("binary").stats(up_to=7)
        >>> stats.density, stats.total_weight
        (Fraction(1, 3), 11)
        """
        if up_to is not None:
            first = 0 if from_ is None else whole("from_", from_)
            keys = interruptibly(self._bench.stats_over, first, whole("up_to", up_to))
        elif from_ is not None:
            raise ArgumentError("from_ needs up_to")
        else:
            keys = interruptibly(self._bench.stats)
        return self._decoder.record(Stats, json.loads(keys))

    def branching(self) -> Branching:
        """The exact intervals of values that can start with a digit or follow a state."""
        return self._decoder.record(Branching, json.loads(interruptibly(self._bench.branching)))

    def branching_svg(self) -> str:
        """The branching map as an SVG picture."""
        return interruptibly(self._bench.branching_svg)

    def recognizer(self) -> Automaton:
        """The minimal DFA of the minimal words."""
        return self.automaton("recognizer")

    def automaton(
        self, kind: str = "recognizer", *, numerals: str | None = None, name: str | None = None
    ) -> Automaton:
        """Any automaton that `emit` writes.

        The kinds are `recognizer`, `normal_form`, `zero`, `transducer`, `heavy`, `lighter`,
        `lighter_trimmed` and `value`. The keywords are for `value`, as in `emit`.

        >>> Numeration("golden").automaton("heavy")
        <Automaton: heavy of x^2 - x - 1, 14 states>
        """
        return Automaton(partial(self.emit, automaton=kind, numerals=numerals, name=name))

    def emit(
        self,
        format: str | None = None,
        *,
        automaton: str | None = None,
        numerals: str | None = None,
        name: str | None = None,
        runtime: str | None = None,
        layout: str | None = None,
        method: str | None = None,
        recognizer_only: bool = False,
        output: Path | None = None,
    ) -> str:
        """The text of Rust tables, or of an automaton as `dot`, `walnut` or `json`.

        The keywords are the flags of `minweight emit`. With `output` it also writes that file,
        whole or not at all, and the extension is the default format. Otherwise that is `rust`.
        A hard base needs `method="search"` here, whatever the method of the `Numeration` is.

        >>> Numeration("golden").emit("walnut").splitlines()[0]
        '{-1,0,1}'
        """
        file = None if output is None else path("output", output)
        options = checked(
            format=format_of(file) if format is None and file is not None else format,
            automaton=automaton,
            numerals=numerals,
            name=name,
            runtime=runtime,
            layout=layout,
            method=method,
            recognizer_only=recognizer_only,
        )
        text = interruptibly(self._bench.emit, options)
        if file is not None:
            _native.write_files([(file, text)])
        return text

    def custom_base(
        self, folder: Path | None = None, *, numerals: str | None = None, name: str | None = None
    ) -> dict[str, str]:
        """The three files that make the system's numerals one of Walnut's, by their names.

        With a `folder` it also writes them there, all or none.
        """
        place = None if folder is None else path("folder", folder)
        files = dict(interruptibly(self._bench.custom_base, checked(numerals=numerals, name=name)))
        if place is not None:
            try:
                os.makedirs(place, exist_ok=True)
            except OSError as error:
                raise FileError(f"cannot make the folder {place!r}: {error.strerror}") from error
            _native.write_files([(os.path.join(place, it), text) for it, text in files.items()])
        return files
