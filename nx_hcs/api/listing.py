"""The public generators of cliques, defective cliques and plexes."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, SupportsIndex

from nx_hcs.api.requests import labelled, request
from nx_hcs.core import arguments
from nx_hcs.core.query import Engine, Kind
from nx_hcs.reference.enumeration import Sets

Sizes = SupportsIndex | Iterable[SupportsIndex]


def enumerate_sets(
    G: Any,
    kind: Kind,
    s: Any,
    q: Any,
    connected: bool = False,
    nodes: Any = None,
    engine: Engine = "auto",
) -> Sets:
    """List sets of any of the three kinds. No generator itself, so errors come at the call."""
    sizes = arguments.check_integer("q", q, 1) if q is None else arguments.check_sizes(q)
    connected = arguments.check_flag("connected", connected)
    graph, query, engine = request(G, kind, s, nodes, engine)
    query = replace(query, connected=connected, method="list")
    asked = [sizes] if isinstance(sizes, int) else sizes or ()
    return labelled(graph, (replace(query, sizes=(size,)) for size in asked), engine)


def enumerate_cliques(G: Any, q: Sizes, *, nodes: Any = None, engine: Engine = "auto") -> Sets:
    """Generate every clique of `q` nodes, maximal or not.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph, as it is at the call. Self-loops and parallel edges are ignored.
    q : int or iterable of int
        The number of nodes in each clique. Several sizes come one after another, ascending.
    nodes : node or iterable of nodes, optional
        Give only the sets that hold all of these, as for :func:`find_cliques`.
    engine : {"auto", "python", "numba"}
        As for :func:`count_cliques`. The sets are the same, in another order.

    Returns
    -------
    generator of lists
        Each clique once, as a new list of nodes. Neither order is specified.

    See Also
    --------
    count_cliques : Their number, much faster.

    Notes
    -----
    One linear pass over the graph comes first. After it, work is done only when the next
    clique is asked for, and memory does not grow with their number. For ``n`` nodes and the
    degeneracy ``d``, the search [1]_ takes ``O(n d**(q - 1))`` steps at worst.

    References
    ----------
    .. [1] R.-H. Li, X. Ye, F. Jin, Y.-P. Wang, Y. Yuan and G. Wang, "Counting Cohesive
       Subgraphs with Hereditary Properties", WWW 2025, arXiv:2405.04823.

    Examples
    --------
    >>> sorted(map(sorted, nx_hcs.enumerate_cliques(nx.karate_club_graph(), 5)))
    [[0, 1, 2, 3, 7], [0, 1, 2, 3, 13]]
    """
    return enumerate_sets(G, "clique", 0, q, False, nodes, engine)


def enumerate_defective_cliques(
    G: Any,
    s: SupportsIndex,
    q: Sizes,
    *,
    connected: bool = False,
    nodes: Any = None,
    engine: Engine = "auto",
) -> Sets:
    """Generate every set of `q` nodes among which at most `s` edges are missing.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph, as it is at the call. Self-loops and parallel edges are ignored.
    s : int
        The most edges that a set may lack.
    q : int or iterable of int
        The number of nodes in each set. Several sizes come one after another, ascending.
    connected : bool, default False
        Leave out the sets that are not connected. From ``q = s + 2`` up there are none.
    nodes : node or iterable of nodes, optional
        Give only the sets that hold all of these, as for :func:`find_cliques`.
    engine : {"auto", "python", "numba"}
        As for :func:`count_cliques`. The sets are the same, in another order.

    Returns
    -------
    generator of lists
        Each set once, as a new list of nodes. Neither order is specified.

    See Also
    --------
    count_defective_cliques : Their number, much faster.

    Notes
    -----
    The search [1]_ runs only a little further than the sets are asked for. It is exponential at
    worst. Memory does not grow with the number of sets.

    References
    ----------
    .. [1] R.-H. Li, X. Ye, F. Jin, Y.-P. Wang, Y. Yuan and G. Wang, "Counting Cohesive
       Subgraphs with Hereditary Properties", WWW 2025, arXiv:2405.04823.

    Examples
    --------
    >>> sorted(map(sorted, nx_hcs.enumerate_defective_cliques(nx.path_graph(4), s=1, q=3)))
    [[0, 1, 2], [1, 2, 3]]
    """
    return enumerate_sets(G, "defective", s, q, connected, nodes, engine)


def enumerate_plexes(
    G: Any,
    s: SupportsIndex,
    q: Sizes,
    *,
    connected: bool = False,
    nodes: Any = None,
    engine: Engine = "auto",
) -> Sets:
    """Generate every set of `q` nodes in which each misses at most `s` of the others.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph, as it is at the call. Self-loops and parallel edges are ignored.
    s : int
        The most non-neighbours that a node may have in its set. An `s`-plex is the classic
        k-plex with ``k = s + 1``.
    q : int or iterable of int
        The number of nodes in each set. Several sizes come one after another, ascending.
    connected : bool, default False
        Leave out the sets that are not connected. From ``q = 2 s + 1`` up there are none.
    nodes : node or iterable of nodes, optional
        Give only the sets that hold all of these, as for :func:`find_cliques`.
    engine : {"auto", "python", "numba"}
        As for :func:`count_cliques`. The sets are the same, in another order.

    Returns
    -------
    generator of lists
        Each set once, as a new list of nodes. Neither order is specified.

    See Also
    --------
    count_plexes : Their number, much faster.

    Notes
    -----
    The search [1]_ runs only a little further than the sets are asked for. It is exponential at
    worst. Memory does not grow with the number of sets.

    References
    ----------
    .. [1] R.-H. Li, X. Ye, F. Jin, Y.-P. Wang, Y. Yuan and G. Wang, "Counting Cohesive
       Subgraphs with Hereditary Properties", WWW 2025, arXiv:2405.04823.

    Examples
    --------
    >>> [sorted(nodes) for nodes in nx_hcs.enumerate_plexes(nx.cycle_graph(4), s=1, q=4)]
    [[0, 1, 2, 3]]
    """
    return enumerate_sets(G, "plex", s, q, connected, nodes, engine)
