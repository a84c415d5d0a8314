"""From the sets that a user passes to the few that a picture can show."""

from itertools import islice
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from nx_hcs.core.graph import PreparedGraph
from nx_hcs.core.query import Array
from nx_hcs.core.slips import warn
from nx_hcs.formulas.nearby import around

_MOST_OVERLAPPING = 8  # more cannot be told apart
_SLIGHT_OVERLAP = 1.25  # sets for each member, on average; communities overlap less, cliques more
_MOST_READ = 10_000  # a generator may have billions


class Group(NamedTuple):
    """One set: its key if it came in a dict, and the ascending positions of its nodes."""

    name: str | None
    nodes: Array


def read_sets(graph: PreparedGraph, sets: Any) -> tuple[list[Group], str | None]:
    """Return the sets to draw, and if some are left out a caption that says so."""
    if not _is_collection(sets) or (sets in graph and not all(node in graph for node in sets)):
        raise TypeError(
            f"sets must be a list of nodes, or several such lists, not {sets!r}. "
            "For one node write [node]. A count holds no sets: use a find or enumerate function."
        )
    most = max(_MOST_READ, len(graph))  # enough for any partition
    if isinstance(sets, dict):
        named = [(str(name), nodes) for name, nodes in islice(sets.items(), most + 1)]
        if not all(_is_collection(nodes) and not isinstance(nodes, dict) for _, nodes in named):
            raise TypeError(
                "a dict of sets must map names to lists of nodes. To draw counts use draw_counts, "
                "and for {node: community} pass nx.utils.groups(communities)."
            )
        groups = [_group(graph, name, nodes) for name, nodes in named]
    else:
        items = list(islice(sets, most + 1))
        # A tuple or a frozenset can be a node as well as a set of nodes. The node comes first.
        if any(item in graph for item in items) or not all(map(_is_collection, items)):
            groups = [_group(graph, None, items)]
            if len(groups[0].nodes) < len(items) == len(graph):
                warn(
                    "sets is drawn as one set, but it looks like a community or a count for each "
                    "node. For communities pass nx.utils.groups(dict(zip(G, sets)))."
                )
        else:
            groups = [_group(graph, None, nodes) for nodes in items]
    total = f"the first {most:,}" if len(groups) > most else f"{len(groups):,}"
    groups = [group for group in groups[:most] if len(group.nodes)]
    if not groups:
        warn(
            "sets is empty, so only the graph is drawn. If it is a generator, it may have been "
            "used up: keep its sets with list()."
        )
    if len(groups) <= _MOST_OVERLAPPING or not _overlap(groups):
        return groups, None
    caption = f"{_MOST_OVERLAPPING} largest of {total} sets"
    warn(
        f"Only the {caption} are drawn, as they overlap. Pass fewer sets, or use draw_counts "
        "to see how many hold each node."
    )
    groups.sort(key=lambda group: -len(group.nodes))
    return groups[:_MOST_OVERLAPPING], f"The {caption}"


def _is_collection(value: Any) -> bool:
    return np.iterable(value) and not isinstance(value, str | bytes)


def _group(graph: PreparedGraph, name: str | None, nodes: Any) -> Group:
    positions = set()
    for node in nodes:
        if node not in graph:
            raise nx.NetworkXError(f"The node {node!r} of sets is not in the graph.")
        positions.add(graph._index[node])
    return Group(name, np.array(sorted(positions), np.int64))


def _overlap(groups: list[Group]) -> bool:
    members = np.concatenate([group.nodes for group in groups])
    return len(members) > _SLIGHT_OVERLAP * len(np.unique(members))


def surroundings(
    graph: PreparedGraph, groups: list[Group], hops: int
) -> tuple[PreparedGraph, list[Group]]:
    """Return the part of the graph within `hops` of the `groups`, and those as they lie in it."""
    members = [v for group in groups for v in group.nodes]
    kept, part = around(graph._adjacency, members, min(hops, len(graph)))
    groups = [Group(name, np.searchsorted(kept, nodes)) for name, nodes in groups]
    return PreparedGraph._of([graph._labels[v] for v in kept], part), groups
