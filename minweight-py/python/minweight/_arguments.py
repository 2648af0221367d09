"""Python's objects as the plain integers and texts that the extension takes.

NumPy, SymPy and Sage are recognized by their objects, and never imported.
"""

import numbers
import operator
import os
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from typing import Any, TypeAlias

from ._errors import ArgumentError, ArgumentTypeError, LimitError

Path: TypeAlias = str | os.PathLike[str]

MAX_U32 = 2**32 - 1
# The most digits of a word, as on the command line. No other list of integers can be as long.
MAX_DIGITS = 2**24
# A float has 15 decimal digits for certain, so a greater one may be another integer, rounded.
_FLOAT_BOUND = 10**15
# A coefficient has 64 bits at most. Up to here, the library is left to say so.
_MAX_COEFFICIENT_BITS = 1024


def wrong_type(name: str, expected: str, found: object) -> ArgumentTypeError:
    return ArgumentTypeError(f"{name}: expected {expected}, found {type(found).__name__}")


def is_from(package: str, value: object) -> bool:
    """Whether the type of the value, or one that it derives from, is the package's."""
    return any(f"{kind.__module__}.".startswith(f"{package}.") for kind in type(value).__mro__)


def is_collection(value: object) -> bool:
    """Whether the value holds others in an order. A text does not, nor an array of one scalar."""
    is_other = isinstance(value, str | bytes | bytearray | Mapping | Set | numbers.Number)
    if is_other or getattr(value, "ndim", None) == 0:
        return False
    # A data frame yields its labels, and Sage's polynomials and algebraic numbers coefficients.
    if hasattr(value, "columns") or hasattr(value, "polynomial"):
        return False
    # Sage's vectors have no `__iter__`, and are iterated by index.
    return isinstance(value, Iterable) or is_from("sage.modules.free_module_element", value)


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise wrong_type(name, "a string", value)
    # Rust takes no lone surrogate. Its escape is then refused like any other stray character.
    return value if value.isascii() else value.encode(errors="backslashreplace").decode()


def flag(name: str, value: Any) -> bool:
    is_numpy_bool = is_from("numpy", value) and type(value).__name__.startswith("bool")
    if not (is_numpy_bool or (isinstance(value, int) and value in (0, 1))):
        raise wrong_type(name, "True or False", value)
    return bool(value)


def path(name: str, value: object) -> str:
    if not isinstance(value, str | os.PathLike):
        raise wrong_type(name, "a path", value)
    try:
        if b"\0" not in os.fsencode(value):
            return os.fsdecode(value)
    except UnicodeError:
        pass
    raise ArgumentError(f"{name}: no file can have this name")


def printed(value: Any) -> str:
    """The decimal that a float prints as. NumPy's narrow floats print with fewer digits."""
    return float.__repr__(value) if isinstance(value, float) else str(value)


def integer(name: str, value: Any) -> int:
    """An integer of any type, or a fraction or float that is certainly one."""
    if hasattr(value, "mask") and is_from("numpy.ma", value):
        raise ArgumentError(f"{name}: a masked value is no integer")
    try:
        return int(operator.index(value))
    except TypeError:
        if not isinstance(value, numbers.Real | Decimal):
            raise wrong_type(name, "an integer", value) from None
    if isinstance(value, Fraction) and value.denominator == 1:
        return int(value.numerator)
    if isinstance(value, numbers.Rational):
        raise ArgumentError(f"{name}: expected an integer, found a fraction")
    shown = printed(value)
    try:
        decimal = Decimal(shown)
    except ArithmeticError:
        decimal = Decimal("NaN")
    if not decimal.is_finite() or decimal != decimal.to_integral_value():
        raise ArgumentError(f"{name}: expected an integer, found {shown}")
    if decimal.copy_abs() >= _FLOAT_BOUND or int(decimal) != int(float(value)):
        raise ArgumentError(f"{name}: {shown} may have been rounded; give it as an int")
    return int(decimal)


def bounded(name: str, value: object, low: int = 0, high: int = MAX_U32) -> int:
    if isinstance(value, bool):
        raise wrong_type(name, "an integer", value)
    number = integer(name, value)
    if number < low:
        raise ArgumentError(f"{name}: the least value is {low}")
    if number > high:
        raise ArgumentError(f"{name}: the value is too large")
    return number


def items(name: str, values: Any) -> list[Any]:
    """The items of a collection, which may be endless."""
    if not is_collection(values):
        raise wrong_type(name, "a sequence", values)
    found = list(islice(values, MAX_DIGITS + 1))
    if len(found) > MAX_DIGITS:
        raise LimitError(f"{name}: the limit is {MAX_DIGITS} items")
    return found


def integers(name: str, values: object) -> list[int]:
    return [it if type(it) is int else integer(name, it) for it in items(name, values)]


def small_digits(name: str, values: object) -> list[int]:
    digits = integers(name, values)
    if any(abs(digit) > 127 for digit in digits):
        raise ArgumentError(f"{name}: a digit is from -127 to 127")
    return digits


def base_text(base: Any) -> str:
    """A base as the command would be given it."""
    if isinstance(base, str):
        return text("base", base)
    if isinstance(base, numbers.Real) and not isinstance(base, bool):
        return _coefficient(integer("base", base))
    if is_from("sympy", base) and not is_collection(base):
        return _sympy_text(base)
    if is_from("sage", base) and not is_collection(base):
        ring = base.base_ring() if hasattr(base, "base_ring") else None
        if hasattr(ring, "characteristic") and ring is not None and ring.characteristic():
            raise ArgumentError("base: the polynomial is over a finite ring")
        # Its list has the constant first.
        is_polynomial = hasattr(base, "variable_name")
        return _listed(base.list()[::-1]) if is_polynomial else str(base).replace("==", "=")
    if is_from("numpy.polynomial", base):
        if type(base).__name__ != "Polynomial":
            raise wrong_type("base", "a polynomial in the powers of x", base)
        return _listed(base.convert().coef[::-1])
    if is_collection(base):
        return _listed(base)
    raise wrong_type("base", "a text, an integer, a polynomial or its coefficients", base)


def _sympy_text(base: Any) -> str:
    if not hasattr(base, "as_poly"):
        raise wrong_type("base", "a polynomial or a number", base)
    if base.is_Poly:
        if not base.is_univariate or base.domain.is_FiniteField or not base.gen.is_Symbol:
            raise ArgumentError("base: expected a polynomial in one variable, over the integers")
        return _listed(base.all_coeffs())
    if base.is_Equality:
        return _sympy_text(base.lhs - base.rhs)
    polynomial = base.as_poly() if len(base.free_symbols) == 1 else None
    return str(base) if polynomial is None else _sympy_text(polynomial)


def _listed(coefficients: object) -> str:
    return f"[{', '.join(map(_coefficient, integers('base', coefficients)))}]"


def _coefficient(value: int) -> str:
    if value.bit_length() > _MAX_COEFFICIENT_BITS:
        raise LimitError("base: a coefficient has 64 bits at most")
    return str(value)
