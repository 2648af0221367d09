"""What a question is about: words and integers, as the extension takes them."""

import reprlib
from collections.abc import Callable
from typing import Any, TypeVar

from . import _native
from ._arguments import for_items, integer, integers, is_collection, items, text, wrong_type
from ._errors import warn
from ._progress import by_size
from ._words import Word

T = TypeVar("T")

# The methods that take an integer for its value. To the others, 101 is more likely a word's text.
_OF_VALUES = ("normalize", "expansions")


def whole(name: str, value: object) -> int:
    """An integer, also as the command reads it: `"0xff"`, `"2^255 - 19"`."""
    if isinstance(value, str):
        return _native.read_integer(text(name, value))
    return integer(name, value)


def ask(
    bench: _native.Bench, method: str, word: Any, question: Callable[..., T], *more: object
) -> T:
    """The extension's answer to a question about a word or an integer."""
    if is_collection(word) and not isinstance(word, Word):
        word = integers("word", word)
    elif not isinstance(word, str | Word) and method in _OF_VALUES:
        word = integer("word", word)
    operand = _operand(bench, method, word)
    size = word.bit_length() if isinstance(word, int) else len(word)
    return by_size(size, question, operand, *more)


def _operand(bench: _native.Bench, method: str, word: Any) -> _native.Operand:
    if isinstance(word, Word):
        # A system has no exponents, so it reads the word as that prints.
        return word._operand(with_last_zeros=method == "decode")
    if isinstance(word, str):
        read, doubt = bench.read_word(method, text("word", word))
        if doubt is not None:
            warn(f"in {reprlib.repr(word)}, {doubt}; a list of digits leaves no doubt")
        return read
    if isinstance(word, list):
        return _native.Operand.word(reversed(word) if bench.is_lsd() else word, 0)
    if method not in _OF_VALUES:
        raise wrong_type("word", "a sequence of digits or a text", word)
    return _native.Operand.integer(word)


def each_word(answer: Callable[[object], T], words: object) -> T | list[T]:
    """The answer for one word, or a list of them for a collection of words."""
    if isinstance(words, Word) or not is_collection(words):
        return answer(words)
    found = items("word", words)
    if found and (isinstance(found[0], str) or is_collection(found[0])):
        return for_items(answer, found)
    return answer(found)
