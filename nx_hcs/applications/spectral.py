"""Spectral clustering of a sparse matrix of weights.

scikit-learn finds the eigenvectors. Its own discretisation runs from one random start and
cannot be repeated without finding them again, and the result depends much on that start.
"""

import warnings
from typing import Any

import numpy as np

from nx_hcs.core import arrays
from nx_hcs.core.query import Array

Matrix = Any  # a SciPy sparse array

_TOLERANCE = 1e-5
_STARTS, _ROUNDS = 10, 30


def spectral_labels(matrix: Matrix, k: int, rng: np.random.Generator) -> Array:
    """Give `k` labels, all of which occur, to nodes that each have an edge."""
    points = _embed(matrix, k, int(rng.integers(2**32)))
    attempts = (_discretise(points, start) for start in rng.integers(len(points), size=_STARTS))
    edges = matrix.tocoo()
    return max(attempts, key=lambda labels: _modularity(edges, labels))


def _embed(matrix: Matrix, k: int, seed: int) -> Array:
    """Return each node's direction in the space of the first `k` eigenvectors."""
    from sklearn.manifold import spectral_embedding

    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Graph is not fully connected|The problem size")
        # Close eigenvalues converge slowly, but then any mix of their vectors serves.
        warnings.filterwarnings("ignore", "(?s)Exited (at iteration|postprocessing)|.*ailed at")
        points = spectral_embedding(
            matrix,
            n_components=k,
            eigen_solver="lobpcg",  # the default factorises the matrix, which fills it in
            eigen_tol=_TOLERANCE,
            drop_first=False,
            random_state=seed,
        )
    for axis in (0, 1):
        points = points / np.maximum(np.linalg.norm(points, axis=axis, keepdims=True), 1e-300)
    return points


def _discretise(points: Array, start: int) -> Array:
    """Turn a set of perpendicular axes to fit the points, and label each by its nearest axis."""
    k = points.shape[1]
    axes, overlap = np.empty((k, k)), np.zeros(len(points))
    for axis in axes:  # begin with points that are as nearly perpendicular as can be found
        axis[:] = points[start]
        overlap += np.abs(points @ axis)
        start = int(overlap.argmin())
    labels = _nearest(points, axes)
    for _ in range(_ROUNDS):
        sums = np.column_stack([arrays.bincount(labels, column, k) for column in points.T])
        left, _, right = np.linalg.svd(sums)
        before, labels = labels, _nearest(points, left @ right)
        if np.array_equal(before, labels):
            break
    return labels


def _nearest(points: Array, axes: Array) -> Array:
    """Label each point by its nearest axis. An axis left without one takes the nearest spare."""
    closeness = points @ axes.T
    labels = closeness.argmax(axis=1)
    for unused in np.flatnonzero(arrays.bincount(labels, minlength=len(axes)) == 0):
        spare = np.flatnonzero(arrays.bincount(labels)[labels] > 1)
        labels[spare[closeness[spare, unused].argmax()]] = unused
    return labels


def _modularity(edges: Matrix, labels: Array) -> float:
    shares = edges.data / edges.data.sum()
    inside = shares[labels[edges.row] == labels[edges.col]].sum()
    return float(inside - (arrays.bincount(labels[edges.row], shares) ** 2).sum())
