"""A job's pieces, which may run in any order and anywhere."""

import itertools
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from nx_hcs.core.query import Array
from nx_hcs.running.control import Control


class Piece(NamedTuple):
    """The items ``first:stop`` of a list, or slice number `part` of `parts` of each of them."""

    first: int
    stop: int
    weight: float = 1.0
    part: int = 0
    parts: int = 1


# Does one piece, and returns anything but None. An executor's workers get it by pickle, once.
Work = Callable[[Piece, Control], Any]
Take = Callable[[Piece, Any], None]


def cut(weights: Array, count: int, *, sliced: bool = False) -> list[Piece]:
    """Cut items into about `count` pieces. With `sliced`, a heavy item becomes several."""
    reached = np.concatenate([[0], np.cumsum(weights, dtype=np.float64)])
    target = reached[-1] / count
    firsts = np.searchsorted(reached, target * np.arange(count, dtype=np.int64))
    ends, pieces = np.unique(np.append(firsts, len(weights))).tolist(), []
    for first, stop in itertools.pairwise(ends):
        weight = float(reached[stop] - reached[first])
        parts = max(round(weight / target), 1) if sliced else 1
        pieces += [Piece(first, stop, weight / parts, part, parts) for part in range(parts)]
    return pieces
