"""The public finders of maximal sets, and of one largest set."""

import contextlib
from dataclasses import replace
from typing import Any, SupportsIndex

from nx_hcs.api.docstrings import filled_from
from nx_hcs.api.options import control_for
from nx_hcs.api.requests import labelled, request
from nx_hcs.core import arguments, slips
from nx_hcs.core.query import Engine, Kind, threshold
from nx_hcs.planning.largest import Largest
from nx_hcs.reference.enumeration import Sets
from nx_hcs.running.control import Control

_NODES = """\
nodes : node or iterable of nodes, optional
    Nodes that every set must hold.
engine : {"auto", "python", "numba"}
    As for :func:`count_cliques`."""
_RAISES = """\
Raises
------
NetworkXNotImplemented
    If `G` is directed.
NetworkXError
    If one of `nodes` is not in `G`.
ValueError
    If `nodes` are not themselves such a set."""
_SHARED_TEXT = {
    "graph": """\
G : NetworkX graph, PreparedGraph or square array
    An undirected graph, as it is at the call. Self-loops and parallel edges are ignored.""",
    "finding": f"""\
{_NODES}

Returns
-------
generator of lists
    Each set once, as a new list of nodes. Neither order is specified, and both can differ
    between runs.

{_RAISES}

Warns
-----
UserWarning
    If `min_size` is left at its default, and no set is that large.

Notes
-----
This is Bron and Kerbosch's search, with the bounds of the counters. It runs only a little
further than the sets are asked for, and memory does not grow with their number. That number can
be exponential, and falls steeply as `min_size` rises.""",
    "largest": f"""\
{_NODES}
n_jobs, progress, timeout
    As for :func:`count_cliques`.

Returns
-------
list
    The nodes, in the order of `G`. Of several largest sets, every run gives the same one. A
    graph with no nodes gives an empty list.

{_RAISES}
TimeoutError
    If `timeout` passes. Its attribute ``best`` is the largest set found so far.

Notes
-----
The problem is NP-hard, but large sparse networks usually take under a second.""",
}


documented = filled_from(_SHARED_TEXT)


@documented
def find_cliques(
    G: Any, *, min_size: SupportsIndex | None = None, nodes: Any = None, engine: Engine = "auto"
) -> Sets:
    """Generate the maximal cliques: those that no other node of `G` can join.

    Parameters
    ----------
    $graph
    min_size : int, optional
        The fewest nodes that a set may have. The default is 1.
    $finding

    See Also
    --------
    maximum_clique, enumerate_cliques, draw_sets

    Examples
    --------
    >>> found = nx_hcs.find_cliques(nx.karate_club_graph(), min_size=5)
    >>> sorted(map(sorted, found))
    [[0, 1, 2, 3, 7], [0, 1, 2, 3, 13]]
    """
    return find_sets(G, "clique", 0, min_size, nodes, engine)


@documented
def find_defective_cliques(
    G: Any,
    s: SupportsIndex = 1,
    *,
    min_size: SupportsIndex | None = None,
    nodes: Any = None,
    engine: Engine = "auto",
) -> Sets:
    """Generate the maximal defective cliques: those that no other node of `G` can join.

    Parameters
    ----------
    $graph
    s : int, default 1
        The most edges that a set may lack.
    min_size : int, optional
        The fewest nodes that a set may have. The default is ``s + 2``, from which every set is
        connected. Smaller sets may fall apart, and a large graph has very many.
    $finding

    See Also
    --------
    maximum_defective_clique, enumerate_defective_cliques, draw_sets

    Examples
    --------
    >>> found = nx_hcs.find_defective_cliques(nx.karate_club_graph(), s=1, min_size=6)
    >>> sorted(map(sorted, found))
    [[0, 1, 2, 3, 7, 13]]
    """
    return find_sets(G, "defective", s, min_size, nodes, engine)


@documented
def find_plexes(
    G: Any,
    s: SupportsIndex = 1,
    *,
    min_size: SupportsIndex | None = None,
    nodes: Any = None,
    engine: Engine = "auto",
) -> Sets:
    """Generate the maximal plexes: those that no other node of `G` can join.

    Parameters
    ----------
    $graph
    s : int, default 1
        The most non-neighbours that a node may have in its set. An `s`-plex is the classic
        k-plex with ``k = s + 1``.
    min_size : int, optional
        The fewest nodes that a set may have. The default is ``2 s + 1``, from which every set is
        connected. Smaller sets may fall apart, and a large graph has very many.
    $finding

    See Also
    --------
    maximum_plex, enumerate_plexes, draw_sets

    Examples
    --------
    >>> found = nx_hcs.find_plexes(nx.karate_club_graph(), s=1, min_size=6)
    >>> sorted(map(sorted, found))
    [[0, 1, 2, 3, 7, 13]]
    """
    return find_sets(G, "plex", s, min_size, nodes, engine)


@documented
def maximum_clique(
    G: Any,
    *,
    nodes: Any = None,
    engine: Engine = "auto",
    n_jobs: int | None = None,
    progress: bool | None = None,
    timeout: float | None = None,
) -> list[Any]:
    """Return one clique with as many nodes as possible.

    Parameters
    ----------
    $graph
    $largest

    See Also
    --------
    find_cliques, draw_sets

    Examples
    --------
    >>> len(nx_hcs.maximum_clique(nx.karate_club_graph()))
    5
    """
    return maximum_set(G, "clique", 0, nodes, engine, control_for(progress, timeout, n_jobs))


@documented
def maximum_defective_clique(
    G: Any,
    s: SupportsIndex = 1,
    *,
    nodes: Any = None,
    engine: Engine = "auto",
    n_jobs: int | None = None,
    progress: bool | None = None,
    timeout: float | None = None,
) -> list[Any]:
    """Return one defective clique with as many nodes as possible.

    Parameters
    ----------
    $graph
    s : int, default 1
        The most edges that a set may lack.
    $largest

    See Also
    --------
    find_defective_cliques, draw_sets

    Examples
    --------
    >>> len(nx_hcs.maximum_defective_clique(nx.karate_club_graph(), s=1))
    6
    """
    return maximum_set(G, "defective", s, nodes, engine, control_for(progress, timeout, n_jobs))


@documented
def maximum_plex(
    G: Any,
    s: SupportsIndex = 1,
    *,
    nodes: Any = None,
    engine: Engine = "auto",
    n_jobs: int | None = None,
    progress: bool | None = None,
    timeout: float | None = None,
) -> list[Any]:
    """Return one plex with as many nodes as possible.

    Parameters
    ----------
    $graph
    s : int, default 1
        The most non-neighbours that a node may have in its set. An `s`-plex is the classic
        k-plex with ``k = s + 1``.
    $largest

    See Also
    --------
    find_plexes, draw_sets

    Examples
    --------
    >>> len(nx_hcs.maximum_plex(nx.karate_club_graph(), s=1))
    6
    """
    return maximum_set(G, "plex", s, nodes, engine, control_for(progress, timeout, n_jobs))


def find_sets(G: Any, kind: Kind, s: Any, min_size: Any, nodes: Any, engine: Engine) -> Sets:
    """Find maximal sets of any kind. No generator itself, so errors come at the call."""
    smallest = None if min_size is None else arguments.check_integer("min_size", min_size, 1)
    graph, query, engine = request(G, kind, s, nodes, engine)
    smallest = smallest or threshold(query.kind, query.s)
    sizes = smallest, max(smallest, len(graph))
    sets = labelled(graph, [replace(query, sizes=sizes, maximal=True)], engine)
    return sets if min_size is not None or not len(graph) else _or_warning(sets, kind, s)


def _or_warning(sets: Sets, kind: Kind, s: int) -> Sets:
    """Yield the sets from the threshold up, or say that it has left none."""
    with contextlib.closing(sets):
        if (first := next(sets, None)) is None:
            slips.warn_of_threshold(s, threshold(kind, s), "min_size=1")
        else:
            yield first
            yield from sets


def maximum_set(
    G: Any, kind: Kind, s: Any, nodes: Any, engine: Engine, control: Control
) -> list[Any]:
    """Find one largest set of any kind."""
    graph, query, engine = request(G, kind, s, nodes, engine)
    largest = Largest(graph._adjacency, query, engine, control)
    control.progress.title, control.advice = "searching", "Allow more time, or try a smaller s"
    try:
        with control:
            return [graph._labels[v] for v in sorted(largest.search())]
    except TimeoutError as error:
        best = [graph._labels[v] for v in sorted(largest.best)]
        found = f"The largest set so far has {len(best)} nodes, and is this error's attribute best."
        error.args = (f"{error} {found}",)
        vars(error)["best"] = best
        raise
