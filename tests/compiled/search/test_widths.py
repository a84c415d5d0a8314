"""Sets of one word and of several, on this processor and compiled for others."""

import random
from itertools import product

import networkx as nx
import pytest
from llvmlite.binding import get_host_cpu_features

from tests import oracle, processes
from tests.compiled import shapes
from tests.compiled.support import PERS, check, in_order, searched, smallest
from tests.support import KINDS

BOUNDARIES = [63, 64, 65, 127, 128, 129]
# Each tuned tally of each kind compiles anew at four words, so there the kinds take one each.
ONE_PER = {"clique": "all", "defective": "node", "plex": None}


def pers_for(kind, width, variant):
    return PERS if width <= 128 or variant == "general" else [ONE_PER[kind]]


def check_width(kind, width, pers, most_s):
    rng = random.Random(f"{kind} {width}")
    for shape in (shapes.medium, shapes.planted, shapes.joined, shapes.twins):
        G, order = shapes.scattered(rng, shape(rng), width)
        s = 0 if kind == "clique" else rng.randint(1, most_s)
        first = smallest(kind, s) + (s > 0)  # past the sets of a hub and any few of its leaves
        sizes, graph = range(first, first + 1 + most_s), in_order(G, order)
        sets = oracle.grown(G.subgraph(v for v in G if G.degree[v] > 1).copy(), kind, s, sizes[-1])
        for per in pers:
            expected = {q: oracle.tally(G, sets[q], per) for q in sizes}
            assert searched(graph, kind, s, sizes, per) == expected


@pytest.mark.parametrize("width", BOUNDARIES)
@pytest.mark.parametrize("kind", KINDS)
def test_roots_at_the_word_boundaries(kind, width, both_variants):
    most_s = 2 if both_variants == "tuned" else 1  # the oracle is slow
    check_width(kind, width, pers_for(kind, width, both_variants), most_s)


@pytest.mark.parametrize("width", BOUNDARIES)
@pytest.mark.parametrize("kind", KINDS)
def test_every_bit_of_a_root_is_in_some_set(kind, width, both_variants):
    G = nx.wheel_graph(width + 1)
    check(G, kind, int(kind != "clique"), [3], [ONE_PER[kind]], order=list(G))


def check_every_lane(kind, width, pers):
    """Give one root `width` near vertices, all of them with degrees of their own."""
    G = nx.full_join(nx.empty_graph(["root"]), nx.gnp_random_graph(width, 14 / width, seed=width))
    s, graph = int(kind != "clique"), in_order(G, list(G))
    sizes = range(3, 6)
    sets = oracle.grown(G, kind, s, sizes[-1])
    for per in pers:
        expected = {q: oracle.tally(G, sets[q], per) for q in sizes}
        for method in ("pivot", "list"):
            assert searched(graph, kind, s, sizes, per, method) == expected


# At 256 the oracle is slow for near-cliques, which use the same vectors as cliques.
WIDE = [pytest.param(kind, 256, marks=pytest.mark.variants) for kind in ("defective", "plex")]


@pytest.mark.parametrize("kind, width", [*product(KINDS, [64, 128]), ("clique", 256), *WIDE])
def test_every_lane_of_the_vectors(kind, width, both_variants):
    check_every_lane(kind, width, pers_for(kind, width, both_variants))


# LLVM has compiled right for one of these what it got wrong for another.
@pytest.mark.variants
@pytest.mark.parametrize("variant", ["general", "tuned"])
@pytest.mark.parametrize("processor, needs", [("generic", None), ("haswell", "avx2")])
def test_other_processors(processor, needs, variant, tmp_path):
    if needs and not get_host_cpu_features().get(needs):
        pytest.skip(f"this processor has no {needs}")
    script = f"""
        from tests import variants
        from tests.compiled.search.test_widths import check_every_lane
        variants.Control.chooser = variants.{variant}()
        check_every_lane("clique", 128, [None])
    """
    processes.run(script, NUMBA_CPU_NAME=processor, NUMBA_CPU_FEATURES="", NUMBA_CACHE_DIR=tmp_path)
    assert any(tmp_path.glob("nx_hcs/entry.*"))
