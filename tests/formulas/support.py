"""Calls that the tests of the formulas share."""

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
