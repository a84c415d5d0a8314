"""The graph that NetworkX keeps in its cache for this backend."""

from typing import Any

import networkx as nx

from nx_hcs.core.conversion import overrides_adjacency, prepare
from nx_hcs.core.graph import PreparedGraph


class Converted:
    """A NetworkX graph together with its prepared form."""

    __networkx_backend__ = "hcs"

    def __init__(self, source: nx.Graph) -> None:
        self.source = source
        self._prepared, self._size = prepare(source), _size(source)

    @property
    def prepared(self) -> PreparedGraph:
        """The prepared form of the source as it is now."""
        # NetworkX clears its cache neither on a view nor after an update that fails halfway.
        if self._size is None or self._size != _size(self.source):
            self._prepared, self._size = prepare(self.source), _size(self.source)
        return self._prepared

    def is_directed(self) -> bool:
        """Answer NetworkX's decorators."""
        return False

    def is_multigraph(self) -> bool:
        """Answer NetworkX's decorators."""
        return self.source.is_multigraph()

    def __reduce__(self) -> tuple[Any, ...]:
        # The cache travels with a pickled or copied graph, which must load without nx_hcs.
        # NetworkX takes None for a miss.
        return type(None), ()


def _size(G: nx.Graph) -> tuple[int, int] | None:
    """Return a cheap sign of change, or None for a view, which has none."""
    if type(G._adj) is not dict or hasattr(G, "_graph") or overrides_adjacency(G):
        return None
    return len(G), sum(map(len, G._adj.values()))
