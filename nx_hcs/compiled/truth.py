"""The precomputed rows of the truth tables.

A row has one bit for each way to choose ``k`` of ten candidates, which makes at most 252 bits.
"""

from functools import cache
from typing import Any

import numpy as np

from nx_hcs.core.query import Array
from nx_hcs.jit.values.records import wide_zeros

CANDIDATES = 10
SIZES = CANDIDATES + 1
MASKS = 1 << CANDIDATES
ROW_WORDS = 4
PAIRS = 48  # the 45 pairs of candidates, in whole groups
LINE_WORDS = 8  # a line has a byte for each of the `PAIRS`, and then for each candidate
LINES = 16 * 16 * ROW_WORDS  # of one size
MOST_BUDGET = 3  # defective cliques with more to spend are searched further


@cache
def rows(most: int) -> dict[str, Any]:
    """Return the tables for limits up to `most`, as fields of a workspace.

    ``at_most[(t * MASKS + mask) * SIZES + k]`` holds the ``k``-subsets with at most ``t`` members
    in `mask`. ``lacking[k * CANDIDATES + j]`` holds those without candidate ``j``.
    ``holding[k * LINES + 16 * f + chosen]`` is about the `chosen` ones of the ``f``-th four
    ``k``-subsets. Its byte ``j * (j - 1) // 2 + i`` says how many hold both ``i`` and a later
    ``j``, and byte ``PAIRS + j`` how many hold ``j``. ``spread[mask]`` has bit ``j`` of `mask` at
    bit ``4 * j``.
    """
    masks, places = np.arange(MASKS, dtype=np.int64), np.arange(CANDIDATES, dtype=np.int64)
    bits = masks[:, None] >> places & 1
    sizes = bits.sum(axis=1).astype(np.uint8)
    subsets = np.zeros((SIZES, 64 * ROW_WORDS), np.int16)
    real = np.zeros(subsets.shape, bool)
    for size in range(SIZES):
        found = masks[sizes == size]
        subsets[size, : len(found)], real[size, : len(found)] = found, True
    shared = sizes[masks.astype(np.int16)[:, None, None] & subsets]
    at_most = np.concatenate([_pack((shared <= limit) & real) for limit in range(most + 1)])
    lacking = _pack(bits[subsets].transpose(0, 2, 1) == 0)
    having, (j, i) = bits.astype(np.uint8), np.tril_indices(CANDIDATES, -1)
    lines = np.zeros((MASKS, 8 * LINE_WORDS), np.uint8)
    lines[:, : len(i)], lines[:, PAIRS : PAIRS + CANDIDATES] = having[:, i] & having[:, j], having
    # No byte carries into the next, so whole words can be added.
    holding = bits[:16, :4].astype(np.uint64) @ lines.view(np.uint64)[subsets.reshape(-1, 4)]
    spread = bits @ 16**places
    return {
        "at_most": _aligned(at_most),
        "lacking": _aligned(lacking),
        "holding": _aligned(holding.reshape(-1, LINE_WORDS)),
        "spread": spread,
    }


def _pack(bits: Array) -> Array:
    packed = np.packbits(bits.reshape(-1, 64 * ROW_WORDS), axis=1, bitorder="little")
    return np.ascontiguousarray(packed).view(np.uint64)


def _aligned(table: Array) -> Array:
    copy = wide_zeros(*table.shape)
    copy[:] = table
    return copy
