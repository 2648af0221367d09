"""Long work: its reports, and its end at Ctrl-C.

Only the main thread hears of Ctrl-C, and only between two reports of the extension, which can be
seconds apart. So the main thread leaves long work to a worker, and waits. A worker for which nobody
waits ends at its next report.
"""

import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from ._arguments import wrong_type

# The least time between two lines of `progress=True`.
_SECONDS_PER_LINE = 1.0
# A signal does not wake a waiting thread on every system.
_SECONDS_PER_WAIT = 0.05
# Arithmetic makes no reports. Up to so many digits or bits, it takes no long time either.
_MAX_QUICK_SIZE = 2048

T = TypeVar("T")


@dataclass(frozen=True)
class Progress:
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


class _ThisThread(threading.local):
    abandoned: threading.Event | None = None
    """While it works for `interruptibly`: set once nobody waits for the outcome."""


_this_thread = _ThisThread()


class _Abandoned(BaseException):
    """Ends work for which nobody waits."""


class _TooLong(BaseException):
    """Ends work on the main thread, so that a worker can do it."""


def _is_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def interruptibly(work: Callable[..., T], *arguments: object) -> T:
    """Do work that may be long."""
    if not _is_main_thread():
        return work(*arguments)
    outcome: Future[T] = Future()
    abandoned = threading.Event()

    def run() -> None:
        _this_thread.abandoned = abandoned
        try:
            outcome.set_result(work(*arguments))
        except BaseException as error:
            outcome.set_exception(error)
        finally:
            _this_thread.abandoned = None

    try:
        try:
            threading.Thread(target=run, name="minweight", daemon=True).start()
        except RuntimeError:
            # The system has no thread to give, or Python is shutting down.
            run()
        while not outcome.done():
            wait([outcome], _SECONDS_PER_WAIT)
    finally:
        abandoned.set()
    return outcome.result()


def by_size(size: int, work: Callable[..., T], *arguments: object) -> T:
    """Do the work for a question of so many digits or bits.

    Most take microseconds, far less than a thread does, so a small one is tried here. If it gets as
    far as a report, a worker starts it again, with the stages that were finished.
    """
    if size <= _MAX_QUICK_SIZE:
        try:
            return work(*arguments)
        except _TooLong:
            pass
    return interruptibly(work, *arguments)


def reporter(progress: Observer) -> Callable[[str, int, int, int, float], None]:
    """What the extension calls for the argument `progress`."""
    observer = _Printer() if progress is True else None if progress is False else progress
    if observer is not None and not callable(observer):
        raise wrong_type("progress", "True or a function", progress)

    def report(stage: str, steps: int, states: int, held: int, spent: float) -> None:
        abandoned = _this_thread.abandoned
        if abandoned is None and _is_main_thread():
            raise _TooLong
        if abandoned is not None and abandoned.is_set():
            raise _Abandoned
        if observer is not None:
            observer(Progress(stage, steps, states, held, spent))

    return report
