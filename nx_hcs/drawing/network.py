"""A graph on a pair of axes: what the pictures of counts and of sets share."""

import numbers
from typing import Any, NamedTuple

import numpy as np

from nx_hcs.core import arguments
from nx_hcs.core.graph import PreparedGraph
from nx_hcs.core.query import Array
from nx_hcs.drawing import canvas, layout

FIGURE = (9, 5.5)  # inches
DASHES = (0, (2.5, 1.5))  # of a missing edge
FEW_MISSING = 40  # edges, few enough to follow each one
_LARGEST_NODE = 30.0  # diameter, in points
_INK, _THINNEST = 300, 0.35  # in points: the widths of all lines of a sort together, and of one
_BENDS, _STEPS = (0.1, -0.1, 0.2, -0.2, 0.3, -0.3), 25  # of an arc: its height, and its places


def dot(fill: Any, outline: str = canvas.INK) -> dict[str, Any]:
    """Return the style of a node in a legend."""
    marker = {"marker": "o", "markersize": 10, "markeredgecolor": outline}
    return {"color": fill, "linestyle": "", **marker}


class Look(NamedTuple):
    """What the user has chosen of a picture. None leaves it to us."""

    places: Array | None
    with_labels: bool | None
    diameter: float | None


def read_look(graph: PreparedGraph, pos: Any, with_labels: Any, node_size: Any) -> Look:
    """Check the keywords that the pictures of a graph share, before any figure is made."""
    if with_labels is not None:
        with_labels = arguments.check_flag("with_labels", with_labels)
    if node_size is not None:
        problem = f"node_size must be one number above 0, such as 300, not {node_size!r}"
        if isinstance(node_size, bool) or not isinstance(node_size, numbers.Real):
            raise TypeError(problem)
        if not 0 < float(node_size) < np.inf:
            raise ValueError(problem)
    diameter = None if node_size is None else float(node_size) ** 0.5
    return Look(layout.given_places(graph, pos), with_labels, diameter)


class Network:
    """Places a graph's nodes on `ax`, which must have its legend and colour bars already."""

    def __init__(self, ax: Any, graph: PreparedGraph, look: Look, room: Array | float = 1) -> None:
        ax.set_axis_off()
        width, height = canvas.size_in_points(ax)
        self.ax, self.look, places = ax, look, look.places
        if places is None:
            places = layout.spring_places(graph, width / height, room)
        self.places = places
        # Lines take their widths from the diameter that suits the graph, whatever the nodes have.
        self.unit = min(_LARGEST_NODE, 0.38 * np.sqrt(width * height / max(len(graph), 1)))
        self.diameter = look.diameter or self.unit
        self.thin = min(0.8, self.unit / 20)  # the width of a plain edge, or of an outline
        self.dashes = np.empty((0, 2))  # places along the detours, which no name should hide
        ax.update_datalim(self.places)
        ax.margins(min(0.3, self.diameter / width), min(0.3, self.diameter / height))
        ax.autoscale_view()

    def draw_lines(self, pairs: Array, width: float | None = None, **style: Any) -> None:
        """Join each of the `pairs` of nodes. Many lines get thinner, or they would be one blot."""
        width = min(width or self.thin, max(_THINNEST, _INK / max(len(pairs), 1)))
        self.draw_paths(self.places[pairs], linewidths=width, **style)

    def draw_paths(self, paths: Array, **style: Any) -> None:
        """Draw a line along each row of places."""
        lines = canvas.matplotlib("collections").LineCollection
        self.ax.add_collection(lines(paths, **style), autolim=False)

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
