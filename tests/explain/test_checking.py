"""check_property names what is wrong with a property or a hint, and nothing else."""

import networkx as nx
import pytest

import nx_hcs


def acyclic(H):
    return H.number_of_edges() == len(H) - nx.number_connected_components(H)


class Forest(nx_hcs.HereditaryProperty):
    """A pivot with one neighbour in all can close no cycle."""

    def __init__(self, allowed=1, keeps_neighbours=False):
        self.allowed, self.keeps_neighbours = allowed, keeps_neighbours

    def holds(self, H):
        return acyclic(H)

    def pivot_rule(self, graph, members, candidates):
        for v in sorted(candidates):
            if len(graph[v].intersection(members)) <= self.allowed:
                return [v], candidates - {v} - (set() if self.keeps_neighbours else graph[v])
        return (), ()


class Plex(nx_hcs.HereditaryProperty):
    def __init__(self, hops=2, start=3):
        self.hops, self.start = hops, start

    def holds(self, H):
        return all(degree >= len(H) - 2 for _, degree in H.degree)

    def hop_limit(self, q):
        return self.hops if q >= self.start else None


class BoundedPlex(Plex):
    def __init__(self, room=2):
        super().__init__()
        self.room = room

    def size_bound(self, graph, members, candidates):
        near = graph[members[-1]] & candidates.union(members)
        return max(len(members), len(near) + self.room)


def test_forests_forbid_the_cycles_and_right_hints_pass():
    report = nx_hcs.check_property(Forest())
    assert report and report.problems == []
    assert len(report.forbidden) == 5
    assert all(nx.is_isomorphic(H, nx.cycle_graph(q)) for q, H in enumerate(report.forbidden, 3))
    assert str(report) == repr(report) and str(report).startswith("Nothing is wrong.")
    assert nx_hcs.check_property(BoundedPlex(), nx.les_miserables_graph())


@pytest.mark.parametrize(
    ("prop", "start", "nodes"),
    [
        (Forest(allowed=2), "pivot_rule is wrong", 4),
        (Forest(keeps_neighbours=True), "pivot_rule is wrong", 3),
        (BoundedPlex(room=1), "size_bound is wrong", 2),
        (Plex(hops=1), "hop_limit is wrong", 3),
        (Plex(start=2), "hop_limit is wrong", 2),
        (Plex(hops="two"), "hop_limit fails", 3),
        (nx.is_connected, "prop is not hereditary", 3),
        (lambda H: 0 not in H, "prop depends on labels", 1),
        (nx.check_planarity, "prop fails", 1),
        (lambda H: nx.diameter(H) <= 2, "prop fails", 2),
    ],
)
def test_a_problem_comes_with_a_smallest_example(prop, start, nodes):
    report = nx_hcs.check_property(prop)
    (problem,) = report.problems
    assert not report and problem in str(report)
    assert problem.startswith(start) and f"the nodes {list(range(nodes))} and the edges" in problem


def test_hints_are_tried_on_the_graphs_given():
    (problem,) = nx_hcs.check_property(Forest(allowed=2), nx.karate_club_graph()).problems
    assert problem.startswith("pivot_rule is wrong")


def test_a_property_of_attributes_is_tried_on_the_graphs_given():
    def officers(H):
        return sum(H.nodes[v]["club"] == "Officer" for v in H)

    G = nx.karate_club_graph()
    assert "pass graphs" in str(nx_hcs.check_property(lambda H: officers(H) <= 1))
    report = nx_hcs.check_property(lambda H: officers(H) <= 1, [G])
    assert report and report.forbidden == [] and "reads attributes" in str(report)
    (problem,) = nx_hcs.check_property(lambda H: officers(H) >= 1, G).problems
    assert problem.startswith("prop is not hereditary")
    assert nx.utils.graphs_equal(G, nx.karate_club_graph())


@pytest.mark.parametrize(("prop", "graphs"), [("forest", None), (Plex, None), (acyclic, 3)])
def test_bad_arguments_are_refused(prop, graphs):
    with pytest.raises(TypeError, match="must be"):
        nx_hcs.check_property(prop, graphs)
