"""Long work lets other threads run, reports, and can be ended."""

import signal
import subprocess
import sys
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
    ("base", "ask"),
    [
        (HARD, lambda it: it.encode(3**600)),
        (HARD, lambda it: it.normalize([1, 0, -2, 2, 1] * 200)),
        ("tetranacci", lambda it: it.info()),
        ("tetranacci", lambda it: it.stats()),
    ],
)
def test_work_that_was_ended_again_and_again_spoils_no_answer(base, ask):
    left = 0

    def end_later(_):
        nonlocal left
        left -= 1
        if left < 0:
            raise Enough

    numeration = Numeration(base, progress=end_later)
    for tries in range(30):
        left = 2**tries - 1
        try:
            answer = ask(numeration)
            break
        except Enough:
            pass
    assert tries > 0 and answer == ask(Numeration(base))


@pytest.mark.parametrize("word", ["1 1", [1, 1]])
def test_a_small_question_leaves_the_main_thread_for_a_construction(word):
    def end(_):
        raise Enough(threading.current_thread().name)

    with pytest.raises(Enough, match="minweight"):
        Numeration(HARD, method="tables", progress=end).normalize(word)


def test_without_a_thread_the_work_is_done_here(monkeypatch):
    def refuse(_):
        raise RuntimeError("can't start new thread")

    expected = Numeration(HARD).encode(3**600)
    monkeypatch.setattr(threading.Thread, "start", refuse)
    assert Numeration(HARD).encode(3**600) == expected


def test_python_can_exit_while_abandoned_work_goes_on():
    script = f"""
import signal, minweight
signal.signal(signal.SIGINT, signal.default_int_handler)
ctrl_c = lambda _: signal.raise_signal(signal.SIGINT)
try:
    minweight.Numeration("{HARD}", budget=1000, progress=ctrl_c).recognizer()
except KeyboardInterrupt:
    print("ended")
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, timeout=60)
    assert (done.returncode, done.stdout.strip(), done.stderr) == (0, b"ended", b"")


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
        _progress.interruptibly(report, "a stage", 1, 2, 3, 0.5)
    assert capsys.readouterr().err == f"{Progress('a stage', 1, 2, 3, 0.5)}\n"
