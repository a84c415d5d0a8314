"""The steps of a run: in Python until the kernel is chosen. Importing this needs no Numba."""

import time
from itertools import combinations
from typing import Any

import numpy as np

from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array
from nx_hcs.jit.kernel import Function, Kernel
from nx_hcs.reference import sampler
from nx_hcs.reference.sampler import PICKS, STEPS, Climber, Ladder
from nx_hcs.running.loops import Loops, as_trial
from nx_hcs.sampling.blocks import BLOCK_WORDS, BlockRows

_READABLE_CHAINS, _COMPILED_CHAINS = 4, 256  # between two looks at the clock
_LINK_SECONDS = 1e-7  # that a readable step takes for each neighbour of a member
_STEP_SECONDS = 1.5e-5  # and besides


class EitherClimber:
    """Climbs a few chains at a time, so that it can stop or hand over between any two."""

    def __init__(self, ladder: Ladder, loops: Loops, chains_to_come: int) -> None:
        self._ladder, self._loops, self._readable = ladder, loops, Climber(ladder)
        self._work: Any = None
        links = ladder.q * ladder.graph.m / ladder.graph.n
        steps = chains_to_come * STEPS * (ladder.q - 2)
        self._left = steps * (_STEP_SECONDS + links * _LINK_SECONDS)

    def climb(self, sets: Array, draws: Array) -> tuple[Array, Array]:
        """Do as `Climber.climb`."""
        parts, at, spent = [], 0, 0.0
        while at < len(sets):
            self._loops.control.check()
            if kernel := self._loops.choose(CLIMB, spent, self._left):
                part = slice(at, at + _COMPILED_CHAINS)
                parts.append(self._compiled(kernel, sets[part], draws[part]))
            else:
                part, started = slice(at, at + _READABLE_CHAINS), time.perf_counter()
                parts.append(self._readable.climb(sets[part], draws[part]))
                spent = time.perf_counter() - started
            at = part.stop
        children, weights = zip(*parts, strict=True)
        return np.concatenate(children), np.concatenate(weights)

    def _compiled(self, kernel: Function, sets: Array, draws: Array) -> tuple[Array, Array]:
        work = self._work = self._work or _allocate(self._ladder)
        (chains, k), steps = sets.shape, len(sets) * STEPS
        work.sets[: sets.size], work.draws[: draws.size] = sets.ravel(), draws.ravel()
        kernel(work, chains, k)
        children = work.children[: steps * (k + 1)].reshape(steps, k + 1).copy()
        return children, work.options[:steps] / work.parents[:steps]


def _allocate(ladder: Ladder) -> Any:
    from nx_hcs.jit.values.records import wide_zeros
    from nx_hcs.sampling.chains import Chains

    graph, q, steps = ladder.graph.derived(BlockRows), ladder.q, _COMPILED_CHAINS * STEPS
    blocks, digits = graph.blocks, (q - 1).bit_length()
    wide = {"rows": q * blocks, "inside": blocks, "links": digits * blocks, "joiners": blocks}
    narrow = {
        "members": q, "misses": q, "slots": q,
        "touching": blocks, "places": blocks, "before": blocks + 1,
        "sets": _COMPILED_CHAINS * q, "draws": steps * PICKS, "children": steps * q,
        "options": steps, "parents": steps,
    }  # fmt: skip
    arrays = {name: wide_zeros(length, BLOCK_WORDS) for name, length in wide.items()}
    arrays |= {name: np.zeros(length, np.int32) for name, length in narrow.items()}
    return Chains(
        (),
        s=ladder.s,
        most_missing=np.array(ladder.most_missing, np.int64),
        blocks=blocks,
        digits=digits,
        row_starts=graph.starts,
        row_places=graph.places,
        row_bits=graph.bits,
        rows_words=arrays["rows"].reshape(-1).view(np.int64),
        joiners_words=arrays["joiners"].reshape(-1).view(np.int64),
        **arrays,
    )


def _trial(loops: Loops) -> object:
    """Climb among nodes that are spread over several blocks, and where sets can fall apart."""
    pairs = np.array(list(combinations(range(0, 700, 29), 2)), np.int64)
    pairs = pairs[np.random.default_rng(1).random(len(pairs)) < 0.6]
    graph, results = Adjacency.from_edges(700, *pairs.T), []
    for s, q in (0, 4), (1, 6), (4, 10):
        ladder = sampler.ladder_for(graph, "plex", s, q)
        climb = EitherClimber(ladder, loops, 0).climb
        estimate, sets = sampler.run(ladder, 8, np.random.default_rng(1), climb)
        results.append((estimate, sets.tolist()))
    return results


CLIMB = Kernel("sampling.chains", "climb", as_trial(_trial))
