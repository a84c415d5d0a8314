"""From the counts that a user passes to counts by position, with a word on the likely slips."""

import math
import numbers
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping
from typing import Any

import networkx as nx

from nx_hcs.core.graph import PreparedGraph
from nx_hcs.core.slips import warn

Pairs = dict[tuple[int, int], Any]

_LARGEST_USUAL_SIZE = 20
_ADVICE = 'Count one size q with per="node", as in count_plexes(G, s=1, q=4, per="node").'


def read_counts(graph: PreparedGraph, counts: Any) -> tuple[list[Any] | None, Pairs | None]:
    """Return the counts of the nodes, and those of the pairs; None for what `counts` lacks."""
    if not callable(getattr(counts, "items", None)):
        raise TypeError(
            'counts must be the result of a count with per="node" or per="edge", '
            f"not {type(counts).__name__}. To draw sets of nodes use draw_sets."
        )
    # What a Counter or a defaultdict lacks has 0. Asking a defaultdict would change it.
    lacks_zeros = isinstance(counts, Counter | defaultdict)
    counts = dict(counts.items())
    if counts.keys() == {"global", "node", "edge"} and isinstance(counts["node"], Mapping):
        return _of_nodes(graph, counts["node"]), _of_pairs(graph, counts["edge"])
    if any(isinstance(count, Mapping) for count in counts.values()):
        raise TypeError(
            "counts holds the results of several sizes; pick one size first, "
            f"as in counts[{next(iter(counts))!r}]"
        )
    # A tuple may be both a node and a pair of nodes. Only node counts cover every node.
    if len(counts) == len(graph) and all(key in graph for key in counts):
        return _of_nodes(graph, counts), None
    if not counts and graph._adjacency.m:
        warn(f"counts is empty, so nothing is coloured. {_ADVICE}")
    if all(_is_pair(graph, key) for key in counts):
        edges = zip(*(ends.tolist() for ends in graph._adjacency.edges), strict=True)
        return None, dict.fromkeys(edges if lacks_zeros else (), 0) | _of_pairs(graph, counts)
    if lacks_zeros:
        return _of_nodes(graph, dict.fromkeys(graph, 0) | counts), None
    nodes = _of_nodes(graph, counts)
    if _look_like_totals(counts, len(graph)):
        warn(
            "The keys of counts are drawn as nodes, but they look like the sizes that a count "
            f"without per= returns. {_ADVICE}"
        )
    return nodes, None


def _look_like_totals(counts: Mapping[Any, Any], n: int) -> bool:
    """Say whether `counts` is more likely ``{size: total}`` than the counts of a few nodes."""
    keys = list(counts)
    if not all(isinstance(key, numbers.Integral) for key in keys) or keys != sorted(keys):
        return False
    if keys[0] < 1 or counts.get(1, n) != n:  # each node is a set of one
        return False
    is_range = len(keys) > 2 and keys[-1] - keys[0] == len(keys) - 1
    return is_range or keys[-1] <= _LARGEST_USUAL_SIZE


def _is_pair(graph: PreparedGraph, key: Hashable) -> bool:
    return isinstance(key, tuple) and len(key) in (2, 3) and key[0] in graph and key[1] in graph


def _of_nodes(graph: PreparedGraph, counts: Mapping[Hashable, Any]) -> list[Any]:
    strangers = [key for key in counts if key not in graph]
    if strangers:
        raise _stranger(min(strangers, key=lambda key: _is_pair(graph, key)))
    return [counts.get(node, math.nan) for node in graph]


def _of_pairs(graph: PreparedGraph, counts: Mapping[Any, Any]) -> Pairs:
    pairs = {}
    for key, count in counts.items():
        if not _is_pair(graph, key):
            raise _stranger(key)
        u, v = sorted(graph._index[end] for end in key[:2])
        if u != v:
            pairs[u, v] = count
    return pairs


def _stranger(key: Hashable) -> nx.NetworkXError:
    hint = f" Is that a size? {_ADVICE}" if isinstance(key, numbers.Integral) else ""
    return nx.NetworkXError(
        "The keys of counts must be all nodes of G or all pairs of its nodes, "
        f"and one is {key!r}.{hint}"
    )
