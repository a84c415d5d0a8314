"""The words of a question, and the answer of a count. Nodes are positions in the graph's order."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from numpy.typing import NDArray

Method = Literal["pivot", "list"]
Engine = Literal["auto", "python", "numba"]
# "edge" includes the node counts, and every tally includes the total.
Tally = Literal["global", "node", "edge", "missing_edge"]
# Counts have an integer dtype, or hold Python integers as objects where 64 bits are too few.
Array = NDArray[Any]


class PairCounts(NamedTuple):
    """Non-zero counts of distinct pairs, with ``first < second``, in ascending order."""

    first: Array
    second: Array
    counts: Array


@dataclass
class Counts:
    """The answer for one size. A part left at None is all zeros, or was not asked for."""

    total: int = 0
    nodes: Array | None = None
    edges: Array | None = None  # aligned with Adjacency.edges
    missing: PairCounts | None = None
