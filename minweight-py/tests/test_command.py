"""Every method gives what the command's JSON has."""

import json
from fractions import Fraction

import pytest

from minweight import Algebraic, Numeration, Record, Word, best_sets, compare, verify

HARD = "x^4 - x^3 - 1"
REAL_BASES = [
    ("golden", {}),
    ("x^3 - x - 1", {}),
    ("tribonacci", {"max_digit": 2, "method": "search"}),
    ("binary", {"window": 3}),
]
SYSTEMS = [
    ("golden", {"start": [2, 1]}),
    ("tribonacci", {"integers": True}),
    ("binary", {"alphabet": [0, 1, -1, 5, -5], "weight": "hamming", "integers": True}),
]
STYLES = [
    ("tribonacci", {"lsd": True}),
    ("binary", {"csd": True}),
    ("binary", {"shifts": True}),
    ("golden", {"avoid": "11,1T,101,10T,100T"}),
]
ALL = REAL_BASES + SYSTEMS + STYLES
WORDS = ["1 1 0 -1", "1 0 0 0 0 0 0 -1", "0 0 1", "0", "[1, 0, 0, 90, 1]"]

KINDS = "recognizer normal-form zero transducer heavy lighter lighter-trimmed value"
ALSO_IN_COSTS = {"system", "cheapest_despite_error"}


def assert_same(found, row):
    """Each key of the row is in the answer, with the same value."""
    if isinstance(row, list):
        assert len(found) == len(row)
        for item, expected in zip(found, row, strict=True):
            assert_same(item, expected)
    elif isinstance(found, range):
        assert {"start": found.start, "end": found.stop} == row
    elif isinstance(row, dict):
        keys = [key for key in row if not key.endswith(("_exact", "_coefficients"))]
        if isinstance(found, Record):
            assert set(found) - ALSO_IN_COSTS == set(keys) - ALSO_IN_COSTS
        for key in keys:
            value = str(found) if key == "word" and isinstance(found, Word) else getattr(found, key)
            if row.get(f"{key}_exact") is None:
                assert_same(value, row[key])
            else:
                assert_exact(value, row, key)
    elif isinstance(row, str) and not isinstance(found, str):
        assert isinstance(found, int | Fraction) and found == Fraction(row)
    else:
        assert (type(found), found) == (type(row), row)


def assert_exact(value, row, key):
    *upper, constant = map(Fraction, row[f"{key}_coefficients"])
    if any(upper):
        assert isinstance(value, Algebraic) and value.coefficients == (*upper, constant)
    else:
        assert isinstance(value, int | Fraction) and value == constant
    assert str(value) == row[f"{key}_exact"]
    assert float(value) == pytest.approx(float(row[key]), rel=1e-15)


@pytest.mark.parametrize(("base", "options"), [*ALL, (HARD, {})])
def test_check_and_normalize(command, base, options):
    numeration, words = Numeration(base, **options), WORDS[: 4 if base == HARD else None]
    rows = command("check", base, *words, **options)
    assert_same([numeration.check(word) for word in words], rows)
    assert [numeration.is_minimal(word) for word in words] == [row["minimal"] for row in rows]
    assert [bool(numeration.check(word)) for word in words] == [row["minimal"] for row in rows]
    assert_same(numeration.normalize(words), command("normalize", base, *words, **options))
    lines = command.text("normalize", base, *words, **options).splitlines()
    printed = [line.partition("#")[0].strip() for line in lines]
    assert [str(numeration.normalize(word)) for word in words] == printed
    as_lists = [json.loads(it) if "[" in it else list(map(int, it.split())) for it in words]
    assert numeration.normalize(as_lists) == numeration.normalize(words)


@pytest.mark.parametrize("shortest", [{}, {"shortest": True}])
@pytest.mark.parametrize(("base", "options"), ALL)
def test_integers(command, base, options, shortest):
    numeration = Numeration(base, **options)
    values = [0, -1, 255, 256, -(2**63), 2**63, 2**64 - 1, -(2**127), 2**256 - 1]
    assert_same(
        [numeration.normalize(n, **shortest) for n in values[:4]],
        command("normalize", base, *values[:4], values=True, **options, **shortest),
    )
    if "avoid" not in options:
        words = numeration.encode(values, **shortest)
        assert_same(words, command("encode", base, *values, **options, **shortest))
        assert numeration.decode(words) == values


@pytest.mark.parametrize(("base", "options"), REAL_BASES + SYSTEMS + STYLES[:2])
def test_decode(command, base, options):
    words = [*WORDS, "1 0 . 0 -1"] if (base, options) == STYLES[1] else WORDS
    rows = command("decode", base, *words, **options)
    assert_same(Numeration(base, **options).decode(words), [row["value"] for row in rows])


@pytest.mark.parametrize(("base", "options"), ALL)
def test_expansions(command, base, options):
    listing = Numeration(base, **options).expansions(2024)
    rows = command("expansions", base, 2024, values=True, **options)
    words = [{key: row[key] for key in row.keys() - {"index", "last"}} for row in rows]
    assert_same(list(listing), words)
    [total] = command("expansions", base, 2024, values=True, count=True, **options)
    assert_same(listing.count(), total["count"])


@pytest.mark.parametrize(("base", "options"), REAL_BASES[:2] + SYSTEMS[:2])
def test_count_info_and_stats(command, base, options):
    numeration = Numeration(base, **options)
    rows = command("count", base, 0, 8, 200, **options)
    assert_same(numeration.count([0, 8, 200]), [row["count"] for row in rows])
    for extras in [{}, {"forbidden": 6, "carries": True}]:
        assert_same([numeration.info(**extras)], command("info", base, **extras, **options))
    for span in [{}, {"up_to": 2**70}, {"from_": -5, "up_to": 100}]:
        assert_same([numeration.stats(**span)], command("stats", base, **span, **options))


def test_info_in_reverse(command):
    info = Numeration("tribonacci", lsd=True).info(forbidden=5)
    assert_same([info], command("info", "tribonacci", lsd=True, forbidden=5))


@pytest.mark.parametrize(("base", "options"), REAL_BASES[:2] + STYLES[:3])
def test_real_numbers(command, base, options):
    numeration, numbers = Numeration(base, **options), [0.7071, Fraction(-1, 3), 43, "(β+1)/4", 0]
    assert_same(numeration.expand(numbers), command("expand", base, *numbers, **options))
    assert_same([numeration.expand(0.1, 7)], command("expand", base, 0.1, digits=7, **options))
    for bounds in [{"max_weight": 2}, {"lowest": -8}, {"max_weight": 3, "lowest": -6}]:
        rows = command("nearest", base, *numbers, **bounds, **options)
        assert_same(numeration.nearest(numbers, **bounds), rows)
    if not options.keys() & {"lsd", "shifts"}:
        rows = command("expand", base, *numbers[1:], exact=True, **options)
        assert_same(numeration.expand(numbers[1:], exact=True), rows)


@pytest.mark.parametrize("base", ["golden", "tribonacci"])
def test_branching(command, base):
    assert_same([Numeration(base).branching()], command("branching", base))
    assert Numeration(base).branching_svg() == command.text("branching", base, svg=True)


def test_compare_and_best_sets(command):
    assert_same(compare(), command("compare"))
    systems = ["golden:2,1", "binary:window=3"]
    assert_same(compare(systems), command("compare", *systems))
    assert compare([Numeration("golden", start=[2, 1]), systems[1]]) == compare(systems)
    assert_same(compare([2], window=4), command("compare", 2, window=4))
    assert all(row.cheapest_despite_error == row.cheapest for row in compare())
    assert (compare([2])[1].cheapest.from_, compare([2])[1].standard_error) == (1, None)
    assert_same(best_sets(2, max_digit=7), command("best-sets", 2, max_digit=7))


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"name": "MINE", "layout": "compact", "runtime": "minweight", "recognizer_only": True},
        {"method": "search"},
        {"format": "walnut", "automaton": "value", "numerals": "greedy", "name": "mine"},
    ],
)
def test_emit(command, options):
    assert Numeration("golden").emit(**options) == command.text("emit", "golden", **options)


def test_sampled_means(command):
    hard = Numeration(HARD)
    stats, costs = hard.stats(), compare(["golden", hard])
    assert_same([stats], command("stats", HARD))
    assert_same(costs, command("compare", "golden", HARD))
    assert 0 < stats.standard_error == costs[-1].standard_error < stats.density == costs[-1].density
    assert costs[-1].cheapest_despite_error.to is None
    sparse = {"alphabet": [-2, -1, 0, 3]}
    assert_same([Numeration(3, **sparse).stats()], command("stats", 3, **sparse))


def test_long_questions_and_tables_in_a_hard_base(command):
    hard, word, n = Numeration(HARD), [1, 0, -2, 2, 1, 1, 0, -1, 2] * 3000, -(3**2000)
    form = hard.normalize(word)
    assert_same([form], command("normalize", HARD, word))
    assert_same([hard.check(form)], command("check", HARD, form))
    assert_same([hard.encode(n)], command("encode", HARD, n))
    assert hard.decode(hard.encode(n)) == n
    assert_same([hard.nearest(0.3, 3)], command("nearest", HARD, 0.3, max_weight=3))
    assert hard.emit(method="search") == command.text("emit", HARD, method="search")


@pytest.mark.parametrize("kind", KINDS.split())
def test_automata(command, kind):
    automaton = Numeration("golden").automaton(kind)
    for name in ["json", "dot", "walnut"]:
        expected = command.text("emit", "golden", automaton=kind, format=name)
        assert getattr(automaton, f"to_{name}")() == expected
    # Walnut's file has a line for each transition.
    edges, state = set(), None
    for line in filter(None, automaton.to_walnut().splitlines()[1:]):
        if "->" in line:
            *letter, target = map(int, line.replace("->", "").split())
            edges.add((state, tuple(letter) if len(letter) > 1 else letter[0], target))
        else:
            state = int(line.split()[0])
    assert set(automaton.edges()) == edges and automaton.states == state + 1


def test_custom_base(command, tmp_path):
    files = Numeration("plastic").custom_base(tmp_path / "ours", name="padovan")
    command.text("emit", "plastic", custom_base=tmp_path / "theirs", name="padovan")
    for folder in ["ours", "theirs"]:
        assert {it.name: it.read_text() for it in (tmp_path / folder).iterdir()} == files


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({}, None),
        ({"accepting": [0], "transitions": [[0, 0, 0]]}, "accepts_heavy"),
        ({"accepting": [0], "transitions": [[None, 0, None]]}, "rejects_minimal"),
    ],
)
def test_verify(command, tmp_path, change, reason):
    export = json.loads(Numeration("golden").emit("json")) | change
    text, file = json.dumps(export), tmp_path / "export.json"
    file.write_text(text, encoding="utf-16")
    for source in [export, text, text.encode(), file, str(file)]:
        verdict = verify(source)
        assert_same([verdict], command("verify", file))
        assert (bool(verdict), verdict.reason) == (reason is None, reason)
    assert f"{verdict}\n" == command.text("verify", file)
