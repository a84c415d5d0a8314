"""Calls that the tests of the formulas share."""

import numpy as np

import nx_hcs
from nx_hcs.core.results import Labeller
from tests import oracle

ENGINES = ["python", "numba"]


def adjacency(G):
    return nx_hcs.prepare(G)._adjacency


def assert_counts(G, counts, found, per):
    """Check an engine's answer against the oracle's list of sets."""
    assert counts.total == len(found)
    assert Labeller(nx_hcs.prepare(G), per)(counts) == oracle.tally(G, found, per)


def matched_points(n, seed, outliers=0.0):
    """Return which pairs of points keep their distance when all move a little, and some far."""
    rng = np.random.default_rng(seed)
    before = rng.random((n, 3))
    after = before + rng.uniform(-0.025, 0.025, (n, 3))
    after[: int(outliers * n)] = rng.random((int(outliers * n), 3))
    old, new = (np.linalg.norm(points[:, None] - points, axis=2) for points in (before, after))
    return (abs(old - new) <= 0.05) & ~np.eye(n, dtype=bool)
