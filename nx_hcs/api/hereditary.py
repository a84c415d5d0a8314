"""The public functions for any hereditary property."""

import random
from collections.abc import Callable, Iterable
from typing import Any, SupportsIndex, get_args

import networkx as nx

from nx_hcs.api.options import control_for
from nx_hcs.core import arguments
from nx_hcs.core.conversion import prepare
from nx_hcs.core.query import Counts, Method, Query
from nx_hcs.core.results import TALLIES, Labeller, Per, check_result_size
from nx_hcs.reference import enumeration
from nx_hcs.reference.counter import Counter
from nx_hcs.reference.custom import Custom, Predicate
from nx_hcs.reference.graph import carry_on
from nx_hcs.reference.patterns import Structural, is_structural
from nx_hcs.reference.properties import HereditaryProperty

Property = Callable[[nx.Graph], bool] | HereditaryProperty

_ADVICE = (
    "Allow more time, or try a smaller q or connected=True. If prop reads only the edges, pass "
    "structural=True"
)


def count_hereditary(
    G: Any,
    prop: Property,
    q: SupportsIndex | Iterable[SupportsIndex] | None,
    *,
    per: Per = None,
    connected: bool = False,
    method: Method = "pivot",
    structural: bool | None = None,
    progress: bool | None = None,
    timeout: float | None = None,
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
    structural : bool, optional
        True promises that `prop` depends on the edges alone, not on labels or attributes. It is
        then asked once for each pattern of edges, which is far quicker than once for each set.
        None means True for NetworkX's own tests, such as ``nx.is_forest``, ``nx.is_bipartite``,
        ``nx.is_chordal`` and ``nx.is_planar``, and False for everything else.
    progress : bool, optional
        Whether to show a progress bar. None shows one on a terminal or in a notebook, once
        the count has run for 2 seconds.
    timeout : float, optional
        The seconds after which to give up. A call of `prop` is never cut short.

    Returns
    -------
    int or dict
        One value for one size, otherwise ``{size: value}``. A value is the count, or a
        dictionary as `per` says.

    Raises
    ------
    ValueError
        If `prop` turns out not to be hereditary, or not structural as promised; the message shows
        where. Only a sample of sets is checked, so the absence of this error proves nothing.
    TimeoutError
        If `timeout` passes.

    See Also
    --------
    enumerate_hereditary, HereditaryProperty

    Notes
    -----
    This is the general framework of [1]_, in plain Python. With no hints it looks at every set
    that it counts, which is ``O(n**q)`` sets at worst on ``n`` nodes. On a sparse graph,
    ``connected=True`` leaves far fewer. At most 100,000 patterns are remembered at a time.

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
    rules_type, prop = _rules_type(prop, structural), _check_property(prop)
    sizes = arguments.check_sizes(q)
    per = arguments.check_choice("per", per, list(TALLIES))
    connected = arguments.check_flag("connected", connected)
    method = arguments.check_choice("method", method, get_args(Method))
    control = control_for(progress, timeout)
    control.advice = _ADVICE
    graph = prepare(G)
    label = Labeller(graph, per)
    if sizes is None:
        asked = tuple(range(1, len(graph) + 1))
    else:
        asked = (sizes,) if isinstance(sizes, int) else sizes
        check_result_size(len(asked) * label.entries())
    n, done = len(graph), 0

    def before_asking() -> None:
        control.check()
        control.progress.update(done, n)

    rules = rules_type(prop, G, graph, max(asked, default=0), before_asking)
    query = Query("clique", 0, asked, TALLIES[per], connected, method)  # `rules` is the kind
    with control:
        counter = Counter(graph._adjacency, query, control.check, rules=rules)
        # In random order, the roots so far are a fair sample of the rest.
        for root in random.Random(0).sample(range(n), n):
            counter.add_root(root)
            done += 1
    found = counter.result()
    shown = found if sizes is None else asked
    values = {size: label(found.get(size, Counts())) for size in shown}
    return values[sizes] if isinstance(sizes, int) else values


def enumerate_hereditary(
    G: Any,
    prop: Property,
    q: SupportsIndex,
    *,
    connected: bool = False,
    structural: bool | None = None,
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
    structural : bool, optional
        Whether `prop` depends on the edges alone, as for :func:`count_hereditary`.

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
    rules_type, prop = _rules_type(prop, structural), _check_property(prop)
    q = arguments.check_integer("q", q, 1)
    connected = arguments.check_flag("connected", connected)
    graph = prepare(G)
    return enumeration.sets(graph, rules_type(prop, G, graph, q, carry_on), q, connected)


def _rules_type(prop: Any, structural: Any) -> type[Custom]:
    if structural is None:
        structural = is_structural(prop)
    return Structural if arguments.check_flag("structural", structural) else Custom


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
