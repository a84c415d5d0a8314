"""The figures of the paper's experiments, for any graph."""

from typing import Any, SupportsIndex, get_args

from nx_hcs.api.options import control_for
from nx_hcs.core import arguments
from nx_hcs.core.conversion import prepare
from nx_hcs.core.query import Kind, Method
from nx_hcs.explain.walking import Figures, Walker
from nx_hcs.planning.choice import loops_for
from nx_hcs.reference import reduction
from nx_hcs.reference.graph import Graph
from nx_hcs.reference.kinds import rules_for
from nx_hcs.reference.search import plan


def search_statistics(
    G: Any,
    kind: Kind,
    s: SupportsIndex,
    q: SupportsIndex,
    *,
    method: Method = "pivot",
    reduce: bool = True,
    bound: bool = True,
    progress: bool | None = None,
    timeout: float | None = None,
) -> dict[str, Any]:
    """Measure the paper's search: how large it is, and what each pruning rule saves.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph.
    kind : {"clique", "defective", "plex"}
        What to count.
    s : int
        The missing edges allowed: in all for a defective clique, at each node for a plex. An
        `s`-plex is the classic k-plex with ``k = s + 1``. Cliques ignore it.
    q : int
        The number of nodes in each set.
    method : {"pivot", "list"}
        The search to measure.
    reduce : bool, default True
        Drop the candidates that share too few neighbours with the root.
    bound : bool, default True
        Cut the branches whose size bound is below `q`. A branch with too few candidates is
        cut either way, and cliques have no other bound.
    progress, timeout
        As for :func:`count_cliques`.

    Returns
    -------
    dict
        ``count``
            The number of sets, whatever the options.
        ``candidates_before``, ``candidates_after``
            The candidates of all the roots together, before and after reduction.
        ``reduction_rate``
            The share of them removed, from 0 to 1.
        ``tree_nodes``
            The calls of the search: the nodes of :func:`recursion_tree` below its top.
        ``cut_by_bound``
            The calls that the size bound ended.
        ``counted_by_combination``, ``combination_share``
            The number and the share of the sets counted with two picks or more left.

    See Also
    --------
    recursion_tree

    Notes
    -----
    These figures describe the search of [1]_ as the readable engine runs it. The counters'
    compiled engine searches less, so this can take a hundred times as long as a count:
    ``O(c**2)`` for each call with ``c`` candidates. A long search moves to compiled code that
    walks the same tree.

    References
    ----------
    .. [1] R.-H. Li, X. Ye, F. Jin, Y.-P. Wang, Y. Yuan and G. Wang, "Counting Cohesive
       Subgraphs with Hereditary Properties", WWW 2025, arXiv:2405.04823.

    Examples
    --------
    >>> G = nx.karate_club_graph()
    >>> pruned = nx_hcs.search_statistics(G, "plex", s=1, q=5)
    >>> plain = nx_hcs.search_statistics(G, "plex", s=1, q=5, reduce=False, bound=False)
    >>> pruned["count"] == plain["count"]
    True
    >>> pruned["tree_nodes"], plain["tree_nodes"]
    (43, 456)
    """
    kind, s = arguments.check_kind(kind, s)
    q = arguments.check_integer("q", q, 1)
    options = {
        "method": arguments.check_choice("method", method, get_args(Method)),
        "reduce": arguments.check_flag("reduce", reduce),
        "bound": arguments.check_flag("bound", bound),
    }
    adjacency = prepare(G)._adjacency
    before, after, figures = 0, 0, Figures()
    with control_for(progress, timeout) as control:
        graph = Graph(adjacency, control.check)
        for search in plan(graph, rules_for(kind, s), [q], connected=False, **options):
            walker = Walker(search, kind, s, loops_for("auto", control))
            for done, root in enumerate(graph.order):
                first = search.start(root)
                before += len(reduction.later_nodes(graph, root, search.hops)) if q > 1 else 0
                after += len(first.candidates)
                figures = figures.plus(walker.measure(first))
                control.progress.update(done, len(graph.order))
    count = figures.listed + figures.combined
    return {
        "count": count,
        "candidates_before": before,
        "candidates_after": after,
        "reduction_rate": (before - after) / before if before else 0.0,
        "tree_nodes": figures.calls,
        "cut_by_bound": figures.bounded,
        "counted_by_combination": figures.combined,
        "combination_share": figures.combined / count if count else 0.0,
    }
