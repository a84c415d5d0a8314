import csv
import io

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from nx_hcs.io.tables import bulk
from tests.io.support import NUMBERED_PAW, PAW, assert_graph, read, rows
from tests.support import graphs

KARATE = nx.karate_club_graph()
MISERABLES = nx.les_miserables_graph()
SPACED = nx.relabel_nodes(MISERABLES, lambda name: f"{name}, M. d'{name[:2]}")

LAYOUTS = [
    ("", "{u} {v}"),
    ("", "  {u}    {v}  "),
    ("", "{u}\t{v}"),
    ("", "{u}\t\t{v}"),
    ("", "{u} \t {v}"),
    ("", "{u},{v}"),
    ("", "{u}, {v}"),
    ("", "{u},\t{v}"),
    ("", "{u} ; {v}"),
    ("", "{u}|{v}"),
    ("", "{u},{v},"),
    ("", ",,{u},{v}"),
    ("", '"{u}" "{v}"'),
    ("", "'{u}' '{v}'"),
    ("", '"{u}" , "{v}" '),
    ("", "{u} -> {v}"),
    ("", "{u} {v} 0.5 1999"),
    ("", "{u} {v} 0,5"),
    ("", "{u};{v};0,5"),
    ("", "{u},{v},a;b"),
    ("", "{u}\t{v}\tfriends, mostly"),
    ("", '{u},{v},"two\nlines"'),
    ("", "{u} {v} # a note, with a comma"),
    ("", "{u} {v} {{}}"),
    ("", "{u} {v} {{'weight': 1, 'colour': \"it's red\"}}"),
    ("", "{u},{v}\n\n,\n # between"),
    ("# a, b; c\n% d\n\n", "{u} {v}"),
    ("sep=;\n", "{u};{v}"),
    ("sep=,\nSource,Target\n", "{u},{v}"),
    ("SOURCE,TARGET\n", "{u},{v}"),
    ('"from" "to"\n', "{u} {v}"),
    ("protein1 protein2 combined_score\n", "{u} {v} 900"),
    ("FromNodeId\tToNodeId\n", "{u}\t{v}"),
    ("Node A\tNode B\n", "{u}\t{v}"),
    (":TYPE,:START_ID,:END_ID\n", "KNOWS,{u},{v}"),
    ("u v\n", "{u} {v}"),
    ("V1,V2\n", "{u},{v}"),
    ("who,whom,since\n", "{u},{v},1999"),
    ("weight,target,id,source\n", "7,{v},{k},{u}"),
    ("id,node_1,node_2\n", "{k},{u},{v}"),
    ("node1,node2,from,to\n", "{u},{v},1999,2004"),
    ("source target\n", "{u} {v} 0.5"),
    ("My friends\nSource,Target\n", "{u},{v}"),
    ("My friends,,\nSaved in 2024,,\n,,\nSource,Target,Weight\n", "{u},{v},1"),
    ("Friends, and others; 2024\n\nsource\ttarget\n", "{u}\t{v}"),
    ("Who knows whom in class 3\nsource target\n", "{u} {v}"),
    ("Source,Target\n", "{u},{v}\nSource,Target"),
    (",source,target\n", "{k},{u},{v}"),
    (",0,1\n", "{k},{u},{v}"),
    (",Unnamed: 0,who,whom\n", "{k},{k},{u},{v}"),
    # R: write.csv, write.csv2, write.table, and write.table with quote = FALSE
    ('"","V1","V2"\n', '"{j}","{u}","{v}"'),
    ('"";"who";"whom";"weight"\n', '"{j}";{u};{v};0,25'),
    ("V1 V2\n", "{j} {u} {v}"),
    ('"V1" "V2"\n', '"{j}" "{u}" "{v}"'),
    ('"from"\t"to"\t"weight"\n', '"{j}"\t{u}\t{v}\tNA'),
]


@pytest.mark.parametrize("edges", [PAW, [(5, 7), (7, 9), (9, 5), (9, 11)]], ids=["text", "numbers"])
@pytest.mark.parametrize(("top", "template"), LAYOUTS)
def test_layouts(top, template, edges):
    text = top + rows(template, edges)
    assert_graph(read(text), edges)
    assert_graph(read(text.rstrip("\n")), edges)


@pytest.mark.parametrize("G", [KARATE, MISERABLES, SPACED], ids=["numbers", "text", "spaced"])
@pytest.mark.parametrize("sep", [",", ";", "\t", " "])
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC])
def test_pandas(G, sep, quoting):
    pd = pytest.importorskip("pandas")
    frame = nx.to_pandas_edgelist(G)
    for index, header in [(True, True), (False, True), (False, False)]:
        text = frame.to_csv(sep=sep, quoting=quoting, index=index, header=header)
        assert_graph(read(text), G.edges)
    if sep != " ":
        assert_graph(read(pd.DataFrame(list(G.edges)).to_csv(sep=sep, quoting=quoting)), G.edges)
    text = frame.to_csv(sep=sep, quoting=quoting, header=False)
    assert_graph(read(text, "edgelist+index"), G.edges)


@pytest.mark.parametrize("G", [KARATE, MISERABLES])
def test_row_numbers_without_a_header_are_asked_about(G):
    with pytest.raises(ValueError, match=r'number the rows.*format="edgelist\+index"'):
        read(rows("{k},{u},{v}", G.edges))


def test_a_first_column_that_counts_up_can_be_nodes():
    path = list(nx.path_graph(30).edges)
    assert_graph(read(rows("{u} {v} {k}", path)), path)
    star = [(k, 0) for k in range(1, 30)]
    assert_graph(read(rows("{u},{v},{k}", star)), star)


@pytest.mark.parametrize("options", [{}, {"fmt": "%d"}, {"fmt": "%.1f", "delimiter": ","}])
@pytest.mark.parametrize("header", [{}, {"header": "u v"}, {"header": "From To", "comments": ""}])
def test_numpy(options, header):
    file = io.StringIO()
    np.savetxt(file, np.array(KARATE.edges), **options, **header)
    assert_graph(read(file.getvalue()), KARATE.edges)


@pytest.mark.parametrize("G", [KARATE, MISERABLES])
@pytest.mark.parametrize("delimiter", [" ", ",", "\t", ";"])
@pytest.mark.parametrize("data", [True, False, ["weight"]])
def test_networkx(G, delimiter, data):
    assert_graph(read("\n".join(nx.generate_edgelist(G, delimiter, data))), G.edges)


def test_tuples_as_networkx_writes_them():
    G = nx.grid_2d_graph(3, 3)
    assert_graph(read("\n".join(nx.generate_edgelist(G))), nx.relabel_nodes(G, str).edges)


@given(graphs(), st.sampled_from([" ", ",", "\t"]), st.sampled_from([False, True]), st.randoms())
def test_a_small_edge_list_is_never_misread_in_silence(G, delimiter, weighted, random):
    edges = [tuple(random.sample(edge, 2)) for edge in G.edges]
    random.shuffle(edges)
    text = "".join(
        delimiter.join(map(str, [*edge, *[random.randint(1, 5)] * weighted])) + "\n"
        for edge in edges
    )
    assume(edges and (weighted or edges[0][1] != len(edges) - 1))  # or else it is a size line
    assert_graph(read(text, "edgelist+noheader", source=0, target=1), edges)
    try:
        found = read(text)
    except (UserWarning, ValueError) as doubt:
        assert "format=" in str(doubt) or "source=" in str(doubt)
    else:
        assert_graph(found, edges)


@pytest.mark.parametrize(
    "edges",
    [
        [(1, 2), (2, 3), (3, 1)],
        [(0, 1), (1, 0)],
        [(7, 1), (8, 9)],
        [("u", "v"), ("v", "w")],
        [("a", "b"), ("c", "d")],
        [("v1", "v2"), ("v3", "v4")],
        [("node1", "node2"), ("node2", "node3")],
        [("c", "d"), ("e", "c"), ("p", "e")],
        [("hub", "1"), ("1", "2"), ("2", "3")],
        [("source", "a"), ("a", "target")],
        [("Na", "Nan"), ("Nil", "Na")],
        [("007", "7"), ("7", "8")],
        [("+1", "1"), ("1", "-0"), ("1_0", "10"), ("1e3", "1000"), ("\u0661", "1")],
        [("1.1", "1.10"), ("1.10", "2")],
        [(-1, 10**30), (10**30, 2**63)],
        [(10**17, 3), (3, 10**17 + 1)],
        [("9" * 5000, "1")],
        [("C#", "F#"), ("F#", "50%")],
        [("O'Hara", "d'Arc"), ("d'Arc", "Bo")],
        [("New\xa0York", "Rome"), ("Rome", "Oslo")],
        [("{x}", "{y}"), ("{y}", "{z}")],
        [("__import__('os')", "{}.x")],
    ],
)
@pytest.mark.parametrize("separator", " ,\t")
def test_labels_and_first_rows_that_are_what_they_seem(edges, separator):
    assert_graph(read(rows(f"{{u}}{separator}{{v}}", edges)), edges)


def test_quotes_inside_names():
    edges = [('Al "Big" C', "Bo, Jr"), ("Bo, Jr", "#1")]
    assert_graph(read('"Al ""Big"" C","Bo, Jr"\n"Bo, Jr","#1"\n'), edges)
    assert_graph(read('"Al \\"Big\\" C" "Bo, Jr"\n"Bo, Jr" "#1"\n'), edges)
    assert_graph(read('"Al \\"Big\\" C"\t"Bo, Jr"\n"Bo, Jr"\t"#1"\n'), edges)


@pytest.mark.parametrize("separator", ";\t")
def test_unquoted_names_with_commas(separator):
    edges = [(f"{u}, M", f"{v}, M") for u, v in PAW]
    assert_graph(read(rows(f"{{u}}{separator}{{v}}", edges)), edges)


def test_tabs_and_spaces_may_alternate():
    assert_graph(read("1\t2\n2\t3\n3 1\n3\t4\n"), NUMBERED_PAW)


def test_a_comment_may_follow_a_number():
    assert_graph(read("1,2 # first\n2,3\n3,1\n3,4 # last"), NUMBERED_PAW)


def test_r_spells_round_numbers_with_an_exponent():
    assert_graph(read("99999 1e+05\n1e+05 3\n"), [(99999, 100000), (100000, 3)])


def test_order_follows_the_file():
    for text in ("30 10\n20 10\n", "30 10\n20 10 \n", '"30" 10\n20 10\n'):
        assert list(read(text)) == [30, 10, 20]


def test_late_rows_are_read_like_early_ones():
    edges = [(str(k), str(k + 1)) for k in range(20_000)] + [("007", "New York")]
    with pytest.warns(UserWarning, match="'New York' is read as a node among numbers"):
        assert_graph(read(rows("{u}\t{v}", edges), doubt=True), edges)


def test_loops_and_repeats_are_dropped_and_their_nodes_kept():
    assert_graph(read("1 2\n2 1\n1 2\n5 5\n"), [(1, 2)], isolated=[5])


@pytest.mark.parametrize(
    ("text", "edges", "isolated"),
    [
        ("6 4\n" + rows("{u} {v}", NUMBERED_PAW), NUMBERED_PAW, [5, 6]),
        ("4 4\n" + rows("{u} {v}"), PAW, []),
        ("5 5 4\n" + rows("{u} {v} 0.5", NUMBERED_PAW), NUMBERED_PAW, [5]),
        ("4 2\n0 1\n1 2\n", [(0, 1), (1, 2)], [3]),
        ("6 5\n" + rows("{u} {v}", NUMBERED_PAW), [(6, 5), *NUMBERED_PAW], []),
        ("% sym unweighted\n% 4 5 5\n" + rows("{u} {v}", NUMBERED_PAW), NUMBERED_PAW, [5]),
        ("% bip unweighted\n% 2 2 2\n1 1\n1 2\n", [("L1", "R1"), ("L1", "R2")], ["L2"]),
    ],
)
def test_declared_sizes(text, edges, isolated):
    assert_graph(read(text), edges, isolated)


@pytest.mark.parametrize(
    ("text", "likely", "format", "other"),
    [
        ("3 2\n1 2\n1 3\n", [(1, 2), (1, 3)], "noheader", [(3, 2), (1, 2), (1, 3)]),
        ("Pupil,Friend\nAda,Bo\n", [("Pupil", "Friend"), ("Ada", "Bo")], "header", [("Ada", "Bo")]),
        ("who whom\n1 2\n", [(1, 2)], "noheader", [("who", "whom"), ("1", "2")]),
        ("#a #b\n", [], "nocomments", [("#a", "#b")]),
        ("Rome Oslo\nOslo San Jose\n", *[[("Rome", "Oslo"), ("Oslo", "San")], "space"], None),
    ],
)
def test_a_doubt_names_the_format_that_settles_it(text, likely, format, other):
    with pytest.warns(UserWarning, match=rf'graph.txt: line \d.*format="edgelist\+{format}"'):
        assert_graph(read(text, doubt=True), likely)
    assert_graph(read(text, f"edgelist+{format}"), other or likely)


@pytest.mark.parametrize(
    ("text", "message", "nodes"),
    [
        ("Ada,Bob\nbob,Ada\n", "'Bob' and 'bob' are read as two nodes", 3),
        ("ada,bob\nbob.,ada\n", "'bob' and 'bob.' are read as two nodes", 3),
        ("Zo\xeb,Bob\nZoe\u0308,Bob\n", "are read as two nodes", 3),
        (rows("{u} {v}", KARATE.edges) + "3 none\n", "'none' is read as a node among numbers", 35),
        ("0.5,1\n0.25,2\n", "the first column holds fractions", 4),
        ("My class,\nPupil,Friend\nAda,Bo\n", "'Pupil Friend' is read as a header", 2),
        ("0,1\n" + rows("{u},{v}", NUMBERED_PAW * 3), "'0,1' is read as an edge", 5),
        ("Report 2024\nAda Bo\n", "'Report 2024' is read as an edge", 4),
        (rows("{u} knows {v}"), "pass source=0, target=2", 4),
    ],
    ids=range(9),
)
def test_likely_slips_are_pointed_out(text, message, nodes):
    with pytest.warns(UserWarning, match=message):
        assert len(read(text, doubt=True)) == nodes


def test_two_spellings_of_a_number_are_pointed_out():
    with pytest.warns(UserWarning, match="one node"):
        assert_graph(read("1,2.0\n2,3.0\n3,1.0\n3,4.0\n", doubt=True), NUMBERED_PAW)
    with pytest.warns(UserWarning, match="two nodes"):
        assert_graph(read("1,5\n1.0,6\n", doubt=True), [("1", "5"), ("1.0", "6")])


@pytest.mark.parametrize(
    ("text", "format", "edges"),
    [
        ("a,b;c\nd,e;f\n", "edgelist+comma", [("a", "b;c"), ("d", "e;f")]),
        ("a,b;c\nd,e;c\n", "edgelist+semicolon", [("a,b", "c"), ("d,e", "c")]),
        ("a,#b\n#b,c\n", "edgelist+nocomments", [("a", "#b"), ("#b", "c")]),
        ("a,#b\n#b,c\n", "edgelist+comments", [("a", "#b")]),
        ("1 2 3 4 5\n2 3 4\n4 5\n", "edgelist", [(1, 2), (2, 3), (4, 5)]),
        ("1: 2 3\n2: 3\n", "adjlist", [(1, 2), (1, 3), (2, 3)]),
    ],
)
def test_an_ambiguity_names_the_format_that_settles_it(text, format, edges):
    with pytest.raises(ValueError) as error:
        read(text)
    assert f'format="{format}"' in str(error.value)
    assert_graph(read(text, format), edges)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2\n# note\n\n3\n4 5\n", "line 4: an edge needs two nodes"),
        ("a\nb c\nc d\n", "line 1: an edge needs two nodes"),
        ("a,b\nc\n", "line 2: an edge needs two nodes"),
        ("a,b,1\nb,c,1\n,d,1\n", "line 3: an edge needs two nodes"),
        ("source,target\na,b\nb, \n", "line 3: an edge needs two nodes"),
        ("a\tb\t1\nb\t\t1\n", "line 2: an edge needs two nodes"),
        ('a,b\nb,"c\nc,d\n', "line 2: a quote"),
        ('a b\n"b c\n', "line 2: a quote"),
        ("New York Rome {}\n", "line 1: .*put names in quotes"),
        ("(0, 0),(0, 1)\n(0, 1),(1, 1)\n", "line 1: "),
        ("(1, 2)\n(2, 3)\n", "line 1: an edge needs two nodes"),
        (rows("{k} {j}", [(0, 0)] * 30_000) + "5\n", "line 30001: "),
    ],
    ids=range(12),
)
def test_faults_name_their_line(text, message):
    with pytest.raises(ValueError, match=f"graph.txt: {message}"):
        read(text)


def test_a_header_alone_is_an_empty_graph():
    assert len(read("Source,Target\n")) == 0


@given(graphs(least=1))
def test_adjacency_lists(G):
    text = "\n".join(nx.generate_adjlist(G))
    assert_graph(read(text, name="graph.adjlist"), G.edges, G)
    with pytest.raises(ValueError, match=r"format=|needs two nodes"):
        read(text, doubt=True)


def test_names_that_share_a_hash_stay_apart(monkeypatch):
    monkeypatch.setattr(bulk, "_MIXER", np.uint64(0))
    assert_graph(read(rows("{u},{v}")), PAW)


@pytest.mark.parametrize("late", ["n" * 8, "n" * 9, "n" * 99, "Zo\xeb", "\u0141o"])
def test_a_late_name_is_never_cut_short(late):
    edges = [(f"n{k}", f"n{k + 1}") for k in range(300)] + [(late, late + "x"), (late, "n1")]
    assert_graph(read(rows("{u},{v}", edges[:-2] + edges[-1:])), edges[:-2] + edges[-1:])
    assert_graph(read(rows("{u},{v}", edges)), edges)


@pytest.mark.parametrize("quote", ["", '"'])
def test_an_edge_may_equal_a_header_of_numbers(quote):
    text = f"0,1\n0,1\n1,{quote}2{quote}\n"
    assert_graph(read(text, "edgelist+header"), [(0, 1), (1, 2)])
