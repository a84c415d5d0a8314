"""The prepared graph: immutable, and picklable for ever."""

import base64
import copy
import pickle

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_hcs
from nx_hcs.core.graph import Adjacency
from tests import oracle

# prepare(awkward()) as the first release pickled it. It must open in every later one.
FORMAT_1 = """
gASVDQEAAAAAAACMBm54X2hjc5SMDVByZXBhcmVkR3JhcGiUk5QpgZR9lCiMB3ZlcnNpb26USwGM
BmxhYmVsc5RdlCiMAWGUSwFLAksDhpRHQBIAAAAAAACMBWFsb25llGWMBnN0YXJ0c5RDMAAAAAAA
AAAAAgAAAAAAAAAFAAAAAAAAAAcAAAAAAAAACAAAAAAAAAAIAAAAAAAAAJSMCm5laWdoYm91cnOU
QyABAAAAAgAAAAAAAAACAAAAAwAAAAEAAAAAAAAAAQAAAJSMCWVkZ2Vfa2V5c5RdlChoCEsBSwCH
lGgISwFLAYeUaAhoCUsAh5RoCGgISwCHlEsBaAlLAIeUSwFHQBIAAAAAAABLAIeUZXViLg==
"""


def awkward():
    G = nx.MultiGraph([("a", 1), ("a", 1), (1, (2, 3)), ((2, 3), "a"), ("a", "a"), (1, 4.5)])
    G.add_node("alone")
    return G


@pytest.mark.parametrize("engine", ["python", "numba"])
def test_a_pickle_of_the_first_format_opens(engine):
    prepared = pickle.loads(base64.b64decode(FORMAT_1))
    assert list(prepared) == list(awkward())
    found = nx_hcs.count_plexes(prepared, 1, 3, per="all", method="list", engine=engine)
    assert found == oracle.count(awkward(), "plex", 1, 3, "all")


@pytest.mark.parametrize("protocol", range(pickle.HIGHEST_PROTOCOL + 1))
@pytest.mark.parametrize("G", [awkward(), nx.Graph(), nx.cycle_graph(4)])
def test_a_pickle_counts_the_same(G, protocol):
    prepared = pickle.loads(pickle.dumps(nx_hcs.prepare(G), protocol))
    assert nx_hcs.count_plexes(prepared, 1, 3, per="all") == oracle.count(G, "plex", 1, 3, "all")


def test_a_pickle_holds_nothing_that_a_count_derived():
    prepared = nx_hcs.prepare(nx.karate_club_graph())
    before = pickle.dumps(prepared)
    nx_hcs.count_plexes(prepared, 1, range(3, 6), per="node", nodes=[0])
    assert pickle.dumps(prepared) == before


def test_a_pickle_from_the_future_is_refused():
    state = nx_hcs.prepare(awkward()).__getstate__() | {"version": 2}
    with pytest.raises(ValueError, match="upgrade"):
        object.__new__(nx_hcs.PreparedGraph).__setstate__(state)


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy])
def test_a_copy_counts_the_same(duplicate):
    assert nx_hcs.count_cliques(duplicate(nx_hcs.prepare(awkward()))) == {1: 5, 2: 4, 3: 1}


def test_it_cannot_be_changed_or_made_by_hand():
    prepared = nx_hcs.prepare(awkward())
    with pytest.raises(AttributeError, match="cannot change"):
        prepared.name = "mine"
    with pytest.raises(AttributeError, match="cannot change"):
        del prepared._labels
    with pytest.raises(ValueError, match="read-only"):
        prepared._adjacency.neighbours[0] = 0
    with pytest.raises(TypeError, match="prepare"):
        nx_hcs.PreparedGraph()


def test_it_is_a_container_of_its_nodes():
    prepared = nx_hcs.prepare(awkward())
    assert len(prepared) == 5
    assert [node in prepared for node in [(2, 3), 2, [2, 3]]] == [True, False, False]
    assert repr(prepared) == "<PreparedGraph with 5 nodes and 4 edges>"


@given(st.lists(st.tuples(st.integers(0, 6), st.integers(0, 6))))
def test_edges_lose_direction_repeats_and_loops(pairs):
    adjacency = Adjacency.from_edges(7, *np.array(pairs, np.int32).reshape(-1, 2).T)
    expected = sorted({(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]})
    assert list(zip(*adjacency.edges, strict=True)) == expected
    assert adjacency.degrees.tolist() == [sum(v in edge for edge in expected) for v in range(7)]
