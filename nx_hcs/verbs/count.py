"""Counting: formulas where they serve, and a search for the other sizes."""

import random
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, get_args

import numpy as np

from nx_hcs.compiled.driver.partials import as_counts
from nx_hcs.core import arguments, memory, slips
from nx_hcs.core.graph import Adjacency, PreparedGraph
from nx_hcs.core.query import Counts, Method
from nx_hcs.core.results import TALLIES, Labeller, Per, check_result_size, result_fits
from nx_hcs.formulas import routing
from nx_hcs.jit.kernel import Kernel
from nx_hcs.kinds import graph_and_kind
from nx_hcs.kinds.base import Kind
from nx_hcs.kinds.requests import Query
from nx_hcs.reference import counter
from nx_hcs.reference.counter import Totals
from nx_hcs.running import driver, pieces
from nx_hcs.running.control import Control
from nx_hcs.running.driver import Job, Look
from nx_hcs.running.pieces import Piece
from nx_hcs.verbs.plan import SECONDS_PER_EDGE, Plan, advice

_READABLE_PIECES = 64  # for an executor


def count(
    G: Any,
    kind: Any,
    s: Any,
    q: Any,
    *,
    per: Per = None,
    nodes: Any = None,
    connected: bool = False,
    method: Method = "pivot",
    structural: bool | None = None,
    **running: Any,
) -> Any:
    """Count the sets of any kind. The public counters document the arguments."""
    sizes = arguments.check_sizes(q)
    per = arguments.check_choice("per", per, list(TALLIES))
    if nodes is not None and per != "node":
        raise ValueError(f'nodes= needs per="node", and per is {per!r}')
    control = Control(**running)
    graph, kind = graph_and_kind(G, kind, s, structural)
    chosen, single = (None, False) if nodes is None else arguments.check_nodes(nodes, graph._index)
    query = replace(checked_query(kind, connected, method), tally=TALLIES[per], nodes=chosen)
    asked, label = (sizes,) if isinstance(sizes, int) else sizes, Labeller(graph, per, chosen)
    control.advice = advice(kind, asked, connected)
    if per is None and asked and asked[-1] >= kind.threshold:
        control.advice.append(f"estimate the total with nx_hcs.estimate_{kind.suffix}")
    with control:
        found = by_size(graph, query, asked, control, label.entries())
    values = {size: label(counts) for size, counts in found.items()}
    if single:
        values = {size: next(iter(value.values())) for size, value in values.items()}
    return values[sizes] if isinstance(sizes, int) else values


def checked_query(kind: Kind, connected: Any = False, method: Any = "pivot") -> Query[Kind]:
    """Check the keywords that say what to count, and return a query that has no sizes yet."""
    method = arguments.check_choice("method", method, get_args(Method))
    return Query(kind, (), method=method, connected=arguments.check_flag("connected", connected))


def by_size(
    graph: PreparedGraph,
    query: Query[Kind],
    sizes: Sequence[int] | None,
    control: Control,
    entries: int = 1,
) -> dict[int, Counts]:
    """Count each of `sizes`, or every size present. A size takes `entries` in the result."""
    kind, adjacency = query.kind, graph._adjacency
    query = replace(query, kind=kind.on(graph, sizes[-1] if sizes else None))
    asked = _possible_sizes(adjacency, kind.threshold, query.kind) if sizes is None else sizes
    # A search for some nodes may miss the largest size, and a bound is no ground to refuse.
    if sizes is None and (query.nodes is not None or not result_fits(len(asked) * entries)):
        totals = replace(query, sizes=asked, tally="global", nodes=None)
        asked = _present(counts(adjacency, totals, control))
    check_result_size(len(asked) * entries)
    found = counts(adjacency, replace(query, sizes=asked), control)
    if sizes is None and query.nodes is None:
        asked = _present(found)
    if sizes is None and not asked and len(graph):
        smaller = f"q=range(1, {min(kind.threshold, len(graph) + 1)})"
        slips.warn_of_threshold(kind.threshold, smaller)
    return {size: found.get(size, Counts()) for size in asked}


@memory.explained()
def counts(adjacency: Adjacency, query: Query[Kind], control: Control) -> dict[int, Counts]:
    """Return the counts by size. A size with no set may be left out."""
    sizes = query.sizes[: bisect_right(query.sizes, adjacency.n)]
    if not sizes:
        return {}
    search = partial(searched, adjacency, control=control)
    found = routing.count(adjacency, replace(query, sizes=sizes), control, search)
    rest = tuple(q for q in sizes if q not in found)
    return found | (search(replace(query, sizes=rest)) if rest else {})


def searched(adjacency: Adjacency, query: Query[Kind], control: Control) -> dict[int, Counts]:
    """Do as `counts`, with no formula."""
    plan, found = Plan(adjacency, control), dict[int, Counts]()
    for band in plan.bands(query):
        for result in driver.run(_Counting(plan, band, control), control):
            found |= result
    return found


class _Counting(Job[dict[int, Counts]]):
    """One band of sizes. Python's few roots are not worth keeping, so each engine does them all."""

    def __init__(self, plan: Plan, query: Query[Kind], control: Control) -> None:
        self._plan, self._query, self._control = plan, query, control
        self._roots = plan.roots(query, query.nodes)
        way = plan.way(query, self._roots)
        self._way = way if len(self._roots) else None
        self.total, self.skips_python = len(self._roots), control.executor is not None
        self.guess = SECONDS_PER_EDGE * (plan.adjacency.m + plan.adjacency.n)

    def kernels(self) -> list[Kernel]:
        return self._way.kernels(self._control) if self._way else []

    def compiled(self) -> Iterator[dict[int, Counts]]:
        assert self._way is not None
        plan, found = self._plan, self._way.count(self._control)
        yield {
            q: as_counts(found[q], plan.adjacency, plan.ranked, self._query.tally) for q in found
        }

    def in_python(self, look: Look) -> Iterator[dict[int, Counts]]:
        # In random order, the roots so far are a fair sample of the rest.
        roots = random.Random(0).sample(self._plan.ranked.order[self._roots].tolist(), self.total)
        if self._control.executor is not None and roots:
            totals = self._on_executor(roots)
        else:
            totals = counter.count(self._plan.readable(look), self._query, self._in_turn(roots))
        yield {q: totals[q].result(self._plan.adjacency) for q in totals}

    def _in_turn(self, roots: list[int]) -> Iterator[int]:
        for self.done, root in enumerate(roots):
            yield root

    def _on_executor(self, roots: list[int]) -> dict[int, Totals]:
        totals: dict[int, Totals] = {}

        def take(found: dict[int, Totals]) -> None:
            for q in found:
                totals.setdefault(q, Totals(q, self._query.tally)).merge(found[q])

        work = partial(_count_readably, self._plan, self._query, roots)
        cuts = pieces.cut(np.ones(len(roots), np.int64), _READABLE_PIECES)
        driver.gather(work, cuts, self._control, take)
        return totals


def _count_readably(
    plan: Plan, query: Query[Kind], roots: list[int], piece: Piece, control: Control
) -> dict[int, Totals]:
    return counter.count(plan.readable(control.check), query, roots[piece.first : piece.stop])


def _possible_sizes(adjacency: Adjacency, least: int, kind: Kind) -> range:
    """Return the sizes from `least` up for which enough nodes have enough neighbours."""
    falling, sizes = np.sort(adjacency.degrees)[::-1], range(least, adjacency.n + 1)
    return sizes[: bisect_left(sizes, True, key=lambda q: falling[q - 1] < kind.least_degree(q))]


def _present(found: dict[int, Counts]) -> list[int]:
    """Return the sizes that have a set. By heredity there is no gap among them."""
    return sorted(size for size in found if found[size].total)
