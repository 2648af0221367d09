"""An automaton of a `Numeration`, read from its JSON export."""

import importlib
import json
import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any, TypeAlias

from . import _native, _picture
from ._arguments import Path, integers, items, path, text
from ._errors import ArgumentError, Error, MissingDependencyError
from ._words import Word

Letter: TypeAlias = int | tuple[int, int]

# Beyond these, a notebook shows a table: the picture would be slow to draw and too dense to read.
_MAX_DRAWN_STATES = 100
_MAX_DRAWN_EDGES = 400
_MAX_DRAWING_SECONDS = 10
_MAX_TABLE_ROWS = 50

_FORMATS = {".rs": "rust", ".json": "json", ".dot": "dot", ".gv": "dot", ".txt": "walnut"}


def format_of(file: str) -> str:
    """The format that a file's name stands for."""
    extension = os.path.splitext(file)[1].lower()
    if extension not in _FORMATS:
        raise ArgumentError(f"give format, or a name that ends in one of {', '.join(_FORMATS)}")
    return _FORMATS[extension]


class Automaton:
    """A deterministic automaton, from `Numeration.recognizer` or `Numeration.automaton`.

    Its states are the numbers below `states`, and a missing transition rejects. A letter is a
    digit, or with two tracks a pair of digits. It reads the most significant first. In a notebook
    it shows itself as a picture, or as a table if it is large or Graphviz is missing.

    >>> from minweight import Numeration
    >>> naf = Numeration("binary").automaton("normal_form")
    >>> naf.states, naf.initial, naf.accepting, naf.transitions
    (2, 0, [0, 1], [{-1: 1, 0: 0, 1: 1}, {0: 0}])
    >>> naf.accepts([1, 0, -1]), naf.accepts([1, 1])
    (True, False)
    """

    kind: str
    """Its name, such as `recognizer`."""
    polynomial: str
    """The minimal polynomial of β."""
    states: int
    """Their number, without a dead state."""
    initial: int
    accepting: list[int]
    max_digit: int
    transitions: list[dict[Letter, int]]
    """For each state, the next one by letter."""

    def __init__(self, emit: Callable[[str], str]) -> None:
        self._emit, self._json = emit, emit("json")
        export = json.loads(self._json)
        self.kind, self.polynomial = export["automaton"], export["polynomial"]
        self.initial, self.accepting = export["initial"], export["accepting"]
        self.max_digit, self.states = export["max_digit"], len(export["transitions"])
        self.transitions = [self._row(row) for row in export["transitions"]]
        self._has_two_tracks = any(isinstance(letter, tuple) for _, letter, _ in self.edges())

    def _row(self, row: list[Any]) -> dict[Letter, int]:
        if row and isinstance(row[0], list):
            return {(read, written): target for read, written, target in row}
        return {digit: it for digit, it in enumerate(row, -self.max_digit) if it is not None}

    def edges(self) -> Iterator[tuple[int, Letter, int]]:
        """Each transition as its state, its letter and the next state."""
        for state, row in enumerate(self.transitions):
            for letter, target in row.items():
                yield state, letter, target

    def accepts(self, word: Any) -> bool:
        """Whether it accepts a word, which with two tracks is a sequence of pairs."""
        state: int | None = self.initial
        for letter in self._letters(word):
            state = None if state is None else self.transitions[state].get(letter)
        return state in self.accepting

    def _letters(self, given: object) -> list[Any]:
        if self._has_two_tracks:
            return [tuple(integers("letter", pair)) for pair in items("word", given)]
        if isinstance(given, str):
            return _native.read_digits(text("word", given), self.max_digit)
        if isinstance(given, Word) and given._style.lsd:
            return given[::-1]
        return integers("word", given)

    def to_json(self) -> str:
        """The JSON export, which `verify` checks."""
        return self._json

    def to_dot(self) -> str:
        """The export for Graphviz."""
        return self._emit("dot")

    def to_walnut(self) -> str:
        """The export for the theorem prover Walnut."""
        return self._emit("walnut")

    def to_svg(self) -> str:
        """The picture, however large it is. It needs Graphviz's program `dot`."""
        return _picture.svg(self.to_dot(), None)

    def write(self, file: Path, format: str | None = None) -> None:
        """Write an export or the picture, whole or not at all.

        The format is `json`, `dot`, `walnut` or `svg`. By default the extension decides, with
        `.txt` for Walnut.
        """
        name = path("file", file)
        if format is None:
            format = "svg" if name.lower().endswith(".svg") else format_of(name)
        is_picture = text("format", format) == "svg"
        _native.write_files([(name, self.to_svg() if is_picture else self._emit(format))])

    def to_networkx(self) -> Any:
        """A `MultiDiGraph`. Nodes have `initial` and `accepting`, and edges their `label`."""
        graph = _imported("networkx", "networkx").MultiDiGraph(polynomial=self.polynomial)
        accepting = set(self.accepting)
        for state in range(self.states):
            graph.add_node(state, initial=state == self.initial, accepting=state in accepting)
        for state, letter, target in self.edges():
            graph.add_edge(state, target, label=letter)
        return graph

    def to_sage(self) -> Any:
        """Sage's `Automaton`, with the same states and letters."""
        # The modular distribution of Sage must be set up first. In a whole Sage, it has been.
        with suppress(ImportError):
            importlib.import_module("sage.all__sagemath_graphs")
        machines = _imported("sage.combinat.finite_state_machine", "Sage")
        letters = sorted({letter for _, letter, _ in self.edges()})
        automaton = machines.Automaton(input_alphabet=letters)
        accepting = set(self.accepting)
        states = [
            machines.FSMState(it, is_initial=it == self.initial, is_final=it in accepting)
            for it in range(self.states)
        ]
        automaton.add_states(states)
        for state, letter, target in self.edges():
            automaton.add_transition(states[state], states[target], [letter])
        return automaton

    def __repr__(self) -> str:
        states = "1 state" if self.states == 1 else f"{self.states:,} states"
        return f"<Automaton: {self.kind} of {self.polynomial}, {states}>"

    @cached_property
    def _drawing(self) -> tuple[str | None, str]:
        """The picture for a notebook, or else why there is none."""
        if self.states > _MAX_DRAWN_STATES or sum(map(len, self.transitions)) > _MAX_DRAWN_EDGES:
            return None, "it is too large to draw here, but to_svg() will"
        try:
            return _picture.svg(self.to_dot(), _MAX_DRAWING_SECONDS), ""
        except Error as error:
            return None, str(error)

    def _repr_svg_(self) -> str | None:
        return self._drawing[0]

    def _repr_html_(self) -> str | None:
        # A notebook prefers HTML, so there is none beside a picture.
        picture, reason = self._drawing
        if picture is not None:
            return None
        shown = self.transitions[:_MAX_TABLE_ROWS]
        caption = f"{repr(self)[1:-1]}; {reason}. State {self.initial} is initial."
        if len(shown) < self.states:
            caption += f" These are the first {len(shown)} states."
        rows = (
            [
                str(state),
                "yes" if state in self.accepting else "no",
                ",  ".join(f"{letter} → {target}" for letter, target in row.items()),
            ]
            for state, row in enumerate(shown)
        )
        return _picture.html_table(caption, ["state", "accepts", "letter → next state"], rows)


def _imported(module: str, package: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise MissingDependencyError(f"this conversion needs {package}: {error}") from error
