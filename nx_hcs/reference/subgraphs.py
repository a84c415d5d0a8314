"""The induced subgraphs that a user's predicate is shown."""

from collections.abc import Iterable
from itertools import combinations
from typing import Any

import networkx as nx

from nx_hcs.core.graph import PreparedGraph


class Subgraphs:
    """Makes simple graphs with the labels and attributes that `G` has now.

    Each is a copy: through a view, a predicate could write to the attributes of `G`.
    """

    def __init__(self, G: Any, prepared: PreparedGraph) -> None:
        self._labels = prepared._labels
        self._graph: dict[Any, Any] = {}
        self._nodes: list[dict[Any, Any]] = [{}] * len(prepared)
        ends = zip(*(side.tolist() for side in prepared._adjacency.edges), strict=True)
        self._edges: dict[tuple[int, ...], dict[Any, Any]] = {edge: {} for edge in ends}
        if isinstance(G, nx.Graph):
            index = prepared._index
            self._graph = dict(G.graph)
            self._nodes = [dict(G.nodes[label]) for label in self._labels]
            for u, v, data in G.edges(data=True):
                if index[u] != index[v]:
                    self._edges[tuple(sorted((index[u], index[v])))].update(data)

    def __call__(self, nodes: Iterable[int]) -> nx.Graph:
        ordered, labels, edges = sorted(nodes), self._labels, self._edges
        H = nx.Graph()
        H.graph.update(self._graph)
        H.add_nodes_from((labels[v], self._nodes[v]) for v in ordered)
        pairs = filter(edges.__contains__, combinations(ordered, 2))
        H.add_edges_from((labels[u], labels[v], edges[u, v]) for u, v in pairs)
        return H
