import io

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.io.support import PAW, assert_graph, read
from tests.support import graphs


@given(graphs(least=2), st.sampled_from(["%d", "%.18e"]), st.sampled_from(", \t;"))
def test_numpy(G, fmt, delimiter):
    file = io.StringIO()
    np.savetxt(file, nx.to_numpy_array(G), fmt, delimiter)
    assert_graph(read(file.getvalue()), G.edges, G)


@given(
    graphs(least=3),
    st.sampled_from([int, "n{}".format, "node{}".format, lambda v: 7 * v + 5]),
    st.sampled_from([int, float, bool]),
    st.sampled_from([(True, True), (False, True), (True, False)]),
)
def test_pandas(G, label, dtype, names):
    pytest.importorskip("pandas")
    G = nx.relabel_nodes(G, label)
    text = nx.to_pandas_adjacency(G).astype(dtype).to_csv(index=names[0], header=names[1])
    assert_graph(read(text, "matrix"), G.edges, G)
    try:
        found = read(text)
    except ValueError as error:
        assert 'format="matrix"' in str(error) and not all(names)
    else:
        assert_graph(found, G.edges, G)


@pytest.mark.parametrize(
    "text",
    [
        "Name,Ada,Bo,Cy,Di\nAda,0,1,1,0\nBo,1,0,1,0\nCy,1,1,0,1\nDi,0,0,1,0\n",
        "Friends,,,,\n,Ada,Bo,Cy,Di\nAda,,1,1,\nBo,,,1,\nCy,,,,x\nDi,,,,\n",
        ";Ada;Bo;Cy;Di\nAda;1;0,5;2;0\nBo;0,5;1;-1;0\nCy;2;-1;1;3\nDi;0;0;3;1\n",
        ",Di,Cy,Bo,Ada\nAda,0,1,1,0\nBo,0,1,0,1\nCy,1,0,1,1\nDi,0,1,0,0\n",
        '"Ada" "Bo" "Cy" "Di"\n"Ada" 0 1 1 0\n"Bo" 1 0 1 0\n"Cy" 1 1 0 1\n"Di" 0 0 1 0\n',
        ",Ada,Bo,Cy,Di\nAda,NA,1,1,0\nBo,1,nan,1,0\nCy,1,1,-,1\nDi,0,0,1,#N/A\n",
        ",Ada,Bo,Cy,Di,Sum\nAda,0,2,1,0,3\nBo,2,0,1,0,3\nCy,1,1,0,1,3\nDi,0,0,1,0,1\n",
        ",Ada,Bo,Cy,Di\nAda,0,2,1,0\nBo,0,0,1,0\nCy,0,0,0,1\nDi,0,0,0,0\nTOTAL,0,2,2,1\n",
        ",Ada,Bo,Cy,Di,All\nAda,,1,1,,2\nBo,,,1,,1\nCy,,,,1,1\nDi,,,,,0\nAll,0,1,2,1,\n",
        ",a,a,b,b\n,Ada,Bo,Cy,Di\nwho,,,,\nAda,0,1,1,0\nBo,1,0,1,0\nCy,1,1,0,1\nDi,0,0,1,0\n",
        ",Ada,Bo,Cy,Di\nAda,0\nBo,1,0\nCy,1,1,0\nDi,0,0,1,0\n",
        "who,Ada,Bo,Cy,Di\n,0,2.5,1,0\n,2.5,0,3,0\n,1,3,0,1\n,0,0,1,0\n",
        "who,Ada,Bo,Cy,Di\nAda,0,2.5,1,0\n,2.5,0,3,0\nCy,1,3,0,1\n,0,0,1,0\n",
        "Ada,Bo,Cy,Di,\n0,4,2,0,\n4,0,9,0,\n2,9,0,1,\n0,0,1,0,\n",
    ],
)
def test_names(text):
    assert_graph(read(text), PAW)


@pytest.mark.parametrize(
    "text", ["0110\n1010\n1101\n0010\n", "4\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0"]
)
def test_no_separators_or_a_size_above(text):
    assert_graph(read(text), [(0, 1), (1, 2), (2, 0), (2, 3)])


@pytest.mark.parametrize("stem", ["id", "V", "node_", "person "])
def test_numbered_names_are_not_the_ends_of_edges(stem):
    a, b, c = (f"{stem}{k}" for k in (1, 2, 3))
    assert_graph(read(f"{a},{b},{c}\n0,1,0\n1,0,0\n0,0,0\n"), [(a, b)], [c])
    assert_graph(read(f",{a},{b}\n{a},0,1\n{b},1,0\n"), [(a, b)])


def test_unknown_ties_are_pointed_out():
    text = ",a,b,c\na,NA,1,0\nb,1,NA,0\nc,NA,NA,NA\n"
    with pytest.warns(UserWarning, match=r"line 4: .*'NA'.*matrix\+skipmissing"):
        assert_graph(read(text, doubt=True), ["ab"], "c")
    assert_graph(read(text, "matrix+skipmissing"), ["ab"], "c")


@pytest.mark.parametrize(("name", "last"), [("Summe", "2,1,1,4"), ("Total", "9,9,9,9")])
def test_totals_that_cannot_be_confirmed_are_pointed_out(name, last):
    text = f",a,b,c,{name}\na,0,1,1,2\nb,1,0,0,1\nc,1,0,0,1\n{name},{last}\n"
    with pytest.warns(UserWarning, match="line 5: .*look like totals"):
        assert name in read(text, doubt=True)


def test_the_hub_of_a_windmill_is_no_total():
    G = nx.relabel_nodes(nx.windmill_graph(3, 3), {0: 9})
    text = "\n".join(" ".join(str(int(v in G[u])) for v in sorted(G)) for u in sorted(G))
    assert read(text).size() == 9


def test_r_renames_columns():
    text = '"","V1","V2","V3"\n"1",0,1,0\n"2",1,0,0\n"3",0,0,0\n'
    assert_graph(read(text), [(1, 2)], [3])


def test_real_weights():
    G = nx.karate_club_graph()
    file = io.StringIO()
    np.savetxt(file, nx.to_numpy_array(G), "%d")
    assert_graph(read(file.getvalue()), G.edges)


def test_a_square_edge_list_is_no_matrix():
    for text in ("1 2 5\n2 3 7\n3 1 2\n", "source,target,weight\n1,2,1\n2,3,1\n3,1,1\n"):
        assert_graph(read(text), [(1, 2), (2, 3), (3, 1)])


def test_a_square_that_could_be_either():
    text = "0 1 5\n2 0 3\n1 3 0\n"
    with pytest.raises(ValueError, match='format="matrix" or format="edgelist"'):
        read(text)
    assert_graph(read(text, "matrix"), [(0, 1), (0, 2), (1, 2)])
    assert_graph(read(text, "edgelist"), [(0, 1), (2, 0), (1, 3)])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0,1,1,0\n1,0,1,0\n", "2 rows of 4 fields"),
        ("0,1,1,0\n1,0,1,0\n1,1,0\n0,0,1,0\n", "line 3: .*3 fields, not 4"),
        (",a,b,c\na,0,1,two\nb,1,0,1\nc,two,1,0\n", "line 2: .*'two' is not a number"),
        (",a,b,c,d\na,0,2,5,0\nb,2,0,3,0\nc,5,3,0,7\n", "4 rows of 5 fields"),
        ("a,b,c,d,\n0,2,5,0,a\n2,0,3,0,b\n5,3,0,7,c\n0,0,7,0,d\n", "line 2: the matrix entry 'a'"),
        (",p,q,r\na,0,1,1\nb,1,0,1\nc,1,1,0\n", "different names"),
    ],
)
def test_a_damaged_matrix_is_not_read_as_edges(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


def test_a_row_of_totals_is_refused():
    matrix, file = nx.to_numpy_array(nx.karate_club_graph()), io.StringIO()
    np.savetxt(file, np.vstack([matrix, matrix.sum(axis=0)]), "%d")
    with pytest.raises(ValueError, match="35 rows of 34 fields"):
        read(file.getvalue())
