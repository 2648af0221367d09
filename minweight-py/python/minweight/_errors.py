"""The exceptions, and the one warning."""

import sys
import warnings
from types import FrameType


class Error(Exception):
    """Bad input or a refusal.

    >>> from minweight import Error, Numeration
    >>> try:
    ...     Numeration("x^2 - 2")
    ... except Error as error:
    ...     print(type(error).__name__)
    NotPisotError
    """


class ParseError(Error, ValueError):
    """A text could not be read, or has two readings."""


class NotPisotError(Error, ValueError):
    """The polynomial is not the minimal polynomial of a Pisot number."""


class ArgumentError(Error, ValueError):
    """An argument has an unusable value, or does not go with another."""


class ArgumentTypeError(ArgumentError, TypeError):
    """An argument has an unusable type."""


class UnwritableError(Error, ValueError):
    """The alphabet has no word for this value."""


class NotApplicableError(Error, ValueError):
    """The question has no meaning in this base, system or digit set."""


class BudgetError(Error):
    """The work is over its budget. A larger `budget` may answer."""


class UnprovedError(Error):
    """No automaton was proved for this digit set."""


class LimitError(Error):
    """A fixed limit was reached, which no budget lifts."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class MissingDependencyError(Error, ImportError):
    """A conversion needs a package or a program that is not installed."""


class DoubtWarning(UserWarning):
    """The input is valid, but is likely to mean something else."""


for _public in list(globals().values()):
    if isinstance(_public, type) and issubclass(_public, Exception):
        # A traceback shows the name to catch.
        _public.__module__ = "minweight"


def warn(doubt: str) -> None:
    """Warn at the line that called the package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(doubt, DoubtWarning, stacklevel=level)
