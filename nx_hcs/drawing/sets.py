"""Sets of nodes as colours on the graph, with the edges that each set lacks."""

from collections.abc import Iterable, Mapping
from itertools import combinations, cycle, pairwise
from math import comb
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from nx_hcs.core import arguments, arrays
from nx_hcs.core.conversion import prepare
from nx_hcs.core.graph import PreparedGraph
from nx_hcs.core.query import Array
from nx_hcs.drawing import canvas, layout
from nx_hcs.drawing.given_sets import Group, read_sets, surroundings
from nx_hcs.drawing.labels import draw_labels
from nx_hcs.drawing.network import DASHES, FEW_MISSING, FIGURE, Network, dot, read_look

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Okabe and Ito's colours, then some of Paul Tol's. Red is kept for the missing edges.
_COLOURS = (
    *(canvas.BLUE, canvas.ORANGE, canvas.GREEN, "#CC79A7", "#56B4E9", "#F0E442"),
    *("#332288", "#8C613C", "#999933", "#882255", "#88DDBB", "#444444"),
)
_MISSING = {"color": "#D7191C", "linestyle": DASHES}
_FAINT = "#C8C8C8"
_MOST_MISSING = {None: 20, True: 10_000, False: 0}  # by the argument missing_edges
_SMALLEST_MEMBER = 9.0  # diameter, in points
_MEMBERS_ROOM = 1.7  # times the usual
_LONGEST_LISTING = 26  # letters


class _Shown(NamedTuple):
    """A set as it is drawn."""

    group: Group
    colour: str
    edges: Array

    @property
    def lacks(self) -> int:
        return comb(len(self.group.nodes), 2) - len(self.edges)


def draw_sets(
    G: Any,
    sets: Iterable[Any],
    *,
    pos: Mapping[Any, Any] | None = None,
    ax: "Axes | None" = None,
    with_labels: bool | None = None,
    missing_edges: bool | None = None,
    hops: int | None = None,
    node_size: float | None = None,
) -> "Axes":
    """Draw a graph with one set of nodes, several sets or a partition in colour.

    Each set has a colour for its nodes and edges, and a node in several sets has a slice for
    each. A dashed red line is a missing edge: two nodes of one set that are not adjacent.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph. Parallel edges are drawn once, and self-loops not at all.
    sets : iterable
        The nodes of one set, or a list or generator of sets. With ``{name: set}`` the legend
        shows the names. A tuple or frozenset that is a node of `G` is read as that node.
    pos : dict, optional
        The ``(x, y)`` of each node. The default is a spring layout, the same on every call.
    ax : matplotlib Axes, optional
        Where to draw. The default is a new figure.
    with_labels : bool, optional
        Whether to name every node, or none. The default is every node of a small graph. On a
        larger one it is the members of the sets, or twelve central ones if there are over 20.
    missing_edges : bool, optional
        Whether to draw the missing edges. The default draws them if they are 20 or fewer, and
        True if they are 10,000 or fewer.
    hops : int, optional
        Draw only the sets and the nodes at most this many steps from them; with 0, the sets
        alone. The default is the whole graph.
    node_size : float, optional
        The size of every node in square points, as in ``nx.draw``, where 300 is usual. The
        default suits the number of nodes.

    Returns
    -------
    matplotlib Axes

    Raises
    ------
    NetworkXError
        If a node of a set is not in `G`, or a node is not in `pos`.

    Warns
    -----
    UserWarning
        If there is no set, or if some sets are left out.

    See Also
    --------
    draw_counts : How many sets hold each node, however many there are.

    Notes
    -----
    Needs the extra ``plot``. Of more than 8 sets that overlap, the 8 largest among the first
    10,000 are drawn. Sets that overlap little, as communities do, are all drawn, in 12 colours
    that then repeat. Little means that a member lies in at most 1.25 sets on average.

    Examples
    --------
    >>> G = nx.karate_club_graph()
    >>> ax = nx_hcs.draw_sets(G, [0, 1, 2, 3, 7, 13])
    >>> ax.get_legend().get_texts()[0].get_text()
    '{0, 1, 2, 3, 7, 13}, 1 edge missing'
    >>> ax = nx_hcs.draw_sets(G, nx_hcs.enumerate_cliques(G, 5))
    """
    graph = prepare(G)
    if missing_edges is not None:
        missing_edges = arguments.check_flag("missing_edges", missing_edges)
    hops = None if hops is None else arguments.check_integer("hops", hops, 0)
    groups, caption = read_sets(graph, sets)
    if hops is not None and groups:
        graph, groups = surroundings(graph, groups, hops)
    look = read_look(graph, pos, with_labels, node_size)
    shown = [
        _Shown(group, colour, _edges_within(graph, group.nodes))
        for group, colour in zip(groups, cycle(_COLOURS))
    ]
    missing, entries = _missing_edges(shown, _MOST_MISSING[missing_edges]), _entries(graph, shown)
    if missing is None and missing_edges is not False:
        entries.append(("missing edges not drawn", {"linestyle": ""}))
    elif missing is not None and len(missing):
        entries.append(("missing edge", _MISSING))
    ax = canvas.axes(ax, FIGURE)
    canvas.legend_below(ax, entries, title=caption, font=9)
    colours = _colours_of_nodes(graph, shown)
    held = np.array([len(own) for own in colours], np.int64)
    # If the members are few, the others make room for the lines between them.
    room = np.where(held > 0, _MEMBERS_ROOM, 1) if 3 * np.count_nonzero(held) < len(graph) else 1
    network = Network(ax, graph, look, room)
    network.draw_lines(np.column_stack(graph._adjacency.edges), colors=_FAINT)
    _draw_edges(network, shown, missing)
    fills, diameters = _draw_nodes(network, colours, held)
    priority = _priority(graph, shown, held)
    draw_labels(network, list(graph), fills, diameters, priority)
    return ax


def _colours_of_nodes(graph: PreparedGraph, shown: list[_Shown]) -> list[list[str]]:
    colours: list[list[str]] = [[] for _ in graph]
    for one in shown:
        for v in one.group.nodes:
            colours[v].append(one.colour)
    return colours


def _priority(graph: PreparedGraph, shown: list[_Shown], held: Array) -> Array:
    """Rank the nodes for a name: the best linked of each set, then those in the most sets."""
    priority = held * (len(graph) + graph._adjacency.degrees)
    leaders = [one.group.nodes[priority[one.group.nodes].argmax()] for one in shown]
    priority[leaders] += priority.max(initial=0)
    return priority


def _edges_within(graph: PreparedGraph, nodes: Array) -> Array:
    starts, neighbours = graph._adjacency.starts, graph._adjacency.neighbours
    first = arrays.repeat(nodes, starts[nodes + 1] - starts[nodes])
    second = np.concatenate([neighbours[starts[v] : starts[v + 1]] for v in nodes])
    return np.column_stack([first, second])[(first < second) & np.isin(second, nodes)]


def _missing_edges(shown: list[_Shown], most: int) -> Array | None:
    """Return the edges that the sets lack, or None if they are more than `most`."""
    pairs: set[tuple[int, int]] = set()
    for one in shown:
        if one.lacks > most:
            return None
        present = set(map(tuple, one.edges.tolist()))
        pairs |= set(combinations(one.group.nodes.tolist(), 2)) - present
    return np.array(sorted(pairs), np.int64).reshape(-1, 2) if len(pairs) <= most else None


def _entries(graph: PreparedGraph, shown: list[_Shown]) -> canvas.Entries:
    if len(shown) > len(_COLOURS):
        return [(f"{len(shown):,} sets, in colours that repeat", dot(_COLOURS[0]))]
    return [(_describe(graph, one), dot(one.colour)) for one in shown]


def _describe(graph: PreparedGraph, one: _Shown) -> str:
    name, nodes = one.group
    what = "{" + ", ".join(canvas.text(graph._labels[v]) for v in nodes) + "}"
    if len(what) > _LONGEST_LISTING:
        what = canvas.counted(len(nodes), "node")
    if one.lacks:
        what += f", {canvas.counted(one.lacks, 'edge')} missing"
    return what if name is None else f"{canvas.text(name)} ({what})"


def _draw_edges(network: Network, shown: list[_Shown], missing: Array | None) -> None:
    """Draw the edges that the sets have, and those that they lack."""
    colours = [one.colour for one in shown for _ in one.edges]
    width = max(network.unit / 14, 1.3)
    if shown:
        # The first set goes on top, where sets share an edge.
        edges = np.concatenate([one.edges for one in shown])
        network.draw_lines(edges[::-1], width, colors=colours[::-1], zorder=2.2)
    if missing is None:
        return
    if len(missing) > FEW_MISSING:
        network.draw_lines(missing, 0.9, zorder=2.1, **_MISSING)
        return
    # A white bed keeps the dashes clear among the edges of a dense set.
    paths = network.detours(missing)
    network.draw_paths(paths, colors="white", linewidths=2 * width, zorder=2.4)
    network.draw_paths(paths, linewidths=1.2 * width, zorder=2.5, **_MISSING)


def _draw_nodes(network: Network, colours: list[list[str]], held: Array) -> tuple[Array, Array]:
    """Draw the nodes, and return their fills and diameters. A node with slices is clear."""
    plain = ["none" if len(own) > 1 else own[0] if own else "white" for own in colours]
    fills = canvas.matplotlib("colors").to_rgba_array(plain)
    others, members = np.flatnonzero(held == 0), np.flatnonzero(held)
    diameters = np.full(len(held), network.diameter, float)
    if len(members) <= layout.MOST_SPREAD and not network.look.diameter:  # to stand out in a crowd
        diameters[members] = max(network.diameter, _SMALLEST_MEMBER)
    # Below the sets' lines, so that no line seems to end at a node outside its set.
    network.draw_nodes(others, fills[others], diameters[others], edgecolors=canvas.GREY, zorder=2)
    if (held > 1).any():
        _draw_slices(network, colours, diameters)
    network.draw_nodes(members, fills[members], diameters[members])
    return fills, diameters


def _draw_slices(network: Network, colours: list[list[str]], diameters: Array) -> None:
    """Cut each node that is in several sets into equal slices."""
    path = canvas.matplotlib("path").Path
    nodes, fills, slices = [], [], []
    for v, own in enumerate(colours):
        if len(own) > 1:
            angles = np.linspace(90, 450, len(own) + 1)
            nodes += [v] * len(own)
            fills += own
            slices += [path.wedge(start, end) for start, end in pairwise(angles)]
    # A marker has the diameter 1, and a wedge the radius 1.
    dots = network.draw_nodes(
        np.array(nodes, np.int64), np.array(fills, str), diameters[nodes] / 2, linewidths=0
    )
    dots.set_paths(slices)
