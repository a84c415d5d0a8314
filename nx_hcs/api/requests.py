"""What the functions that give sets share: their arguments in, and lists of labels out."""

from collections.abc import Iterable
from typing import Any, get_args

import numpy as np

from nx_hcs.core import arguments
from nx_hcs.core.conversion import prepare
from nx_hcs.core.graph import PreparedGraph
from nx_hcs.core.query import Engine, Kind, Query
from nx_hcs.planning import streams
from nx_hcs.reference.enumeration import Sets
from nx_hcs.reference.graph import Graph
from nx_hcs.reference.kinds import missed
from nx_hcs.running.control import Control

_ROWS = 256  # with more new lists alive at once, the garbage collector takes most of the time


def request(
    G: Any, kind: Kind, s: Any, nodes: Any, engine: Any
) -> tuple[PreparedGraph, Query, Engine]:
    """Check the arguments, and return them with a query that has no sizes yet."""
    kind, s = arguments.check_kind(kind, s)
    engine = arguments.check_choice("engine", engine, get_args(Engine))
    graph, kind = prepare(G), kind if s else "clique"
    required = () if nodes is None else tuple(arguments.check_nodes(nodes, graph._index)[0])
    misses = missed(Graph(graph._adjacency, ordering=([], [])), required).values()
    lacking = max(misses, default=0) if kind == "plex" else sum(misses) // 2
    if lacking > s:
        names = [graph._labels[v] for v in required]
        fault = f"one misses {lacking} of the others" if kind == "plex" else f"they lack {lacking}"
        fault += "" if kind == "plex" else " edge" + "s" * (lacking > 1)
        what = {"clique": "clique", "defective": f"defective clique with s={s}"}
        raise ValueError(
            f"the nodes {names} do not form a {what.get(kind, f'plex with s={s}')}, since {fault}; "
            "so no set holds them all"
        )
    # From here on a larger `s` allows nothing more, and would only take memory.
    s = min(s, max(len(graph), 1) ** (1 if kind == "plex" else 2))
    return graph, Query(kind, s, (), "sets", required=required), engine


def labelled(graph: PreparedGraph, queries: Iterable[Query], engine: Engine) -> Sets:
    """Yield the sets of one query after another, as new lists of the user's nodes."""
    labels, label = np.fromiter(graph, object, len(graph)), graph._labels.__getitem__
    control = Control()
    for query in queries:
        for batch in streams.stream(graph._adjacency, query, engine, control):
            if isinstance(batch, tuple):
                yield list(map(label, batch))
            else:
                for at in range(0, len(batch), _ROWS):
                    yield from labels.take(batch[at : at + _ROWS]).tolist()
