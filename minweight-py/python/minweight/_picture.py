"""An automaton as a picture, or where that cannot be had as a table."""

import shutil
import subprocess
from collections.abc import Iterable
from html import escape

from ._errors import Error, LimitError, MissingDependencyError


def svg(dot: str, timeout: float | None) -> str:
    """The picture that Graphviz draws of a DOT file, as one `svg` element."""
    program = shutil.which("dot")
    if program is None:
        raise MissingDependencyError("a picture needs Graphviz, and its program `dot` is missing")
    try:
        command = [program, "-Tsvg"]
        drawn = subprocess.run(command, input=dot.encode(), capture_output=True, timeout=timeout)
    except subprocess.TimeoutExpired:
        raise LimitError(f"Graphviz drew no picture within {timeout} seconds") from None
    except OSError as error:
        raise Error(f"Graphviz could not be run: {error}") from error
    _, tag, rest = drawn.stdout.decode(errors="replace").partition("<svg")
    if drawn.returncode or not tag:
        raise Error(f"Graphviz failed: {drawn.stderr.decode(errors='replace').strip()}")
    return tag + rest


def html_table(caption: str, headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    def row(tag: str, cells: Iterable[str]) -> str:
        return f"<tr>{''.join(f'<{tag}>{escape(cell)}</{tag}>' for cell in cells)}</tr>"

    body = "\n".join(row("td", cells) for cells in rows)
    return f"<p>{escape(caption)}</p>\n<table>\n{row('th', headings)}\n{body}\n</table>"
