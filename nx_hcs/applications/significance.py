"""Whether a count is more than chance."""

import inspect
import math
import statistics
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple, get_args

import networkx as nx
import numpy as np

from nx_hcs.api import counting, hereditary
from nx_hcs.api.options import control_for
from nx_hcs.applications.null_model import CoreWalk, DegreeWalk, Walk, as_networkx
from nx_hcs.applications.weights import _KEYWORDS
from nx_hcs.core import arguments, seeds
from nx_hcs.core.conversion import prepare
from nx_hcs.core.graph import PreparedGraph
from nx_hcs.core.query import Engine
from nx_hcs.planning.choice import loops_for
from nx_hcs.running.control import Control, PieceControl

Null = Callable[[nx.Graph, int], Any]

_WALKS: dict[str, type[Walk]] = {"degree": DegreeWalk, "core": CoreWalk}


class Significance(NamedTuple):
    """A count beside those of random graphs; see `motif_significance`."""

    count: int  # type: ignore[assignment]
    mean: float
    std: float
    z: float
    p: float


def motif_significance(
    G: Any,
    kind: Any = "defective",
    s: int = 1,
    q: Any = 4,
    *,
    null: str | Null = "degree",
    samples: int = 100,
    seed: Any = None,
    **options: Any,
) -> Any:
    """Compare the number of sets in a graph with their numbers in random graphs.

    Parameters
    ----------
    G : NetworkX graph or PreparedGraph
        An undirected graph. Self-loops and parallel edges are ignored.
    kind : {"defective", "plex", "clique"} or a property
        The kind of set. A property may read the nodes' labels and attributes, which the random
        graphs keep. Their edges have no attributes.
    s : int
        The edges that a defective clique may miss in all, or a plex at each node. An
        ``s``-plex is the classic ``k``-plex with ``k = s + 1``.
    q : int, iterable of int, or None
        One size, or several, which share the random graphs. None is every size present in `G`.
    null : {"degree", "core"} or callable
        What the random graphs keep: each node's degree, or its core number as in
        :func:`core_preserving_random_graph`. A function ``null(graph, seed)`` gets a copy of `G`,
        which it may change, and an integer. It returns a random graph.
    samples : int
        The number of random graphs.
    seed : int, random.Random, numpy.random.Generator or RandomState, optional
        The source of randomness, as in NetworkX. An integer repeats the result exactly.
    **options
        ``connected``, ``method``, ``engine``, ``n_jobs``, ``executor``, ``progress`` and
        ``timeout``, as for :func:`count_defective_cliques`, and ``structural`` for a property.
        The timeout is for the whole call, but never cuts a `null` function short.

    Returns
    -------
    named tuple or dict
        ``(count, mean, std, z, p)`` for one size, and otherwise a dict of them by size.
        ``count`` is that of `G`, and ``mean`` and ``std`` are those of the random graphs, as
        NumPy gives them. ``z`` is ``(count - mean) / std``, so if all the random graphs agree it
        is infinite, or NaN if `G` agrees too. ``p`` is ``(1 + k) / (1 + samples)``, where ``k``
        random graphs have at least ``count`` sets.

    Notes
    -----
    For ``"degree"`` a Markov chain swaps the ends of two random edges, unless that would repeat
    an edge or make a loop. Its stationary distribution is exactly uniform over the simple graphs
    with the degrees of `G`; how close a finite run comes is measured, not proved. The random
    graphs come from one run, 10 steps for each edge apart.

    Examples
    --------
    >>> result = nx_hcs.motif_significance(nx.karate_club_graph(), "clique", q=3, seed=1)
    >>> result.count, round(result.mean), round(result.p, 2)
    (45, 40, 0.16)
    """
    known = *_KEYWORDS, "structural"
    for name in options.keys() - known:
        raise TypeError(f"motif_significance() does not take {name}=, only {', '.join(known)}")
    if not callable(null) and not (isinstance(null, str) and null in _WALKS):
        raise ValueError(f"null must be 'degree', 'core' or a function(graph, seed), not {null!r}")
    sizes, samples = arguments.check_sizes(q), arguments.check_integer("samples", samples, 1)
    engine = arguments.check_choice("engine", options.get("engine", "auto"), get_args(Engine))
    rng, progress = seeds.generator(seed), options.pop("progress", None)
    control = control_for(progress, options.pop("timeout", None))
    control.advice, control.progress.title = "Allow more time", "random graphs"
    asked = [sizes] if isinstance(sizes, int) else sizes
    is_property = not isinstance(kind, str)

    def count(H: Any, asked: Any, progress: bool | None) -> dict[int, int]:
        control.check()
        left = control.remaining()  # a second more than is left
        keywords: Any = options | {"progress": progress, "timeout": left and max(0, left - 1)}
        try:
            if is_property:
                return hereditary.count_hereditary(H, kind, asked, **keywords)
            return counting.count(H, kind, s, asked, **keywords)
        except TimeoutError:
            control.check()  # to speak of the whole call, not of this one count
            raise

    with control:
        if progress:
            control.progress.refresh()
        # G is often by far the slowest to count, so by default a passing bar shows that first.
        real, counts = count(G, asked, None if progress is None else False), []
        control.advice += ", or take fewer samples"
        for H in _draws(G, null, samples, rng, engine, control, is_property):
            counts.append(count(H, list(real), False))
            control.progress.update(len(counts), samples)
    results = {size: _compare(real[size], [each[size] for each in counts]) for size in real}
    return results[sizes] if isinstance(sizes, int) else results


def _draws(
    G: Any,
    null: str | Null,
    samples: int,
    rng: np.random.Generator,
    engine: Engine,
    control: Control,
    labelled: bool,
) -> Iterator[Any]:
    """Yield the random graphs; if `labelled`, with the attributes of the nodes of `G`."""
    graph = prepare(G)
    if callable(null):
        draws = (_call(null, _copy(G), int(rng.integers(2**31 - 1))) for _ in range(samples))
    else:

        def check() -> None:
            control.check()
            control.progress.refresh()

        # A control of its own, or the walk's steps would move the bar of the samples.
        walk = _WALKS[null](graph._adjacency, rng, loops_for(engine, PieceControl(None, check)))
        adjacencies = walk.samples(samples, walk.mixing_steps)
        draws = (PreparedGraph._of(graph._labels, adjacency) for adjacency in adjacencies)
    for H in draws:
        if labelled and isinstance(G, nx.Graph):
            H = _copy(H)
            H.graph = G.graph | H.graph
            H.add_nodes_from([(v, G.nodes[v] | own) for v, own in H.nodes(data=True) if v in G])
        yield H


def _copy(G: Any) -> nx.Graph:
    """Return `G` as a new simple graph, with its attributes if it has any."""
    if not isinstance(G, nx.Graph):
        return as_networkx(prepare(G))
    H = nx.Graph(G)
    H.remove_edges_from(list(nx.selfloop_edges(H)))
    return H


def _call(null: Any, G: nx.Graph, seed: int) -> Any:
    # In NetworkX's own functions and in ours, the seed is not the second argument.
    H = null(G, seed=seed) if "seed" in inspect.signature(null).parameters else null(G, seed)
    try:
        prepare(H)
    except (TypeError, nx.NetworkXNotImplemented):
        raise TypeError(f"null must return an undirected graph, not {type(H).__name__}") from None
    return H


def _compare(count: int, draws: list[int]) -> Significance:
    # Counts can pass the range of a float, and differ only in their last digits.
    gaps = [Decimal(count - draw) for draw in draws]
    excess, std = statistics.mean(gaps), statistics.pstdev(gaps)
    z = float(excess / std) if std else float(excess) * math.inf
    p = (1 + sum(draw >= count for draw in draws)) / (1 + len(draws))
    return Significance(count, float(Decimal(sum(draws)) / len(draws)), float(std), z, p)
