"""Python's own values go in and come out."""

import pickle
import random
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from itertools import islice

import numpy as np
import pytest
import sympy
from csdigit.csd import to_csd_i

from minweight import ArgumentError, DoubtWarning, Numeration, Word

X = sympy.Symbol("theta")
CSD = Numeration("csd")


@pytest.mark.parametrize(
    "base",
    [
        "β^3 = β + 1",
        "plastic",
        [1, 0, -1, -1],
        np.array([1.0, 0, -1, -1]),
        np.poly1d([1, 0, -1, -1]),
        np.polynomial.Polynomial([-1, -1, 0, 1]),
        X**3 - X - 1,
        X * (X - 1) * (X + 1) - 1,
        sympy.Poly(X**3 - X - 1),
        sympy.Eq(X**3, X + 1),
    ],
    ids=lambda base: type(base).__name__,
)
def test_spellings_of_a_base(base):
    assert Numeration(base).polynomial == "x^3 - x - 1"


def test_numbers_as_bases():
    for two in [2, np.int8(2), sympy.Integer(2)]:
        assert Numeration(two).polynomial == "x - 2"
    assert Numeration((1 + sympy.sqrt(5)) / 2).polynomial == "x^2 - x - 1"
    with pytest.raises(ArgumentError):
        Numeration(sympy.Poly(X**2 - X - 1, modulus=5))


def test_the_naf_is_csdigits():
    generator = random.Random(1)
    values = [generator.getrandbits(bits) | 1 for bits in range(1, 600, 3)]
    values += [-n for n in values]
    assert [word.csd for word in CSD.encode(values)] == [to_csd_i(n) for n in values]


def test_integers_beyond_pythons_limit_on_decimals():
    n = -(7**9000)
    assert sum(digit << place for place, digit in enumerate(reversed(CSD.encode(n)))) == n
    assert CSD.decode(CSD.encode(n)) == n
    assert Numeration(3).count(10_000) == 3**10_000
    assert CSD.nearest(Fraction(1, n), lowest=0).error == Fraction(1, n)


def test_a_word_is_a_sequence():
    word = CSD.encode(13)
    assert isinstance(word, Sequence) and list(word) == word.digits == [1, 0, -1, 0, 1]
    assert (word[2], word[-2:], word.count(0), word.index(-1), -1 in word) == (
        -1,
        [0, 1],
        2,
        2,
        True,
    )
    assert np.array(word).tolist() == word.digits and f"{word:>11}" == " 1 0 -1 0 1"
    assert {word, Word(word.digits), CSD.encode(13)} == {word} and word != Word(word, -1)
    assert not CSD.encode(0) and str(CSD.encode(0)) == "0"


def test_a_word_keeps_its_places_in_any_order():
    reverse = Numeration(2, lsd=True)
    word = reverse.encode(14)
    assert (word.digits, word[0], str(word)) == ([0, -1, 0, 0, 1], 0, "0 -1 0 0 1")
    assert CSD.decode(word) == reverse.decode(word) == reverse.decode(word.digits) == 14
    assert CSD.decode(CSD.normalize("11.1")) == Fraction(7, 2)
    assert CSD.decode(CSD.normalize([1, 1, 0, 0])) == 12


@pytest.mark.parametrize(
    "tenth",
    [
        0.1,
        np.float64(0.1),
        np.float32(0.1),
        np.float16(0.1),
        np.array(0.1, dtype=np.float32),
        Decimal("0.1"),
        Fraction(1, 10),
        sympy.Rational(1, 10),
        sympy.Float(0.1),
        "1e-1",
    ],
    ids=repr,
)
def test_a_float_is_the_decimal_that_it_prints_as(tenth):
    tap = CSD.nearest(tenth, max_weight=2)
    assert tap.value + tap.error == Fraction(1, 10)


def test_arrays_keep_their_shape():
    taps = np.array([[0.1, -0.3], [0.7, 1e-9]], dtype=np.float32)
    expected = [[CSD.nearest(x, 2) for x in row] for row in [[0.1, -0.3], [0.7, 1e-9]]]
    assert CSD.nearest(taps, 2) == expected
    for kind in [np.int8, np.int64, np.uint64]:
        ends = [int(np.iinfo(kind).min), int(np.iinfo(kind).max)]
        assert CSD.decode(CSD.encode(np.array(ends, dtype=kind))) == ends
    assert CSD.encode(np.round([6.6, -2.2])) == CSD.encode(iter([7, -2]))
    assert CSD.decode(np.array([[1, 0], [1, -1]])) == [2, 1]
    assert CSD.decode(CSD.encode(np.eye(2))) == [[1, 0], [0, 1]]
    assert CSD.decode(np.empty((0, 3))) == [] and CSD.decode([]) == 0
    assert CSD.encode([]) == CSD.nearest(np.array([]), 2) == []


def test_a_tap_serves_as_its_value():
    # Words of one length would also make a matrix of digits.
    taps = CSD.nearest([0.75, -0.375], 2)
    assert np.array(taps).tolist() == np.convolve(taps, [1]).tolist() == [0.75, -0.375]
    assert np.array(taps, dtype=np.float32).tolist() == [0.75, -0.375]
    assert f"{taps[0]:.3f}|{taps[0]:>9}" == "0.750| 1 . 0 -1"
    assert [tap.value for tap in CSD.nearest(taps, lowest=-3)] == [0.75, -0.375]


@pytest.mark.parametrize("base", ["binary", "golden", "plastic"])
def test_an_expansion_has_the_value_of_its_digits(base):
    numeration = Numeration(base)
    word, beta = numeration.expand(-0.1, 12), numeration.info().beta
    places = enumerate(reversed(word), word.exponent)
    assert float(word) == pytest.approx(sum(digit * beta**place for place, digit in places))
    same = numeration.nearest(word, word.weight)
    assert (same.value, same.error) == (word.value, 0)


def test_an_algebraic_number_is_exact():
    golden = Numeration("golden")
    found = golden.nearest(Fraction(22, 7), max_weight=3)
    beta = (1 + sympy.sqrt(5)) / 2
    assert sympy.expand(found.value.at(beta) + found.error.at(beta)) == sympy.Rational(22, 7)
    again = golden.nearest(found.value, max_weight=3)
    assert (again, again.value, again.error) == (found, found.value, 0)
    with pytest.raises(ArgumentError, match="belongs to the base"):
        Numeration("silver").nearest(found.value, max_weight=3)


def test_a_long_listing_is_lazy():
    listing = Numeration("golden").expansions([1, 0, 0, 1, *[0] * 12] * 100)
    assert listing.count() > 10**29 and len(set(islice(listing, 50))) == 50


def test_doubts_are_warnings_at_the_callers_line():
    with pytest.warns(DoubtWarning, match="each numeral") as caught:
        assert Numeration("golden").normalize("42") == Numeration("golden").normalize([4, 2])
    assert caught[0].filename == __file__
    with pytest.warns(DoubtWarning, match=r"`normalize\(n\)`.*integers=True"):
        Numeration("phi").encode(7)


def test_pickles():
    lucas = Numeration("golden", start=[2, 1], lsd=True, progress=lambda _: None)
    tap = CSD.nearest(0.3, 2)
    originals = [lucas, tap, lucas.stats(), lucas.recognizer()]
    numeration, word, stats, automaton = pickle.loads(pickle.dumps(originals))
    assert numeration.encode(17).digits == lucas.encode(17).digits
    assert (word, word.error, word.shifts) == (tap, tap.error, tap.shifts)
    assert stats == lucas.stats() and automaton.to_dot() == lucas.recognizer().to_dot()


def test_threads_share_a_numeration():
    shared, values = Numeration("plastic"), range(-100, 100)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(shared.encode, values)) == Numeration("plastic").encode(values)
