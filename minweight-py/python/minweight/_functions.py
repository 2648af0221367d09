"""The commands that are about no single base: `compare`, `best_sets` and `verify`."""

import codecs
import json
from collections.abc import Iterable, Mapping
from typing import Any, SupportsIndex

from . import _native
from ._arguments import Path, base_text, bounded, items, path, text
from ._automaton import Automaton
from ._errors import FileError, LimitError, ParseError
from ._numeration import Numeration
from ._operands import for_items
from ._options import budget_factor, checked
from ._progress import Observer, interruptibly, reporter
from ._records import BestSet, Cost, Decoder, Verdict


def compare(
    systems: Iterable[Any] | None = None,
    *,
    alphabet: str | Iterable[SupportsIndex] | None = None,
    weight: str | None = None,
    window: int | None = None,
    budget: int = 1,
    progress: Observer = None,
) -> list[Cost]:
    """Rank systems by the additions that multiples of one point cost, in two rows for each.

    A system is a `Numeration`, or else a base, which gets the keywords and in a text may have
    options of its own: `"golden:2,1"`, `"binary:window=3"`. The default is the paper's four.

    >>> from minweight import compare
    >>> [(row.system, row.density) for row in compare(["2", "2:window=3"]) if row.signed]
    [('binary', Fraction(1, 3)), ('binary:window=3', Fraction(1, 4))]
    """
    shared = checked(alphabet=alphabet, weight=weight, window=window, budget=budget)
    show = reporter(progress)

    def bench(system: object) -> _native.Bench:
        if isinstance(system, Numeration):
            return system._bench
        return _native.Bench.system(base_text(system), shared, show)

    benches = for_items(bench, _native.PAPER if systems is None else items("systems", systems))
    rows = json.loads(interruptibly(_native.compare, benches))
    return [_cost(name, row) for name, row in rows]


def _cost(system: str, row: dict[str, Any]) -> Cost:
    # Exact means have no error that could change the ranking.
    row.setdefault("cheapest_despite_error", row["cheapest"])
    return Decoder(row["polynomial"]).record(Cost, {"system": system, **row})


def best_sets(
    points: int, *, max_digit: int | None = None, budget: int = 1, progress: Observer = None
) -> list[BestSet]:
    """Search base 2 for the sets of `points` positive digits with the fewest non-zero ones per bit.

    >>> from minweight import best_sets
    >>> best_sets(2, max_digit=5)[0].alphabet
    [-5, -1, 0, 1, 5]
    """
    rows = interruptibly(
        _native.best_sets,
        bounded("points", points),
        None if max_digit is None else bounded("max_digit", max_digit),
        budget_factor("budget", budget),
        reporter(progress),
    )
    return [Decoder("x - 2").record(BestSet, row) for row in json.loads(rows)]


def verify(
    export: Automaton | Path | bytes | Mapping[str, Any],
    *,
    budget: int = 1,
    progress: Observer = None,
) -> Verdict:
    """Prove that a recognizer accepts exactly the minimal words, or find a word that it misjudges.

    The checker shares no code with the generator. `export` is an `Automaton`, the path of a JSON
    export, or that export itself: as bytes, parsed, or as a text, which starts with `{`.

    >>> from minweight import Numeration, verify
    >>> verify(Numeration("golden").recognizer())
    Verdict(max_digit=1, polynomial='x^2 - x - 1', proved=True, states=9)
    """
    factor, show = budget_factor("budget", budget), reporter(progress)
    keys, statement = interruptibly(_native.verify, _export_text(export), factor, show)
    verdict = Decoder("").record(Verdict, json.loads(keys))
    verdict._statement = statement
    return verdict


def _export_text(export: object) -> str:
    if isinstance(export, Automaton):
        return export.to_json()
    if isinstance(export, Mapping):
        try:
            return json.dumps(dict(export))
        except (TypeError, ValueError, RecursionError) as error:
            raise ParseError(f"not a JSON export: {error}") from None
    if isinstance(export, str) and export.lstrip("\ufeff \t\r\n").startswith("{"):
        return text("export", export.lstrip("\ufeff"))
    data = export if isinstance(export, bytes) else _read(path("export", export))
    # PowerShell writes UTF-16.
    is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return data.decode("utf-16" if is_wide else "utf-8-sig", errors="replace")


def _read(name: str) -> bytes:
    limit = _native.MAX_EXPORT_BYTES
    try:
        with open(name, "rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise FileError(f"cannot read {name[:200]!r}: {error.strerror}") from error
    if len(data) > limit:
        raise LimitError(f"{name!r} is beyond the checker's limit of {limit >> 20} MiB")
    return data
