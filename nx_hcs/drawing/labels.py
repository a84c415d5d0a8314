"""The names of nodes: short ones inside their circles, others where there is room nearby."""

from collections.abc import Hashable
from itertools import product
from typing import Any

import numpy as np

from nx_hcs.core.query import Array
from nx_hcs.drawing import canvas
from nx_hcs.drawing.layout import MOST_SPREAD
from nx_hcs.drawing.network import Network

_MOST_NAMES = 40  # more nodes are a crowd
_FEW, _LEADERS = 20, 12  # a crowd names the nodes that matter if they are few, or else the leaders
_LONGEST_INSIDE = 3  # letters
_BRIGHTNESS = (0.299, 0.587, 0.114)  # of red, green and blue
_SMALLEST_INSIDE, _SMALLEST_OUTSIDE, _LARGEST_OUTSIDE = 4.5, 8.0, 11.0  # fonts, in points

# The spots tried for a name: in each direction, at each gap in points from the rim of its node.
_DIRECTIONS = [
    np.array([np.sin(turn), -np.cos(turn)], float)
    for turn in np.arange(16, dtype=np.int64) * np.pi / 8
]
_GAPS = (7, 14, 22, 32, 45, 65, 90)
# What a spot costs, for each square point that it covers and each point of its gap.
_OVER_NODE, _OVER_NAME, _PER_GAP = 2, 20, 0.7
_LINE_WIDTH = 3  # the points that a line to a name wants to itself
_TAG = {"boxstyle": "round,pad=0.15", "fc": "white", "ec": canvas.GREY, "lw": 0.4, "alpha": 0.9}


def draw_labels(
    network: Network, nodes: list[Hashable], fills: Array, diameters: Array, priority: Array
) -> None:
    """Name all the nodes, or none, or in a crowd by default those of the highest `priority`.

    Names stay off the nodes, each other and missing edges, as far as there is room.
    """
    with_labels = network.look.with_labels
    if with_labels is False or not nodes:
        return
    labels = [canvas.text(node) for node in nodes]
    longest = max(map(len, labels))
    font = diameters.min() * (0.5 if longest < _LONGEST_INSIDE else 0.4)
    fit_inside = longest <= _LONGEST_INSIDE and font >= _SMALLEST_INSIDE
    if fit_inside and (with_labels or len(nodes) <= MOST_SPREAD):
        _draw_inside(network.ax, labels, network.places, fills, font)
        return
    named = np.argsort(-priority, kind="stable")
    if with_labels is None and len(nodes) > _MOST_NAMES:
        named = named[priority[named] > 0]
        if len(named) > _FEW:
            named = named[:_LEADERS]
    _draw_outside(network, {v: labels[v] for v in named}, diameters)


def _draw_inside(ax: Any, labels: list[str], places: Array, fills: Array, font: float) -> None:
    style = {"size": font, "ha": "center", "va": "center_baseline", "zorder": 5, **canvas.PLAIN}
    for label, place, fill in zip(labels, places, fills, strict=True):
        name = ax.text(*place, label, color="black", in_layout=False, **style)
        if fill[3] == 0:  # a clear node, with slices of any colour behind it
            halo = canvas.matplotlib("patheffects").withStroke
            name.set_path_effects([halo(linewidth=font / 6, foreground="white")])
        elif fill[:3] @ _BRIGHTNESS < 0.5:
            name.set_color("white")


def _draw_outside(network: Network, labels: dict[int, str], diameters: Array) -> None:
    """Give each name in turn the best spot left, with a line to its node."""
    ax, places = network.ax, network.places
    points = 72 / ax.figure.dpi
    centres = (ax.transData.transform(places) - ax.bbox.min) * points
    room = _Room(ax.bbox.size * points)
    for v, (centre, diameter) in enumerate(zip(centres, diameters, strict=True)):
        room.take(centre, np.full(2, diameter, float), _OVER_NAME if v in labels else _OVER_NODE)
    for centre in (ax.transData.transform(network.dashes) - ax.bbox.min) * points:
        room.take(centre, np.full(2, 5, float), _OVER_NAME)
    font = np.clip(0.4 * diameters.max(), _SMALLEST_OUTSIDE, _LARGEST_OUTSIDE)
    if len(labels) > _MOST_NAMES:
        font *= 0.75
    style = {"size": font, "color": canvas.INK, "ha": "center", "va": "center", **canvas.PLAIN}
    style |= {"textcoords": "offset points", "zorder": 5, "in_layout": False}
    for v, label in labels.items():
        probe = ax.annotate(label, places[v], (0, 0), **style)
        size = probe.get_window_extent().size * points + 4
        probe.remove()
        offset = room.place(centres[v], diameters[v] / 2, size) - centres[v]
        line = {"arrowstyle": "-", "linewidth": 0.7, "shrinkA": 0, "shrinkB": diameters[v] / 2}
        ax.annotate(label, places[v], offset, arrowprops=line, bbox=_TAG, **style)


class _Room:
    """What it costs to cover each square point of the axes."""

    def __init__(self, size: Array) -> None:
        self._costs = np.zeros(size.astype(np.int64) + 1)

    def _under(self, centre: Array, size: Array) -> Array:
        left, bottom = np.maximum(centre - size / 2, 0).round().astype(np.int64)
        right, top = np.maximum(centre + size / 2, 0).round().astype(np.int64)
        return self._costs[left:right, bottom:top]

    def _line(self, node: Array, centre: Array, radius: float) -> tuple[Array, ...]:
        """Return the points of the line from a node to its name, clear of the node's own box."""
        length = np.linalg.norm(centre - node)
        along = np.arange(1.5 * radius, length, dtype=float)[:, None] / length
        spots = np.clip(node + along * (centre - node), 0, np.subtract(self._costs.shape, 1))
        return tuple(spots.astype(np.int64).T)

    def take(self, centre: Array, size: Array, cost: float) -> None:
        """Add `cost` to the points under a box."""
        self._under(centre, size)[:] += cost

    def place(self, node: Array, radius: float, size: Array) -> Array:
        """Take the cheapest spot for a name of `size` and its line, and return its centre."""
        best, least = node, np.inf
        for gap, direction in product(_GAPS, _DIRECTIONS):
            if least <= _PER_GAP * gap:
                break
            # The side or corner of the box that faces the node is `gap` from its rim.
            outwards = np.clip(2 * direction, -1, 1) * size / 2
            centre = node + direction * (radius + gap) + outwards
            centre = np.clip(centre, size / 2, self._costs.shape - size / 2)
            cost = self._under(centre, size).sum() + _PER_GAP * gap
            if cost < least:
                cost += _LINE_WIDTH * self._costs[self._line(node, centre, radius)].sum()
            if cost < least:
                best, least = centre, cost
        self.take(best, size, _OVER_NAME)
        self._costs[self._line(node, best, radius)] += _LINE_WIDTH * _OVER_NAME
        return best
