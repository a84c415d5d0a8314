"""Which engine finds which sets, and the hand-over between the two in the middle of a stream."""

import contextlib
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from nx_hcs.compiled.driver.ranking import Ranked
from nx_hcs.compiled.driver.root_choice import choose_roots
from nx_hcs.compiled.driver.tasks import tasks_for
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array, Engine, Query, threshold
from nx_hcs.jit.availability import import_compiled
from nx_hcs.planning import race
from nx_hcs.planning.race import Overtaken, Race
from nx_hcs.reference import enumeration
from nx_hcs.reference.finder import Finder
from nx_hcs.reference.graph import Check, Graph, Members
from nx_hcs.reference.kinds import rules_for
from nx_hcs.reference.search import plan
from nx_hcs.running.control import Control

# Sets of positions: one from the readable engine, or the rows of an array from the compiled one.
Batch = Members | Array

# A root with this many sets is the last chance to hand over. It is taken to last so many times
# as long again, and if Python goes on, it finishes that root itself.
_MOST_REMEMBERED, _LONG = 100_000, 20


def stream(adjacency: Adjacency, query: Query, engine: Engine, control: Control) -> Iterator[Batch]:
    """Yield the sets that `query` asks for, each once."""
    graph, least = race.ordered(adjacency, control, engine), threshold(query.kind, query.s)
    smallest, largest = query.sizes[0], min(query.sizes[-1], adjacency.n)
    for low, top in (max(smallest, least), largest), (smallest, min(largest, least - 1)):
        if len(query.required) <= top >= low:
            part = replace(query, sizes=(low, top))
            yield from sets_of(adjacency, graph, part, roots_for(graph, part), engine, control)


def roots_for(graph: Ranked, query: Query) -> Array:
    """Return the ranks that can be first in a wanted set, from the densest part outwards."""
    wanted = graph.later >= query.sizes[0] - 1 - query.s
    if query.required:
        first = min(query.required, key=graph.rank.__getitem__)
        if query.sizes[0] >= threshold(query.kind, query.s):
            return np.sort(choose_roots(graph, query, [first]))[::-1].copy()
        wanted[graph.rank[first] + 1 :] = False
    return np.flatnonzero(wanted)[::-1].astype(np.int64)


def sets_of(
    adjacency: Adjacency,
    graph: Ranked,
    query: Query,
    roots: Array,
    engine: Engine,
    control: Control,
) -> Iterator[Batch]:
    """Yield the sets of some `roots`. Below the threshold that is always Python's work."""
    if engine == "python" or query.sizes[0] < threshold(query.kind, query.s):
        find = _readable(adjacency, graph, query, control.check)
        for root in roots:
            yield from find(int(graph.order[root]))
    elif engine == "numba":
        yield from _compiled(graph, query, roots, control)
    elif len(roots):
        yield from _raced(adjacency, graph, query, roots, control)


def _raced(
    adjacency: Adjacency, graph: Ranked, query: Query, roots: Array, control: Control
) -> Iterator[Batch]:
    """Start in Python. The kernel takes over at the root in hand, less the sets already given."""
    rival, done, given = Race(control, lambda: tasks_for(graph, query, roots)), 0, set[Members]()

    def check() -> None:
        control.check()
        if len(given) < _MOST_REMEMBERED and rival.is_lost():
            raise Overtaken

    with contextlib.suppress(Overtaken):
        if not rival.is_lost(race.SECONDS_PER_EDGE * adjacency.m):
            find = _readable(adjacency, graph, query, check)
            for done in range(len(roots)):
                given.clear()
                for nodes in find(int(graph.order[roots[done]])):
                    check()
                    if len(given) == _MOST_REMEMBERED - 1 and rival.is_lost(_LONG * rival.elapsed):
                        raise Overtaken
                    if len(given) < _MOST_REMEMBERED:
                        given.add(tuple(sorted(nodes)))
                    yield nodes
                    rival.resume()
            return
    if given:
        for batch in _compiled(graph, query, roots[done : done + 1], control):
            yield batch[[tuple(nodes) not in given for nodes in np.sort(batch).tolist()]]
        done += 1
    yield from _compiled(graph, query, roots[done:], control)
    race.prepare_for_more(control)


def _readable(
    adjacency: Adjacency, ranked: Ranked, query: Query, check: Check
) -> Callable[[int], Iterator[Members]]:
    """Return what yields the sets of a root. Both engines must mean the same by a root."""
    graph = readable_graph(adjacency, ranked, check)
    rules, required, q = rules_for(query.kind, query.s), frozenset(query.required), query.sizes[0]
    if query.method == "pivot":
        return Finder(graph, rules, q, query.sizes[-1], required, query.maximal).sets
    if query.kind == "clique" and 2 <= q <= enumeration.SMALL_CLIQUE and not required:
        return enumeration.small_cliques(graph, q)
    (search,) = plan(graph, rules, [q], query.connected)
    return partial(enumeration.sets_of, search, required)


def readable_graph(adjacency: Adjacency, ranked: Ranked, check: Check) -> Graph:
    """Return the readable engine's graph, in the order that the compiled engine has."""
    return Graph(adjacency, check, adjacency.derived(_as_lists, ranked))


def _as_lists(_adjacency: Adjacency, graph: Ranked) -> tuple[list[int], list[int]]:
    return graph.order.tolist(), graph.rank.tolist()


def _compiled(graph: Ranked, query: Query, roots: Array, control: Control) -> Iterator[Array]:
    if len(roots):
        tasks = tasks_for(graph, query, roots)
        pick = race.picker(tasks, control)
        for task in tasks:
            yield from import_compiled("compiled.driver.batches").batches(task, pick, control)
