"""The lesson and its solutions run in a real Jupyter kernel, with nothing compiled beforehand."""

import json
import os
import re
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"
NOTEBOOKS = [EXAMPLES / "lesson.ipynb", EXAMPLES / "lesson_solutions.ipynb"]


@pytest.fixture(scope="module")
def empty_cache(tmp_path_factory):
    return tmp_path_factory.mktemp("cache")


@pytest.mark.variants
@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_runs_and_draws_with_no_warning(path, empty_cache):
    nbclient, nbformat = pytest.importorskip("nbclient"), pytest.importorskip("nbformat")
    notebook = nbformat.read(path, as_version=4)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    settings = {**os.environ, "NUMBA_CACHE_DIR": str(empty_cache)}
    del settings["MPLBACKEND"]  # the kernel has its own
    nbclient.NotebookClient(notebook, timeout=200).execute(env=settings)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [output.get("data", {}) for output in outputs]
    pictures = sum("image/png" in data for data in shown)
    players = sum("nx-hcs-player" in data.get("text/html", "") for data in shown)
    assert players and pictures + players >= 6
    assert not [output for output in outputs if "Warning" in output.get("text", "")]


def test_every_exercise_has_its_solution():
    def exercises(path):
        cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
        found = (re.match(r"\W+Exercise (\d+)\W+(.*)", "".join(cell["source"])) for cell in cells)
        return [match.groups() for match in found if match]

    asked, solved = map(exercises, NOTEBOOKS)
    assert asked and asked == solved
