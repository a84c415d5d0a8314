"""The compiled engine's driver: variants, threads, and counting again with more room or words."""

import functools
import itertools
import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from math import comb, gcd, prod

import numpy as np

from nx_hcs.compiled.driver.allocation import Job, allocate, harvest
from nx_hcs.compiled.driver.partials import Partial, Total, from_residues, merged
from nx_hcs.compiled.driver.ranking import Ranked
from nx_hcs.compiled.driver.root_choice import WORD_BITS, Piece, cut, near_counts, words_for
from nx_hcs.compiled.roots.entry import count_roots
from nx_hcs.compiled.variant import Variant, tally_of
from nx_hcs.compiled.workspace import OF_ARENA, OF_PAIRS, OF_WORDS, SHORTAGE, STEPS, Workspace
from nx_hcs.core import limits
from nx_hcs.core.query import Array, Query
from nx_hcs.core.results import check_result_size
from nx_hcs.jit.values.wide_counts import MODULUS_BITS
from nx_hcs.running.control import Control

PIECES = 200
MISSING_PAIR_ROOM = 1 << 20  # to start with
_RESULT_BYTES = 2 << 30  # each thread has results of its own; use no more threads than fit


def count(
    graph: Ranked, query: Query, roots: Array, control: Control, share: int = 0, shares: int = 1
) -> Partial:
    """Count the sets of `roots`, or of one slice of each, exactly."""
    jobs = list(_jobs(graph, query, roots))
    runner = _Runner(control, share, shares, sum(job.weights.sum() for job in jobs))
    load([job.variant for job in jobs], control)
    total = Total()
    for job in jobs:
        total.add(runner.exactly(job))
    return total.result()


def load(variants: Sequence[Variant], control: Control) -> list[Callable[..., None]]:
    """Return the search in each variant, compiling them side by side if need be."""
    calls = [(Workspace.blank(variant), 0, 0, 0, 0) for variant in variants]
    return count_roots.load(calls, control.check, control.progress.compiling)


def _jobs(graph: Ranked, query: Query, roots: Array) -> Iterator[Job]:
    """Most roots fit one word, in sets and in counts. The others all take the widest set."""
    counts, tally = near_counts(graph, roots), tally_of(query.tally)
    narrow = counts <= WORD_BITS
    room = len(graph.neighbours) // 2 if query.tally == "edge" else MISSING_PAIR_ROOM
    if not narrow.all():
        words = words_for(max(graph.degeneracy, int(counts.max())))
        # One word makes local counts faster. A global count gains nothing by the risk.
        one_word = tally != "global" and _likely_one_word(counts, query)
        wide = Variant(query.kind, tally, words, 1 if one_word else 2)
        yield Job(graph, query, roots[~narrow], wide, room)
    if narrow.any():
        yield Job(graph, query, roots[narrow], Variant(query.kind, tally, 1, 1), room)


def _likely_one_word(near_counts: Array, query: Query) -> bool:
    """Guess whether the counts fit a word, as they would if each root's vertices were a clique.

    A wrong guess costs one more compile, and no more.
    """
    widths, roots = (part.tolist() for part in np.unique(near_counts + query.s, return_counts=True))
    most = [_most_choices(width, query.sizes[-1] - 1) for width in widths]
    return sum(map(operator.mul, most, roots)) < 2**62


def _most_choices(count: int, taken: int) -> int:
    """Return the most ways to choose any one number, up to `taken`, of `count`."""
    return comb(count, min(taken, count // 2))


class _Runner:
    """Runs the jobs of one count, and reports their progress."""

    def __init__(self, control: Control, share: int, shares: int, weight: float) -> None:
        self._control, self._slice = control, (share, shares)
        self._done, self._total, self._steps = 0.0, weight, 0

    def exactly(self, job: Job) -> Partial:
        """Count in one word, failing that in two, and failing that modulo enough numbers."""
        if (partial := self._with_room(job)) is not None:
            return partial
        if job.variant.count_words == 1:
            # As wide as the wide roots, so that the two share a variant.
            words = max(words_for(job.graph.degeneracy), job.variant.set_words, 2)
            return self.exactly(replace(job, variant=Variant(*job.variant[:2], words, 2)))
        moduli = _moduli(_bound(job))
        self._total += (len(moduli) - 1) * job.weights.sum()
        residues = [self._with_room(replace(job, gap=2**MODULUS_BITS - m)) or {} for m in moduli]
        return from_residues(residues, moduli)

    def _with_room(self, job: Job) -> Partial | None:
        """Run a job until it has had the room that it needs. Return None if a count overflows."""
        while True:
            shortage, partial = self._attempt(job)
            if shortage == OF_ARENA:
                job = replace(job, arena_growth=4 * job.arena_growth)
            elif shortage == OF_PAIRS:
                check_result_size(job.pair_room + 1)
                room = min(4 * job.pair_room, limits.limit("NX_HCS_MAX_RESULT_ENTRIES"))
                job = replace(job, pair_room=room)
            else:
                return None if shortage == OF_WORDS else partial

    def _attempt(self, job: Job) -> tuple[int, Partial]:
        """Run a job on threads. Return what it ran short of, or else 0 and its results."""
        control, pieces = self._control, cut(job.weights, PIECES)
        (kernel,), works = load([job.variant], control), self._workspaces(job)
        waiting, finished = iter(pieces), set[Piece]()

        def run(work: Workspace) -> None:
            # With no fresh piece left, join those that other threads are still at.
            for piece in itertools.chain(waiting, pieces):
                if piece not in finished and not control.stop[0]:
                    kernel(work, piece.first, piece.stop, *self._slice)
                    finished.add(piece)
                if shortage := work.state[SHORTAGE]:
                    for other in works:
                        other.state[SHORTAGE] = shortage
                    return

        def progress() -> tuple[float, int]:
            done = self._done + sum(piece.weight for piece in finished.copy())
            return done, self._steps + sum(int(work.state[STEPS]) for work in works)

        def report() -> None:
            done, steps = progress()
            control.progress.update(done, self._total, steps)

        control.run([functools.partial(run, work) for work in works], report, _stack_bytes(job))
        if shortage := max(int(work.state[SHORTAGE]) for work in works):
            return shortage, {}
        self._done, self._steps = progress()
        return 0, merged(harvest(job, work) for work in works)

    def _workspaces(self, job: Job) -> list[Workspace]:
        claims = np.zeros(len(job.roots), np.int64)
        first = allocate(job, claims, self._control.stop)
        results = first.node_counts.nbytes + first.pair_counts.nbytes + first.near_pairs.nbytes
        threads = min(self._control.threads, _RESULT_BYTES // (results + 1))
        return [first, *(allocate(job, claims, self._control.stop) for _ in range(threads - 1))]


def _stack_bytes(job: Job) -> int:
    """Each call of the search drops a candidate, and holds a few vectors of degrees."""
    return (job.capacity + job.query.s) * 2048 * (1 + job.variant.set_words)


def _bound(job: Job) -> int:
    """Return a number above the job's count at any size."""
    n, s = len(job.graph.later), job.query.s
    far, near = (s + 1) * _most_choices(n, s), _most_choices(job.capacity, job.largest)
    return min(_most_choices(n, job.largest), len(job.roots) * far * near) + 1


def _moduli(bound: int) -> Sequence[int]:
    """Return coprime numbers just below ``2**61`` whose product reaches `bound`."""
    moduli: list[int] = []
    for candidate in itertools.count(2**MODULUS_BITS - 1, -2):
        if prod(moduli) >= bound:
            break
        if gcd(candidate, prod(moduli)) == 1:
            moduli.append(candidate)
    return moduli
