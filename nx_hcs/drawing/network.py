"""A graph on a pair of axes: what the pictures of counts and of sets share."""

from typing import Any

import numpy as np

from nx_hcs.core.graph import PreparedGraph
from nx_hcs.core.query import Array
from nx_hcs.drawing import canvas, layout

FIGURE = (9, 5.5)  # inches
DASHES = (0, (2.5, 1.5))  # of a missing edge
FEW_MISSING = 40  # edges, few enough to follow each one
_LARGEST_NODE = 30.0  # diameter, in points
_BENDS, _STEPS = (0.1, -0.1, 0.2, -0.2, 0.3, -0.3), 25  # of an arc: its height, and its places


def dot(fill: Any, outline: str = canvas.INK) -> dict[str, Any]:
    """Return the style of a node in a legend."""
    marker = {"marker": "o", "markersize": 10, "markeredgecolor": outline}
    return {"color": fill, "linestyle": "", **marker}


class Network:
    """Places a graph's nodes on `ax`, which must have its legend and colour bars already."""

    def __init__(
        self, ax: Any, graph: PreparedGraph, places: Array | None, room: Array | float = 1
    ) -> None:
        ax.set_axis_off()
        width, height = canvas.size_in_points(ax)
        self.ax = ax
        if places is None:
            places = layout.spring_places(graph, width / height, room)
        self.places = places
        self.diameter = min(_LARGEST_NODE, 0.38 * np.sqrt(width * height / max(len(graph), 1)))
        self.thin = min(0.8, self.diameter / 20)  # the width of a plain edge, or of an outline
        self.dashes = np.empty((0, 2))  # places along the detours, which no name should hide
        ax.update_datalim(self.places)
        ax.margins(min(0.3, self.diameter / width), min(0.3, self.diameter / height))
        ax.autoscale_view()

    def draw_lines(self, pairs: Array, **style: Any) -> None:
        """Join each of the `pairs` of nodes."""
        self.draw_paths(self.places[pairs], **style)

    def draw_paths(self, paths: Array, **style: Any) -> None:
        """Draw a line along each row of places."""
        lines = canvas.matplotlib("collections").LineCollection
        self.ax.add_collection(lines(paths, **{"linewidths": self.thin, **style}), autolim=False)

    def detours(self, pairs: Array) -> Array:
        """Return a path for each pair, bent where a straight one would run behind other nodes."""
        if len(pairs) > FEW_MISSING or len(self.places) > layout.MOST_SPREAD:
            return self.places[pairs]  # a crowd leaves no way round
        centres = self.ax.transData.transform(self.places)
        clear = 0.8 * self.diameter * self.ax.figure.dpi / 72
        along = np.linspace(0, 1, _STEPS)[:, None]
        paths = []
        for u, v in pairs:
            step = centres[v] - centres[u]
            bulge = 4 * along * (1 - along) * [-step[1], step[0]]
            straight = centres[u] + along * step
            arcs = [straight + bend * bulge for bend in _BENDS]
            arcs = [straight, *(a for a in arcs if self.ax.bbox.count_contains(a) == _STEPS)]
            others = np.delete(centres, [u, v], axis=0)[:, None]
            gaps = [np.linalg.norm(others - arc, axis=2).min(initial=clear) for arc in arcs]
            paths.append(self.ax.transData.inverted().transform(arcs[np.argmax(gaps)]))
        self.dashes = np.array(paths, float).reshape(-1, 2)
        return self.dashes.reshape(-1, _STEPS, 2)

    def draw_nodes(self, nodes: Array, fills: Array, diameters: Any, **style: Any) -> Any:
        """Draw `nodes`, the last on top, and return their collection."""
        style = {"edgecolors": canvas.INK, "linewidths": self.thin, "zorder": 3, **style}
        x, y = self.places[nodes].T
        return self.ax.scatter(x, y, diameters**2, facecolors=fills, clip_on=False, **style)
