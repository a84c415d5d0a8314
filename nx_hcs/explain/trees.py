"""The readable engine's search as a graph, and a graph small enough to watch it on."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, SupportsIndex

import networkx as nx

from nx_hcs.core import arguments
from nx_hcs.core.query import Method
from nx_hcs.explain.setting import Setting
from nx_hcs.kinds import KindArgument
from nx_hcs.reference.families import Family
from nx_hcs.reference.search import Call, Search


def example_graph() -> nx.Graph:
    """Return the running example of the paper.

    The manual draws its search trees; see also [1]_.

    Returns
    -------
    nx.Graph
        A new graph on the nodes 0 to 6, with every edge but 0-3, 0-4, 1-4, 1-5 and 2-6.

    References
    ----------
    .. [1] R.-H. Li, X. Ye, F. Jin, Y.-P. Wang, Y. Yuan and G. Wang, "Counting Cohesive
       Subgraphs with Hereditary Properties", WWW 2025, arXiv:2405.04823.

    Examples
    --------
    >>> G = nx_hcs.example_graph()
    >>> nx_hcs.count_cliques(G, 4), nx_hcs.count_defective_cliques(G, s=1, q=4)
    (2, 20)
    """
    G = nx.complete_graph(7)
    G.remove_edges_from([(0, 3), (0, 4), (1, 4), (1, 5), (2, 6)])
    return G


def recursion_tree(
    G: Any,
    kind: KindArgument,
    s: SupportsIndex = 1,
    q: SupportsIndex = 4,
    *,
    root: Hashable | None = None,
    method: Method = "pivot",
    max_nodes: SupportsIndex = 10_000,
    bound: bool = True,
    connected: bool = False,
    structural: bool | None = None,
) -> nx.DiGraph:
    """Record the search that the readable engine makes for a count.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph.
    kind : {"clique", "defective", "plex"} or property
        What to count. A property is as for :func:`count_hereditary`.
    s : int, default 1
        The missing edges allowed: in all for a defective clique, at each node for a plex. An
        `s`-plex is the classic k-plex with ``k = s + 1``. Cliques and properties ignore it.
    q : int, default 4
        The number of nodes in each set.
    root : node, optional
        Record only the search from this node. The search puts the nodes in degeneracy order, and
        counts each set from its first node. So the tree has the sets that hold `root` and no
        earlier node, which may be none. To count all that hold it, use ``per="node"``.
    method : {"pivot", "list"}
        The search to record.
    max_nodes : int, default 10_000
        The largest tree to build.
    bound : bool, default True
        Cut the branches whose size bound is below `q`.
    connected, structural
        As for :func:`count_hereditary`.

    Returns
    -------
    nx.DiGraph
        A tree on the integers, numbered in the order of the search. Node 0 is the top: it has
        no members, and its candidates and children are the roots. Each node has:

        ``members``, ``candidates``, ``pivots``
            Tuples of nodes of `G`: the paper's R, C and D.
        ``cut``
            None, or why the search stopped short: ``"too few candidates"`` or ``"size bound"``.
        ``count``
            The sets counted at this node. These add up to the whole count.

        Each edge has an ``action``, and the ``node`` of `G` that it takes. ``"root"`` and
        ``"branch"`` make that node a member. ``"pivot"`` sets it aside, with any others that
        the child's ``pivots`` show; the node is None where a plex's candidates are split
        without a pivot. ``tree.graph`` holds ``kind``, ``s``, ``q`` and ``method``; for a
        property the first is its name, and the second None. With a
        `root` it also holds ``root``, and ``earlier``: how many nodes come before it.

    Raises
    ------
    ValueError
        If the tree has more than `max_nodes` nodes.
    NetworkXError
        If `root` is not in `G`.

    See Also
    --------
    draw_recursion_tree, search_statistics

    Notes
    -----
    The search is that of [1]_. A tree node with ``c`` candidates takes ``O(c**2)`` time.

    References
    ----------
    .. [1] R.-H. Li, X. Ye, F. Jin, Y.-P. Wang, Y. Yuan and G. Wang, "Counting Cohesive
       Subgraphs with Hereditary Properties", WWW 2025, arXiv:2405.04823.

    Examples
    --------
    >>> tree = nx_hcs.recursion_tree(nx_hcs.example_graph(), "defective", s=1, q=4)
    >>> sum(count for _, count in tree.nodes(data="count"))
    20
    >>> tree.edges[1, 2]
    {'action': 'pivot', 'node': 3}
    >>> tree.nodes[2]
    {'members': (0,), 'candidates': (1, 2, 4, 5, 6), 'pivots': (3,), 'cut': None, 'count': 0}
    """
    max_nodes = arguments.check_integer("max_nodes", max_nodes, 1)
    setting = Setting(G, kind, s, q, root, connected, structural)
    recorder = _Recorder(setting.prepared._labels, setting.roots, max_nodes)
    for search in setting.searches(method, bound):
        for v in setting.roots:
            recorder.record(search, v)
    about = recorder.tree.graph
    about.update(kind=setting.given.name, s=getattr(setting.given, "s", None))
    about.update(q=setting.q, method=method)
    if root is not None:
        about.update(root=root, earlier=setting.graph.rank[setting.prepared._index[root]])
    return recorder.tree


class _Recorder:
    """Builds the tree from the events of a search."""

    def __init__(self, labels: Sequence[Hashable], roots: list[int], max_nodes: int) -> None:
        self._labels, self._max_nodes = labels, max_nodes
        self.tree = nx.DiGraph()
        self._add_node((), roots, ())

    def record(self, search: Search, root: int) -> None:
        path = [0]  # the tree nodes from the top down to the call at work
        for depth, event in search.walk(search.start(root)):
            del path[depth:]
            current = self.tree.nodes[path[-1]]
            if isinstance(event, Call):
                child = self._add_node(event.members, sorted(event.candidates), event.pivots)
                self.tree.add_edge(path[-1], child, **_step(current, self.tree.nodes[child]))
                path.append(child)
            elif isinstance(event, Family):
                current["count"] += event.count(search.sizes[0])
            else:
                current["cut"] = event

    def _add_node(self, *parts: Iterable[int]) -> int:
        number = len(self.tree)
        if number >= self._max_nodes:
            raise ValueError(
                f"the recursion tree has more than max_nodes={self._max_nodes:,} nodes. Raise "
                "max_nodes, record one root with root=, or get its size from search_statistics."
            )
        members, candidates, pivots = (tuple(self._labels[v] for v in part) for part in parts)
        self.tree.add_node(
            number, members=members, candidates=candidates, pivots=pivots, cut=None, count=0
        )
        return number


def _step(parent: dict[str, Any], child: dict[str, Any]) -> dict[str, Any]:
    """Describe the move from a tree node to its child."""
    if len(child["members"]) > len(parent["members"]):
        return {"action": "branch" if parent["members"] else "root", "node": child["members"][-1]}
    new_pivots = child["pivots"][len(parent["pivots"]) :]
    return {"action": "pivot", "node": new_pivots[0] if new_pivots else None}
