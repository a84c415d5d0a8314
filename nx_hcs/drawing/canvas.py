"""What the pictures share: axes, colours, legends and plain text."""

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


def text(label: object, longest: int = _LONGEST_LABEL) -> str:
    """Return `label` as one line of printable characters."""
    line = "".join(letter if letter.isprintable() else " " for letter in str(label))
    return line if len(line) <= longest else line[: longest - 1] + "…"


def legend(ax: Any, handles: Sequence[Any], labels: Sequence[str], **options: Any) -> None:
    """Add a legend that shows `labels` as they are, even those that start with an underscore."""
    box = ax.legend(handles, ["?"] * len(labels), frameon=False, **options)
    for entry, label in zip(box.get_texts(), labels, strict=True):
        entry.set(text=label, **PLAIN)


def legend_below(ax: Any, entries: dict[str, dict[str, Any]], **options: Any) -> None:
    """Add a legend under `ax`, from each entry's label and the style of its line or marker."""
    if entries:
        handles = [matplotlib("lines").Line2D([], [], **style) for style in entries.values()]
        place = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "ncols": 3, **options}
        legend(ax, handles, list(entries), **place)
