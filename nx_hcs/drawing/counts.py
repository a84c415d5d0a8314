"""Local counts as colours on the graph."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from nx_hcs.core.conversion import prepare
from nx_hcs.core.graph import PreparedGraph
from nx_hcs.core.query import Array
from nx_hcs.drawing import canvas, layout
from nx_hcs.drawing.colours import Colours
from nx_hcs.drawing.given_counts import read_counts
from nx_hcs.drawing.labels import draw_labels
from nx_hcs.drawing.network import DASHES, FIGURE, Network, dot, read_look

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# A node with no count differs in shape too: white alone could pass for the grey of 0.
_UNKNOWN = {"marker": "s", "edgecolors": canvas.GREY}


def draw_counts(
    G: Any,
    counts: Mapping[Any, Any],
    *,
    pos: Mapping[Any, Any] | None = None,
    ax: "Axes | None" = None,
    with_labels: bool | None = None,
    node_size: float | None = None,
) -> "Axes":
    """Draw a graph with its nodes or edges coloured by their counts.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph. Parallel edges are drawn once, and self-loops not at all.
    counts : dict
        The result of a count of one size, with any ``per=``: ``"node"``, ``"edge"``,
        ``"missing_edge"`` (drawn dashed) or ``"all"``. The count 0 is grey, and a node that
        is not in `counts` is a white square. In a ``collections.Counter``, what is absent has 0.
    pos : dict, optional
        The ``(x, y)`` of each node. The default is a spring layout, the same on every call,
        with the nodes kept apart.
    ax : matplotlib Axes, optional
        Where to draw. The default is a new figure.
    with_labels : bool, optional
        Whether to name every node, or none. The default is every node of a small graph, and
        those with the highest counts on a larger one.
    node_size : float, optional
        The size of every node in square points, as in ``nx.draw``, where 300 is usual. The
        default suits the number of nodes.

    Returns
    -------
    matplotlib Axes

    Raises
    ------
    NetworkXError
        If a key of `counts` is not in `G`, or a node is not in `pos`.

    Warns
    -----
    UserWarning
        If `counts` is empty, or looks like the totals by size that a count without ``per=``
        returns.

    See Also
    --------
    draw_sets : The sets themselves.

    Notes
    -----
    Needs the extra ``plot``. The colour bar has a block for each count if they span at most ten
    whole numbers, and is logarithmic once they span a factor of 100. A graph is small up to 40
    nodes, or up to 120 if its labels fit inside the nodes. From 500 nodes on, the default layout
    is a rougher one that takes linear time.

    Examples
    --------
    >>> G = nx.karate_club_graph()
    >>> ax = nx_hcs.draw_counts(G, nx_hcs.count_defective_cliques(G, s=1, q=4, per="node"))
    >>> title = ax.set_title("The cohesive core of the karate club")
    """
    graph = prepare(G)
    look = read_look(graph, pos, with_labels, node_size)
    by_node, by_pair = read_counts(graph, counts)
    nodes = None if by_node is None else Colours(by_node)
    pairs = None if by_pair is None else Colours(list(by_pair.values()), warm=nodes is not None)
    ends = np.array(list(by_pair or {}), np.int64).reshape(-1, 2)
    missing = np.array([not _has_edge(graph, u, v) for u, v in ends], bool)
    ax = canvas.axes(ax, FIGURE)
    _explain(ax, nodes, pairs, missing, graph._adjacency.m)
    network = Network(ax, graph, look)
    network.draw_lines(np.column_stack(graph._adjacency.edges), colors=canvas.GREY)
    fills, priority = np.ones((len(graph), 4)), np.zeros(len(graph))
    if pairs:
        _draw_pairs(network, ends, pairs, missing)
        np.maximum.at(priority, ends, (pairs.counted + pairs.shares)[:, None])
    if nodes:
        fills, priority = nodes.rgba, nodes.counted + nodes.shares
    unknown = nodes.unknown if nodes else np.zeros(len(graph), bool)
    diameters = np.full(len(graph), network.diameter, float)
    if unknown.any():
        network.draw_nodes(unknown, fills[unknown], 0.85 * diameters[unknown], **_UNKNOWN)
    known = np.flatnonzero(~unknown)
    if len(graph) > layout.MOST_SPREAD:  # in a crowd, the largest counts end up on top
        known = known[np.argsort(priority[known], kind="stable")]
    network.draw_nodes(known, fills[known], diameters[known])
    draw_labels(network, list(graph), fills, diameters, priority)
    return ax


def _has_edge(graph: PreparedGraph, u: int, v: int) -> bool:
    starts, neighbours = graph._adjacency.starts, graph._adjacency.neighbours
    return v in neighbours[starts[u] : starts[u + 1]]


def _explain(ax: Any, nodes: Colours | None, pairs: Colours | None, missing: Array, m: int) -> None:
    """Add the colour bars and the legend."""
    entries: canvas.Entries = []
    if pairs:
        pairs.add_bar(
            ax, "sets per missing edge" if missing[pairs.counted].all() else "sets per edge"
        )
        plain = {"color": canvas.GREY, "linewidth": 0.8}
        if missing.any():
            entries.append(("edge", plain))
            entries.append(("missing edge", {"color": canvas.INK, "linestyle": DASHES}))
        elif (~pairs.unknown).sum() < m:
            either = "in no set, or " if pairs.zero.any() else ""
            entries.append((f"edge {either}not in the counts", plain))
        elif pairs.zero.any():
            entries.append(("edge in no set", plain))
    if nodes:
        nodes.add_bar(ax, "sets per node")
        if nodes.zero.any():
            entries.append(("node in no set", dot(canvas.PALE)))
        if nodes.unknown.any():
            entries.append(("node not in the counts", dot("white", canvas.GREY) | {"marker": "s"}))
    canvas.legend_below(ax, entries)


def _draw_pairs(network: Network, ends: Array, colours: Colours, missing: Array) -> None:
    order = np.argsort(colours.shares, kind="stable")  # the largest counts end up on top
    order = order[colours.counted[order]]
    for absent in (False, True):
        chosen = order[missing[order] == absent]
        if len(chosen):
            network.draw_paths(
                network.detours(ends[chosen]) if absent else network.places[ends[chosen]],
                colors=colours.rgba[chosen],
                linewidths=(0.05 + 0.13 * colours.shares[chosen]) * network.unit,
                linestyles=[DASHES if absent else "solid"],
                zorder=2.5,
            )
