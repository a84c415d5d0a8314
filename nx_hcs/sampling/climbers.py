"""The steps of a run: in Python until the kernel is chosen. Importing this needs no Numba."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np

from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array
from nx_hcs.jit.kernel import Function, Kernel
from nx_hcs.kinds.near_cliques import Plex
from nx_hcs.reference import sampler
from nx_hcs.reference.sampler import PICKS, STEPS, Climb, Climber, Ladder
from nx_hcs.running import driver
from nx_hcs.running.control import Control
from nx_hcs.running.driver import Job, Look
from nx_hcs.running.loops import as_trial, loaded
from nx_hcs.sampling.blocks import BLOCK_WORDS, BlockRows

_READABLE_CHAINS, _COMPILED_CHAINS = 4, 256  # between two looks at the clock
_LINK_SECONDS = 1e-7  # that a readable step takes for each neighbour of a member
_STEP_SECONDS = 1.5e-5  # and besides


class EitherClimber(Job[tuple[Array, Array]]):
    """Climbs a few chains at a time, so that it can stop or hand over between any two."""

    def __init__(self, ladder: Ladder, control: Control, chains_to_come: int) -> None:
        self._ladder, self._control, self._readable = ladder, control, Climber(ladder)
        self._work: Any = None
        links = ladder.q * ladder.graph.m / ladder.graph.n
        steps = chains_to_come * STEPS * (ladder.q - 2)
        self.guess = steps * (_STEP_SECONDS + links * _LINK_SECONDS)

    def climb(self, sets: Array, draws: Array) -> tuple[Array, Array]:
        """Do as `Climber.climb`."""
        self._sets, self._draws = sets, draws
        children, weights = zip(*driver.run(self, self._control), strict=True)
        return np.concatenate(children), np.concatenate(weights)

    def kernels(self) -> list[Kernel]:
        return [CLIMB]

    def in_python(self, look: Look) -> Iterator[tuple[Array, Array]]:
        return self._by(self._readable.climb, _READABLE_CHAINS, look)

    def compiled(self) -> Iterator[tuple[Array, Array]]:
        climb = partial(self._compiled, loaded(CLIMB, self._control))
        return self._by(climb, _COMPILED_CHAINS, self._control.check)

    def _by(self, climb: Climb, chains: int, look: Look) -> Iterator[tuple[Array, Array]]:
        while len(self._sets):
            look()
            yield climb(self._sets[:chains], self._draws[:chains])
            self._sets, self._draws = self._sets[chains:], self._draws[chains:]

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


def _trial(control: Control) -> object:
    """Climb among nodes that are spread over several blocks, and where sets can fall apart."""
    pairs = np.array(list(combinations(range(0, 700, 29), 2)), np.int64)
    pairs = pairs[np.random.default_rng(1).random(len(pairs)) < 0.6]
    graph, results = Adjacency.from_edges(700, *pairs.T), []
    for s, q in (0, 4), (1, 6), (4, 10):
        ladder = sampler.ladder_for(graph, Plex(s), q)
        climb = EitherClimber(ladder, control, 0).climb
        estimate, sets = sampler.run(ladder, 8, np.random.default_rng(1), climb)
        results.append((estimate, sets.tolist()))
    return results


CLIMB = Kernel("sampling.chains", "climb", as_trial(_trial))
