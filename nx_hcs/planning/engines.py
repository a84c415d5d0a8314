"""Which engine searches for which sizes."""

import contextlib
import math
import random
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

from nx_hcs.compiled.driver.partials import Partial, Total, as_counts
from nx_hcs.compiled.driver.ranking import Ranked
from nx_hcs.compiled.driver.root_choice import choose_roots, weights
from nx_hcs.compiled.driver.tasks import tasks_for
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array, Counts, Engine, Query, threshold
from nx_hcs.jit.availability import Unusable, import_compiled
from nx_hcs.planning import choice, race
from nx_hcs.planning.race import Overtaken, Race
from nx_hcs.reference.counter import Counter
from nx_hcs.running import pieces
from nx_hcs.running.control import Control
from nx_hcs.running.pieces import Piece

MOST_NODES_AS_ONE = 512
PIECES_PER_WORKER = 32
_SAMPLE_SECONDS = 0.03  # before which the pace says little


def count(
    adjacency: Adjacency,
    query: Query,
    engine: Engine,
    control: Control,
    nodes: Sequence[int] | None = None,
) -> dict[int, Counts]:
    """Return the counts by size. A size with no set may be left out."""
    split = bisect_left(query.sizes, max(3, threshold(query.kind, query.s)))
    if engine == "python":
        split = 0
    # Below the threshold a set need not lie within two hops of its root. The compiled search then
    # takes the whole graph as its candidates, and cannot tell which sets are connected.
    whole = adjacency.n <= MOST_NODES_AS_ONE and not query.connected
    found: dict[int, Counts] = {}
    if below := query.sizes[:split]:
        chosen: Engine = engine if whole else "python"
        found |= _search(adjacency, replace(query, sizes=below), chosen, control, nodes)
    if within := query.sizes[split:]:
        found |= _search(adjacency, replace(query, sizes=within), engine, control, nodes)
    return found


def _search(
    adjacency: Adjacency,
    query: Query,
    engine: Engine,
    control: Control,
    nodes: Sequence[int] | None,
) -> dict[int, Counts]:
    if engine == "python" or not adjacency.n:
        return _readable(adjacency, query, control, nodes)
    if engine == "numba":
        return _compiled(adjacency, _plan(adjacency, query, control, nodes), control)
    plan = cache(partial(_plan, adjacency, query, control, nodes))  # a quick count never needs it
    try:
        if control.executor is None:
            with contextlib.suppress(Overtaken):
                rival = Race(control, lambda: tasks_for(*plan()))
                return _readable(adjacency, query, control, nodes, rival)
        found = _compiled(adjacency, plan(), control)
    except Unusable as error:
        choice.do_without(error)
        return _readable(adjacency, query, control, nodes)
    race.prepare_for_more(control)
    return found


def _readable(
    adjacency: Adjacency,
    query: Query,
    control: Control,
    nodes: Sequence[int] | None,
    rival: Race | None = None,
) -> dict[int, Counts]:
    """Count in Python, unless the `rival` overtakes."""
    done, left = 0, race.SECONDS_PER_EDGE * (adjacency.m + adjacency.n)
    searching = math.inf  # from when; ordering the nodes says nothing of the pace

    def check() -> None:
        nonlocal left
        control.check()
        control.progress.update(done, adjacency.n)
        if rival is not None:
            if (sample := rival.elapsed - searching) > _SAMPLE_SECONDS:
                left = sample * (adjacency.n / (done + 1) - 1)
            if rival.is_lost(left):
                raise Overtaken

    check()
    counter = Counter(adjacency, query, check, nodes)
    searching = rival.elapsed if rival else 0
    # In random order, the roots so far are a fair sample of the rest.
    for root in random.Random(0).sample(range(adjacency.n), adjacency.n):
        counter.add_root(root)
        done += 1
    return counter.result()


def _plan(
    adjacency: Adjacency, query: Query, control: Control, nodes: Sequence[int] | None
) -> tuple[Ranked, Query, Array]:
    """Return the ordered graph, the query for the sizes within reach, and its roots."""
    graph = race.ordered(adjacency, control)
    reach = graph.degeneracy + 1 + query.s
    query = replace(query, sizes=query.sizes[: bisect_right(query.sizes, reach)])
    return graph, query, choose_roots(graph, query, nodes) if query.sizes else graph.starts[:0]


def _compiled(
    adjacency: Adjacency, plan: tuple[Ranked, Query, Array], control: Control
) -> dict[int, Counts]:
    graph, query, roots = plan
    if not len(roots):
        return {}
    if control.executor is None:
        found = _count_piece(graph, query, roots, Piece(0, len(roots)), control)
    else:
        found = _on_executor(graph, query, roots, control)
    return {size: as_counts(sums, adjacency, graph, query) for size, sums in found.items()}


def _on_executor(graph: Ranked, query: Query, roots: Array, control: Control) -> Partial:
    from nx_hcs.running.executors import workers_of

    costs, total, done = weights(graph, query, roots), Total(), 0.0

    def take(piece: Piece, found: Partial) -> None:
        nonlocal done
        total.add(found)
        done += piece.weight
        control.progress.update(done, whole)

    cuts = pieces.cut(costs, PIECES_PER_WORKER * workers_of(control.executor), sliced=True)
    control.progress.update(0, whole := costs.sum())  # the time left is reckoned from here
    pieces.run(partial(_count_piece, graph, query, roots), cuts, control, take)
    return total.result()


def _count_piece(
    graph: Ranked, query: Query, roots: Array, piece: Piece, control: Control
) -> Partial:
    tasks = tasks_for(graph, query, roots[piece.first : piece.stop])
    pick = race.picker(tasks, control)
    runner = import_compiled("compiled.driver.runner")
    return runner.count(tasks, pick, control, piece.part, piece.parts)
