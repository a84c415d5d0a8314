"""The public generators of cliques, defective cliques and plexes."""

from typing import Any, SupportsIndex

from nx_hcs.core import arguments
from nx_hcs.core.conversion import prepare
from nx_hcs.core.query import Kind
from nx_hcs.reference import enumeration
from nx_hcs.reference.enumeration import Sets
from nx_hcs.reference.kinds import rules_for


def enumerate_sets(G: Any, kind: Kind, s: Any, q: Any, connected: bool = False) -> Sets:
    """List sets of any of the three kinds. No generator itself, so errors come at the call."""
    kind, s = arguments.check_kind(kind, s)
    q = arguments.check_integer("q", q, 1)
    connected = arguments.check_flag("connected", connected)
    graph = prepare(G)
    if s == 0 and 2 <= q <= enumeration.SMALL_CLIQUE:
        return enumeration.small_cliques(graph, q)
    return enumeration.sets(graph, rules_for(kind, s), q, connected)


def enumerate_cliques(G: Any, q: SupportsIndex) -> Sets:
    """Generate every clique of `q` nodes, maximal or not.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph, as it is at the call. Self-loops and parallel edges are ignored.
    q : int
        The number of nodes in each clique.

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
    return enumerate_sets(G, "clique", 0, q)


def enumerate_defective_cliques(
    G: Any, s: SupportsIndex, q: SupportsIndex, *, connected: bool = False
) -> Sets:
    """Generate every set of `q` nodes among which at most `s` edges are missing.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph, as it is at the call. Self-loops and parallel edges are ignored.
    s : int
        The most edges that a set may lack.
    q : int
        The number of nodes in each set.
    connected : bool, default False
        Leave out the sets that are not connected. From ``q = s + 2`` up there are none.

    Returns
    -------
    generator of lists
        Each set once, as a new list of nodes. Neither order is specified.

    See Also
    --------
    count_defective_cliques : Their number, much faster.

    Notes
    -----
    This runs the pivot search of [1]_ in plain Python, only as far as the sets are asked for.
    It is exponential at worst, and each set then takes ``O(q)`` time. Memory does not grow with
    the number of sets.

    References
    ----------
    .. [1] R.-H. Li, X. Ye, F. Jin, Y.-P. Wang, Y. Yuan and G. Wang, "Counting Cohesive
       Subgraphs with Hereditary Properties", WWW 2025, arXiv:2405.04823.

    Examples
    --------
    >>> sorted(map(sorted, nx_hcs.enumerate_defective_cliques(nx.path_graph(4), s=1, q=3)))
    [[0, 1, 2], [1, 2, 3]]
    """
    return enumerate_sets(G, "defective", s, q, connected)


def enumerate_plexes(
    G: Any, s: SupportsIndex, q: SupportsIndex, *, connected: bool = False
) -> Sets:
    """Generate every set of `q` nodes in which each misses at most `s` of the others.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph, as it is at the call. Self-loops and parallel edges are ignored.
    s : int
        The most non-neighbours that a node may have in its set. An `s`-plex is the classic
        k-plex with ``k = s + 1``.
    q : int
        The number of nodes in each set.
    connected : bool, default False
        Leave out the sets that are not connected. From ``q = 2 s + 1`` up there are none.

    Returns
    -------
    generator of lists
        Each set once, as a new list of nodes. Neither order is specified.

    See Also
    --------
    count_plexes : Their number, much faster.

    Notes
    -----
    This runs the pivot search of [1]_ in plain Python, only as far as the sets are asked for.
    It is exponential at worst, and each set then takes ``O(q)`` time. Memory does not grow with
    the number of sets.

    References
    ----------
    .. [1] R.-H. Li, X. Ye, F. Jin, Y.-P. Wang, Y. Yuan and G. Wang, "Counting Cohesive
       Subgraphs with Hereditary Properties", WWW 2025, arXiv:2405.04823.

    Examples
    --------
    >>> [sorted(nodes) for nodes in nx_hcs.enumerate_plexes(nx.cycle_graph(4), s=1, q=4)]
    [[0, 1, 2, 3]]
    """
    return enumerate_sets(G, "plex", s, q, connected)
