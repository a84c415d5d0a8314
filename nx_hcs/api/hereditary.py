"""The public functions for any hereditary property."""

from collections.abc import Callable, Iterable
from typing import Any, SupportsIndex, get_args

import networkx as nx

from nx_hcs.core import arguments
from nx_hcs.core.conversion import prepare
from nx_hcs.core.query import Counts, Method, Query
from nx_hcs.core.results import TALLIES, Labeller, Per, check_result_size
from nx_hcs.reference import enumeration
from nx_hcs.reference.counter import Counter
from nx_hcs.reference.custom import Custom, Predicate
from nx_hcs.reference.graph import carry_on
from nx_hcs.reference.properties import HereditaryProperty

Property = Callable[[nx.Graph], bool] | HereditaryProperty


def count_hereditary(
    G: Any,
    prop: Property,
    q: SupportsIndex | Iterable[SupportsIndex] | None,
    *,
    per: Per = None,
    connected: bool = False,
    method: Method = "pivot",
) -> Any:
    """Count the sets of `q` nodes whose induced subgraph has a hereditary property.

    A property is hereditary if it survives the removal of any node. Being a forest, bipartite,
    chordal or planar is; being connected or a tree is not.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph.
    prop : callable or HereditaryProperty
        A function from a graph to a bool, or an object that also guides the search. It is
        shown an ``nx.Graph`` of at least one node, with the labels of `G` and shallow copies of
        its attributes. Self-loops are left out, and parallel edges are merged.
    q : int, iterable of int, or None
        One size, several, or every size present.
    per : {None, "node", "edge", "missing_edge", "all"}
        What to count by, as for :func:`count_cliques`.
    connected : bool, default False
        Count only the sets that are connected.
    method : {"pivot", "list"}
        Whether to use the pivot rule of `prop`, if it has one.

    Returns
    -------
    int or dict
        One value for one size, otherwise ``{size: value}``. A value is the count, or a
        dictionary as `per` says.

    Raises
    ------
    ValueError
        If `prop` turns out not to be hereditary; the message shows a set and its subset. Only a
        sample of sets is checked, so the absence of this error proves nothing.

    See Also
    --------
    enumerate_hereditary, HereditaryProperty

    Notes
    -----
    This is the general framework of [1]_, in plain Python. With no hints `prop` is called at
    least once for each set counted, and ``O(n**q)`` times at worst on ``n`` nodes. On a sparse
    graph, ``connected=True`` leaves far fewer.

    References
    ----------
    .. [1] R.-H. Li, X. Ye, F. Jin, Y.-P. Wang, Y. Yuan and G. Wang, "Counting Cohesive
       Subgraphs with Hereditary Properties", WWW 2025, arXiv:2405.04823.

    Examples
    --------
    The Petersen graph has twelve 5-cycles. Its connected forests are its induced trees.

    >>> G = nx.petersen_graph()
    >>> nx_hcs.count_hereditary(G, nx.is_forest, [4, 5])
    {4: 210, 5: 240}
    >>> nx_hcs.count_hereditary(G, nx.is_forest, 4, connected=True)
    70
    """
    prop = _check_property(prop)
    sizes = arguments.check_sizes(q)
    per = arguments.check_choice("per", per, list(TALLIES))
    connected = arguments.check_flag("connected", connected)
    method = arguments.check_choice("method", method, get_args(Method))
    graph = prepare(G)
    label = Labeller(graph, per)
    if sizes is None:
        asked = tuple(range(1, len(graph) + 1))
    else:
        asked = (sizes,) if isinstance(sizes, int) else sizes
        check_result_size(len(asked) * label.entries())
    rules = Custom(prop, G, graph, max(asked, default=0))
    query = Query("clique", 0, asked, TALLIES[per], connected, method)  # `rules` is the kind
    counter = Counter(graph._adjacency, query, carry_on, rules=rules)
    for root in counter.order:
        counter.add_root(root)
    found = counter.result()
    shown = found if sizes is None else asked
    values = {size: label(found.get(size, Counts())) for size in shown}
    return values[sizes] if isinstance(sizes, int) else values


def enumerate_hereditary(
    G: Any, prop: Property, q: SupportsIndex, *, connected: bool = False
) -> enumeration.Sets:
    """Generate the sets of `q` nodes whose induced subgraph has a hereditary property.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph, as it is at the call.
    prop : callable or HereditaryProperty
        As for :func:`count_hereditary`.
    q : int
        The number of nodes in each set.
    connected : bool, default False
        Leave out the sets that are not connected.

    Returns
    -------
    generator of lists
        Each set once, as a new list of nodes. Neither order is specified.

    Raises
    ------
    ValueError
        While iterating, if `prop` turns out not to be hereditary. The check is not complete.

    Notes
    -----
    This is the search of :func:`count_hereditary` [1]_, run only as far as the sets are asked
    for. Memory does not grow with their number.

    References
    ----------
    .. [1] R.-H. Li, X. Ye, F. Jin, Y.-P. Wang, Y. Yuan and G. Wang, "Counting Cohesive
       Subgraphs with Hereditary Properties", WWW 2025, arXiv:2405.04823.

    Examples
    --------
    >>> found = nx_hcs.enumerate_hereditary(nx.diamond_graph(), nx.is_bipartite, 3)
    >>> sorted(map(sorted, found))
    [[0, 1, 3], [0, 2, 3]]
    """
    prop = _check_property(prop)
    q = arguments.check_integer("q", q, 1)
    connected = arguments.check_flag("connected", connected)
    graph = prepare(G)
    return enumeration.sets(graph, Custom(prop, G, graph, q), q, connected)


def _check_property(prop: Any) -> HereditaryProperty:
    if isinstance(prop, HereditaryProperty):
        return prop
    if isinstance(prop, type) and issubclass(prop, HereditaryProperty):
        raise TypeError(f"prop must be an instance, not a class: pass {prop.__name__}()")
    if not callable(prop):
        raise TypeError(
            "prop must be a function from a graph to a bool, such as nx.is_forest, "
            f"or a HereditaryProperty, not {prop!r}"
        )
    return Predicate(prop)
