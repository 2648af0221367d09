"""Exact real numbers, on their way in and out."""

import numbers
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from math import lcm
from typing import Any, SupportsFloat, TypeAlias

from . import _native
from ._arguments import integer, is_from, printed, text, wrong_type
from ._errors import ArgumentError


@dataclass(frozen=True, repr=False)
class Algebraic:
    """An irrational element of Q(β), exactly. A rational one is an `int` or a `Fraction`.

    It prints as the command prints it, and `float` rounds it. It can be given back to `expand` and
    `nearest` of the same base.

    >>> from minweight import Numeration
    >>> density = Numeration("tribonacci").stats().density
    >>> print(density, "=", format(density, ".6f"))
    (-3β^2 + 4β + 9)/22 = 0.282192
    >>> density.coefficients
    (Fraction(-3, 22), Fraction(2, 11), Fraction(9, 22))
    """

    polynomial: str
    """The minimal polynomial of β."""
    coefficients: tuple[Fraction, ...]
    """From that of β^(d−1) down to that of 1, for the degree d."""
    _exact: str = field(compare=False)
    _rounded: str = field(compare=False)

    def at(self, beta: Any) -> Any:
        """The value for a β of your own, such as the generator of a number field in Sage."""
        value = 0 * beta
        for it in self.coefficients:
            value = value * beta + (0 * beta + it.numerator) / it.denominator
        return value

    def __float__(self) -> float:
        return float(self._rounded)

    def __format__(self, spec: str) -> str:
        return format(float(self), spec) if spec else self._exact

    def __str__(self) -> str:
        return self._exact

    def __repr__(self) -> str:
        return f"<Algebraic {self._exact} ≈ {Decimal(self._rounded):.9g}>"


Exact: TypeAlias = int | Fraction | Algebraic
Number: TypeAlias = SupportsFloat | str


def rational(numerator: int, denominator: int) -> int | Fraction:
    return numerator if denominator == 1 else Fraction(numerator, denominator)


def exact(polynomial: str, coefficients: list[str], spelled: str, rounded: object) -> Exact:
    """The number that an answer gives by a key and its two exact twins."""
    pairs = (it.partition("/")[::2] for it in coefficients)
    parse = _native.parse_integer
    *upper, constant = (Fraction(parse(above), parse(below or "1")) for above, below in pairs)
    if not any(upper):
        return constant.numerator if constant.denominator == 1 else constant
    return Algebraic(polynomial, (*upper, constant), spelled, str(rounded))


def number(value: Any, polynomial: str) -> str | tuple[list[int], int]:
    """A number as its text, or as the numerators of 1, β, β², … and their denominator."""
    if isinstance(value, Algebraic):
        if value.polynomial != polynomial:
            raise ArgumentError(f"this number belongs to the base {value.polynomial}")
        below = lcm(*(it.denominator for it in value.coefficients))
        return [int(it * below) for it in reversed(value.coefficients)], below
    if isinstance(value, numbers.Integral):
        return [integer("number", value)], 1
    # The numerator of Sage's fractions is a method, so they go by their text.
    if isinstance(value, numbers.Rational) and not is_from("sage", value):
        return [int(value.numerator)], int(value.denominator)
    if type(value).__name__ == "ndarray":
        # An array of no dimensions.
        value = value[()]
    # Not an element of Sage's number fields: its generator may print as `b` and not be β.
    is_symbolic = is_from("sympy", value) or is_from("sage.symbolic", value)
    if not (is_symbolic or isinstance(value, str | numbers.Real | Decimal)):
        raise wrong_type("number", "a real number or its text", value)
    return text("number", printed(value))


def size_of(given: str | tuple[list[int], int]) -> int:
    """About how many bits a `number` has."""
    if isinstance(given, str):
        # A numeral has fewer than 4.
        return 4 * len(given)
    return sum(it.bit_length() for it in (*given[0], given[1]))
