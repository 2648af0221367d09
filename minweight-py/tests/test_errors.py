"""Bad input raises an `Error` that speaks Python."""

import inspect
import warnings
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy

import minweight as mw
from minweight import Numeration

GOLDEN = Numeration("golden")
# Its carries alone are over the budget, which is soon found.
VAST = Numeration("x^8 - x^7 - x^6 + x^2 - 1")


@pytest.mark.parametrize(
    ("ask", "kind", "message"),
    [
        (lambda: Numeration("x^2 - 2"), mw.NotPisotError, "Pisot"),
        (lambda: Numeration("x^2 - - "), mw.ParseError, r"\^"),
        (lambda: Numeration("lucas"), mw.Error, r"start=\[2, 1\]`"),
        (lambda: Numeration(2, max_digit=1, window=3), mw.ArgumentError, "^max_digit cannot"),
        (lambda: Numeration(2, weight="heavy"), mw.ArgumentError, "^weight: .*hamming"),
        (lambda: Numeration(2, budget=0), mw.ArgumentError, "^budget: "),
        (lambda: Numeration(10, max_digit=1).count(1), mw.ArgumentError, "`alphabet`"),
        (lambda: Numeration(2, alphabet=[0, 1]).encode(-1), mw.UnwritableError, "word"),
        (lambda: VAST.count(1), mw.BudgetError, "`budget=10`$"),
        (lambda: Numeration(10, csd=True).nearest(3, 3), mw.NotApplicableError, "^csd writes"),
        (lambda: GOLDEN.encode(7).shifts, mw.NotApplicableError, "base 2"),
        (lambda: Numeration(2, start=[1, 3]).encode(7).shifts, mw.NotApplicableError, "terms"),
        (lambda: GOLDEN.nearest(0.3), mw.ArgumentError, "^give max_weight, lowest or both$"),
        (lambda: GOLDEN.nearest([1, float("nan")], 2), mw.ParseError, "^item 1: "),
        (lambda: GOLDEN.stats(up_to=-1), mw.ArgumentError, "up_to is below from_"),
        (lambda: GOLDEN.emit(automaton="zero"), mw.ArgumentError, 'format="dot"'),
        (lambda: GOLDEN.emit(output="/missing/golden.rs"), mw.FileError, "golden.rs"),
        (lambda: VAST.emit(), mw.BudgetError, r'emit\(method="search"'),
        (lambda: GOLDEN.emit("json", method="search"), mw.ArgumentError, '`format="rust"`'),
        (lambda: GOLDEN.encode(GOLDEN.encode(7)), TypeError, "found Word"),
        (lambda: GOLDEN.nearest(GOLDEN.encode(7), 2), TypeError, "found Word"),
        (lambda: GOLDEN.is_minimal(101), TypeError, "found int"),
        (lambda: GOLDEN.encode(2.5), ValueError, "found 2.5"),
        (lambda: GOLDEN.encode(1e23), mw.ArgumentError, "rounded"),
        (lambda: GOLDEN.encode(np.float32(123456789)), mw.ArgumentError, "rounded"),
        (lambda: GOLDEN.encode(np.ma.array([1, 2], mask=[0, 1])), mw.ArgumentError, "masked"),
        (lambda: GOLDEN.encode(1 << 200_000), mw.LimitError, "131"),
        (lambda: GOLDEN.normalize(range(10**30)), mw.LimitError, "16777216"),
        (lambda: mw.verify("{}"), mw.ParseError, "not a JSON export"),
        (lambda: mw.verify("missing.json"), mw.FileError, "missing.json"),
        (lambda: mw.verify(GOLDEN.automaton("zero")), mw.NotApplicableError, "cannot check"),
    ],
)
def test_messages(ask, kind, message):
    with pytest.raises(kind, match=message) as caught:
        ask()
    assert isinstance(caught.value, mw.Error) and "--" not in str(caught.value)


ENDLESS = []
ENDLESS.append(ENDLESS)
STRANGE = [
    *[None, True, -1, 0, 300, 2**32, -(2**63), 2**64, 1 << 300_000, object(), 1j, b"1", {1: 2}],
    *[float("nan"), float("inf"), 5e-324, Decimal("sNaN"), Decimal("1e999999999"), Fraction(1, 3)],
    *["", "\0", "\ud800", "1 . 1", "9" * 30_000, [], [None], [[]], [0], [-128], [2**70], ["x"]],
    *[[1 << 300_000], ENDLESS, {0, 1}, np.array([]), np.array(1), np.ma.masked, np.array(["1"])],
    *[mw.Word([1], 2**18), mw.Word([1], -(2**24))],
    *[np.timedelta64(3, "s"), sympy.Rational(1, 10**5000), sympy.Symbol("x") > 1, sympy.eye(2)],
]
# Each callable, with the arguments that it cannot do without.
CALLS = [
    (Numeration, {"base": 2}),
    (mw.Word, {"digits": [1]}),
    (mw.compare, {"systems": [2]}),
    (mw.best_sets, {"points": 1, "max_digit": 3}),
    (mw.verify, {"export": GOLDEN.recognizer()}),
    *((getattr(GOLDEN, name), {"word": "1"}) for name in ["check", "is_minimal", "expansions"]),
    *((it, {"word": "1"}) for it in [GOLDEN.normalize, GOLDEN.decode, Numeration(2).decode]),
    (GOLDEN.encode, {"n": 1}),
    (GOLDEN.count, {"length": 1}),
    (GOLDEN.expand, {"x": 1}),
    (GOLDEN.nearest, {"x": 1, "max_weight": 1}),
    *((it, {}) for it in [GOLDEN.info, GOLDEN.stats, GOLDEN.emit, GOLDEN.automaton]),
    (GOLDEN.custom_base, {}),
    (GOLDEN.recognizer().accepts, {"word": [1]}),
    (GOLDEN.recognizer().write, {"file": "golden.json"}),
]


@pytest.mark.parametrize(("call", "needed"), CALLS, ids=[it.__name__ for it, _ in CALLS])
def test_any_argument_is_answered_or_refused(call, needed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    warnings.simplefilter("ignore", mw.DoubtWarning)
    refusals = []
    for name in inspect.signature(call).parameters:
        for value in STRANGE:
            try:
                call(**needed | {name: value})
            except mw.Error as error:
                refusals.append(str(error))
    assert refusals and all(refusals)
    assert not [it for it in refusals if "--" in it]
