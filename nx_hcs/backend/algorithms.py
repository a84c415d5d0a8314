"""NetworkX's functions, answered by the counters with the same values, types and order."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import chain, count
from typing import Any

import networkx as nx
import numpy as np

from nx_hcs.api import finding
from nx_hcs.api.counting import count_cliques
from nx_hcs.api.listing import enumerate_cliques
from nx_hcs.backend.converted import Converted
from nx_hcs.core.graph import PreparedGraph

FEWEST_EDGES = 10_000  # on a smaller graph NetworkX answers within milliseconds
_BATCH = 4096


def triangles(G: Converted, nodes: Any = None) -> Any:
    """See :func:`networkx.triangles`."""
    counts = _triangles(G.prepared, _chosen(G, nodes))
    return counts[nodes] if nodes in G.source else counts


def clustering(G: Converted, nodes: Any = None, weight: None = None) -> Any:
    """See :func:`networkx.clustering`."""
    graph, chosen = G.prepared, _chosen(G, nodes)
    counts, degrees = _triangles(graph, chosen), graph._adjacency.degrees
    if chosen is not None:
        degrees = degrees[[graph._index[node] for node in counts]]
    shares = {
        node: 2 * t / (d * (d - 1)) if t else 0
        for (node, t), d in zip(counts.items(), degrees.tolist(), strict=True)
    }
    return shares[nodes] if nodes in G.source else shares


def average_clustering(
    G: Converted, nodes: Any = None, weight: None = None, count_zeros: bool = True
) -> float:
    """See :func:`networkx.average_clustering`."""
    shares = [share for share in clustering(G, nodes).values() if count_zeros or share]
    return sum(shares) / len(shares)


def transitivity(G: Converted) -> float:
    """See :func:`networkx.transitivity`."""
    graph = G.prepared
    closed = 6 * count_cliques(graph, 3)
    return closed / sum(d * (d - 1) for d in graph._adjacency.degrees.tolist()) if closed else 0


def enumerate_all_cliques(G: Converted) -> Iterator[list[Hashable]]:
    """See :func:`networkx.enumerate_all_cliques`, which also holds one size at a time."""
    graph = G.prepared
    labels = np.fromiter(graph, object, len(graph))
    numbered = PreparedGraph._of(range(len(graph)), graph._adjacency)
    for q in count(1):
        flat = np.fromiter(chain.from_iterable(enumerate_cliques(numbered, q)), np.int32)
        if not len(flat):
            return
        cliques = flat.reshape(-1, q)
        cliques.sort(axis=1)
        order = np.lexsort(cliques.T[::-1])
        for start in range(0, len(order), _BATCH):
            yield from labels[cliques[order[start : start + _BATCH]]].tolist()


def find_cliques(G: Converted, nodes: Any = None) -> Iterator[list[Hashable]]:
    """See :func:`networkx.find_cliques`, whose errors also come with the first clique."""
    required = [] if nodes is None else list(nodes)
    if len(G.prepared):
        if not all(node in G.prepared for node in required):
            raise ValueError(f"The given `nodes` {nodes} do not form a clique")
        yield from finding.find_cliques(G.prepared, nodes=required)


def node_clique_number(
    G: Converted, nodes: Any = None, cliques: None = None, separate_nodes: bool = False
) -> Any:
    """See :func:`networkx.node_clique_number`."""
    if nodes is None:
        return defaultdict(int, _largest_cliques(G.prepared, None))
    if nodes in G.source:
        return _largest_cliques(G.prepared, [nodes])[nodes]
    chosen = list(nodes)
    for node in chosen:
        if node not in G.source:
            raise nx.NodeNotFound(f"Source {node} is not in G")
    largest = _largest_cliques(G.prepared, chosen)
    return {node: largest[node] for node in chosen}


def _chosen(G: Converted, nodes: Any) -> list[Hashable] | None:
    return None if nodes is None else list(G.source.nbunch_iter(nodes))


def _triangles(graph: PreparedGraph, chosen: list[Hashable] | None) -> dict[Hashable, int]:
    counts = count_cliques(graph, 3, per="node", nodes=chosen)
    return counts if chosen is None else {node: counts[node] for node in chosen}


def _largest_cliques(graph: PreparedGraph, chosen: list[Hashable] | None) -> dict[Hashable, int]:
    largest: dict[Hashable, int] = {}
    for q, counts in count_cliques(graph, per="node", nodes=chosen).items():
        largest.update(dict.fromkeys(filter(counts.__getitem__, counts), q))
    return largest
