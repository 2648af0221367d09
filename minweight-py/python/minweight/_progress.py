"""Long work: its reports, and its end at Ctrl-C."""

import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import NamedTuple, TypeAlias, TypeVar

from ._arguments import wrong_type

# The least time between two lines of `progress=True`.
_SECONDS_PER_LINE = 1.0
# A signal does not wake a waiting thread on every system.
_SECONDS_PER_WAIT = 0.05

# A question with more digits or bits than this can take long enough to be worth a thread.
_MAX_QUICK_SIZE = 2048

T = TypeVar("T")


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


class _Worker(threading.Thread):
    is_abandoned = False


class _Abandoned(BaseException):
    """Ends work for which nobody waits."""


def interruptibly(work: Callable[..., T], *arguments: object) -> T:
    """Do work on a thread of its own, so that Ctrl-C need not wait for the next report.

    A construction can go for seconds without one. Abandoned work ends at that report.
    """
    if threading.current_thread() is not threading.main_thread():
        return work(*arguments)
    outcome: Future[T] = Future()

    def run() -> None:
        try:
            outcome.set_result(work(*arguments))
        except BaseException as error:
            outcome.set_exception(error)

    worker = _Worker(target=run, name="minweight", daemon=True)
    try:
        try:
            worker.start()
        except RuntimeError:
            # The system has no thread to give.
            run()
        while not outcome.done():
            wait([outcome], _SECONDS_PER_WAIT)
    finally:
        worker.is_abandoned = True
    return outcome.result()


def by_size(size: int, work: Callable[..., T], *arguments: object) -> T:
    """Do the work for a question of so many digits or bits, `interruptibly` if they are many."""
    return interruptibly(work, *arguments) if size > _MAX_QUICK_SIZE else work(*arguments)


def reporter(progress: Observer) -> Callable[[str, int, int, int, float], None]:
    """What the extension calls for the argument `progress`."""
    observer = _Printer() if progress is True else None if progress is False else progress
    if observer is not None and not callable(observer):
        raise wrong_type("progress", "True or a function", progress)

    def report(stage: str, steps: int, states: int, held: int, spent: float) -> None:
        thread = threading.current_thread()
        if isinstance(thread, _Worker) and thread.is_abandoned:
            raise _Abandoned
        if observer is not None:
            observer(Progress(stage, steps, states, held, spent))

    return report
