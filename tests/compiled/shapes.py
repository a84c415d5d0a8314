"""Seeded graphs, each built to trigger one shortcut of the compiled search."""

from itertools import combinations, product

import networkx as nx


def _random(rng, n, densities):
    return nx.gnp_random_graph(n, rng.choice(densities), seed=rng.getrandbits(32))


def plain(rng):
    """Around the ten candidates at which truth tables take over."""
    return _random(rng, rng.randint(6, 15), [0.3, 0.5, 0.7, 0.85])


def medium(rng):
    """Enough candidates for several levels of branching and for the bounds to cut."""
    return _random(rng, rng.randint(19, 24), [0.45, 0.55, 0.6])


def planted(rng):
    """Overlapping cliques that have lost a few edges: pivots, with and without a weight."""
    G = _random(rng, rng.randint(15, 20), [0.1, 0.3])
    for _ in range(2):
        G.add_edges_from(combinations(rng.sample(list(G), rng.randint(7, 12)), 2))
    G.remove_edges_from(rng.sample(list(G.edges), rng.randint(0, 6)))
    return G


def joined(rng):
    """Parts with every edge between them, so that the complement falls into components."""
    parts = [_random(rng, rng.randint(2, 12), [0, 0, 0.2, 0.4]) for _ in range(rng.randint(2, 3))]
    return nx.complement(nx.disjoint_union_all([nx.complement(part) for part in parts]))


def crowded(rng):
    """Twenty nodes with few missing edges, or with nearly all of them in one region."""
    G = nx.gnm_random_graph(20, rng.randint(4, 40), seed=rng.getrandbits(32))
    if rng.random() < 0.4:
        G.add_edges_from(combinations(rng.sample(list(G), rng.randint(11, 14)), 2))
        G.remove_edges_from(rng.sample(list(G.edges), rng.randint(0, 6)))
    return nx.complement(G)


def twins(rng):
    """Each node blown up into a class of adjacent or of non-adjacent twins."""
    base = _random(rng, rng.randint(4, 8), [0.4, 0.6])
    classes = {v: [(v, i) for i in range(rng.choice([1, 1, 2, 3, 5]))] for v in base}
    G = nx.empty_graph(node for members in classes.values() for node in members)
    for u, v in base.edges:
        G.add_edges_from(product(classes[u], classes[v]))
    for members in classes.values():
        G.add_edges_from(combinations(members, 2) if rng.random() < 0.5 else [])
    # Near misses: the same near neighbours, and different far ones.
    G.add_edges_from(rng.sample(list(G), 2) for _ in range(rng.randint(0, 2)))
    return G


def hubs(rng):
    """A few rows so long that they are looked up and not scanned."""
    G = _random(rng, 9, [0.4, 0.6])
    for hub in rng.sample(list(G), rng.randint(1, 3)):
        G.add_edges_from((hub, (hub, leaf)) for leaf in range(400))
    return G


SHAPES = [plain, medium, planted, joined, twins]


def under_a_root(near, *missed):
    """Put `near` under a root, with adjacent far vertices that each miss the given near ones."""
    G = nx.full_join(nx.empty_graph(["root"]), near)
    for far, strangers in enumerate(missed):
        G.add_edges_from([(("far", far), v) for v in G if v not in ["root", *strangers]])
    return G


def scattered(rng, core, width):
    """`core` among strangers, all `width` of them beside a hub, in an order that starts there.

    The hub's near vertices then fill several words, and those of `core` lie anywhere in them.
    """
    core = nx.convert_node_labels_to_integers(core)
    far = rng.sample(list(core), rng.randint(0, 3))
    near = [v for v in core if v not in far]
    near += [("filler", number) for number in range(width - len(near))]
    G = nx.compose(core, nx.star_graph(["hub", *near]))
    others = near + far
    rng.shuffle(others)
    return G, ["hub", *others]
