"""The induced subgraphs that a user's property is shown."""

from collections.abc import Hashable, Sequence
from typing import Any

import networkx as nx

from nx_hcs.core.neighbours import Graph, Members
from nx_hcs.kinds.base import Edges


class Subgraphs:
    """Makes simple graphs with the attributes that `G` has now.

    Each is a copy: through a view, a property could write to the attributes of `G`.
    """

    def __init__(self, G: Any) -> None:
        G = G if isinstance(G, nx.Graph) else nx.Graph()
        self._graph = dict(G.graph)
        self._nodes = {label: dict(data) for label, data in G.nodes(data=True) if data}
        self._edges: dict[tuple[Hashable, Hashable], dict[Any, Any]] = {}
        for u, v, data in G.edges(data=True):
            if data:
                self._edges[u, v] = self._edges[v, u] = self._edges.get((u, v), {}) | data

    def bare(self, q: int, edges: Edges) -> nx.Graph:
        """Return a graph on ``0..q-1`` whose nodes and edges have no attributes."""
        H = nx.Graph()
        H.graph.update(self._graph)
        H.add_nodes_from(range(q))
        H.add_edges_from(edges)
        return H

    def __call__(self, graph: Graph, labels: Sequence[Hashable], nodes: Members) -> nx.Graph:
        ordered, inside = sorted(nodes), frozenset(nodes)
        H = nx.Graph()
        H.graph.update(self._graph)
        H.add_nodes_from([(labels[v], self._nodes.get(labels[v], {})) for v in ordered])
        ends = [(labels[u], labels[v]) for u in ordered for v in sorted(graph[u] & inside) if u < v]
        H.add_edges_from(
            [(*edge, self._edges[edge]) if edge in self._edges else edge for edge in ends]
        )
        return H
