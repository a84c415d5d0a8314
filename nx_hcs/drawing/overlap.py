"""Who is in which group, beside the clustering of the nodes by the groups that they share."""

from typing import TYPE_CHECKING, Any

import numpy as np

from nx_hcs.core.extras import require
from nx_hcs.core.query import Array
from nx_hcs.drawing import canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_CELL = 0.19  # the inches of a row or a column, until the figure has its largest size
_DOTS = 0.72  # their share of the width; the dendrogram has the rest
_SMALLEST_FONT, _LARGEST_FONT = 4.5, 9.0  # in points


def draw_overlap(overlap: Any, *, ax: "Axes | None" = None) -> "Axes":
    """Draw who is in which group, with the nodes that share many groups next to each other.

    Each node has a row and each group a column, with a dot for each member. The dendrogram beside
    them is the average-link clustering of ``overlap.co_membership``: two clusters join at the
    mean number of groups that a node of one shares with a node of the other.

    Parameters
    ----------
    overlap : Overlap
        The result of :func:`group_overlap`.
    ax : matplotlib Axes, optional
        Where to draw. The default is a new figure.

    Returns
    -------
    matplotlib Axes
        Those of the dots, which hold the dendrogram as an inset.

    Raises
    ------
    ValueError
        If there is no group, or ``overlap.co_membership`` is too large.

    Notes
    -----
    Needs the extras ``plot`` and ``cluster``. The columns follow the rows of their members, and
    bear the groups' numbers. Rows or columns that are too many to name are left unnamed.

    Examples
    --------
    >>> G = nx.karate_club_graph()
    >>> ax = nx_hcs.draw_overlap(nx_hcs.group_overlap(G, nx_hcs.find_cliques(G, min_size=3)))
    >>> ax.get_xlabel()
    '25 groups'
    """
    if not hasattr(type(overlap), "co_membership"):
        raise TypeError(
            f"overlap must be the result of group_overlap(G, sets), not {type(overlap).__name__}"
        )
    if not overlap.groups:
        raise ValueError(
            "overlap has no group to draw. If its sets came from a generator, that may have been "
            "used up: keep its sets with list()."
        )
    nodes, joins = _clustered(overlap.co_membership)
    row_of = {node: row for row, node in enumerate(nodes)}
    rows = [np.array([row_of[node] for node in group], np.int64) for group in overlap.groups]
    numbers = sorted(range(len(rows)), key=lambda number: rows[number].mean())
    inches = np.clip([2 + _CELL * len(rows) / _DOTS, 1.2 + _CELL * len(nodes)], (7, 2.5), (12, 14))
    ax = canvas.axes(ax, tuple(inches))
    ax.set(xlim=(-0.5, len(rows) / _DOTS - 0.5), ylim=(len(nodes) - 0.5, -0.5), axisbelow=True)
    ax.set_xlabel(canvas.counted(len(rows), "group"), x=_DOTS / 2)
    ax.set_ylabel(canvas.counted(len(nodes), "node"))
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    _draw_dendrogram(ax, joins)
    width, height = np.divide(canvas.size_in_points(ax), (len(rows) / _DOTS, len(nodes)))
    _name(ax.yaxis, nodes, height)
    _name(ax.xaxis, numbers, width, rotation=0 if width > 6.5 * len(str(len(rows))) else 90)
    _draw_members(ax, [rows[number] for number in numbers], min(width, height))
    return ax


def _clustered(together: dict[Any, dict[Any, int]]) -> tuple[list[Any], list[Any]]:
    """Return the nodes in the order of their dendrogram, and the path of each of its joins."""
    hierarchy = require("scipy.cluster.hierarchy", "cluster", "draw_overlap")
    nodes = list(together)
    if len(nodes) == 1:
        return nodes, []
    table = np.array([list(row.values()) for row in together.values()], float)
    most = table.max()
    merges = hierarchy.linkage(most - table[np.triu_indices(len(nodes), 1)], "average")
    order = hierarchy.leaves_list(merges)
    # SciPy's own drawing recurses, and fails on a deep tree. A tip is where a cluster's line ends.
    tips, joins = [(most, row) for row in np.argsort(order)], []
    for first, second, distance, _ in merges:
        upper, lower, level = tips[int(first)], tips[int(second)], most - distance
        joins.append([upper, (level, upper[1]), (level, lower[1]), lower])
        tips.append((level, (upper[1] + lower[1]) / 2))
    return [nodes[v] for v in order], joins


def _draw_dendrogram(ax: Any, joins: list[Any]) -> None:
    tree = ax.inset_axes((_DOTS, 0, 1 - _DOTS, 1), sharey=ax)
    lines = canvas.matplotlib("collections").LineCollection
    tree.add_collection(lines(joins, colors=canvas.INK, linewidths=0.8), autolim=False)
    # Most joins lie between 0 and 1, and a few far above.
    tree.set_xscale("symlog", linthresh=1, linscale=0.8)
    highest = max([1, *(level for _, (level, _), _, _ in joins)])
    steps = (1, 2, 5) if highest < 20 else (1,)
    ticks = [0, *(step * 10**power for power in range(len(f"{highest:.0f}")) for step in steps)]
    tree.set_xticks(ticks, map(str, ticks), size=_LARGEST_FONT)
    tree.set(xlim=(1.3 * highest, -0.05), xlabel="mean groups shared")
    tree.yaxis.set_visible(False)
    tree.spines[["left", "top", "right"]].set_visible(False)


def _name(axis: Any, labels: list[Any], room: float, **style: Any) -> None:
    """Name each row or column of `room` points, if that can be read."""
    font = min(_LARGEST_FONT, 0.85 * room)
    names = list(map(canvas.text, labels)) if font >= _SMALLEST_FONT else []
    axis.set_ticks(range(len(names)), names, size=font, **style, **canvas.PLAIN)
    axis.grid(color=canvas.PALE, linewidth=0.6)


def _draw_members(ax: Any, columns: list[Array], cell: float) -> None:
    """Draw a dot for each member, and a line that leads the eye through each group."""
    diameter = np.clip(0.7 * cell, 1.5, 10)
    tops, bottoms = [rows.min() for rows in columns], [rows.max() for rows in columns]
    ax.vlines(range(len(columns)), tops, bottoms, canvas.BLUE, lw=min(1, cell / 8), alpha=0.5)
    across = [column for column, rows in enumerate(columns) for _ in rows]
    ax.scatter(across, np.concatenate(columns), diameter**2, canvas.BLUE, linewidths=0, zorder=3)
