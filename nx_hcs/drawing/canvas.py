"""What the pictures share: axes, colours, legends and plain text."""

import textwrap
from collections.abc import Sequence
from typing import Any

from nx_hcs.core.extras import require

# Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness.
BLUE, VERMILION, GREEN, ORANGE = "#0072B2", "#D55E00", "#009E73", "#E69F00"
PALETTE = (BLUE, VERMILION, GREEN, ORANGE, "#CC79A7", "#56B4E9", "#000000")
INK, GREY, PALE = "#222222", "#999999", "#E6E6E6"

# A label is the user's text, never a formula: "$5 or $6" must be drawn as it is.
PLAIN: dict[str, Any] = {"parse_math": False, "usetex": False}
_LONGEST_LABEL = 30
_LETTER, _HANDLE = 0.52, 3.8  # the widths of a letter and of a legend's symbol, in font sizes

Entries = list[tuple[str, dict[str, Any]]]  # of a legend: a label, and the style of its symbol


def matplotlib(module: str) -> Any:
    """Return a module of Matplotlib, or say how to install it."""
    return require(f"matplotlib.{module}", "plot", "Drawing")


def axes(ax: Any, inches: tuple[float, float]) -> Any:
    """Return `ax`, or if it is None the axes of a new figure of the given size."""
    if ax is None:
        return matplotlib("pyplot").subplots(figsize=inches, layout="constrained")[1]
    if not isinstance(ax, matplotlib("axes").Axes):
        raise TypeError(f"ax must be one Matplotlib Axes, or None, not {type(ax).__name__}")
    return ax


def size_in_points(ax: Any) -> tuple[float, float]:
    """Return the width and height that `ax` will have once its figure is laid out."""
    figure = ax.figure.figure  # ax.figure may be a subfigure
    if (engine := figure.get_layout_engine()) is not None:
        engine.execute(figure)
    return ax.bbox.width * 72 / figure.dpi, ax.bbox.height * 72 / figure.dpi


def _width(ax: Any) -> float:
    """Return the points that text may span: `ax` and its margins, before any layout is done."""
    return 1.15 * ax.bbox.width * 72 / ax.figure.dpi


def text(label: object, longest: int = _LONGEST_LABEL) -> str:
    """Return `label` as one line of printable characters."""
    line = "".join(letter if letter.isprintable() else " " for letter in str(label))
    return line if len(line) <= longest else line[: longest - 1] + "…"


def counted(number: int, noun: str) -> str:
    """Return "1 node" or "2 nodes"."""
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def legend(ax: Any, handles: Sequence[Any], labels: Sequence[str], **options: Any) -> None:
    """Add a legend that shows `labels` as they are, even those that start with an underscore."""
    box = ax.legend(handles, ["?"] * len(labels), frameon=False, **options)
    for entry, label in zip(box.get_texts(), labels, strict=True):
        entry.set(text=label, **PLAIN)


def legend_below(ax: Any, entries: Entries, title: str | None = None, font: float = 10) -> None:
    """Add a legend under `ax`, in as many columns as fit."""
    if entries:
        labels = [label for label, _ in entries]
        handles = [matplotlib("lines").Line2D([], [], **style) for _, style in entries]
        widths = [font * (_LETTER * len(label) + _HANDLE) for label in labels]
        columns = len(labels) if sum(widths) < _width(ax) else int(_width(ax) / max(widths)) or 1
        place = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "ncols": columns}
        legend(ax, handles, labels, title=title, fontsize=font, columnspacing=1, **place)


def title(ax: Any, line: str, font: float = 11) -> None:
    """Give `ax` a title, broken into lines that fit."""
    letters = max(20, int(_width(ax) / (font * _LETTER)))
    ax.set_title(textwrap.fill(line, letters), size=font, **PLAIN)


def whole_ticks() -> Any:
    """Return a locator that puts ticks at whole numbers only."""
    locator = matplotlib("ticker").MaxNLocator
    return locator("auto", integer=True, steps=[1, 2, 5, 10], min_n_ticks=1)
