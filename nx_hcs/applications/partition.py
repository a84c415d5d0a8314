"""From weights to a partition: what to cluster, and where the other nodes go.

SciPy is imported inside the functions, once the caller has checked for it.
"""

from collections import Counter, deque

import numpy as np

from nx_hcs.applications.spectral import Matrix, spectral_labels
from nx_hcs.applications.weights import Weights
from nx_hcs.core import arrays
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array

_UNPLACED = -1
# A node's entries in the eigenvectors scale with the root of its weight, and must stand clear
# of the solver's error.
_LEAST_WEIGHT = 1e-8
_SMALL = 0.1  # of an even share of the largest component


def partition(adjacency: Adjacency, weights: Weights, k: int, rng: np.random.Generator) -> Array:
    """Return for each node one of `k` labels, all of which occur."""
    plain = _matrix(adjacency.n, *adjacency.edges, np.ones(adjacency.m))
    matrix = _scaled(adjacency.n, weights)
    in_set = np.diff(matrix.indptr) > 0
    part = _components(plain)
    bare = ~np.isin(part, part[in_set])  # the components of the graph that hold no set
    matrix = (matrix + plain.multiply(bare[:, None])).tocsr()
    matrix.eliminate_zeros()
    chosen = _worth_clustering(matrix, k, in_set, in_set | bare)
    if len(chosen) < k:
        matrix = plain
        chosen = _worth_clustering(matrix, k)
    labels = np.full(adjacency.n, _UNPLACED, np.int64)
    labels[chosen] = _cluster(matrix[chosen][:, chosen], k, rng)
    _attach(labels, plain, _components(matrix))
    labels[labels == _UNPLACED] = arrays.bincount(labels[labels != _UNPLACED]).argmin()
    return labels


def _matrix(n: int, first: Array, second: Array, values: Array) -> Matrix:
    from scipy.sparse import csr_array

    ends = first.astype(np.int32), second.astype(np.int32)  # scikit-learn takes no wider index
    upper = csr_array((values, ends), shape=(n, n))
    return upper + upper.T


def _components(matrix: Matrix) -> Array:
    from scipy.sparse.csgraph import connected_components

    return connected_components(matrix, directed=False)[1]


def _scaled(n: int, weights: Weights) -> Matrix:
    """Return the counts as floats, each over the largest in its component."""
    first, second = weights.ends.T
    component = _components(_matrix(n, first, second, np.ones(len(first))))[first]
    counts, largest = np.array(weights.counts, object), np.zeros(n, object)
    np.maximum.at(largest, component, counts)
    shares = (counts / largest[component]).astype(float)
    return _matrix(n, first, second, np.maximum(shares, _LEAST_WEIGHT))


def _worth_clustering(
    matrix: Matrix, k: int, in_set: Array | bool = False, eligible: Array | bool = True
) -> Array:
    """Return the nodes of at most `k` components, each of which deserves a community.

    Every component has an eigenvector of its own, so a thousand stray triangles would otherwise
    take all the communities and leave the giant component whole.
    """
    component = _components(matrix)
    sizes = arrays.bincount(component, np.broadcast_to(eligible, component.shape))
    with_sets = arrays.bincount(component, np.broadcast_to(in_set, component.shape)) > 0
    worthy = sizes >= _SMALL * sizes.max() / k
    if with_sets.sum() <= k:
        worthy |= with_sets
    best_first = np.lexsort((-sizes, ~with_sets))
    return np.flatnonzero(np.isin(component, best_first[worthy[best_first]][:k]))


def _cluster(matrix: Matrix, k: int, rng: np.random.Generator) -> Array:
    """Label a graph of at most `k` components with `k` labels."""
    component = _components(matrix)
    if k == len(component):
        return np.arange(k, dtype=np.int64)
    if component.max() + 1 == k:
        return component
    # A lone node has no eigenvector of the kind that marks a component, so it is labelled here.
    lone = np.diff(matrix.indptr) == 0
    rest, left = np.flatnonzero(~lone), k - int(lone.sum())
    labels = left + np.cumsum(lone, dtype=np.int64) - 1
    labels[rest] = spectral_labels(matrix[rest][:, rest], left, rng)
    return labels


def _attach(labels: Array, plain: Matrix, component: Array) -> None:
    """Working outwards, give each unplaced component the commonest label next to it."""
    starts, neighbours = plain.indptr.tolist(), plain.indices.tolist()
    label, unit = labels.tolist(), component.tolist()
    members: dict[int, list[int]] = {}
    for v in np.flatnonzero(labels == _UNPLACED).tolist():
        members.setdefault(unit[v], []).append(v)
    bordering = (plain @ (labels != _UNPLACED) > 0) & (labels == _UNPLACED)
    waiting = deque(component[bordering].tolist())
    while waiting:
        if nodes := members.pop(waiting.popleft(), None):
            around = [u for v in nodes for u in neighbours[starts[v] : starts[v + 1]]]
            votes = Counter(label[u] for u in around if label[u] != _UNPLACED)
            [(winner, _)] = votes.most_common(1)
            for v in nodes:
                label[v] = winner
            waiting.extend(unit[u] for u in around if label[u] == _UNPLACED)
    labels[:] = label
