"""What an engine is asked, and what it answers. Nodes are positions in the graph's order."""

from dataclasses import dataclass
from math import comb
from typing import Any, Literal, NamedTuple

from numpy.typing import NDArray

Kind = Literal["clique", "defective", "plex"]
Method = Literal["pivot", "list"]
Engine = Literal["auto", "python", "numba"]
# "edge" includes the node counts, and every tally includes the total. "sets" finds them instead.
Tally = Literal["global", "node", "edge", "missing_edge", "sets"]
# Counts have an integer dtype, or hold Python integers as objects where 64 bits are too few.
Array = NDArray[Any]


def threshold(kind: Kind, s: int) -> int:
    """Return the size from which every set is connected with diameter at most 2."""
    return {"clique": 1, "defective": s + 2, "plex": 2 * s + 1}[kind]


def allows_every_set(kind: Kind, s: int, q: int) -> bool:
    """Say whether even `q` nodes with no edge at all qualify."""
    return s >= (q - 1 if kind == "plex" else comb(q, 2))


@dataclass(frozen=True)
class Query:
    """A checked request. `sizes` ascend, and a clique has `s` 0.

    Sets are found from the first size to the last, and hold all of `required`. Listing finds
    every one, of a single size. Pivoting finds the `maximal` ones, or else enough others that a
    largest set of each root is among them.
    """

    kind: Kind
    s: int
    sizes: tuple[int, ...]
    tally: Tally = "global"
    connected: bool = False
    method: Method = "pivot"
    maximal: bool = False
    required: tuple[int, ...] = ()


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
