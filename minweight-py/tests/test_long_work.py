"""Long work lets other threads run, reports, and can be ended."""

import signal
import threading

import pytest

from minweight import Numeration, Progress, _progress, best_sets, verify

HARD = "x^4 - x^3 - 1"


class Enough(Exception):
    pass


def test_a_progress_function_can_end_the_work_which_can_be_asked_again():
    reports = []

    def end_once(progress):
        reports.append(progress)
        if len(reports) == 1:
            raise Enough

    pentanacci = Numeration("pentanacci", progress=end_once)
    with pytest.raises(Enough):
        pentanacci.recognizer()
    assert reports[0].steps > 0 and 0 < reports[0].spent < 1 and reports[0].stage
    assert pentanacci.recognizer().states == 2797


@pytest.mark.parametrize(
    "work",
    [
        lambda show: Numeration(HARD, budget=1000, progress=show).recognizer(),
        lambda show: Numeration("golden", progress=show).count(170_000),
        lambda show: Numeration(HARD, progress=show).encode([3**1200] * 1000),
        lambda show: best_sets(4, progress=show),
        lambda show: verify(Numeration("tetranacci").recognizer(), progress=show),
    ],
)
def test_another_thread_runs_and_its_ctrl_c_ends_the_work(work):
    has_begun = threading.Event()
    sender = threading.Thread(
        target=lambda: has_begun.wait(60) and signal.raise_signal(signal.SIGINT), daemon=True
    )
    # A job in the background of a shell ignores the signal.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    sender.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            work(lambda _: has_begun.set())
    finally:
        sender.join()
        signal.signal(signal.SIGINT, before)


def test_signals_are_handled_without_a_progress_function():
    def end(*_):
        raise Enough

    before = signal.signal(signal.SIGALRM, end)
    hard = Numeration(HARD, budget=1000)
    try:
        with pytest.raises(Enough):
            signal.setitimer(signal.ITIMER_REAL, 0.2)
            hard.count(1)
    finally:
        signal.signal(signal.SIGALRM, before)
    # The work, which would take minutes, has been ended too.
    for thread in threading.enumerate():
        if thread.name == "minweight":
            thread.join(60)
            assert not thread.is_alive()


def test_progress_true_writes_a_line_a_second(monkeypatch, capsys):
    report = _progress.reporter(True)
    for now in [10.0, 10.5, 11.1, 11.5, 50.0]:
        monkeypatch.setattr(_progress.time, "monotonic", lambda now=now: now)
        report("a stage", 1, 2, 3, 0.5)
    assert capsys.readouterr().err == f"{Progress('a stage', 1, 2, 3, 0.5)}\n"
