"""The commands that write sets as they are found: ``list`` and ``find``."""

import heapq
from argparse import Namespace
from collections.abc import Hashable, Iterable, Iterator
from typing import IO, Any

import nx_hcs
from nx_hcs.cli import writers
from nx_hcs.cli.messages import say
from nx_hcs.core.graph import PreparedGraph
from nx_hcs.verbs.largest import maximum_set
from nx_hcs.verbs.sets import enumerate_sets, find_sets

_MOST_DRAWN = 8

Nodes = list[Hashable]


def write(graph: PreparedGraph, options: Namespace, format: str, output: IO[str], ax: Any) -> None:
    """Write the sets, and draw the largest if there are Axes."""
    kind, s, nodes = options.kind, options.s, [_node(graph, text) for text in options.node]
    sets: Iterable[Nodes]
    if options.command == "list":
        sets = enumerate_sets(graph, kind, s, options.q, options.connected, nodes)
    elif options.largest:
        sets = filter(None, [maximum_set(graph, kind, s, nodes)])
    else:
        sets = find_sets(graph, kind, s, options.min_size, nodes)
    largest: list[tuple[int, int, Nodes]] = []
    writers.write_sets(sets if ax is None else _keeping(largest, sets), format, output)
    if ax is not None:
        nx_hcs.draw_sets(graph, [nodes for *_, nodes in sorted(largest, reverse=True)], ax=ax)


def _keeping(largest: list[tuple[int, int, Nodes]], sets: Iterable[Nodes]) -> Iterator[Nodes]:
    number = 0
    for number, nodes in enumerate(sets, 1):
        keep = heapq.heappush if number <= _MOST_DRAWN else heapq.heappushpop
        keep(largest, (len(nodes), -number, nodes))
        yield nodes
    if number > _MOST_DRAWN:
        say(f"note: the picture shows the {_MOST_DRAWN} largest of {number:,} sets")


def _node(graph: PreparedGraph, text: str) -> Hashable:
    """Return the node that is written as `text`, be it a name or a number."""
    for node in graph:
        if str(node) == text:
            return node
    raise ValueError(f"--node {text}: the graph has no such node")
