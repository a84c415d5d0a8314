"""Pictures saved to a file, with no window and no display."""

import contextlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from nx_hcs.core import extras, files

_TYPES = ("png", "svg", "pdf", "eps", "jpg", "jpeg")


@contextlib.contextmanager
def canvas(path: str) -> Iterator[Any]:
    """Yield Axes that are saved to `path` if the block succeeds."""
    kind = Path(path).suffix[1:].lower()
    if kind not in _TYPES:
        raise ValueError(f"--plot must name a file that ends in .{', .'.join(_TYPES)}, not {path}")
    figures = extras.require("matplotlib.figure", "plot", "--plot")
    figure = figures.Figure(figsize=(9, 5.5), dpi=150, layout="constrained")
    with files.replacing(path, "wb") as file:
        yield figure.subplots()
        figure.savefig(file, format=kind)
