"""The names of nodes: short ones inside their circles, long ones below."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from nx_hcs.core.query import Array
from nx_hcs.drawing import canvas

_SMALLEST_FONT = 4.5  # points, as is a diameter
_LONGEST_INSIDE = 3  # letters
_BRIGHTNESS = (0.299, 0.587, 0.114)  # of red, green and blue


def draw_labels(
    ax: Any, nodes: list[Hashable], places: Array, fills: Array, diameter: float, priority: Array
) -> None:
    """Name the nodes. Of two long names that overlap, that of higher `priority` stays."""
    labels = [canvas.text(node) for node in nodes]
    longest = max(map(len, labels), default=0)
    size = diameter * (0.5 if longest < _LONGEST_INSIDE else 0.4)
    if size < _SMALLEST_FONT:
        return
    style = {"size": size, "ha": "center", "zorder": 4, **canvas.PLAIN}
    if longest > _LONGEST_INSIDE:
        order = np.argsort(-priority, kind="stable")
        _draw_below(ax, [labels[v] for v in order], places[order], diameter, style)
        return
    for label, place, fill in zip(labels, places, fills, strict=True):
        colour = "white" if fill[:3] @ _BRIGHTNESS < 0.5 else "black"
        ax.text(*place, label, color=colour, va="center_baseline", **style)


def _draw_below(
    ax: Any, labels: list[str], places: Array, diameter: float, style: dict[str, Any]
) -> None:
    halo = [canvas.matplotlib("patheffects").withStroke(linewidth=2.5, foreground="white")]
    below = {"xytext": (0, -diameter / 2 - 1), "textcoords": "offset points", "va": "top"}
    taken: list[Any] = []
    for label, place in zip(labels, places, strict=True):
        name = ax.annotate(label, place, color=canvas.INK, path_effects=halo, **below, **style)
        extent = name.get_window_extent()
        if extent.padded(1).count_overlaps(taken):
            name.remove()
        else:
            taken.append(extent)
