"""Listing every set and finding the maximal ones, as streams that the engines take turns at."""

import contextlib
from collections.abc import Callable, Generator, Hashable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from nx_hcs.compiled.patterns.tabling import Tabling
from nx_hcs.compiled.way import Way
from nx_hcs.core import arguments, slips
from nx_hcs.core.graph import PreparedGraph
from nx_hcs.core.lazy import lazy
from nx_hcs.core.neighbours import Graph, Members
from nx_hcs.core.query import Array
from nx_hcs.jit.kernel import Kernel
from nx_hcs.kinds import graph_and_kind
from nx_hcs.kinds.base import Kind
from nx_hcs.kinds.near_cliques import Clique
from nx_hcs.kinds.requests import Wanted
from nx_hcs.reference import enumeration, search
from nx_hcs.reference.finder import Finder
from nx_hcs.running import driver
from nx_hcs.running.control import Control
from nx_hcs.running.driver import Job, Look
from nx_hcs.verbs.plan import SECONDS_PER_EDGE, Plan, advice

Sets = Generator[list[Hashable], None, None]
# Sets of positions: one from the readable engine, or the rows of an array from a compiled one.
Batch = Members | Array

_ROWS = 256  # with more new lists alive at once, the garbage collector takes most of the time
# A root with this many sets is the last chance to hand over. It is taken to last so many times
# as long again, and if Python goes on, it finishes that root itself.
_MOST_REMEMBERED, _LONG = 100_000, 20


def enumerate_sets(
    G: Any,
    kind: Any,
    s: Any,
    q: Any,
    connected: bool = False,
    nodes: Any = None,
    *,
    structural: bool | None = None,
    **running: Any,
) -> Sets:
    """List the sets of any kind. No generator itself, so errors come at the call."""
    sizes = arguments.check_integer("q", q, 1) if q is None else arguments.check_sizes(q)
    asked = [sizes] if isinstance(sizes, int) else sizes or ()
    control, (graph, kind) = Control(**running), graph_and_kind(G, kind, s, structural)
    wanted = checked(graph, kind.on(graph, max(asked, default=1)), nodes, connected)
    each = (replace(wanted, which="every", sizes=(size,)) for size in asked)
    return _labelled(graph, each, control, control.elapsed())


def find_sets(
    G: Any,
    kind: Any,
    s: Any,
    min_size: Any,
    nodes: Any = None,
    *,
    connected: bool = False,
    structural: bool | None = None,
    **running: Any,
) -> Sets:
    """Find the maximal sets of any kind. No generator itself, so errors come at the call."""
    smallest = None if min_size is None else arguments.check_integer("min_size", min_size, 1)
    control, (graph, kind) = Control(**running), graph_and_kind(G, kind, s, structural)
    wanted = checked(graph, kind.on(graph), nodes, connected)
    wanted = replace(wanted, sizes=range(smallest or wanted.kind.threshold, len(graph) + 1))
    sets = _labelled(graph, [wanted], control, control.elapsed())
    return sets if smallest or not len(graph) else _or_warning(sets, kind, wanted)


def checked(graph: PreparedGraph, kind: Kind, nodes: Any, connected: Any = False) -> Wanted[Kind]:
    """Check the keywords that say which sets are wanted. The request has no sizes yet."""
    required = () if nodes is None else tuple(arguments.check_nodes(nodes, graph._index)[0])
    readable = Graph(graph._adjacency, ordering=([], []))
    if required and not kind.admits(readable, required):
        raise ValueError(
            f"the nodes {[graph._labels[v] for v in required]} "
            f"{kind.objection(readable, required)}; so no set holds them all"
        )
    connected = arguments.check_flag("connected", connected)
    return Wanted(kind, (), required=required, connected=connected)


def stream(plan: Plan, wanted: Wanted[Kind], control: Control) -> Iterator[Batch]:
    """Yield the wanted sets, each once. The large ones come first, as they are far fewer."""
    for band in reversed(plan.bands(wanted)):
        if len(wanted.required) <= band.sizes[-1]:
            yield from sets_of(plan, band, roots_for(plan, band), control)


def roots_for(plan: Plan, wanted: Wanted[Kind]) -> Array:
    """Return the ranks that can be first in a wanted set."""
    first = sorted(wanted.required, key=plan.ranked.rank.__getitem__)[:1]
    return plan.roots(wanted, first or None)


def sets_of(plan: Plan, wanted: Wanted[Kind], roots: Array, control: Control) -> Iterator[Batch]:
    """Yield the wanted sets of some `roots`, in one band of sizes."""
    listing = replace(wanted, which="every", sizes=wanted.sizes[:1])
    if wanted.listing or not is_aimless(wanted) or not Tabling.serves(plan.ranked, listing):
        if len(roots):
            yield from driver.run(_Streaming(plan, wanted, roots, control), control)
        return
    # The finder would be slow to see that a root has nothing. The lister is quick.
    while (found := first_of(plan, listing, roots, control)) is not None:
        root = plan.ranked.rank[list(found)].min()
        yield from driver.run(_Streaming(plan, wanted, roots[roots == root], control), control)
        roots = roots[roots < root]


def is_aimless(wanted: Wanted[Kind]) -> bool:
    """Say whether a set's next node may be anywhere, since no member needs a neighbour."""
    return not wanted.is_close and wanted.kind.least_degree(wanted.sizes[0]) <= 0


def first_of(plan: Plan, wanted: Wanted[Kind], roots: Array, control: Control) -> Members | None:
    """Return a wanted set of the first of the `roots` that has one."""
    for found in sets_of(plan, wanted, roots, control):
        if len(found):
            return found if isinstance(found, tuple) else tuple(found[0].tolist())
    return None


class _Streaming(Job[Batch]):
    """A stream cannot take sets back. So a root that is redone leaves out those already given."""

    def __init__(self, plan: Plan, wanted: Wanted[Kind], roots: Array, control: Control) -> None:
        self._plan, self._wanted, self._roots, self._control = plan, wanted, roots, control
        self._finished = np.zeros(plan.adjacency.n, bool)
        self._given: set[Members] = set()  # of the first root that is not finished
        self.guess = SECONDS_PER_EDGE * plan.adjacency.m

    def kernels(self) -> list[Kernel]:
        return self._way.kernels(self._control) if self._way else []

    def compiled(self) -> Iterator[Batch]:
        if self._given:
            for batch in self._batches(self._left()[:1]):
                yield batch[[tuple(nodes) not in self._given for nodes in np.sort(batch).tolist()]]
            self._given.clear()
        yield from self._batches(self._left())

    def in_python(self, look: Look) -> Iterator[Batch]:
        given, control = self._given, self._control
        room = _MOST_REMEMBERED if control.engine == "auto" and self._way else 0

        def look_if_able() -> None:
            (look if len(given) < room else control.check)()

        graph = self._plan.readable(look_if_able)
        find = _readable(graph, self._wanted)
        for root in self._left().tolist():
            node = graph.order[root]
            for nodes in find(node) if self._wanted.kind.admits(graph, (node,)) else ():
                if len(given) == room - 1:
                    self.guess = _LONG * control.elapsed()
                look_if_able()
                if room and (key := tuple(sorted(nodes))) in given:
                    continue
                if len(given) < room:
                    given.add(key)
                yield nodes
            self._finished[root] = True
            given.clear()

    @lazy
    def _way(self) -> Way[Any] | None:
        return self._plan.way(self._wanted, self._roots)

    def _left(self) -> Array:
        return self._roots[~self._finished[self._roots]]

    def _batches(self, roots: Array) -> Iterator[Array]:
        if self._way and len(roots):
            yield from replace(self._way, roots=roots).batches(self._control, self._finished)


def _readable(graph: Graph, wanted: Wanted[Kind]) -> Callable[[int], Iterator[Members]]:
    """Return what yields the sets of a root."""
    kind, required, q = wanted.kind, frozenset(wanted.required), wanted.sizes[0]
    if not wanted.listing:
        maximal, connected = wanted.which == "maximal", wanted.connected and not wanted.is_close
        return Finder(graph, kind, q, wanted.sizes[-1], required, maximal, connected).sets
    if kind == Clique() and 2 <= q <= enumeration.SMALL_CLIQUE and not required:
        return enumeration.small_cliques(graph, q)
    (lister,) = search.plan(graph, kind, [q], wanted.connected)
    return partial(enumeration.sets_of, lister, required)


def _labelled(
    graph: PreparedGraph, requests: Iterable[Wanted[Kind]], control: Control, elapsed: float
) -> Sets:
    """Yield the sets of one request after another, as new lists of the user's nodes.

    The call's clock, which has got to `elapsed`, stands still outside this generator.
    """
    control.rewind(elapsed)
    labels, label = np.fromiter(graph, object, len(graph)), graph._labels.__getitem__
    plan = Plan(graph._adjacency, control)
    for wanted in requests:
        control.advice = _advice(wanted)
        for batch in stream(plan, wanted, control):
            for at in range(0, 1 if isinstance(batch, tuple) else len(batch), _ROWS):
                if isinstance(batch, tuple):
                    lists = [list(map(label, batch))]
                else:
                    lists = labels.take(batch[at : at + _ROWS]).tolist()
                elapsed = control.elapsed()
                yield from lists
                control.rewind(elapsed)


def _advice(wanted: Wanted[Kind]) -> list[str]:
    if wanted.listing:
        return advice(wanted.kind, wanted.sizes, wanted.connected)
    return [*wanted.kind.advice(), "raise min_size"]


def _or_warning(sets: Sets, kind: Kind, wanted: Wanted[Kind]) -> Sets:
    """Yield the sets from the threshold up, or say that it has left none."""
    with contextlib.closing(sets):
        if (first := next(sets, None)) is None:
            slips.warn_of_threshold(kind.threshold, "min_size=1", bool(wanted.required))
        else:
            yield first
            yield from sets
