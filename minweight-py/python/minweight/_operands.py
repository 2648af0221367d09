"""What a question is about: words and integers, as the extension takes them."""

import reprlib
from collections.abc import Callable
from typing import Any, TypeVar

from . import _native
from ._arguments import for_items, integer, integers, is_collection, items, text, wrong_type
from ._errors import warn
from ._words import Word

T = TypeVar("T")

# The methods that take an integer for its value. To the others, 101 is more likely a word's text.
_OF_VALUES = ("normalize", "expansions")


def whole(name: str, value: object) -> int:
    """An integer, also as the command reads it: `"0xff"`, `"2^255 - 19"`."""
    if isinstance(value, str):
        return _native.read_integer(text(name, value))
    return integer(name, value)


def operand(bench: _native.Bench, method: str, word: Any) -> _native.Operand:
    if isinstance(word, Word):
        # A system has no exponents, so it reads the word as that prints.
        return word._operand(with_last_zeros=method == "decode")
    if isinstance(word, str):
        read, doubt = bench.read_word(method, text("word", word))
        if doubt is not None:
            warn(f"in {reprlib.repr(word)}, {doubt}; a list of digits leaves no doubt")
        return read
    if is_collection(word):
        digits = integers("word", word)
        return _native.Operand.word(reversed(digits) if bench.is_lsd() else digits, 0)
    if method not in _OF_VALUES:
        raise wrong_type("word", "a sequence of digits or a text", word)
    return _native.Operand.integer(integer("word", word))


def each_word(answer: Callable[[object], T], words: object) -> T | list[T]:
    """The answer for one word, or a list of them for a collection of words."""
    if isinstance(words, Word) or not is_collection(words):
        return answer(words)
    found = items("word", words)
    if found and (isinstance(found[0], str) or is_collection(found[0])):
        return for_items(answer, found)
    return answer(found)
