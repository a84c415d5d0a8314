"""Hold every way of counting to the oracle, on many more graphs than the tests can afford.

    python -m tests.differential [CASES] [SEED]

A case is one call: a graph, a kind, `s`, sizes, a tally, an engine, a method and threads.
"""

import random
import sys
from collections import Counter
from itertools import combinations

import networkx as nx

from nx_hcs.running.control import Control
from tests import oracle, variants
from tests.compiled import shapes
from tests.compiled.support import in_order, random_query, smallest
from tests.support import KINDS, PERS, count


def small(rng, kind):
    """Any size, also below the two-hop threshold."""
    G, s = shapes.plain(rng), 0 if kind == "clique" else rng.randint(0, 4)
    G.remove_nodes_from(list(G)[12:])
    first = rng.randint(1, 8)
    return G, G, G, s, range(first, first + rng.choice([1, 3]))


def shaped(rng, kind):
    G = rng.choice(shapes.SHAPES)(rng)
    order = rng.choice([None, sorted(G, key=G.degree, reverse=True), rng.sample(list(G), len(G))])
    return G, in_order(G, order) if order else G, G, *random_query(rng, kind, most_s=2)


def with_leaves(G, order, rng, kind):
    """At these sizes a node of degree 1 is in no set, so the oracle can leave those out."""
    s = 0 if kind == "clique" else rng.randint(1, 2)
    first = smallest(kind, s) + 1 + rng.randint(0, 2)
    core = G.copy()
    core.remove_nodes_from([v for v in G if G.degree[v] < 2])
    return G, in_order(G, order), core, s, range(first, first + rng.choice([1, 3]))


def hubs(rng, kind):
    G = shapes.hubs(rng)
    return with_leaves(G, sorted(G, key=G.degree), rng, kind)


def wide(rng, kind):
    width = rng.choice([63, 64, 65, 100, 127, 128])
    return with_leaves(*shapes.scattered(rng, rng.choice(shapes.SHAPES)(rng), width), rng, kind)


def full(rng, kind):
    """One root whose near vertices all have neighbours, so that no lane of a vector is idle."""
    width, s = rng.choice([60, 70, 100, 128, 150]), int(kind != "clique")
    G = nx.gnp_random_graph(width, 6 / width, seed=rng.getrandbits(32))
    G.add_edges_from(e for e in combinations(rng.sample(list(G), 14), 2) if rng.random() < 0.8)
    G = nx.full_join(nx.empty_graph(["root"]), G)
    first = rng.randint(4, 7)
    return G, in_order(G, list(G)), G, s, range(first, first + rng.choice([1, 3]))


def main(cases=20_000, seed=0):
    rng, done, wrong = random.Random(seed), Counter(), 0
    while done.total() < cases:
        Control.chooser = rng.choice([variants.general, variants.tuned])()
        kind = rng.choice(KINDS)
        (source,) = rng.choices([small, shaped, hubs, wide, full], [4, 8, 4, 4, 1])
        G, graph, core, s, sizes = source(rng, kind)
        sets = oracle.grown(core, kind, s, sizes[-1])
        for per in PERS:
            expected = {q: oracle.tally(G, sets[q], per) for q in sizes}
            ways = [("numba", "pivot"), rng.choice([("numba", "list"), ("auto", "pivot")])]
            if source is small or (source is shaped and rng.random() < 0.3):
                ways.append(("python", rng.choice(["pivot", "list"])))
            for engine, method in ways:
                options = {"per": per, "engine": engine, "method": method}
                done[source.__name__] += 1
                if count(graph, kind, s, sizes, n_jobs=rng.randint(1, 3), **options) != expected:
                    wrong += 1
                    print("wrong:", kind, s, sizes, options, list(G), list(G.edges), flush=True)
    print(f"{done.total()} cases, {wrong} wrong: {dict(done)}")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
