"""Which engine searches for which sizes."""

import contextlib
import math
import random
import time
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace

from nx_hcs.compiled.driver.partials import as_counts
from nx_hcs.compiled.driver.ranking import ranked
from nx_hcs.compiled.driver.root_choice import choose_roots, words_for
from nx_hcs.compiled.variant import tally_of
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Counts, Engine, Query, threshold
from nx_hcs.jit.interrupts import import_compiled
from nx_hcs.planning import choice
from nx_hcs.reference.counter import Counter
from nx_hcs.running.control import Control

_SECONDS_PER_EDGE = 3e-6  # the least that the readable engine takes
_MOST_NODES_AS_ONE = 512
_SAMPLE_SHARE = 0.05  # of the patience, before which its pace says little


class _TooSlow(Exception):
    """The compiled engine would finish sooner, its start-up included."""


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
    whole = adjacency.n <= _MOST_NODES_AS_ONE and not query.connected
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
    if engine == "auto" and control.executor is None:
        with contextlib.suppress(_TooSlow):
            return _readable_if_sooner(adjacency, query, control, nodes)
    return _compiled(adjacency, query, control, nodes)


def _readable_if_sooner(
    adjacency: Adjacency, query: Query, control: Control, nodes: Sequence[int] | None
) -> dict[int, Counts]:
    """Race the start-up of the one-word search, then that of a wider one if the graph needs it."""
    tried = 0.0
    for words in _widths(adjacency, control):
        kernel = "compiled.roots.entry", f"{query.kind}-{tally_of(query.tally)}-{words}-*"
        patience = choice.patience(*kernel, control.timeout)
        if patience > max(2 * tried, _SECONDS_PER_EDGE * (adjacency.m + adjacency.n)):
            started = time.monotonic()
            with contextlib.suppress(_TooSlow):
                found = _readable(adjacency, query, control, nodes, patience)
                choice.note_python(time.monotonic() - started, *kernel)
                return found
        tried = patience
    raise _TooSlow


def _widths(adjacency: Adjacency, control: Control) -> Iterator[int]:
    yield 1
    yield words_for(ranked(adjacency, control).degeneracy)  # lazily, since this takes Numba


def _readable(
    adjacency: Adjacency,
    query: Query,
    control: Control,
    nodes: Sequence[int] | None,
    patience: float = math.inf,
) -> dict[int, Counts]:
    """Count in Python, giving up once the rest looks like taking `patience` seconds."""
    started, done = time.monotonic(), 0
    searching = math.inf  # from when; ordering the nodes says nothing of the pace

    def check() -> None:
        control.check()
        control.progress.update(done, adjacency.n)
        now = time.monotonic()
        sample = now - searching
        ahead = sample * (adjacency.n / (done + 1) - 1) if sample > _SAMPLE_SHARE * patience else 0
        if max(now - started, ahead) > patience:
            raise _TooSlow

    counter = Counter(adjacency, query, check, nodes)
    # In random order, the roots so far are a fair sample of the rest.
    roots = random.Random(0).sample(range(adjacency.n), adjacency.n)
    searching = time.monotonic()
    for root in roots:
        counter.add_root(root)
        done += 1
    return counter.result()


def _compiled(
    adjacency: Adjacency, query: Query, control: Control, nodes: Sequence[int] | None
) -> dict[int, Counts]:
    graph = ranked(adjacency, control)
    reach = graph.degeneracy + 1 + query.s
    query = replace(query, sizes=query.sizes[: bisect_right(query.sizes, reach)])
    if not query.sizes or not len(roots := choose_roots(graph, query, nodes)):
        return {}
    if control.executor is None:
        partial = import_compiled("compiled.driver.runner").count(graph, query, roots, control)
    else:
        from nx_hcs.running import executors, remote

        partial = executors.count(remote.Task(graph, query, roots), control)
    return {size: as_counts(sums, adjacency, graph, query) for size, sums in partial.items()}
