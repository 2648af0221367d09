"""The keywords of `Numeration` and of `emit`, checked for the extension."""

from collections.abc import Callable, Set
from typing import Any

from ._arguments import (
    bounded,
    flag,
    integers,
    is_collection,
    items,
    small_digits,
    text,
)


def _max_digit(name: str, value: object) -> str:
    return text(name, value) if isinstance(value, str) else str(bounded(name, value))


def _list(name: str, value: object) -> str | list[int]:
    return text(name, value) if isinstance(value, str) else integers(name, value)


def _alphabet(name: str, value: object) -> str | list[int]:
    return sorted(integers(name, list(value))) if isinstance(value, Set) else _list(name, value)


def _factors(name: str, value: object) -> list[str | list[int]]:
    """A text of factors, one factor as its digits, or a list of either."""
    factors = [value] if isinstance(value, str) else items(name, value)
    if factors and not any(isinstance(it, str) or is_collection(it) for it in factors):
        factors = [factors]
    return [text(name, it) if isinstance(it, str) else small_digits(name, it) for it in factors]


def budget_factor(name: str, value: object) -> int:
    return bounded(name, value, 1)


# Every other option is a name or a text.
_READERS: dict[str, Callable[[str, Any], object]] = {
    "max_digit": _max_digit,
    "alphabet": _alphabet,
    "window": bounded,
    "start": _list,
    "integers": flag,
    "avoid": _factors,
    "allow_at_end": _factors,
    "no_opposites": flag,
    "lsd": flag,
    "csd": flag,
    "shifts": flag,
    "budget": budget_factor,
    "recognizer_only": flag,
}


def checked(**options: object) -> dict[str, object]:
    """The options that were given, as plain values. `None` and `False` stand for the default."""
    given = {name: it for name, it in options.items() if it is not None and it is not False}
    return {name: _READERS.get(name, text)(name, value) for name, value in given.items()}
