"""Natural slips get a helping word, in every public function where they can be made."""

import inspect
import pickle
import pydoc
import warnings

import networkx as nx
import pytest

import nx_hcs

KARATE = nx.karate_club_graph()
PUBLIC = [getattr(nx_hcs, name) for name in nx_hcs.__all__]
FUNCTIONS = [value for value in PUBLIC if not isinstance(value, type)]
# A value for each argument that has no default.
REQUIRED = {"s": 1, "q": 3, "kind": "plex", "prop": nx.is_forest, "n_communities": 2}
REQUIRED |= {"S": [0], "counts": {}, "sets": []}


def taking(name):
    return [f for f in FUNCTIONS if name in inspect.signature(f).parameters]


@pytest.mark.parametrize("function", taking("s"))
def test_the_classic_k_is_translated(function):
    with pytest.raises(TypeError, match=f"{function.__name__}.* s = k - 1"):
        function(KARATE, k=2)


@pytest.mark.parametrize("function", taking("q"))
def test_k_for_a_size_is_pointed_to_q(function):
    with pytest.raises(TypeError, match="nodes in a set is q"):
        function(KARATE, k=4)


def test_the_advice_on_k_fits_the_kind():
    with pytest.raises(TypeError, match="for k=3 pass s=2"):
        nx_hcs.count_plexes(KARATE, k=3)
    with pytest.raises(TypeError, match="k-defective clique has s = k"):
        nx_hcs.count_defective_cliques(KARATE, k=3)
    with pytest.raises(TypeError) as error:
        nx_hcs.count_cliques(KARATE, k=3)
    assert "plex" not in str(error.value)


@pytest.mark.parametrize("function", FUNCTIONS)
def test_help_shows_the_arguments_without_their_types(function):
    shown = pydoc.render_doc(function, renderer=pydoc.plaintext).split("\n\n", 1)[1]
    heading = shown.partition(inspect.getdoc(function).splitlines()[0])[0]
    assert heading.startswith(f"{function.__name__}(")
    assert ":" not in heading and "->" not in heading
    typed = inspect.signature(function.__wrapped__).parameters.values()
    plain = [parameter.replace(annotation=parameter.empty) for parameter in typed]
    assert list(inspect.signature(function).parameters.values()) == plain


@pytest.mark.parametrize("value", PUBLIC)
def test_a_public_name_survives_a_pickle(value):
    assert pickle.loads(pickle.dumps(value)) is value


@pytest.mark.parametrize("function", taking("G"))
@pytest.mark.parametrize(
    ("library", "name", "advice"),
    [("igraph", "Graph", "to_networkx"), ("pandas", "DataFrame", "nx.from_pandas_edgelist")],
)
def test_another_librarys_graph_is_named_with_its_conversion(function, library, name, advice):
    class Own(getattr(pytest.importorskip(library), name)):
        pass

    parameters = list(inspect.signature(function).parameters.values())[1:]
    needed = [p.name for p in parameters if p.default is p.empty and p.kind is not p.VAR_KEYWORD]
    with pytest.raises(TypeError, match=f"{name} of {library}.*{advice}"):
        function(Own(), **{name: REQUIRED[name] for name in needed})


@pytest.mark.parametrize(
    ("call", "threshold"),
    [
        (lambda: nx_hcs.count_plexes(nx.path_graph(12), s=5), 11),
        (lambda: nx_hcs.count_plexes(nx.path_graph(12), s=2, per="node", nodes=[0]), 5),
        (lambda: nx_hcs.count_defective_cliques(nx.path_graph(12), s=3), 5),
        (lambda: nx_hcs.graph_profile(nx.path_graph(12), "plex", 2, None), 5),
    ],
)
def test_a_result_that_the_threshold_empties_says_so(call, threshold):
    message = rf"no set reaches {threshold} nodes.* q=range\(1, {threshold}\)"
    with pytest.warns(UserWarning, match=message) as caught:
        assert call() == {}
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("find", [nx_hcs.find_plexes, nx_hcs.find_defective_cliques])
def test_a_finder_that_the_threshold_empties_says_so(find):
    with pytest.warns(UserWarning, match="no set reaches .* min_size=1") as caught:
        assert list(find(nx.path_graph(12), s=3)) == []
    assert [warning.filename for warning in caught] == [__file__]


def test_other_empty_results_need_no_word():
    with warnings.catch_warnings(action="error"):
        assert nx_hcs.count_plexes(nx.Graph(), s=2) == {}
        assert nx_hcs.count_plexes(KARATE, s=2, q=[]) == {}
        assert nx_hcs.count_plexes(KARATE, s=2, q=20) == 0
        assert list(nx_hcs.find_plexes(nx.path_graph(12), s=3, min_size=7)) == []
        assert list(nx_hcs.find_plexes(nx.Graph())) == []
        assert nx_hcs.count_cliques(nx.empty_graph(2)) == {1: 2}


@pytest.mark.parametrize(
    "name, argument, hint",
    [
        ("count_cliques", "s", "plexes have an s"),
        ("maximum_clique", "s", "plexes have an s"),
        ("find_plexes", "q", "Pass min_size"),
        ("count_plexes", "min_size", "sizes as q"),
        ("enumerate_cliques", "min_size", "maximal sets"),
    ],
)
def test_a_siblings_argument_is_explained(name, argument, hint):
    with pytest.raises(TypeError, match=f"{name}.. has no argument {argument}.*{hint}"):
        getattr(nx_hcs, name)(KARATE, **{argument: 3})
