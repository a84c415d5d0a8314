"""Matrices that are untidy, edited later, or large."""

import pickle
import tracemalloc

import networkx as nx
import numpy as np
import pytest

import nx_hcs

sparse = pytest.importorskip("scipy.sparse")


def edges(G):
    return list(nx_hcs.count_cliques(G, 2, per="edge").items())


def test_untidy_rows_are_read_and_left_as_they_are():
    data, columns = [1, 1, 1, 0, 1, 1, 5], [2, 1, 2, 2, 0, 0, 2]
    A = sparse.csr_array((data, columns, [0, 3, 5, 7]))
    assert edges(A) == [((0, 1), 1), ((0, 2), 1), ((2, 2), 0)]
    assert (A.data.tolist(), A.indices.tolist()) == (data, columns)


def test_rows_that_were_shuffled_after_scipy_looked():
    A = sparse.csr_array(nx.to_numpy_array(nx.complete_graph(3)))
    assert A.has_canonical_format
    A.indices[:2] = 2, 1
    assert nx_hcs.count_cliques(A, 3) == 1


@pytest.mark.parametrize("dtype", [np.float32, np.float64, np.complex128])
@pytest.mark.parametrize(
    "form", [np.array, np.ma.array, sparse.csr_array, sparse.coo_matrix, sparse.lil_array]
)
def test_nan_is_no_edge(form, dtype):
    A = np.array([[np.nan, 0.9, np.nan], [0.9, 1, 0.9], [np.nan, 0.9, np.nan]], dtype)
    given = form(A)
    with pytest.warns(UserWarning, match="'NaN', are read as no edge") as caught:
        assert edges(given) == [((0, 1), 1), ((1, 1), 0), ((1, 2), 1)]
    assert [warning.filename for warning in caught] == [__file__]
    assert np.isnan(given.toarray() if sparse.issparse(given) else given).sum() == 4


@pytest.mark.filterwarnings("error")
def test_nan_that_is_masked_zeroed_or_on_the_diagonal_passes_in_silence():
    A = np.array([[0, 1, np.nan], [1, 0, 1], [np.nan, 1, 0]])
    zeroed = np.nan_to_num(A)
    for given in (np.ma.masked_invalid(A), zeroed, zeroed + np.diag([np.nan] * 3)):
        assert edges(given) == [((0, 1), 1), ((1, 2), 1)]


def test_later_edits_do_not_reach_the_prepared_graph():
    A = sparse.csr_array(nx.to_numpy_array(nx.complete_graph(3)))
    graph = nx_hcs.prepare(A)
    A.indices[:], A.indptr[:] = 0, 0
    assert nx_hcs.count_cliques(graph, 3) == 1


def test_a_cycle_of_arcs_is_not_symmetric_though_its_degrees_are():
    with pytest.raises(ValueError, match="symmetric"):
        nx_hcs.prepare(sparse.csr_array(np.roll(np.eye(3), 1, axis=0)))


def test_loops_keep_their_place_among_the_keys_and_in_a_pickle():
    A = nx.to_numpy_array(nx.gnp_random_graph(9, 0.4, seed=2)) + np.diag([1, 0, 1] * 3)
    graph = pickle.loads(pickle.dumps(nx_hcs.prepare(sparse.csr_array(A))))
    assert edges(graph) == edges(nx.from_numpy_array(A))


def test_preparing_takes_less_memory_than_the_matrix():
    A = sparse.diags([1.0] * 13, range(-6, 7), (20_000, 20_000), format="csr")
    nx_hcs.prepare(np.eye(2))
    tracemalloc.start()
    try:
        nx_hcs.prepare(A)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 2 * (A.data.nbytes + A.indices.nbytes)


def test_editing_a_result_does_not_reach_the_next_one():
    graph = nx_hcs.prepare(nx.path_graph(4))
    first = nx_hcs.count_cliques(graph, 3, per="all")
    first["edge"][0, 1] = first["node"][0] = 7
    second = nx_hcs.count_cliques(graph, 3, per="all")
    assert not any(second["edge"].values()) and not any(second["node"].values())
    assert next(iter(first["edge"])) is next(iter(second["edge"]))  # the keys are made once
