"""The commands that write sets."""

import json

import networkx as nx
import pytest

from nx_hcs.cli import main
from tests import oracle

G = nx.Graph(list(nx.gnp_random_graph(10, 0.6, seed=1).edges))
PLEXES = [found for q in range(3, 11) for found in oracle.sets(G, "plex", 1, q)]


@pytest.fixture
def sets(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    nx.write_edgelist(G, "g.txt", data=False)

    def sets(command):
        assert main([*command.split(), "g.txt", "--kind", "plex", "--format", "json"]) == 0
        return sorted(map(sorted, json.loads(capsys.readouterr().out)))

    return sets


def test_find(sets):
    maximal = sorted(map(sorted, oracle.maximal(PLEXES)))
    assert sets("find") == maximal
    assert sets("find --min-size 5 --node 3") == [s for s in maximal if len(s) >= 5 and 3 in s]
    [largest] = sets("find --largest")
    assert largest in maximal and len(largest) == len(PLEXES[-1])


def test_list_takes_nodes_and_ranges(sets):
    expected = sorted(sorted(s) for s in PLEXES if len(s) <= 4 and {0, 1} <= set(s))
    assert sets("list -q 3-4 --node 0 --node 1") == expected != []


@pytest.mark.parametrize("flags", ["", "--largest"])
def test_a_picture(sets, flags, tmp_path):
    assert sets(f"find {flags} --plot p.png")
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")


def test_an_unknown_node(sets, capsys):
    assert main(["find", "g.txt", "--node", "nobody"]) == 2
    assert "--node nobody: the graph has no such node" in capsys.readouterr().err
