"""What must hold for any bytes.

They give a consistent graph, or a ValueError that names the file; and an edge list gives the
same in bulk as row by row.
"""

import io
from unittest.mock import patch

from nx_hcs.io import formats, reading
from nx_hcs.io.tables import bulk
from tests.io.support import NUMBERED_FILES, zipped

SEEDS = {
    **NUMBERED_FILES,
    "edgelist": [
        "# note\n1 2\n2 3 {'weight': 1}\n",
        "3 2\n1 2\n1 3\n",
        "% bip unweighted\n% 2 2 2\n1 1\n1 2\n",
        'sep=;\nTitle;;\n"";"from";"to"\n"1";"a ""b""";1.0\n"2";c;2.0e+00\n',
        '"V1" "V2"\n"1" "a b" \'c\'\n"2" (0, 1) #d\n',
        'a,"b c",1,"x"\n"b c",d,2,""\n',
        'a "b c" 1 "x"\n"b c" d\n',
        "node1\tnode2\n007\t7\n",
        "#t i j tie\n20 1 2 0\n40 1 3 1\n60 2 3 NA\n80 NA 3 1\n90 1 4 {'weight': 0}\n",
        "3\n4\n0,1\n1,0\n1,2\n2,1\n",
    ],
    "adjlist": ["1: 2 3\n2: 3\n4\n", "id,f1,f2\n1,2,3.0\n2,1,NA\n3,,\n"],
    "matrix": [
        ",a,b,c\na,0,1,\nb,1,0,x\nc,0,1,0\n",
        "0 1 5\n1 0 3\n5 3 0\n",
        "t,t,,\n,a,b,c,Total\na,NA,1,0,1\nb,1,0,2,3\nc,0,2,0,2\nTotal,1,3,2,6\n",
        "010\n101\n010\n",
    ],
    "sif": ["a pp b c\nd\n"],
    "graph6": [">>graph6<<DQc\nA_\n", ":Fa@x^\n"],
}
ZIP = zipped({"g.txt": "1 2\n2 3\n", "about.txt": "These are the ties.\n"})
OPTIONS = [
    {"weight": 2},
    {"min_weight": 1},
    {"source": "i", "target": 2},
    {"target": 0},
    {"mutual": True},
    {"attributes": True},
    {"attributes": True, "mutual": True, "min_weight": 1},
]
# Low limits keep each input quick, and put the refusals within a fuzzer's reach.
LIMITS = {"NX_HCS_MAX_NODES": "1000", "NX_HCS_MAX_UNPACKED_BYTES": "100000"}


def check(data, name=None):
    """Read `data` in the format `name` with the words that its last byte picks, or undeclared."""
    if name in formats.TABLES and data and data[-1] >= 128:
        name, data = f"{name}+{formats.WORDS[data[-1] % len(formats.WORDS)]}", data[:-1]
    _outcome(data, name, **OPTIONS[len(data) % len(OPTIONS)])
    outcome = _outcome(data, name)
    if name is None or name.startswith("edgelist"):
        with patch.object(bulk, "read", lambda table, layout: None):
            assert _outcome(data, name) == outcome


def _outcome(data, name, **options):
    try:
        contents = reading.read(io.BytesIO(data), "input", formats.parse(name, **options))
    except ValueError as error:
        assert str(error).startswith("input: "), error
        return str(error)
    G, prepared = contents.graph(attributes=True), contents.prepared()
    assert list(G) == list(prepared) and G.number_of_edges() == prepared._adjacency.m
    return list(G), list(G.edges)
