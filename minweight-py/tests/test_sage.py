"""Sage as an independent judge. Run these with `.ci/python sage`."""

import importlib
from fractions import Fraction

import pytest

from minweight import ArgumentError, Numeration

pytestmark = pytest.mark.sage


@pytest.fixture
def sage():
    return importlib.import_module("sage.all__sagemath_graphs")


@pytest.mark.parametrize(
    "base", ["binary", "golden", "tribonacci", "plastic", "x^3 - x^2 - 1", "x^2 - 3x + 1"]
)
def test_its_minimization_leaves_our_states(base):
    numeration = Numeration(base)
    automaton = numeration.recognizer().to_sage()
    assert automaton.is_deterministic()
    assert len(automaton.minimization().states()) == numeration.info().states
    for word in [[1, 0, 0, 0, 0, 0, 0, -1], [1, 1, 0, -1], [1, 0, -1, 0, 1], [-1, 1]]:
        assert automaton(word) == numeration.is_minimal(word)


def test_it_would_merge_states_that_are_alike():
    lighter = Numeration("golden").automaton("lighter")
    assert len(lighter.to_sage().minimization().states()) < lighter.states


def test_two_tracks():
    transducer = Numeration("golden").automaton("transducer").to_sage()
    assert transducer([(0, 0), (1, 1)]) and not transducer([(1, 0)])


def test_its_polynomials_and_numbers(sage):
    for ring in [sage.ZZ, sage.QQ]:
        t = ring["theta"].gen()
        assert Numeration(t**3 - t - 1).polynomial == "x^3 - x - 1"
    with pytest.raises(ArgumentError):
        Numeration(sage.Zmod(5)["t"].gen() - 2)
    # It prints as the command would spell β.
    with pytest.raises(ArgumentError):
        Numeration("golden").nearest(sage.QQ["b"].gen(), 1)
    binary = Numeration(sage.ZZ(2), window=sage.ZZ(3))
    assert binary.decode(binary.encode(sage.ZZ(10) ** 30)) == 10**30
    assert binary.normalize([sage.ZZ(1), sage.QQ(2)]) == binary.normalize(sage.ZZ(4))
    assert binary.normalize(sage.vector([1, 2])) == binary.normalize(4)
    assert binary.nearest(sage.vector([sage.RR(0.1)]), 1) == [binary.nearest(0.1, 1)]
    tap = binary.nearest(sage.QQ(1) / 3, max_weight=sage.ZZ(2))
    assert tap.value + tap.error == Fraction(1, 3)
