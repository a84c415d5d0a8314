"""What every reader returns, and what it raises."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Self

import networkx as nx
import numpy as np

from nx_hcs.core import limits
from nx_hcs.core.graph import Adjacency, PreparedGraph
from nx_hcs.core.query import Array


class FileError(ValueError):
    """A file is malformed or ambiguous. The reader's caller adds the file's name."""

    def __init__(self, cause: str, line: int | None = None) -> None:
        super().__init__(cause if line is None else f"line {line}: {cause}")


def shown(text: str) -> str:
    """Quote a piece of a file for a message: short, and with no control characters."""
    return repr(text if len(text) <= 60 else text[:57] + "...")


def first_of_several(sign: str, line: int) -> str:
    """Word the doubt about a file that holds several graphs, of which `sign` is the evidence."""
    return (
        f"line {line}: {sign}, and only the first is read; "
        "to read another, save it in a file of its own"
    )


def check_nodes(n: int, line: int) -> None:
    """Refuse a claimed number of nodes before anything is allocated for it."""
    limits.enforce("NX_HCS_MAX_NODES", n, f"line {line}: the header claims {n:,} nodes")


def check_nesting(depth: int, line: int) -> None:
    """Refuse elements that are nested too deeply."""
    limits.enforce("NX_HCS_MAX_NESTING", depth, f"line {line}: the nesting is {depth} deep")


@dataclass
class Contents:
    """The nodes and edges of a file, before direction, loops and repeats are dropped."""

    labels: Sequence[Hashable]
    ends: Array  # a row of two positions in `labels` for each edge
    directed: bool = False
    doubts: list[str] = field(default_factory=list)  # readings that the user should confirm

    @classmethod
    def of(cls, labels: Sequence[Hashable], ends: Sequence[int], directed: bool = False) -> Self:
        """Build from a flat sequence of positions, two for each edge."""
        return cls(labels, np.asarray(ends, np.int64).reshape(-1, 2), directed)

    @classmethod
    def of_matrix(cls, labels: Sequence[Hashable], entries: Array) -> Self:
        """Build from the rows and columns of non-zero entries; a symmetric pair is one edge."""
        rows, columns = entries.astype(np.int64).T
        n = len(labels)
        symmetric = np.array_equal(np.sort(rows * n + columns), np.sort(columns * n + rows))
        return cls(labels, entries[rows <= columns] if symmetric else entries, not symmetric)

    @classmethod
    def of_graph(cls, labels: Sequence[Hashable], G: nx.Graph) -> Self:
        """Build from what a reader of NetworkX returns, with a label for each node in turn."""
        position = {node: k for k, node in enumerate(G)}
        ends = [position[end] for edge in G.edges() for end in edge]
        return cls.of(labels, ends, G.is_directed())

    def prepared(self) -> PreparedGraph:
        """Return the simple graph, ready for counting."""
        return PreparedGraph._of(self.labels, Adjacency.from_edges(len(self.labels), *self.ends.T))

    def graph(self) -> nx.Graph:
        """Return the simple graph, with nodes and edges in the file's order."""
        labels = np.fromiter(self.labels, object, len(self.labels))
        first, second = labels[self.ends[self.ends[:, 0] != self.ends[:, 1]]].T.tolist()
        G = nx.Graph()
        G.add_nodes_from(self.labels)
        G.add_edges_from(zip(first, second, strict=True))
        return G
