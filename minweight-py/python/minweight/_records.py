"""Answers with many fields: the command's JSON objects, with Python's values.

The classes only declare the fields. One that the library adds arrives without a change here.
"""

import re
from array import array
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, TypeVar

from . import _native
from ._numbers import Exact, exact
from ._words import Approximation, Style, Word, unpack

# JSON has an integer that may outgrow its numbers as a string. Under these keys, one is a text.
_TEXTS = {"word", "shifts"}
_INTEGER = re.compile(r"-?[0-9]+")
_TWINS = ("_exact", "_coefficients")
_KEYS_OF_A_WORD = {"digits", "exponent", "weight"}
# What a word has as properties.
_SPELLINGS = {"word", "shifts", "adders"}
# A longer list is abridged by `repr`.
_MAX_SHOWN = 12


class Record(Mapping[str, Any]):
    """The keys of the command's `--json`, as attributes and as a mapping.

    A key with exact twins, such as `density` with `density_exact`, is one exact number here.
    The key `from` is the attribute `from_`.

    >>> from minweight import Numeration
    >>> stats = Numeration("golden").stats()
    >>> stats.density, stats["per_bit"]
    (Fraction(1, 5), 0.288084018083)
    """

    def __init__(self, fields: Mapping[str, Any]) -> None:
        vars(self).update(fields)

    def __getattr__(self, name: str) -> Any:
        if name == "from_" and "from" in self:
            return self["from"]
        raise AttributeError(f"this {type(self).__name__} has no {name!r}")

    def __getitem__(self, key: str) -> Any:
        return vars(self)[key]

    def __iter__(self) -> Iterator[str]:
        return (key for key in vars(self) if not key.startswith("_"))

    def __len__(self) -> int:
        return sum(1 for _ in self)

    def __repr__(self) -> str:
        fields = ", ".join(f"{key}={_abridged(value)}" for key, value in self.items())
        return f"{type(self).__name__}({fields})"


def _abridged(value: object) -> str:
    if isinstance(value, list) and (len(value) > _MAX_SHOWN or any(map(_has_lists, value))):
        return f"<{len(value)} items>"
    return repr(value)


def _has_lists(value: object) -> bool:
    return isinstance(value, Record) and any(isinstance(it, list) for it in value.values())


class Check(Record):
    """The answer of `Numeration.check`. It is true if the word is minimal."""

    minimal: bool
    reason: str | None = None
    """`"heavy"` or `"outside_alphabet"`."""
    factor: range | None = None
    """The indices of the digits that make the word heavy."""
    lighter: Word | None = None
    """The normal form of a heavy word."""
    index: int | None = None
    """That of a digit outside the alphabet."""

    def __bool__(self) -> bool:
        return self.minimal


class Info(Record):
    """The answer of `Numeration.info`. A size that is `None` is out of reach."""

    polynomial: str
    coefficients: list[int]
    name: str | None
    beta: float
    beta_decimal: str
    conjugates: list[Record] | None
    max_digit: int
    alphabet: list[int]
    weight: str
    complete: bool
    least_max_digit: int
    witness: Word
    full_max_digit: int | None
    start: list[int] | None
    normal_form: str
    avoid: list[list[int]] | None = None
    allow_at_end: list[list[int]] | None = None
    opposites: bool | None = None
    states: int
    normal_form_states: int | None
    zero_states: int | None
    transducer_states: int | None
    fast_bytes: int | None
    compact_bytes: int | None
    lighter_states: int | None
    max_carry_weight: int | None
    carry_weights: list[Record] | None = None
    forbidden: list[list[int]] | None = None


class Stats(Record):
    """The answer of `Numeration.stats`. A figure that is `None` is out of reach."""

    density: Exact | float | None
    """The mean weight per digit. It is a float only if it was sampled."""
    standard_error: float | None = None
    """That of a sampled mean."""
    per_bit: float | None
    variance: Exact | None
    chain: list[Record] | None
    written_only: bool = False
    growth: float | None
    expansions_per_digit: float | None
    expansions_exponent: float | None
    integers: int | None = None
    total_weight: int | None = None
    mean_weight: float | None = None
    total_expansions: int | None = None
    mean_expansions: float | None = None


class Branching(Record):
    """The answer of `Numeration.branching`. Each interval has `low` and `high`."""

    digits: list[Record]
    gapless: list[Record]
    states: list[Record]
    factorial: bool


class Periodic(Record):
    """All digits of a number. It prints as the command prints it, with the period in brackets."""

    digits: list[int]
    """Those before the period."""
    exponent: int
    """The power of β of the last of them."""
    period: list[int]
    """It is empty if the word ends."""
    word: str

    def __str__(self) -> str:
        return str(self.get("shifts", self.word))


class Cost(Record):
    """A row of `compare`."""

    system: str
    polynomial: str
    start: list[int] | None
    alphabet: list[int]
    weight: str
    signed: bool
    density: Exact | float
    """The mean weight per digit. It is a float only if it was sampled."""
    standard_error: float | None = None
    """That of a sampled mean."""
    per_bit: float
    digits_per_bit: float
    additions_per_term: int
    table_per_bit: float
    cheapest: Record | None
    """The numbers of multiples, `from_` and `to`, for which no row is cheaper."""
    cheapest_despite_error: Record | None
    """Those that are left if the sampled means are 3 standard errors off."""


class BestSet(Record):
    """A row of `best_sets`."""

    alphabet: list[int]
    points: int
    density: Exact | float
    standard_error: float | None


class Verdict(Record):
    """The answer of `verify`. It is true if the automaton is proved, and prints as a statement."""

    proved: bool
    polynomial: str | None = None
    max_digit: int | None = None
    states: int | None = None
    reason: str | None = None
    """`"accepts_heavy"` or `"rejects_minimal"`."""
    word: list[int] | None = None
    """The word that the automaton judges wrongly."""
    lighter: Word | None = None
    _statement: str

    def __bool__(self) -> bool:
        return self.proved

    def __str__(self) -> str:
        return self._statement


AnyRecord = TypeVar("AnyRecord", bound=Record)


class Decoder(NamedTuple):
    """Makes Python's values of the parsed JSON about one base."""

    polynomial: str
    style: Style = Style()

    def record(self, kind: type[AnyRecord], keys: dict[str, Any]) -> AnyRecord:
        return kind(self._decoded(keys))

    def approximation(self, keys: dict[str, Any]) -> Approximation:
        word = unpack(Approximation, self._packed(keys), self.style)
        more = {key: it for key, it in keys.items() if key not in _KEYS_OF_A_WORD | _SPELLINGS}
        vars(word).update(self._decoded(more))
        return word

    def _packed(self, keys: dict[str, Any]) -> tuple[bytes, int, int]:
        digits = keys["digits"][::-1] if self.style.lsd else keys["digits"]
        return array("b", digits).tobytes(), keys["exponent"], keys["weight"]

    def _decoded(self, keys: dict[str, Any]) -> dict[str, Any]:
        fields: dict[str, Any] = {}
        for key, value in keys.items():
            spelled, coefficients = (keys.get(key + twin) for twin in _TWINS)
            if spelled and coefficients:
                fields[key] = exact(self.polynomial, coefficients, spelled, value)
            elif not key.endswith(_TWINS):
                fields[key] = value if key in _TEXTS else self._value(value)
        return fields

    def _value(self, value: object) -> object:
        if isinstance(value, str) and _INTEGER.fullmatch(value):
            return _native.parse_integer(value)
        if isinstance(value, list):
            return [self._value(item) for item in value]
        if not isinstance(value, dict):
            return value
        if value.keys() - _SPELLINGS == _KEYS_OF_A_WORD:
            return unpack(Word, self._packed(value), self.style)
        if value.keys() == {"start", "end"}:
            return range(value["start"], value["end"])
        return self.record(Record, value)
