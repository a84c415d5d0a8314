"""A recursion tree, growing from left to right with one row for each leaf."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from typing import TYPE_CHECKING, Any

import networkx as nx

from nx_hcs.drawing import canvas
from nx_hcs.drawing.scales import short
from nx_hcs.drawing.tree_layout import TreeLayout
from nx_hcs.kinds import describe

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SETS = {"members": "R", "candidates": "C", "pivots": "D"}

_MOST_LISTED, _FEWEST_FOLDED = 8, 5
_FONT, _SMALLEST_FONT = 12.0, 4.0  # points, as are the next two
_SLIDE, _LARGEST_FIGURE = (960, 540), (1150, 1000)

_OUTCOMES = {  # the fill and the outline of a box
    "adds to the count": ("#CDEBE1", canvas.GREEN),
    "cut": ("#FBE3CF", canvas.VERMILION),
    "": ("white", canvas.GREY),
}
_ACTIONS: dict[str, dict[str, Any]] = {
    "branch": {"color": canvas.INK, "linestyle": "solid", "linewidth": 1.0},
    "pivot": {"color": canvas.BLUE, "linestyle": (0, (2, 1)), "linewidth": 1.8},
}
_ACTION_NAMES = {"branch": "new member", "pivot": "pivot branch"}


def draw_recursion_tree(tree: nx.DiGraph, *, ax: "Axes | None" = None) -> "Axes":
    """Draw the search that :func:`recursion_tree` recorded.

    Each box is one call of the search, with its members ``R``, candidates ``C`` and pivots
    ``D``; empty sets are left out. ``+n`` is what the call adds to the count, and ``×`` gives the
    reason for a cut. The label on a line is the node that joins ``R``, or on a dashed line ``D``.
    Five or more calls with one parent that are cut for one reason share a box. The title says
    which sets the search is for.

    Parameters
    ----------
    tree : networkx.DiGraph
        A result of :func:`recursion_tree`, or a subtree of one.
    ax : matplotlib Axes, optional
        Where to draw. The default is a new figure, sized to the tree.

    Returns
    -------
    matplotlib Axes

    Notes
    -----
    Needs the extra ``plot``, and no Graphviz. The text shrinks to fit. Where it would be too
    small to read, from about 130 leaves on a new figure, the calls are drawn as dots; pass
    ``root=`` to :func:`recursion_tree` to see a part of the search. Time is linear in the tree.

    Examples
    --------
    >>> tree = nx_hcs.recursion_tree(nx_hcs.example_graph(), "defective", s=1, q=4)
    >>> ax = nx_hcs.draw_recursion_tree(tree)
    """  # noqa: RUF002
    top = _top(tree)
    tree = _folded(tree)
    parts = {node: _describe(call) for node, call in tree.nodes(data=True)}
    chosen = {v: _chosen(step) for _, v, step in tree.edges(data=True)}
    # A deep tree fits best with the parts of a box stacked, a bushy one with them in a line.
    layouts = [
        TreeLayout(tree, top, {node: joint.join(parts[node]) for node in tree}, chosen)
        for joint in " \n"
    ]
    on_slide = max(layouts, key=lambda layout: layout.font_to_fit(*_SLIDE))
    ax = canvas.axes(ax, _figure_size(on_slide))
    ax.set_axis_off()
    _explain(ax, tree)
    if tree.graph.keys() >= {"kind", "s", "q"}:
        canvas.title(ax, _caption(tree, top))
    width, height = canvas.size_in_points(ax)
    layout = max(layouts, key=lambda layout: layout.font_to_fit(width, height))
    font = min(_FONT, layout.font_to_fit(width, height))
    if font >= _SMALLEST_FONT:
        _draw_boxes(ax, tree, layout, font)
        spare = layout.letters * (width / layout.size(font)[0] - 1) / 2
    else:
        layout, spare = TreeLayout(tree, top, dict.fromkeys(tree, ""), dict.fromkeys(tree, "")), 0
        _draw_dots(ax, tree, layout, min(7, max(2, height / layout.rows)))
        _explain(ax, tree, boxes=False)
    _draw_lines(ax, tree, layout, weight=min(1, max(0.4, font / 9)))
    ax.set(xlim=(-spare, layout.letters + spare), ylim=(layout.rows - 0.5, -0.5))
    return ax


def _top(tree: Any) -> Hashable:
    if not (
        isinstance(tree, nx.DiGraph)
        and len(tree)
        and nx.is_arborescence(tree)
        and all(call.keys() >= {*_SETS, "cut", "count"} for call in tree.nodes.values())
    ):
        raise TypeError("tree must be a result of nx_hcs.recursion_tree, or a subtree of one")
    return next(node for node, parents in tree.in_degree if not parents)


def _folded(tree: nx.DiGraph) -> nx.DiGraph:
    """Return a copy in which many siblings that were cut for the same reason are one node."""
    folded = tree.copy()
    for parent in tree:
        alike = defaultdict(list)
        for child, step in tree[parent].items():
            if (cut := tree.nodes[child]["cut"]) and _action(step) != "pivot":
                alike[cut].append(child)
        for siblings in alike.values():
            if len(siblings) >= _FEWEST_FOLDED:
                folded.remove_nodes_from(siblings[:-1])
                step, call = folded.edges[parent, siblings[-1]], folded.nodes[siblings[-1]]
                noun = "root" if step.get("action") == "root" else "call"
                call.update(dict.fromkeys(_SETS, ()), folded=canvas.counted(len(siblings), noun))
                step["node"] = None
    return folded


def _caption(tree: nx.DiGraph, top: Hashable) -> str:
    """Say which sets the tree counts. With a root, they need not be all that hold it."""
    about = tree.graph
    line = "Part of the search" if tree.nodes[top]["members"] else "The search"
    line += f" for {describe(about['kind'], about['s'], canvas.counted(about['q'], 'node'))}"
    if "root" in about:
        line += f" that hold node {canvas.text(about['root'])}"
        if earlier := about["earlier"]:
            nodes = "not the node" if earlier == 1 else f"none of the {earlier:,} nodes"
            line += f" and {nodes} before it in degeneracy order"
    return f"{line}: {short(sum(count for _, count in tree.nodes(data='count')))} found"


def _describe(call: Mapping[str, Any]) -> list[str]:
    parts = [f"{letter}={_listing(call[name])}" for name, letter in _SETS.items() if call[name]]
    if "folded" in call:
        parts.append(call["folded"])
    if call["count"]:
        parts.append(f"+{short(call['count'])}")
    if call["cut"]:
        parts.append(f"\N{MULTIPLICATION SIGN} {canvas.text(call['cut'], 40)}")
    return parts or ["start"]


def _chosen(step: Mapping[str, Any]) -> str:
    return "" if step.get("node") is None else canvas.text(step["node"], 12)


def _listing(nodes: tuple[Hashable, ...]) -> str:
    if len(nodes) > _MOST_LISTED:
        return f"{{{len(nodes)} nodes}}"
    return "{" + ",".join(canvas.text(node, 12) for node in nodes) + "}"


def _outcome(call: Mapping[str, Any]) -> str:
    return "adds to the count" if call["count"] else "cut" if call["cut"] else ""


def _action(step: Mapping[str, Any]) -> str:
    return "pivot" if step.get("action") == "pivot" else "branch"


def _figure_size(layout: TreeLayout) -> tuple[float, float]:
    font = min(_FONT, layout.font_to_fit(*_LARGEST_FIGURE))
    if font < _SMALLEST_FONT:
        return 9, 6
    width, height = layout.size(font)
    return max(7, width / 72 + 0.2), height / 72 + 1.6  # with room for the title and the legend


def _explain(ax: Any, tree: nx.DiGraph, boxes: bool = True) -> None:
    """Add a legend of the lines and the colours that the tree has."""
    actions = set(map(_action, tree.edges.values()))
    entries = [(_ACTION_NAMES[name], style) for name, style in _ACTIONS.items() if name in actions]
    outcomes = set(map(_outcome, tree.nodes.values()))
    for name, (fill, outline) in _OUTCOMES.items():
        if name and name in outcomes:
            marker = {"marker": "s" if boxes else _dot(name), "markersize": 10 if boxes else 7}
            colours = {"color": fill if boxes else outline, "markeredgecolor": outline}
            entries.append((name, {"linestyle": "", **marker, **colours}))
    title = "R members, C candidates, D pivots" if boxes else None
    canvas.legend_below(ax, entries, title=title)


def _dot(outcome: str) -> str:
    return "X" if outcome == "cut" else "o"


def _draw_boxes(ax: Any, tree: nx.DiGraph, layout: TreeLayout, font: float) -> None:
    style = {"family": "DejaVu Sans Mono", "size": font, "va": "center", **canvas.PLAIN}
    style["linespacing"] = 1.15
    style["in_layout"] = False  # the text was sized for the axes as they are now
    for node, call in tree.nodes(data=True):
        fill, outline = _OUTCOMES[_outcome(call)]
        frame = {"boxstyle": "round,pad=0.25", "fc": fill, "ec": outline, "lw": font / 12}
        ax.text(
            layout.left[node],
            layout.row[node],
            layout.boxes[node],
            c=canvas.INK,
            bbox=frame,
            **style,
        )
    gap = {"boxstyle": "square,pad=0.1", "fc": "white", "ec": "none"}
    for u, v, step in tree.edges(data=True):
        middle = (layout.fork[u] + layout.left[v] - 0.4) / 2
        label = {"c": _ACTIONS[_action(step)]["color"], "ha": "center", "weight": "bold"}
        ax.text(middle, layout.row[v], layout.chosen[v], bbox=gap, **label, **style)


def _draw_dots(ax: Any, tree: nx.DiGraph, layout: TreeLayout, diameter: float) -> None:
    for name, (_, colour) in _OUTCOMES.items():
        nodes = [node for node, call in tree.nodes(data=True) if _outcome(call) == name]
        x, y = [layout.left[node] for node in nodes], [layout.row[node] for node in nodes]
        size = diameter**2 * (3 if name else 1)
        ax.scatter(x, y, size, colour, marker=_dot(name), linewidths=0, zorder=3, clip_on=False)


def _draw_lines(ax: Any, tree: nx.DiGraph, layout: TreeLayout, weight: float) -> None:
    left, fork, row = layout.left, layout.fork, layout.row
    segments: dict[str, list[Any]] = {name: [] for name in _ACTIONS}
    for u, v, step in tree.edges(data=True):
        segments[_action(step)].append([(fork[u], row[v]), (left[v], row[v])])
    for node in tree:
        if rows := [row[child] for child in tree[node]]:
            segments["branch"].append([(left[node], row[node]), (fork[node], row[node])])
            segments["branch"].append([(fork[node], rows[0]), (fork[node], rows[-1])])
    lines = canvas.matplotlib("collections").LineCollection
    for name, style in _ACTIONS.items():
        ax.add_collection(
            lines(segments[name], **style | {"linewidth": style["linewidth"] * weight})
        )
