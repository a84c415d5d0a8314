"""The search's kernels, and the trial that each must pass. Importing this needs no Numba."""

import random
from dataclasses import replace
from functools import cache
from itertools import combinations, product
from math import comb
from typing import Any, get_args

import numpy as np

from nx_hcs.compiled.driver.partials import as_counts
from nx_hcs.compiled.driver.ranking import Ranked, in_order
from nx_hcs.compiled.driver.root_choice import WORD_BITS
from nx_hcs.compiled.driver.tasks import Task
from nx_hcs.compiled.variant import Variant, tally_of
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Counts, Kind, Query, Tally
from nx_hcs.jit.kernel import Function, Kernel
from nx_hcs.reference.counter import Counter
from nx_hcs.reference.finder import Finder
from nx_hcs.reference.graph import Graph, carry_on
from nx_hcs.reference.kinds import rules_for
from nx_hcs.running.control import Control

_NEAR, _FAR = 12, 2  # more near vertices than a truth table takes
_SIZE = 5
_CLIQUE, _HALF = 70, 35  # C(69, 34) needs two words


def kernel_for(variant: Variant) -> Kernel:
    """Return the search in one variant."""
    return Kernel("compiled.roots.entry", "count_roots", _passes, variant, variant.kind == "any")


def _passes(kernel: Kernel, function: Function) -> bool:
    variant = Variant(*kernel.variant)
    adjacency, graph = _spread_graph(WORD_BITS * variant.set_words)
    for kind, tally in product(get_args(Kind), get_args(Tally)):
        if variant.kind in ("any", kind) and variant.tally in ("any", tally_of(tally)):
            query = Query(kind, 0 if kind == "clique" else 2, (_SIZE,), tally)
            if tally == "sets":
                if not _finds(adjacency, graph, replace(query, maximal=True), variant, function):
                    return False
                continue
            found = _plain(_count(adjacency, graph, query, variant, function).get(_SIZE, Counts()))
            # The edges' tally includes the others.
            fullest = query if tally == "missing_edge" else replace(query, tally="edge")
            if found != _readable(adjacency, fullest)[: len(found)]:
                return False
    return variant.count_words == 1 or _passes_two_words(variant, function)


def _spread_graph(width: int) -> tuple[Adjacency, Ranked]:
    """Return a root of `width` near vertices. A few, spread over every word, lie in its sets."""
    rng = random.Random(1)
    core = [1 + (width - 1) * place // (_NEAR - 1) for place in range(_NEAR)]
    core += range(width + 1, width + 1 + _FAR)
    edges = [pair for pair in combinations(core, 2) if rng.random() < 0.6]
    # Four more far vertices are no twins, yet alike as members, so that searches are shared.
    alike = range(core[-1] + 1, core[-1] + 5)
    edges += [
        *product(core[:4], alike),
        *((alike[i], alike[j]) for i, j in ((0, 1), (0, 2), (2, 3))),
    ]
    return _in_own_order(alike.stop, edges + [(0, v) for v in range(1, width + 1)])


def _passes_two_words(variant: Variant, function: Function) -> bool:
    adjacency, graph = _in_own_order(_CLIQUE, list(combinations(range(_CLIQUE), 2)))
    kind: Any = "clique" if variant.kind == "any" else variant.kind
    tally: Any = {"any": "edge", "pair": "edge"}.get(variant.tally, variant.tally)
    query = Query(kind, int(kind != "clique"), (_HALF,), tally)
    found = _count(adjacency, graph, query, variant, function).get(_HALF, Counts())
    local = [(found.nodes, 1), (found.edges, 2)]
    return found.total == comb(_CLIQUE, _HALF) and all(
        counts is None or set(counts) == {comb(_CLIQUE - held, _HALF - held)}
        for counts, held in local
    )


def _finds(
    adjacency: Adjacency, graph: Ranked, query: Query, variant: Variant, function: Function
) -> bool:
    from nx_hcs.compiled.driver.batches import batches

    query = replace(query, s=min(query.s, 1), sizes=(_SIZE, adjacency.n))
    nodes, roots = graph.order.tolist(), np.flatnonzero(graph.later).astype(np.int64)
    readable = Graph(adjacency, carry_on, (nodes, nodes))
    finder = Finder(readable, rules_for(query.kind, query.s), _SIZE, adjacency.n)
    expected = [sorted(found) for root in roots.tolist() for found in finder.sets(root)]
    task = Task(graph, query, roots, variant, pair_room=0)
    found = batches(task, lambda *_: (variant, function), Control(progress=False))
    return sorted(nodes for batch in found for nodes in np.sort(batch).tolist()) == sorted(expected)


def _in_own_order(n: int, edges: list[tuple[int, int]]) -> tuple[Adjacency, Ranked]:
    adjacency = Adjacency.from_edges(n, *np.array(edges, np.int64).T)
    return adjacency, in_order(adjacency, np.arange(n, dtype=np.int64))


def _count(
    adjacency: Adjacency, graph: Ranked, query: Query, variant: Variant, function: Function
) -> dict[int, Counts]:
    from nx_hcs.compiled.driver.allocation import allocate, harvest

    roots = np.flatnonzero(graph.later).astype(np.int64)
    task = Task(graph, query, roots, variant, pair_room=adjacency.m)
    work = allocate(task, np.zeros(len(roots), np.int64), np.zeros(1, np.int64))
    function(work, 0, len(roots), 0, 1)
    return {q: as_counts(sums, adjacency, graph, query) for q, sums in harvest(task, work).items()}


@cache
def _readable(adjacency: Adjacency, query: Query) -> list[Any]:
    counter = Counter(adjacency, query, carry_on)
    for root in np.flatnonzero(adjacency.degrees > 1).tolist():
        counter.add_root(root)
    return _plain(counter.result()[_SIZE])


def _plain(counts: Counts) -> list[Any]:
    arrays = counts.nodes, counts.edges, *(counts.missing or ())
    return [counts.total, *(array.tolist() for array in arrays if array is not None)]
