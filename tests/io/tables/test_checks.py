"""Tables that are not the edge list of their first two columns, and clean ones that are."""

import re
from itertools import combinations, permutations

import networkx as nx
import pytest

from tests.io.support import NUMBERED_PAW, PAW, assert_graph, outcome, read, rows

KARATE = list(nx.karate_club_graph().edges)
FAMILIES = list(nx.florentine_families_graph().edges)


def advised_columns(message):
    source, target = re.search(r"pass source=(\d+), target=(\d+)", message).groups()
    return {"source": int(source), "target": int(target)}


@pytest.mark.parametrize("edges", [KARATE, FAMILIES], ids=["numbers", "text"])
@pytest.mark.parametrize(
    ("top", "row"),
    [
        ("", lambda k, u, v: f"{5000 + 20 * k} {u} {v}"),
        ("", lambda k, u, v: f"{k // 3} {u} {v}"),
        ("", lambda k, u, v: f"{1 + k % 3} {u} {v}"),
        ("", lambda k, u, v: f"2020-01-{10 + k % 9} 10:{10 + k % 40} {u} {v}"),
        ("", lambda k, u, v: f"{k}.5,{k + 1}.5,{u},{v}"),
        ("", lambda k, u, v: f"e{k},{u},{v}"),
        ("", lambda k, u, v: f"{u}\t{('likes', 'helps')[k % 2]}\t{v}"),
        ("", lambda k, u, v: f"school{k % 2},class{k % 3},{u},{v}"),
        ("onset,terminus,tail,head\n", lambda k, u, v: f"{k},{k + 2},{u},{v}"),
        ("#record\tgene A\tgene B\n", lambda k, u, v: f"{7 * k + 3}\t{u}\t{v}"),
    ],
)
def test_the_better_columns_are_named(top, row, edges):
    text = top + "".join(row(k, u, v) + "\n" for k, (u, v) in enumerate(edges))
    _, said = outcome(text)
    assert_graph(read(text, **advised_columns(said)), edges)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Ada,31\nBo,28\nCy,31\n", "first column holds words, unlike the other"),
        (rows("{k} n{k}") + rows("{u} {v}", NUMBERED_PAW), "second column holds words"),
        ("0.5 1.5\n0.25 3.5\n", "they hold fractions"),
        ("".join(f"{k} {k % 4}\n" for k in range(40)), "never repeats, as in a table of nodes"),
        (rows("{u},{u}", [(c, c) for c in "abcde"]), "join a node to itself"),
        ("a b c a\nb c a d\n", "two long rows"),
        ("a,b,c\nb,d,a\nc,d,b\n", "third column holds nodes too"),
        ("id,best,next\n5,6,7\n6,7,8\n7,5,\n8,5,6\n", r"adjlist\+header"),
        ("a\tb c\nb\ta c\nc\ta b\n", "lists of nodes"),
    ],
)
def test_columns_that_do_not_fit_are_doubted_until_confirmed(text, message):
    with pytest.warns(UserWarning, match=f"line .: .*{message}.*pass source=0, target=1"):
        doubted = read(text, doubt=True)
    assert_graph(read(text, source=0, target=1), doubted.edges, doubted)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a,Ada\nb,Bo\nSource,Target\na,b\n", "line 3: .*second table"),
        ("n1,A\nn2,B\nfrom,to\nn1,n2\nn2,n3\n", "line [13]: .*(title|second table)"),
        ("id0 id0 id0\nid1 id2 id4\n", "line 1: .*skipped as a title"),
        ("from to\n---- --\n" + rows("{u} {v}"), "first row starts with '----'"),
        (rows("{u},{v},1") + "Total,ties,4\n", "last row starts with 'Total'"),
        ("#Ed,Ada\n" + rows("{u},{v}"), "line 1: lines that start with #"),
        (rows("{u},{v}") + "#Ed,Flo\n", "line 5: lines that start with #"),
        ("34 80\n" + rows("{u} {v}", KARATE), "line 1: .*numbers of nodes and edges"),
        ("78 34\n" + rows("{u} {v}", KARATE), "line 1: .*numbers of nodes and edges"),
        ("4 5\n" + rows("{u} {v}"), "line 1: .*numbers of nodes and edges"),
        ("3 1\n" + rows("{u} {v} 7", NUMBERED_PAW), "line 1: .*numbers of nodes and edges"),
        ("78\n" + rows("{u} {v}", KARATE), "line 1: 78 is read as the number of edges"),
        ("4\n9\n" + rows("{u} {v}", NUMBERED_PAW), "line 1: .*truncated"),
    ],
)
def test_a_line_that_means_something_else_is_pointed_out(text, message):
    assert re.search(message, outcome(text)[1])


@pytest.mark.parametrize("top", ["5\n", "5\n4\n", "5\n8\n", "5 4\n", "5 8\n"])
def test_sizes_above_edges_listed_from_both_ends(top):
    text = top + rows("{u} {v}\n{v} {u}", NUMBERED_PAW)
    assert_graph(read(text, doubt=top == "5 4\n"), NUMBERED_PAW, [5])


@pytest.mark.parametrize("top", ["", "ego,alter,knows\n"])
@pytest.mark.parametrize("answers", [("0", "2"), ("0.0", "0.5"), ("", "1"), ("NA", "1"), "NY"])
@pytest.mark.parametrize("pairs", [combinations, permutations])
def test_every_pair_with_a_value_is_never_a_complete_graph_in_silence(top, answers, pairs):
    G = nx.Graph(PAW)
    G.add_node("Ed")
    text = top + "".join(f"{u},{v},{answers[v in G[u]]}\n" for u, v in pairs(G, 2))
    for options in ({}, {"source": 0, "target": 1}):
        with pytest.warns(UserWarning, match=r"0 or missing.*weight=2.*edgelist\+keepzeros"):
            read(text, doubt=True, **options)
    assert_graph(read(text, weight=2), PAW, ["Ed"])
    assert read(text, "edgelist+keepzeros").size() == 10


def test_a_late_zero_among_every_pair_is_found():
    pairs = list(combinations(range(100), 2))
    text = rows("{u} {v} 1", pairs[:-1]) + "98 99 0\n"
    assert "line 4950: rows whose value" in outcome(text)[1]


@pytest.mark.parametrize("no", ["0", ""])
def test_a_few_ties_among_every_pair_are_found(no):
    text = rows(f"{{u}},{{v}},{no}", list(combinations(range(100), 2))[:-1]) + "98,99,1\n"
    assert "line 1: rows whose value" in outcome(text)[1]


def test_every_pair_sorted_by_value():
    assert "weight=2" in outcome("a b 0\na c 0\nb c 1\na d 2\nb d 2\nc d 5\n")[1]


def test_every_pair_within_groups():
    pairs = [*combinations("abc", 2), *combinations("defg", 2)]
    text = "from,to,met\n" + "".join(f"{u},{v},{k % 2}\n" for k, (u, v) in enumerate(pairs))
    assert "weight=2" in outcome(text)[1]


@pytest.mark.parametrize("mark", ["NA", "#N/A", "NaN", "NULL", "?", ""])
def test_missing_ends(mark):
    text = "from,to\n" + rows("{u},{v}", NUMBERED_PAW) + f"{mark},1\n5,{mark}\n"
    assert re.search(r"line 6: .*edgelist\+skipmissing", outcome(text)[1])
    assert_graph(read(text, "edgelist+skipmissing"), NUMBERED_PAW, [5])


def test_rows_that_all_lack_an_end():
    assert_graph(read("1,\n2,\n3,\n4,\n", "edgelist+skipmissing"), [], [1, 2, 3, 4])


def test_na_may_be_a_node():
    assert_graph(read("NA,ZA\nZA,BW\n", "edgelist+keepmissing"), [("NA", "ZA"), ("ZA", "BW")])


def test_nominations():
    text = '"","id","pick1","pick2"\n"1",7,8,9.0\n"2",8,9,NA\n"3",9,7,NA\n"4",5,NA,NA\n'
    assert 'format="adjlist+header+index"' in outcome(text)[1]
    assert "skipmissing" in outcome(text, format="adjlist+header+index")[1]
    assert_graph(read(text, "adjlist+header+index+skipmissing"), [(7, 8), (8, 9), (9, 7)], [5])


@pytest.mark.parametrize("edges", [KARATE, FAMILIES], ids=["numbers", "text"])
@pytest.mark.parametrize(
    ("top", "further"),
    [
        ("", lambda k: [20 * k]),
        ("", lambda k: [k % 3 - 1]),
        ("", lambda k: [1 + k % 5, 10**9 + k * k]),
        ("", lambda k: ["AB"[k % 2], "AB"[k % 3 % 2]]),
        ("source,target,same_sex,country\n", lambda k: [k % 2, "NA"]),
        ("u,v,age1,age2\n", lambda k: [20 + k % 7, 20 + k % 9]),
    ],
)
def test_ordinary_further_columns_pass_in_silence(top, further, edges):
    lines = [",".join(map(str, [*edge, *further(k)])) for k, edge in enumerate(edges)]
    assert_graph(read(top + "\n".join(lines)), edges)


@pytest.mark.parametrize(
    "G", [nx.davis_southern_women_graph(), nx.balanced_tree(6, 2), nx.complete_graph(9)]
)
@pytest.mark.parametrize("template", ["{u}\t{v}", "{v}\t{u}\t1"])
def test_two_mode_lists_trees_and_complete_graphs_pass_in_silence(G, template):
    assert_graph(read(rows(template, G.edges)), G.edges)
