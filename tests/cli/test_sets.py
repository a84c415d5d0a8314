"""The commands that write sets."""

import csv
import json
import os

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


def test_communities(sets, tmp_path):
    expected = sorted(map(sorted, oracle.percolated(oracle.sets(G, "plex", 1, 5))))
    assert sets("communities -q 5 --plot p.png") == expected != []
    assert (tmp_path / "p.png").read_bytes().startswith(b"\x89PNG")
    assert sets("communities -q 10") == []


def test_overlap(sets, tmp_path):
    found = sets("find --min-size 5 --overlap o.csv")
    assert found == sets("find --min-size 5 --overlap o.json") == sets("find --min-size 5")
    nodes = [v for v in G if any(v in s for s in found)]
    table = {str(u): {str(v): sum(u in s and v in s for s in found) for v in nodes} for u in nodes}
    assert json.loads((tmp_path / "o.json").read_text()) == table
    rows = csv.DictReader((tmp_path / "o.csv").read_text().splitlines())
    assert {row.pop("node"): {v: int(n) for v, n in row.items()} for row in rows} == table


def test_labels_in_the_overlap_stay_text(sets, tmp_path):
    nx.write_gml(nx.Graph([("=1+1", "a,b")]), "g.gml")
    assert main(["find", "g.gml", "--kind", "clique", "--overlap", "o.csv"]) == 0
    assert (tmp_path / "o.csv").read_text() == 'node,\'=1+1,"a,b"\n\'=1+1,1,1\n"a,b",1,1\n'


@pytest.mark.parametrize(
    ("target", "cause"),
    [("g.txt", "would overwrite FILE"), ("-", "standard output"), ("o.csv", "past the limit")],
)
def test_an_overlap_that_is_refused_leaves_nothing(sets, target, cause, capsys, monkeypatch):
    monkeypatch.setenv("NX_HCS_MAX_RESULT_ENTRIES", "50")
    assert main(["find", "g.txt", "--overlap", target]) == 2
    out, err = capsys.readouterr()
    assert cause in err and not out and os.listdir() == ["g.txt"]
