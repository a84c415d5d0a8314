"""How soon the null model's Markov chain forgets the graph that it starts at."""

import networkx as nx
import numpy as np

import nx_hcs
from nx_hcs.applications.null_model import STEPS_PER_SLOT, CoreWalk
from nx_hcs.formulas.small.census import four_node_census
from nx_hcs.running.control import Control
from tests.experiments.common import folders, read, write

GRAPHS = "ca-GrQc", "ca-HepTh", "email-Eu-core", "as-caida20071105"
STRIDE, LONGEST = 5, 100  # in steps for each unit of the sum of the core numbers


def curve(G):
    """The share of G's edges that are present, and two counts, along one run."""
    start, control = nx_hcs.prepare(G)._adjacency("auto", Control(n_jobs=1))
    walk = CoreWalk(start, np.random.default_rng(0), control)
    stride = STRIDE * walk.mixing_steps // STEPS_PER_SLOT

    def codes(adjacency):
        return np.ravel_multi_index(adjacency.edges, (start.n, start.n))

    for number, now in enumerate([start, *walk.samples(LONGEST // STRIDE, stride)]):
        kept, census = np.isin(codes(start), codes(now)).mean(), four_node_census(now, control)
        yield number * STRIDE, f"{kept:.4f}", census["star"], census["paw"]


if __name__ == "__main__":
    data, output = folders(__doc__)
    graphs = {name: read(data, name) for name in GRAPHS}
    graphs["Barabási-Albert"] = nx.barabasi_albert_graph(1000, 5, seed=0)
    rows = ((name, *point) for name, G in graphs.items() for point in curve(G))
    write(output / "mixing.csv", ("graph", "steps", "kept", "stars", "paws"), rows)
