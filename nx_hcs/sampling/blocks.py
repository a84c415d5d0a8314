"""A graph's rows as blocks of bits, with the empty blocks left out."""

import numpy as np

from nx_hcs.core import arrays
from nx_hcs.core.graph import Adjacency

BLOCK_SHIFT = 8
BLOCK_WORDS = (1 << BLOCK_SHIFT) // 64


class BlockRows:
    """Row ``v`` is ``bits[starts[v]:starts[v + 1]]``, and `places` says which blocks those are.

    The graph's rows must ascend. With its nodes in order of degree, a row fills few blocks.
    """

    def __init__(self, graph: Adjacency) -> None:
        self.blocks = (graph.n >> BLOCK_SHIFT) + 1
        offsets = np.arange(graph.n + 1, dtype=np.int64) * self.blocks
        keys = arrays.repeat(offsets[:-1], graph.degrees) + (graph.neighbours >> BLOCK_SHIFT)
        is_new = np.diff(keys, prepend=-1) != 0
        self.starts = np.searchsorted(keys[is_new], offsets).astype(np.int64)
        self.places = graph.neighbours[is_new] >> BLOCK_SHIFT
        self.bits = np.zeros((len(self.places), BLOCK_WORDS), np.uint64)
        words = (np.cumsum(is_new, dtype=np.int64) - 1) * BLOCK_WORDS
        words += (graph.neighbours >> 6) % BLOCK_WORDS
        bits = np.uint64(1) << (graph.neighbours & 63).astype(np.uint64)
        np.add.at(self.bits.reshape(-1), words, bits)
