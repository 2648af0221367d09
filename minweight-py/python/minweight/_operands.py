"""What a question is about: words and numbers, one or many, as the extension takes them."""

import reprlib
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from . import _native
from ._arguments import integer, integers, is_collection, items, text, wrong_type
from ._errors import Error, LimitError, warn
from ._numbers import number
from ._progress import by_size
from ._words import Approximation, Word

T = TypeVar("T")

# The methods that take an integer for its value. To the others, 101 is more likely a word's text.
_OF_VALUES = ("normalize", "expansions")
# NumPy's limit on the dimensions of an array. It also ends a list that contains itself.
_MAX_DEPTH = 64


def whole(name: str, value: object) -> int:
    """An integer, also as the command reads it: `"0xff"`, `"2^255 - 19"`."""
    if isinstance(value, str):
        return _native.read_integer(text(name, value))
    return integer(name, value)


def real(value: object, polynomial: str) -> str | tuple[list[int], int]:
    """A `number`, for which an `Approximation` stands by its value."""
    return number(value.value if isinstance(value, Approximation) else value, polynomial)


def ask(
    bench: _native.Bench, method: str, word: Any, question: Callable[..., T], *more: object
) -> T:
    """The extension's answer to a question about a word or an integer."""
    if is_collection(word) and not isinstance(word, Word):
        word = integers("word", word)
    elif not isinstance(word, str | Word) and method in _OF_VALUES:
        word = integer("word", word)
    operand = _operand(bench, method, word)
    return by_size(_size(word), question, operand, *more)


def _size(word: Any) -> int:
    if isinstance(word, int):
        return word.bit_length()
    return len(word) + (abs(word.exponent) if isinstance(word, Word) else 0)


def _operand(bench: _native.Bench, method: str, word: Any) -> _native.Operand:
    if isinstance(word, Word):
        # A system has no exponents, so it reads the word as that prints.
        return word._operand(with_last_zeros=method == "decode")
    if isinstance(word, str):
        read, doubt = by_size(len(word), bench.read_word, method, text("word", word))
        if doubt is not None:
            for_values = ", and an int is a value" if method in _OF_VALUES else ""
            warn(f"in {reprlib.repr(word)}, {doubt}; a list of digits leaves no doubt{for_values}")
        return read
    if isinstance(word, list):
        return _native.Operand.word(reversed(word) if bench.is_lsd() else word, 0)
    if method not in _OF_VALUES:
        raise wrong_type("word", "a sequence of digits or a text", word)
    return _native.Operand.integer(word)


def each(answer: Callable[[Any], T], values: Any, depth: int = 0) -> T | list[Any]:
    """The answer for one number, or nested lists of the answers for a collection."""
    if isinstance(values, Word) or not is_collection(values):
        return answer(values)
    return for_items(lambda value: each(answer, value, depth + 1), values, depth)


def each_word(answer: Callable[[Any], T], words: Any, depth: int = 0) -> T | list[Any]:
    """The answer for one word, or nested lists of the answers for a collection of words."""
    if isinstance(words, Word) or not is_collection(words):
        return answer(words)
    found = items("word", words)
    starts_with_a_word = any(isinstance(it, str) or is_collection(it) for it in found[:1])
    # An array may have no rows.
    if starts_with_a_word or getattr(words, "ndim", 1) > 1:
        return for_items(lambda word: each_word(answer, word, depth + 1), found, depth)
    return answer(found)


def for_items(answer: Callable[[Any], T], values: Iterable[Any], depth: int = 0) -> list[T]:
    """The answer for each item. An error names the item that caused it."""
    if depth == _MAX_DEPTH:
        raise LimitError(f"lists are nested {_MAX_DEPTH} deep at most")
    answers: list[T] = []
    try:
        for value in values:
            answers.append(answer(value))
    except Error as error:
        raise type(error)(f"item {len(answers)}: {error}") from None
    return answers
