"""Write numbers with the fewest signed digits, in any Pisot base or its integer systems.

`Numeration` has a method for each command of `minweight`.

>>> from minweight import Numeration
>>> print(Numeration("x^3 - x - 1").normalize([1, 1]))
1 0 0 0
>>> print(Numeration("binary", csd=True).encode(7))
+00-

Time and memory accesses depend on the digits, so this is not for secret scalars.
"""

from . import _native
from ._automaton import Automaton
from ._errors import (
    ArgumentError,
    ArgumentTypeError,
    BudgetError,
    DoubtWarning,
    Error,
    FileError,
    LimitError,
    MissingDependencyError,
    NotApplicableError,
    NotPisotError,
    ParseError,
    UnprovedError,
    UnwritableError,
)
from ._functions import best_sets, compare, verify
from ._numbers import Algebraic
from ._numeration import Numeration
from ._progress import Progress
from ._records import BestSet, Branching, Check, Cost, Info, Periodic, Record, Stats, Verdict
from ._words import Approximation, Expansions, Word

__version__: str = _native.VERSION

__all__ = [
    "Algebraic",
    "Approximation",
    "ArgumentError",
    "ArgumentTypeError",
    "Automaton",
    "BestSet",
    "Branching",
    "BudgetError",
    "Check",
    "Cost",
    "DoubtWarning",
    "Error",
    "Expansions",
    "FileError",
    "Info",
    "LimitError",
    "MissingDependencyError",
    "NotApplicableError",
    "NotPisotError",
    "Numeration",
    "ParseError",
    "Periodic",
    "Progress",
    "Record",
    "Stats",
    "UnprovedError",
    "UnwritableError",
    "Verdict",
    "Word",
    "best_sets",
    "compare",
    "verify",
]
