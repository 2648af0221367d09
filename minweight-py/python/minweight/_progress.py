"""Reports on long work."""

import sys
import time
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from ._arguments import wrong_type

# The least time between two lines of `progress=True`.
_SECONDS_PER_LINE = 1.0


class Progress(NamedTuple):
    """How far a stage of the work has got. A `progress` function gets up to 20 a second.

    >>> print(Progress("the carry automaton", 5_000_000, 1200, 80_000, 0.25))
    25% of budget, 1,200 states: the carry automaton
    """

    stage: str
    steps: int
    states: int
    bytes: int
    spent: float
    """The greatest share of its budget that the steps, the states or the bytes have taken."""

    def __str__(self) -> str:
        states = f", {self.states:,} states" if self.states else ""
        return f"{self.spent:.0%} of budget{states}: {self.stage}"


Observer: TypeAlias = bool | Callable[[Progress], object] | None


class _Printer:
    """Writes to standard error. Work that ends within a second shows nothing."""

    def __init__(self) -> None:
        self._last_report = self._last_line = float("-inf")

    def __call__(self, progress: Progress) -> None:
        now = time.monotonic()
        is_new_work = now - self._last_report > 2 * _SECONDS_PER_LINE
        self._last_report = now
        if is_new_work:
            self._last_line = now
        elif now - self._last_line >= _SECONDS_PER_LINE:
            self._last_line = now
            print(progress, file=sys.stderr, flush=True)


def reporter(progress: Observer) -> Callable[[str, int, int, int, float], None] | None:
    """What the extension calls for the argument `progress`."""
    if progress is None or progress is False:
        return None
    observer = _Printer() if progress is True else progress
    if not callable(observer):
        raise wrong_type("progress", "True or a function", progress)

    def report(stage: str, steps: int, states: int, held: int, spent: float) -> None:
        observer(Progress(stage, steps, states, held, spent))

    return report
