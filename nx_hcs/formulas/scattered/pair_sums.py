"""Sums over pairs of nodes, in memory that grows only with the pairs that occur."""

from collections.abc import Callable, Sequence

import numpy as np

from nx_hcs.core import arrays
from nx_hcs.core.query import Array, PairCounts
from nx_hcs.core.results import check_result_size

_BLOCKS = 128  # sorting one block is quick enough not to hold up Ctrl-C
_MOST_WAITING = 1 << 20

Sums = tuple[Array, Array]  # keys and their weights


def join_runs(keys: Array, weights: Array) -> Sums:
    """Sum the weights of each run of equal keys."""
    starts = np.flatnonzero(np.diff(keys, prepend=-1))
    return keys[starts], arrays.reduceat(np.add, weights, starts)


def _merge(parts: Sequence[Sums]) -> Sums:
    keys, weights = map(np.concatenate, zip(*parts, strict=True))
    order = np.argsort(keys, kind="stable")
    return join_runs(keys[order], weights[order])


class PairSums:
    """Sums by ``first * n + second``. The weights' dtype must hold the sums so far."""

    def __init__(self, n: int, check: Callable[[], None]) -> None:
        self._n, self._check = n, check
        self._nothing: Sums = np.zeros(0, np.int64), np.zeros(0, np.int64)
        self._waiting, self._waiting_keys = [self._nothing], 0
        self._blocks: dict[int, Sums] = {}

    def add(self, keys: Array, weights: Array) -> None:
        """Add `weights`, and refuse to go on once there are too many pairs."""
        self._waiting.append(join_runs(keys[weights != 0], weights[weights != 0]))
        self._waiting_keys += len(self._waiting[-1][0])
        if self._waiting_keys > _MOST_WAITING:
            self._flush()

    def result(self, unit: int) -> PairCounts:
        """Return the sums divided by `unit`."""
        self._flush()
        columns = []
        for keys, sums in [self._nothing, *(self._blocks[at] for at in sorted(self._blocks))]:
            self._check()
            columns.append((*np.divmod(keys, self._n), sums // unit))
        return PairCounts(*map(np.concatenate, zip(*columns, strict=True)))

    def _flush(self) -> None:
        keys, sums = _merge(self._waiting)
        self._waiting, self._waiting_keys = [self._nothing], 0
        width = max(_MOST_WAITING, self._n**2 // _BLOCKS)
        cuts = np.searchsorted(
            keys, np.arange(0, self._n**2 + width, width, dtype=np.int64)
        ).tolist()
        for block, part in enumerate(map(slice, cuts, cuts[1:])):
            if len(keys[part]):
                self._check()
                before = self._blocks.get(block, self._nothing)
                self._blocks[block] = _merge([before, (keys[part], sums[part])])
        check_result_size(sum(len(keys) for keys, _ in self._blocks.values()))
