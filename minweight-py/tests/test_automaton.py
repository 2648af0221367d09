"""Pictures, conversions and files."""

import subprocess
import sys
from itertools import product
from xml.etree import ElementTree

import pytest
from IPython.core.formatters import DisplayFormatter

from minweight import ArgumentError, MissingDependencyError, Numeration, verify

GOLDEN = Numeration("golden")


def shown(automaton):
    return DisplayFormatter().format(automaton)[0]


def test_it_accepts_what_a_search_finds_minimal():
    recognizer = Numeration("tribonacci").recognizer()
    searcher = Numeration("tribonacci", method="search")
    for word in product([-1, 0, 1], repeat=5):
        assert recognizer.accepts(word) == searcher.is_minimal(word)
    assert not recognizer.accepts([2]) and not recognizer.accepts("[1, 0, 0, 1000]")
    assert recognizer.accepts("100T") and not recognizer.accepts("111")
    reverse = Numeration("tribonacci", lsd=True)
    assert all(recognizer.accepts(reverse.normalize(n)) for n in range(30))
    transducer = GOLDEN.automaton("transducer")
    assert transducer.accepts([(0, 0), (1, 1)]) and not transducer.accepts([(1, 0)])


def test_a_notebook_gets_a_picture():
    bundle = shown(GOLDEN.recognizer())
    assert bundle.keys() == {"text/plain", "image/svg+xml"}
    picture = ElementTree.fromstring(bundle["image/svg+xml"])
    assert len(picture.findall(".//*[@class='node']")) == 9


def test_without_graphviz_it_gets_a_table(monkeypatch):
    monkeypatch.setenv("PATH", "")
    bundle = shown(GOLDEN.recognizer())
    assert bundle.keys() == {"text/plain", "text/html"}
    assert "Graphviz" in bundle["text/html"] and bundle["text/html"].count("<tr>") == 1 + 9
    with pytest.raises(MissingDependencyError):
        GOLDEN.recognizer().to_svg()


def test_a_large_one_is_a_table():
    table = shown(GOLDEN.automaton("lighter"))["text/html"]
    assert "160 states" in table and "too large" in table and table.count("<tr>") == 1 + 50


def test_networkx_has_a_path_for_each_minimal_word():
    graph = Numeration("plastic").recognizer().to_networkx()
    ends = [state for state, is_initial in graph.nodes(data="initial") if is_initial]
    for _ in range(12):
        ends = [target for state in ends for _, target in graph.out_edges(state)]
    assert sum(graph.nodes[it]["accepting"] for it in ends) == Numeration("plastic").count(12)
    assert {label for *_, label in graph.edges(data="label")} == {-1, 0, 1}


def test_files(tmp_path):
    recognizer = GOLDEN.recognizer()
    for name, start in [("a.json", "{"), ("a.gv", "digraph"), ("a.txt", "{-1"), ("a.svg", "<svg")]:
        recognizer.write(tmp_path / name)
        assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)
    assert verify(tmp_path / "a.json")
    assert GOLDEN.emit(output=tmp_path / "a.rs") == (tmp_path / "a.rs").read_text(encoding="utf-8")
    with pytest.raises(ArgumentError, match="give format"):
        recognizer.write(tmp_path / "a.png")
    assert not (tmp_path / "a.png").exists()


def test_no_other_package_is_required():
    script = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "sympy", "sage", "networkx", "IPython"]))
import minweight
recognizer = minweight.Numeration([1, -1, -1]).recognizer()
for convert in [recognizer.to_sage, recognizer.to_networkx]:
    try:
        convert()
    except minweight.MissingDependencyError:
        print("missing")
"""
    assert subprocess.check_output([sys.executable, "-c", script]).split() == [b"missing"] * 2
