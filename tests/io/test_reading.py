"""The formats that say what they are, and read_graph itself."""

import csv
import io
import json
import re
import sys

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nx_hcs
from tests.io.support import (
    BANNER,
    NUMBERED_FILES,
    NUMBERED_PAW,
    PAW,
    assert_graph,
    outcome,
    read,
    rows,
    zipped,
)
from tests.support import data_path, graphs


@pytest.mark.parametrize(
    ("format", "text"),
    [(format, text) for format in NUMBERED_FILES for text in NUMBERED_FILES[format]],
)
def test_formats_are_known_by_their_content(format, text):
    assert_graph(read(text), NUMBERED_PAW, [5])
    assert_graph(read(text, format), NUMBERED_PAW, [5])
    assert_graph(read(text.replace("\n", "\r\n").encode("utf-16")), NUMBERED_PAW, [5])


@given(
    graphs(),
    st.sampled_from([nx.generate_gml, nx.generate_graphml, nx.generate_gexf, nx.generate_pajek]),
    st.sampled_from([nx.Graph, nx.DiGraph, nx.MultiGraph]),
    st.sampled_from([int, "é & <{}>".format, "00{}".format]),
)
def test_what_networkx_writes(G, generate, kind, label):
    G = nx.relabel_nodes(G, label)
    written = kind(G)
    written.add_edges_from([*G.edges, *((v, v) for v in G)])
    found = read("\n".join(generate(written)))
    assert type(found) is nx.Graph and list(found) == list(G)
    assert_graph(found, G.edges, G)


@given(graphs(least=1), st.booleans(), st.sampled_from(["general", "symmetric"]))
def test_what_scipy_writes(G, dense, symmetry):
    scipy_io, file = pytest.importorskip("scipy.io"), io.BytesIO()
    sparse = pytest.importorskip("scipy.sparse")
    matrix = 0.5 * nx.to_numpy_array(G)
    scipy_io.mmwrite(file, matrix if dense else sparse.coo_array(matrix), symmetry=symmetry)
    G = nx.convert_node_labels_to_integers(G, 1)
    assert_graph(read(file.getvalue()), G.edges, G)


@given(graphs(least=1))
def test_metis(G):
    G = nx.convert_node_labels_to_integers(G, 1)
    text = f"{len(G)} {G.size()}\n" + "".join(" ".join(map(str, G[v])) + "\n" for v in G)
    assert_graph(read(text, name="g.graph"), G.edges, G)


def test_a_cycle_in_metis_could_be_an_edge_list():
    with pytest.raises(ValueError, match='format="metis" or format="edgelist"'):
        read("4 4\n2 4\n1 3\n2 4\n1 3\n")


def test_an_edge_list_may_be_called_graph():
    assert_graph(read(rows("{u} {v}", NUMBERED_PAW), name="g.graph"), NUMBERED_PAW)


def test_dense_matrix_market_needs_no_scipy(monkeypatch):
    monkeypatch.setitem(sys.modules, "scipy.io", None)
    text = "%%MatrixMarket matrix array real skew-symmetric\n3 3\n0\n2\n0\n"
    assert_graph(read(text), [(1, 3)], [2])


@pytest.mark.parametrize(
    ("encoding", "name"),
    [("ISO-8859-2", "Łódź"), ("KOI8-R", "Тверь"), ("macintosh", "Zoë"), ("ISO-2022-JP", "京都")],
)
def test_xml_declares_its_encoding(encoding, name):
    text = f'<?xml version="1.0" encoding="{encoding}"?><graphml><graph><node id="{name}"/>'
    for actual in (encoding, "utf-8"):
        assert list(read(f"{text}</graph></graphml>".encode(actual))) == [name]


def test_gml_attributes_that_differ_from_keys_in_case():
    G = nx.Graph(PAW, Node="x", Directed=1)
    for key in ("Label", "ID", "Name"):
        nx.set_node_attributes(G, "x", key)
    nx.set_edge_attributes(G, "survey", "Source")
    assert_graph(read("\n".join(nx.generate_gml(G))), PAW)


def test_pajek_names_hold_entities():
    assert list(read('*Vertices 2\n1 "&#34;Al&#34;"\n2 "R&D"\n')) == ['"Al"', "R&D"]


@pytest.mark.parametrize(
    "text",
    [
        'dl n=4 format=el1\nlabels:\nAda,"Bo"\nCy Di\ndata:\n' + rows("{u} {v}", NUMBERED_PAW),
        "dl n=4 format=edgelist1\nlabels embedded:\ndata:\n" + rows("{u} {v}"),
        "dl n=4 format=nl1 labels: Di Cy Bo Ada labels embedded data:\nCY ada bo di\nAda Bo\n",
        "dl n=4 labels embedded data: Ada Bo Cy Di Di 0 0 1 0 Ada 0 1 1 0 Bo 0 0 1 0 Cy 0 0 0 0",
        "dl nr=2 nc=2 format=el2 row labels: Ada Di col labels: Bo Cy data:\n1 1\n1 2\n2 2\n",
    ],
)
def test_dl_labels(text):
    two_mode = [("Ada", "Bo"), ("Ada", "Cy"), ("Di", "Cy")]
    assert_graph(read(text), two_mode if "el2" in text else PAW)


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        (
            "#note\ndl n=3 format=el1\nlabels:\n#a\n%b\nc\ndata:\n# note\n1 2\n2 3\n",
            [("#a", "%b"), ("%b", "c")],
        ),
        ("dl n=2 format=el1\n#note\nlabels embedded data:\n#a b\n", [("#a", "b")]),
        ("dl n=3 format=el1 labels: a=b=c data:\n1 2\n2 3\n", ["ab", "bc"]),
        ("dl n=3 format=nl1 labels embedded data:\na b\nB c\nC A\n", ["ab", "bc", "ca"]),
        ("dl n=2 labels embedded data: a A a 0 1 A 1 0", ["aA"]),
        ("dl nr=2 nc=2 labels embedded data: a b b 1 0 a 0 1", ["ab"]),
        ("dl nr=2 nc=2 labels embedded data: p q a 1 1 b 0 1", ["ap", "aq", "bq"]),
        ("dl nr=2 nc=2 col labels: p q row labels embedded data: a 1 0 b 0 1", ["ap", "bq"]),
    ],
)
def test_awkward_dl_labels(text, edges):
    assert_graph(read(text), edges)


def test_sif_names_may_start_with_a_hash():
    assert_graph(read("# a note\n#from type to\n#x pp y\ny pp z\n", "sif"), [("#x", "y"), "yz"])
    assert_graph(read("#x pp #y\n", "sif"), [("#x", "#y")])


@pytest.mark.parametrize(
    ("text", "format"), [("Al Bo Cy\nbo Cy\n", "adjlist"), ("Al p Bo\nbo p Cy\n", "sif")]
)
def test_a_name_in_two_cases_is_pointed_out(text, format):
    assert "'Bo' and 'bo'" in outcome(text, format=format)[1]


@pytest.mark.parametrize(
    "text",
    [
        f"{BANNER} real general\n3 3 4\n1 2 1\n2 1 nan\n1 3 NaN\n3 3 nan\n",
        "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\nnan\n0\n0\n0\n",
        "*Vertices 3\n*Matrix\n0 1 nan\n0 0 0\n0 0 0\n",
        "dl n=3 data: 0 1 nan 1 0 0 nan 0 0",
    ],
)
def test_nan_is_no_edge(text):
    with pytest.warns(UserWarning, match="missing entries, such as 'NaN', are read as no edge"):
        assert_graph(read(text, doubt=True), [(1, 2)], [3])
    assert_graph(read(re.sub("(?i)nan", "0", text)), [(1, 2)], [3])


@pytest.mark.parametrize("G", [nx.Graph(PAW), nx.Graph(NUMBERED_PAW), nx.empty_graph("ab")])
def test_json_in_any_wrapping(G):
    plain, cytoscape = nx.node_link_data(G, edges="edges"), nx.cytoscape_data(G)
    elements = cytoscape["elements"]["edges"] + cytoscape["elements"]["nodes"]
    for data in (
        {"graph": plain},
        {"graphs": [plain]},
        cytoscape,
        {"elements": elements},
        elements,
    ):
        assert_graph(read(json.dumps(data)), G.edges, G)


def test_json_ids_as_text_and_as_numbers():
    def text(ids, u, v):
        return json.dumps(
            {"nodes": [{"id": k} for k in ids], "links": [{"source": u, "target": v}]}
        )

    assert_graph(read(text("789", 7, 9)), [(7, 9)], [8])
    assert_graph(read(text([7, 8, 9], "7", "9")), [(7, 9)], [8])
    assert_graph(read(text("012", 1, 2)), [(1, 2)], [0])
    with pytest.warns(UserWarning, match="read as ids; .*in quotes"):
        assert_graph(read(text("123", 1, 2), doubt=True), [(1, 2)], [3])
    with pytest.warns(UserWarning, match="read as positions"):
        assert_graph(read(text("201", 0, 1), doubt=True), [(2, 0)], [1])
    assert_graph(read(text("201", "0", "1")), [(0, 1)], [2])


def test_citations_in_a_zip_may_be_notes_or_the_graph():
    edges = rows("{u},{v}")
    assert_graph(read(zipped({"CITATION": "@misc{a,\n year = 2001\n}", "g.csv": edges})), PAW)
    assert_graph(read(zipped({"citation.csv": edges, "README": "x"})), PAW)
    with pytest.raises(ValueError, match=r"'notes.txt', 'g.csv'"):
        read(zipped({"notes.txt": edges, "g.csv": edges}))


def test_sif():
    assert_graph(read("Cy pp Ada Bo Di\nAda 2 Bo\nEd\n", name="g.sif"), PAW, ["Ed"])
    assert_graph(read("Ann Lee\tbinds to\tBo\n", "sif"), [("Ann Lee", "Bo")])
    with pytest.raises(ValueError, match="line 2: the SIF relation 'pp'"):
        read("a pp b\nb pp\n", name="g.sif")


@pytest.mark.parametrize("template", ["{u} {v}", "{u} {v} 0.5"])
def test_an_edge_list_may_be_called_sif(template):
    assert_graph(read(rows(template), name="g.sif"), PAW)


def test_an_edge_split_by_a_pipe_is_not_graph6():
    assert_graph(read("D|E\n"), ["DE"])


def test_json_keeps_tuples():
    G = nx.grid_2d_graph(2, 2)
    assert_graph(read(json.dumps(nx.node_link_data(G, edges="links"))), G.edges)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "*Vertices 2\n*Edges\n1 2\n*Vector v\n*Vertices 2\n1\n1\n*Vertices 3\n",
            "line 8: a second",
        ),
        ("*Vertices 2\n*Arcs :1\n1 2\n*Arcs :2\n2 1\n", "line 4: a second relation"),
        ("dl n=2 nm=2\nlevel labels: a b\ndata: 0 1 1 0 0 0 0 0", "line 3: .*several networks"),
        ("dl n=2 nm=2 format=el1 data:\n1 2\n!\n1 1\n", "line 1: .*several networks"),
        ("A_\nBw\n", "line 2: a second graph"),
        ('{"nodes": [1, 2], "links": [{"source": 1, "target": 2}]}\n{}', "line 2: a second"),
    ],
)
def test_several_graphs_are_pointed_out(text, message):
    with pytest.warns(UserWarning, match=message):
        G = read(text, doubt=True)
    assert (len(G), G.size()) == (2, 1)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("// a note\nstrict digraph G {\na -> b\n}", "Graphviz DOT"),
        ("nodedef>name\na\nedgedef>node1,node2\na,a\n", "GDF"),
        ("a One\nb Two\n#\na b\n", "TGF"),
        ("# note\nLEDA.GRAPH\nvoid\n", "LEDA"),
        ("# x\ny 0.5\n# y\nz 2\n", "LGL"),
        ("t # 0\nv 0 a\nv 1 b\ne 0 1\n", "t/v/e"),
        ("*Node data\nID sex\n", "VNA"),
        ("\n".join(nx.generate_multiline_adjlist(nx.path_graph(3))), "multiline adjacency list"),
        ("3\n1 1\n2 0 2\n1 1\n", "LAD"),
        ("A title\n   4   1   1   2\npsa   3   3   2   0\n(26I3)\n", "Harwell-Boeing"),
        ("{0: [1, 2], 1: [2]}", "Python dictionary, not JSON"),
        (b"\x93NUMPY\x01\x00", "np.load"),
        (",p,q,r\nAda,1,0,1\nBo,0,1,1\nCy,1,1,0\nDi,1,0,0\n", "two-mode"),
        (",p,q,r\nAda,1,0,1\nBo,0,1,1\nCy,1,1,0\n", "two-mode"),
        ("3 3\ne 1 2\ne 2 3\ne 3 1\n", "DIMACS problem line"),
        ('<?xml version="1.0"?><Workbook/>', "spreadsheet"),
        (b"\xd0\xcf\x11\xe0", "Excel"),
    ],
)
def test_a_format_that_is_not_read_is_named(text, name):
    with pytest.raises(ValueError, match=name):
        read(text)


@pytest.mark.parametrize("suffix", ["lad", "RUA", "lgl.gz", "tgf", "gv"])
def test_an_extension_that_is_not_read_is_refused_until_overruled(suffix):
    with pytest.raises(ValueError, match=r'this looks like .*format="edgelist"'):
        read(rows("{u} {v}"), name=f"g.{suffix}")
    assert_graph(read(rows("{u} {v}"), "edgelist", name=f"g.{suffix}"), PAW)


def test_following_the_advice_reads_the_graph(tmp_path):
    path, G = tmp_path / "g", nx.convert_node_labels_to_integers(nx.Graph(PAW))

    def refused(text, advice):
        path.write_text(text)
        assert advice in outcome(text)[1]

    refused(json.dumps(nx.adjacency_data(G)), "nx.adjacency_graph")
    assert_graph(nx.adjacency_graph(json.loads(path.read_text())), G.edges)
    assert "nx." not in outcome('{"a": ["b"]}')[1]
    refused(str(nx.node_link_data(G, edges="edges")), "json.dump")
    assert_graph(read(json.dumps(nx.node_link_data(G, edges="edges"))), G.edges)
    lad = [" ".join(map(str, G[v])) for v in G]
    refused("4\n" + "".join(f"{G.degree[v]} {lad[v]}\n" for v in G), 'format="adjlist"')
    assert_graph(read("".join(f"{v} {lad[v]}\n" for v in G), "adjlist", name="g.lad"), G.edges)
    scipy_io = pytest.importorskip("scipy.io")
    scipy_io.hb_write(path, pytest.importorskip("scipy.sparse").csc_matrix(nx.to_numpy_array(G)))
    refused(path.read_text(), "scipy.io")
    scipy_io.mmwrite(tmp_path / "g.mtx", scipy_io.hb_read(path))
    assert_graph(nx_hcs.read_graph(tmp_path / "g.mtx"), NUMBERED_PAW)


def test_igraph_reads_the_lgl_that_is_left_to_it(tmp_path):
    igraph, path = pytest.importorskip("igraph"), tmp_path / "g.txt"
    path.write_text("# Ada\nBo 2\nCy 3\n# Cy\nBo 1\nDi 1\n")
    with pytest.raises(ValueError, match=r"igraph\.Graph\.Read_Lgl"):
        nx_hcs.read_graph(path)
    G = igraph.Graph.Read_Lgl(str(path), directed=False).to_networkx()
    assert nx_hcs.count_cliques(G, 3) == 1


@pytest.mark.parametrize("text", ["# 1\n1 2\n1 3\n# 2\n2 3\n# 3\n3 4\n", "1 2\n2 3\n#\n3 1\n3 4\n"])
def test_sections_of_an_edge_list_are_not_lgl_or_tgf(text):
    assert_graph(read(text), NUMBERED_PAW)


def test_sparse6_claims_its_nodes():
    with pytest.raises(ValueError, match="NX_HCS_MAX_NODES"):
        read(":~~~~~~~~\n")


def test_json_nesting_is_limited(monkeypatch):
    def nested(depth):
        return '{"nodes": [], "links": [],\n"x": ' + "[" * depth + "]" * depth + "}"

    assert len(read(nested(99))) == 0
    with pytest.raises(ValueError, match=r"line 2: .*NX_HCS_MAX_NESTING"):
        read(nested(100))
    monkeypatch.setenv("NX_HCS_MAX_NESTING", "1000000")
    with pytest.raises(ValueError, match="nested too deeply"):
        read(nested(500_000))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{BANNER} pattern general\n3 3 2\n1 2\n", "line 2: 2 entries are declared, and 1 follow"),
        (f"{BANNER} pattern general\n3 4 1\n1 2\n", "line 2: .*3 by 4"),
        (f"{BANNER} pattern general\n3 3 1\n0 2\n", "line 3: node 0 is outside"),
        (f"{BANNER} pattern general\n3 3 {10**15}\n1 2\n", "line 2: .*truncated"),
        (f"{BANNER} real general\n3 3 1\n1 2 x\n", "line 3: expected a number"),
        ("p edge 3 2\ne 1 2\n", "line 1: .*truncated"),
        ("p edge 3 1\ne 1 4\n", "line 2: node 4 is outside"),
        ("p edge 3 1\ne 1\n", "line 2: an edge needs two nodes"),
        ("e 1 2\ne 2 3\ne 3 1\n", "line 1: expected the DIMACS problem line"),
        ("*Vertices 2\n*Edges\n1 x\n", "line 3: expected a whole number"),
        ("*Vertices 2\n*Matrix\n0 1 1\n", "line 3: .*2 rows of 2"),
        ("graph [\nnode [ id 1 ]\nnode [", "line 3: .*truncated"),
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "bad GML: .*undefined target"),
        ("graph [ node 5 ]", "bad GML"),
        ("<graphml>\n<graph>\n<node id=", "line 3: .*truncated XML"),
        ("<graphml><graph/>\n<graph/></graphml>", "line 2: a second graph"),
        ('<graphml><graph><edge source="a"/></graph></graphml>', "line 1: .*no target"),
        ("<!DOCTYPE html>\n<html></html>", "line 2: expected <graphml>"),
        ("dl n=2\ndata:\n0 1 1\n", "line 2: .*truncated"),
        ("dl n=2\ndata:\n0 1 1 0\n1\n", "line 4: .*left over"),
        ("dl n=2\nformat=edgelist1\n", ".*truncated"),
        ("dl n=2 format=blockmatrix data:", "the DL format 'blockmatrix'"),
        ("dl n=2\nrecode\ndata:", "line 3: the DL keyword 'recode'"),
        ("dl n=2 format=el1 data:\n1 3\n", "line 2: node 3 is outside"),
        ("dl n=2 format=el1 labels embedded data:\na b\nb c\n", "line 3: .*'c' is one more"),
        ("dl n=2 format=el1 data:\n1 2\n!\n2 1\n", "line 3: the data go on"),
        (">>graph6<<I~~", "line 1: .*truncated"),
        (">>graph6<<B 1", "line 1: expected graph6"),
        ('{"nodes": [\n1,', "line 2: bad or truncated JSON"),
        ('{"a": ["b"]}', "this JSON is not node-link"),
        ('[{"nodes": [], "links": []}, {"nodes": [], "links": []}]', "this JSON lists several"),
        ('{"nodes": [1, 2], "links": [{"source": 0, "target": 1}]}', "a link ends at '0'"),
        ('{"nodes": [1, 1], "links": []}', "two nodes have the same id"),
        ('{"nodes": [1, 2], "links": [{"source": 1}]}', "the link .* has no source and target"),
    ],
)
def test_faults(text, message):
    with pytest.raises(ValueError, match=f"graph.txt: {message}"):
        read(text)


def test_truncated_metis():
    with pytest.raises(ValueError, match=r"line 1: .*truncated"):
        read("4 4\n2 3\n1 3\n1 2 4\n", name="g.graph")


@pytest.mark.parametrize("entity", ['"&b;&b;&b;"', 'SYSTEM "other.txt"'])
def test_entities_are_refused(entity):
    text = f'<!DOCTYPE graphml [<!ENTITY a {entity}>]><graphml><graph><node id="&a;"/></graph>'
    with pytest.raises(ValueError, match="entities"):
        read(text + "</graphml>")


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("g.mtx", f"{BANNER} pattern general\n{{n}} {{n}} 1\n1 2\n"),
        ("g.clq", "p edge {n} 1\ne 1 2\n"),
        ("g.graph", "{n} 1\n2\n1\n"),
        ("g.net", "*Vertices {n}\n"),
        ("out.g", "% sym unweighted\n% 1 {n} {n}\n1 2\n"),
        ("g.txt", "{n} 1\n1 2\n"),
        ("g.txt", "{n}\n1 2\n"),
        ("g.dl", "dl n={n} format=edgelist1 data:\n"),
    ],
)
def test_claimed_nodes_are_limited(name, text, monkeypatch):
    with pytest.raises(ValueError, match=r"line \d: .*1,000,000,000,000 nodes.*NX_HCS_MAX_NODES"):
        read(text.format(n=10**12), name=name)
    monkeypatch.setenv("NX_HCS_MAX_NODES", "9")
    assert len(read(text.format(n=9), name=name)) == 9
    with pytest.raises(ValueError, match="limit of 9"):
        read(text.format(n=10), name=name)


@pytest.mark.parametrize(
    "parts", [("graph [", " a [", " ]", " ]"), ("<gexf>", "<a>", "</a>", "<graph/></gexf>")]
)
def test_nesting_is_limited(parts, monkeypatch):
    text = parts[0] + parts[1] * 5000 + parts[2] * 5000 + parts[3]
    with pytest.raises(ValueError, match="NX_HCS_MAX_NESTING"):
        read(text)
    monkeypatch.setenv("NX_HCS_MAX_NESTING", "5001")
    assert len(read(text)) == 0


def test_published_files():
    with data_path("SOURCES.tsv").open() as table:
        sources = list(csv.DictReader(table, delimiter="\t"))
    chosen = [row for row in sources if row["file"].startswith(("formats/", "ca-GrQc", "as-"))]
    assert len(chosen) > 20
    for row in chosen:
        G = read(data_path(row["file"]).read_bytes())
        assert (row["file"], len(G), G.size()) == (
            row["file"],
            int(row["nodes"]),
            int(row["edges"]),
        )


# What a message has to name, by the number with which the file's name starts.
CAUSES = {
    **{"02": "value .* is 0", "04": "pass source=", "06": "'NA'", "07": "second network"},
    **{"08": "looks like|two long rows", "09": "first line", "10": "start with #"},
    **{"11": r"looks like|adjlist\+header", "13": "LAD", "14": "Harwell-Boeing"},
    **{"16": "'Bo' and 'bo'", "17": "problem line", "18": "two-mode", "19": "not JSON"},
    **{"23": "ids or their positions", "25": "citation.csv.*papers.csv"},
}


@pytest.mark.parametrize("folder", ["misread", "published"])
def test_awkward_files_give_their_graph_or_a_message(folder):
    lines = data_path(f"{folder}/EXPECTED.tsv").read_text().splitlines()
    cases = list(csv.DictReader((row for row in lines if row[0] != "#"), delimiter="\t"))
    assert cases
    for case in cases:
        G, said = outcome(data_path(folder).joinpath(case["file"]).read_bytes(), name=case["file"])
        if said and "message" in case["triangles"]:
            assert re.search(CAUSES[case["file"][:2]], said.rpartition(case["file"])[2]), said
        elif not (said and case.get("must") == "either"):
            assert not said
            found = map(str, (len(G), G.size(), sum(nx.triangles(G).values()) // 3))
            expected = case["nodes"], case["edges"], case["triangles"].split()[0]
            assert tuple(found) == expected, case["file"]


def test_arguments(tmp_path):
    path = tmp_path / "graph.csv"
    path.write_text(rows("{u},{v}"))
    assert_graph(nx_hcs.read_graph(str(path), format=np.str_("EdgeList+comma")), PAW)
    for format in ("xlsx", "gml+header", "edgelist+header+noheader", "edgelist+"):
        with pytest.raises(ValueError, match="format must be one of edgelist, "):
            nx_hcs.read_graph(path, format=format)
    with pytest.raises(TypeError, match="path must be"):
        nx_hcs.read_graph(0)
    with pytest.raises(FileNotFoundError, match=r"absent\.txt"):
        nx_hcs.read_graph(tmp_path / "absent.txt")


def test_an_empty_file_is_an_empty_graph():
    with pytest.warns(UserWarning, match="no nodes"):
        assert len(read("# nothing\n", doubt=True)) == 0
