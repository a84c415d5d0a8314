"""What has been released keeps working: names, arguments, flags, output, variables and pickles.

Add to the lists here with each release. Never change or remove an entry.
"""

import functools
import inspect
import pickle
from importlib import import_module
from pathlib import Path

import networkx as nx
import pytest

import nx_hcs
from nx_hcs.cli import main, parser

HERE = Path(__file__).parent
COMMON_FLAGS = "--kind -s --timeout -o --output --input-format"
COMMON_FLAGS += " --source --target --weight --min-weight --mutual"
FLAGS = {
    "count": "--format -q --per --connected --plot --jobs --scheduler",
    "list": "--format -q --connected --node",
    "profile": "--format -q --plot --jobs --scheduler",
    "cluster": "--format -q -n --communities --missing-edges --seed --jobs --scheduler",
    "find": "--format --min-size --largest --node --plot --overlap",
    "estimate": "--format -q --rel-error --seed --jobs --scheduler",
    "communities": "--format -q --plot",
    "watch": "-q --method --root --max-steps --connected",
}
DEFAULTS = {
    "count": {"kind": "defective", "s": 1, "q": None, "per": None, "connected": False},
    "list -q 3": {"kind": "defective", "s": 1, "q": 3, "connected": False},
    "profile": {"kind": "defective", "s": 1, "q": list(range(4, 21))},
    "cluster -n 2": {"kind": "defective", "s": 1, "q": 3, "missing_edges": False, "seed": 0},
}
OUTPUTS = {
    "count -q 3": ["3\n", "q,count\n3,3\n", "3\n"],
    "count -q 3-4": ["q  count\n3      3\n4      0\n", "q,count\n3,3\n4,0\n", '{"3": 3, "4": 0}\n'],
    "count -q 3 --per node": [
        "node  count\na         2\nb         2\nc         3\nd         2\n",
        "node,count\na,2\nb,2\nc,3\nd,2\n",
        '{"a": 2, "b": 2, "c": 3, "d": 2}\n',
    ],
    "count -q 3 --per missing-edge": [
        "source  target  count\na       d           1\nb       d           1\n",
        "source,target,count\na,d,1\nb,d,1\n",
        '[["a", "d", 1], ["b", "d", 1]]\n',
    ],
    "list -q 1 --kind clique": [
        "a\nb\nc\nd\n",
        "a\nb\nc\nd\n",
        '[\n["a"],\n["b"],\n["c"],\n["d"]\n]\n',
    ],
    "profile -q 3-4": [
        "q     share\n3  0.333333\n4       nan\n",
        "q,share\n3,0.3333333333333333\n4,nan\n",
        '{"3": 0.3333333333333333, "4": null}\n',
    ],
    "cluster -n 1": [
        "node  community\na             0\nb             0\nc             0\nd             0\n",
        "node,community\na,0\nb,0\nc,0\nd,0\n",
        '[["a", "b", "c", "d"]]\n',
    ],
}


@pytest.fixture
def paw(tmp_path):
    path = tmp_path / "paw.txt"
    path.write_text("a b\nb c\nc a\nc d\n")
    return str(path)


@pytest.mark.parametrize("line", (HERE / "signatures.txt").read_text().splitlines())
def test_a_function_takes_its_released_arguments(line):
    name, _, arguments = line[:-1].partition("(")
    then = inspect.signature(eval(f"lambda {arguments}: None")).parameters
    now = inspect.signature(functools.reduce(getattr, name.split("."), nx_hcs)).parameters
    assert name.partition(".")[0] in nx_hcs.__all__
    kept = [p.replace(annotation=p.empty) for p in now.values() if p.name in then]
    # An argument that was required may have gained a default.
    kept = [p.replace(default=p.empty) if then[p.name].default is p.empty else p for p in kept]
    assert kept == list(then.values())
    for added in now.keys() - then.keys():
        assert now[added].kind is inspect.Parameter.KEYWORD_ONLY
        assert now[added].default is not inspect.Parameter.empty


def test_an_estimate_has_its_fields():
    assert nx_hcs.Estimate._fields == ("count", "low", "high", "exact")


@pytest.mark.parametrize(
    "path",
    [
        "cli:main",
        "backend.interface:BackendInterface",
        "backend.info:get_info",
        "reference.search:plan",
    ],
)
def test_the_paths_in_installed_scripts_and_in_the_manual(path):
    module, name = path.split(":")
    assert callable(getattr(import_module(f"nx_hcs.{module}"), name))


@pytest.mark.parametrize("command", FLAGS)
def test_a_command_has_its_flags(command, capsys):
    with pytest.raises(SystemExit):
        main([command, "--help"])
    shown = capsys.readouterr().out.replace(",", " ").split()
    assert set(f"{COMMON_FLAGS} {FLAGS[command]}".split()) <= set(shown)


@pytest.mark.parametrize("command", DEFAULTS)
def test_a_command_has_its_defaults(command):
    options = vars(parser.build().parse_args([*command.split(), "FILE"]))
    assert {name: options[name] for name in DEFAULTS[command]} == DEFAULTS[command]


@pytest.mark.parametrize("command", OUTPUTS)
def test_a_command_writes_as_it_did(command, paw, capsys):
    for format, expected in zip(("table", "csv", "json"), OUTPUTS[command], strict=True):
        assert main([*command.split(), paw, "--format", format]) == 0
        written = capsys.readouterr().out
        if command.startswith("list"):  # in no promised order
            written, expected = sorted(written), sorted(expected)
        assert written == expected


@pytest.mark.parametrize(
    ("limit", "text"),
    [
        ("NODES", "p edge 3 1\ne 1 2\n"),
        ("UNPACKED_BYTES", "a b\nb c\n"),
        ("LINE_BYTES", "a b\nb c\n"),
        ("NESTING", "graph [ node [ id 1 graphics [ x 1 ] ] ]"),
        ("SIZES", "a b\nb c\n"),
        ("RESULT_ENTRIES", "a b\nb c\n"),
    ],
)
def test_a_variable_sets_its_limit(limit, text, tmp_path, monkeypatch):
    (path := tmp_path / "graph").write_text(text)
    assert nx_hcs.count_cliques(nx_hcs.read_graph(path), [1, 2])[1] > 0
    monkeypatch.setenv(f"NX_HCS_MAX_{limit}", "1")
    with pytest.raises(ValueError, match=f"NX_HCS_MAX_{limit}"):
        nx_hcs.count_cliques(nx_hcs.read_graph(path), [1, 2])


def test_a_pickle_of_version_1_opens_whole():
    multigraph = nx.MultiGraph([("a", 1), ("a", 1), (1, (2, 3)), ((2, 3), "a"), ("a", "a")])
    multigraph.add_edge("a", "Łukasz")
    multigraph.add_node(frozenset([5]))
    sources = {
        "multigraph": multigraph,
        "karate": nx.karate_club_graph(),
        "matrix": nx.to_numpy_array(nx.wheel_graph(5)),
    }
    stored = pickle.loads((HERE / "prepared-1.pickle").read_bytes())
    for name, source in sources.items():
        assert type(stored[name]) is nx_hcs.PreparedGraph
        found, expected = (nx_hcs.count_plexes(G, 1, 3, per="all") for G in (stored[name], source))
        assert found == expected
    assert nx_hcs.count_defective_cliques(stored["karate"], 1, 5) == 6
