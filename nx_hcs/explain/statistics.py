"""The figures of the paper's experiments, for any graph."""

from typing import Any, SupportsIndex

from nx_hcs.core.query import Method
from nx_hcs.explain.setting import Setting
from nx_hcs.explain.walking import Figures, Walker
from nx_hcs.kinds import KindArgument
from nx_hcs.running import driver
from nx_hcs.running.control import Control
from nx_hcs.verbs.plan import advice


def search_statistics(
    G: Any,
    kind: KindArgument,
    s: SupportsIndex = 1,
    q: SupportsIndex = 4,
    *,
    method: Method = "pivot",
    reduce: bool = True,
    bound: bool = True,
    connected: bool = False,
    structural: bool | None = None,
    progress: bool | None = None,
    timeout: float | None = None,
) -> dict[str, Any]:
    """Measure the paper's search: how large it is, and what each pruning rule saves.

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
    method : {"pivot", "list"}
        The search to measure.
    reduce : bool, default True
        Drop the candidates that share too few neighbours with the root.
    bound : bool, default True
        Cut the branches whose size bound is below `q`. A branch with too few candidates is
        cut either way, and cliques have no other bound.
    connected, structural, progress, timeout
        As for :func:`count_hereditary`.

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
    with Control(timeout, progress) as control:
        setting = Setting(G, kind, s, q, None, connected, structural, control.check)
        control.advice, figures = advice(setting.kind, [setting.q], connected), Figures()
        for search in setting.searches(method, bound, reduce):
            for tree in driver.run(Walker(search, setting.roots, control), control):
                figures = figures.plus(tree)
    count, before, after = figures.listed + figures.combined, figures.before, figures.after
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
