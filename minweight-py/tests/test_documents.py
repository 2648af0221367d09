"""The examples of the docstrings, the manual and the notebook run."""

import doctest
import importlib
import pkgutil
import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import minweight

ROOT = Path(__file__).resolve().parents[2]


def test_docstrings():
    names = [it.name for it in pkgutil.iter_modules(minweight.__path__, "minweight.")]
    results = [doctest.testmod(importlib.import_module(name)) for name in ["minweight", *names]]
    assert sum(it.attempted for it in results) > 0 and not any(it.failed for it in results)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "minweight-py/README.md"])
def test_pages(page, tmp_path, monkeypatch):
    """A `pycon` block shows its output, and a `python` block asserts."""
    monkeypatch.chdir(tmp_path)
    text = (ROOT / page).read_text(encoding="utf-8")
    blocks = re.findall(r"^```(pycon|python)\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
    assert blocks
    names = {}
    for language, block in blocks:
        if language == "python":
            exec(block, names)
        else:
            test = doctest.DocTestParser().get_doctest(block, names, page, page, 0)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert not runner.run(test, clear_globs=False).failed
            names = test.globs


def test_the_notebook(tmp_path):
    notebook = nbformat.read(ROOT / "minweight-py/examples/tour.ipynb", as_version=4)
    NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert {"image/svg+xml", "image/png"} <= {kind for it in outputs for kind in it.get("data", {})}
    assert minweight.verify(tmp_path / "recognizer.json")
