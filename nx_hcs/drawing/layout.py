"""Where the nodes of a graph go."""

from collections.abc import Mapping
from typing import Any

import networkx as nx
import numpy as np

from nx_hcs.core import arrays
from nx_hcs.core.graph import Adjacency, PreparedGraph
from nx_hcs.core.query import Array

MOST_SPREAD = 120  # nodes that have room for a short label in each, and lines between them
_FIRST_LARGE = 500  # from here on NetworkX's spring layout needs SciPy, and soon takes minutes
_SPACING = 0.7  # of the distance between nodes laid out as a grid
_ROUNDS, _LARGE_ROUNDS, _REPELLERS = 300, 150, 8


def given_places(graph: PreparedGraph, pos: Any) -> Array | None:
    """Return the user's positions, if any, as an array in the graph's order."""
    if pos is None:
        return None
    if not isinstance(pos, Mapping):
        raise TypeError(f"pos must map each node to (x, y), and is a {type(pos).__name__}")
    for node in graph:
        if node not in pos:
            raise nx.NetworkXError(f"The node {node!r} has no position in pos.")
        if np.shape(pos[node]) != (2,):
            raise ValueError(f"pos must map each node to (x, y), not {node!r} to {pos[node]!r}")
    return np.array([pos[node] for node in graph], float).reshape(-1, 2)


def spring_places(graph: PreparedGraph, aspect: float, room: Array | float = 1) -> Array:
    """Return a repeatable layout that fills a box `aspect` wide and 1 high.

    `room` is the space that each node wants around it, as a multiple of the usual.
    """
    n = len(graph)
    if n < 2:
        return np.zeros((n, 2))
    places = (_springs if n < _FIRST_LARGE else _sampled_springs)(graph._adjacency)
    places -= places.mean(axis=0)
    places = places @ np.linalg.svd(places, full_matrices=False).Vh.T  # the long way across
    box = np.array([aspect, 1.0] if aspect >= 1 else [1.0, aspect], float)
    places = (places - places.min(axis=0)) / np.maximum(np.ptp(places, axis=0), 1e-6) * box
    if n < _FIRST_LARGE:
        wanted = np.full(n, _SPACING * np.sqrt(aspect / n), float) * room
        _spread(places, box, np.minimum.outer(wanted, wanted))
    return places if aspect >= 1 else places[:, ::-1]


def _springs(adjacency: Adjacency) -> Array:
    plain = nx.empty_graph(adjacency.n)
    plain.add_edges_from(np.column_stack(adjacency.edges).tolist())
    rounds = 200 if adjacency.n <= MOST_SPREAD else 50
    return np.array(list(nx.spring_layout(plain, seed=0, iterations=rounds).values()), float)


def _sampled_springs(adjacency: Adjacency) -> Array:
    """Lay out in linear time: in each round a node is repelled by a few random ones, not all.

    Places are complex numbers. Each node moves towards the mean of its neighbours, and a pull
    to the centre keeps the components together.
    """
    n, rng = adjacency.n, np.random.default_rng(0)
    rows, degrees = (
        arrays.repeat(np.arange(n, dtype=np.int64), adjacency.degrees),
        adjacency.degrees,
    )
    places = rng.normal(size=n) + 1j * rng.normal(size=n)
    for heat in np.linspace(0.5, 0.02, _LARGE_ROUNDS):
        around = places[adjacency.neighbours]
        pull = arrays.bincount(rows, around.real, n) + 1j * arrays.bincount(rows, around.imag, n)
        away = places - places[rng.integers(n, size=(_REPELLERS, n))]
        push = (away / (np.abs(away) ** 2 + 0.01)).mean(axis=0)
        places += heat * (2 * (pull - degrees * places) / (degrees + 1) + 0.4 * (push - places / 2))
    return np.column_stack([places.real, places.imag])


def _spread(places: Array, box: Array, distance: Array) -> None:
    """Push apart the nodes that are closer than their `distance`, keeping them inside `box`."""
    for _ in range(_ROUNDS if len(places) <= MOST_SPREAD else _ROUNDS // 3):
        x, y = (np.subtract.outer(along, along) for along in places.T)
        lengths = np.maximum(np.sqrt(x * x + y * y), 1e-9)
        push = 0.3 * np.maximum(distance / lengths - 1, 0)
        places += np.column_stack([(push * x).sum(axis=1), (push * y).sum(axis=1)])
        np.clip(places, 0, box, out=places)
