"""Local counts as colours on the graph."""

from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

from nx_hcs.core.conversion import prepare
from nx_hcs.core.graph import PreparedGraph
from nx_hcs.core.query import Array
from nx_hcs.drawing import canvas, layout
from nx_hcs.drawing.labels import draw_labels
from nx_hcs.drawing.scales import scale_for

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Pairs = dict[tuple[int, int], Any]

_LARGEST_NODE = 30.0  # diameter, in points
_DASHES = (0, (2.5, 1.5))


def draw_counts(
    G: Any,
    counts: Mapping[Any, Any],
    *,
    pos: Mapping[Any, Any] | None = None,
    ax: "Axes | None" = None,
) -> "Axes":
    """Draw a graph with its nodes or edges coloured by their counts.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph. Parallel edges are drawn once, and self-loops not at all.
    counts : dict
        The result of a count of one size, with any ``per=``: ``"node"``, ``"edge"``,
        ``"missing_edge"`` (drawn dashed) or ``"all"``. Whatever has no count, or the
        count 0, is grey.
    pos : dict, optional
        The ``(x, y)`` of each node. The default is a spring layout, the same on every call,
        with the nodes kept apart.
    ax : matplotlib Axes, optional
        Where to draw. The default is a new figure.

    Returns
    -------
    matplotlib Axes

    Raises
    ------
    NetworkXError
        If a key of `counts` is not in `G`, or a node is not in `pos`.

    Notes
    -----
    Needs the extra ``plot``. The colour bar is logarithmic once the counts span a factor of
    100. Nodes are labelled when there are at most 120; where two long names would overlap, the
    node with the larger count keeps its name. From 500 nodes on, the default layout is a rougher
    one that takes linear time.

    Examples
    --------
    >>> G = nx.karate_club_graph()
    >>> ax = nx_hcs.draw_counts(G, nx_hcs.count_defective_cliques(G, s=1, q=4, per="node"))
    >>> title = ax.set_title("The cohesive core of the karate club")
    """
    graph = prepare(G)
    nodes, pairs = _by_position(graph, counts)
    places = None if pos is None else layout.given_places(graph, pos)
    node_colours = None if nodes is None else _Colours(nodes)
    pair_colours = None if pairs is None else _Colours(list(pairs.values()))
    ax = canvas.axes(ax, (9, 5.5))
    ax.set_axis_off()
    missing = np.array([not _has_edge(graph, *pair) for pair in pairs or {}], bool)
    _explain(ax, node_colours, pair_colours, missing, graph._adjacency.m)
    width, height = canvas.size_in_points(ax)
    if places is None:
        places = layout.spring_places(graph, width / height)
    diameter = min(_LARGEST_NODE, 0.38 * np.sqrt(width * height / max(len(graph), 1)))
    _draw_edges(ax, places[np.column_stack(graph._adjacency.edges)], diameter)
    if pairs and pair_colours:
        _draw_pairs(ax, places[np.array(list(pairs))], pair_colours, missing, diameter)
    fills = np.ones((len(graph), 4)) if node_colours is None else node_colours.rgba
    priority = graph._adjacency.degrees if node_colours is None else node_colours.shares
    labelled = len(graph) <= layout.MOST_LABELLED
    # In a crowd, the largest counts end up on top.
    order = np.arange(len(graph)) if labelled else np.argsort(priority, kind="stable")
    outline = {"edgecolors": canvas.INK, "linewidths": min(0.8, diameter / 20)}
    ax.scatter(*places[order].T, s=diameter**2, c=fills[order], zorder=3, clip_on=False, **outline)
    ax.margins(min(0.3, diameter / width), min(0.3, diameter / height))
    ax.autoscale_view()
    if labelled:
        draw_labels(ax, list(graph), places, fills, diameter, priority)
    return ax


def _by_position(graph: PreparedGraph, counts: Any) -> tuple[list[Any] | None, Pairs | None]:
    """Return the counts of the nodes, and those of the pairs; None for what `counts` lacks."""
    if not callable(getattr(counts, "items", None)):
        raise TypeError(
            f'counts must be the result of a count with per="node" or per="edge", '
            f"not {type(counts).__name__}"
        )
    counts = dict(counts.items())
    if counts.keys() == {"global", "node", "edge"} and isinstance(counts["node"], Mapping):
        return _of_nodes(graph, counts["node"]), _of_pairs(graph, counts["edge"])
    # A tuple may be both a node and a pair of nodes. Only node counts cover every node.
    covers_nodes = len(counts) == len(graph) and all(key in graph for key in counts)
    if not covers_nodes and all(_is_pair(graph, key) for key in counts):
        return None, _of_pairs(graph, counts)
    return _of_nodes(graph, counts), None


def _is_pair(graph: PreparedGraph, key: Hashable) -> bool:
    return isinstance(key, tuple) and len(key) in (2, 3) and key[0] in graph and key[1] in graph


def _of_nodes(graph: PreparedGraph, counts: Mapping[Hashable, Any]) -> list[Any]:
    strangers = [key for key in counts if key not in graph]
    if strangers:
        raise _stranger(min(strangers, key=lambda key: _is_pair(graph, key)))
    return [counts.get(node, 0) for node in graph]


def _of_pairs(graph: PreparedGraph, counts: Mapping[Any, Any]) -> Pairs:
    pairs = {}
    for key, count in counts.items():
        if not _is_pair(graph, key):
            raise _stranger(key)
        u, v = sorted(graph._index[end] for end in key[:2])
        if u != v:
            pairs[u, v] = count
    return pairs


def _stranger(key: Hashable) -> nx.NetworkXError:
    return nx.NetworkXError(
        f"The keys of counts must be all nodes of G or all pairs of its nodes, and one is {key!r}."
    )


def _has_edge(graph: PreparedGraph, u: int, v: int) -> bool:
    starts, neighbours = graph._adjacency.starts, graph._adjacency.neighbours
    return v in neighbours[starts[u] : starts[u + 1]]


class _Colours:
    """The colour of each count, and the colour bar that explains them."""

    def __init__(self, counts: list[Any]) -> None:
        self._scale = scale_for(counts, "counts")
        if any(count < 0 for count in counts):
            raise ValueError(f"counts must not be negative, and one is {min(counts)!r}")
        self.counted = np.array([count > 0 for count in counts], bool)
        self.counted &= np.isfinite(self._scale.values)
        shown = self._scale.values[self.counted]
        low, high = (shown.min(), shown.max()) if len(shown) else (1, 1)
        colors = canvas.matplotlib("colors")
        norm = colors.LogNorm if self._scale.logarithmic else colors.Normalize
        self._map = canvas.matplotlib("cm").ScalarMappable(
            norm(low if low < high else 0, high), "viridis"
        )
        self.shares = np.zeros(len(counts))
        self.shares[self.counted] = self._map.norm(shown)
        self.rgba = self._map.cmap(self.shares)
        self.rgba[~self.counted] = colors.to_rgba(canvas.PALE)

    def add_bar(self, ax: Any, quantity: str) -> None:
        """Put the colour bar beside `ax`, unless there is no colour to explain."""
        if not self.counted.any():
            return
        title = self._scale.title(quantity)
        bar = ax.figure.colorbar(self._map, ax=ax, label=title, shrink=0.8, fraction=0.05, pad=0.02)
        if not self._scale.logarithmic and np.all(self._scale.values % 1 == 0):
            bar.locator = canvas.matplotlib("ticker").MaxNLocator(
                "auto", integer=True, steps=[1, 2, 5, 10]
            )


def _explain(
    ax: Any, nodes: _Colours | None, pairs: _Colours | None, missing: Array, m: int
) -> None:
    """Add the colour bars and the legend."""
    entries: dict[str, dict[str, Any]] = {}
    if pairs:
        pairs.add_bar(ax, "sets per missing edge" if missing.all() else "sets per edge")
        if missing.any():
            entries["edge"] = {"color": canvas.GREY, "linewidth": 0.8}
            entries["missing edge"] = {"color": canvas.INK, "linestyle": _DASHES}
        elif pairs.counted.sum() < m:
            entries["edge in no set"] = {"color": canvas.GREY, "linewidth": 0.8}
    if nodes:
        nodes.add_bar(ax, "sets per node")
        if not nodes.counted.all():
            dot = {"marker": "o", "markersize": 10, "markeredgecolor": canvas.INK}
            entries["node in no set"] = {"color": canvas.PALE, "linestyle": "", **dot}
    canvas.legend_below(ax, entries)


def _draw_edges(ax: Any, segments: Array, diameter: float) -> None:
    lines = canvas.matplotlib("collections").LineCollection
    ax.add_collection(lines(segments, colors=canvas.GREY, linewidths=min(0.8, diameter / 20)))


def _draw_pairs(
    ax: Any, segments: Array, colours: _Colours, missing: Array, diameter: float
) -> None:
    order = np.argsort(colours.shares, kind="stable")  # the largest counts end up on top
    order = order[colours.counted[order]]
    if len(order):
        lines = canvas.matplotlib("collections").LineCollection(
            segments[order],
            colors=colours.rgba[order],
            linewidths=(0.05 + 0.13 * colours.shares[order]) * diameter,
            linestyles=[_DASHES if absent else "solid" for absent in missing[order]],
            zorder=2.5,
        )
        ax.add_collection(lines)
