"""graph6 and sparse6, through NetworkX's readers. Each line is a graph."""

import re
from itertools import islice

import networkx as nx
from networkx.readwrite.graph6 import data_to_n

from nx_hcs.io import numbered
from nx_hcs.io.contents import Contents, FileError, check_nodes, first_of_several
from nx_hcs.io.formats import Format

_GRAPH = re.compile(r"(?:>>(?:graph|sparse)6<<)?+(:?+)((?:[?-}]|~[?-}][?-~]{2}|~~[?-~]{6})[?-~]*+)")


def read(text: str, format: Format) -> Contents:
    """Read the first graph."""
    graphs = list(islice(numbered.records(text), 2))
    line, fields = graphs[0] if graphs else (1, [])
    if not (found := _GRAPH.fullmatch(" ".join(fields))):
        raise FileError("expected graph6 or sparse6, in the characters from ? to ~", line)
    is_sparse, (n, has_its_length) = bool(found[1]), _size(found[2])
    check_nodes(n, line)
    if not is_sparse and not has_its_length:
        raise FileError(f"this graph6 line is truncated, or too long for its {n:,} nodes", line)
    parse = nx.from_sparse6_bytes if is_sparse else nx.from_graph6_bytes
    contents = Contents.of_graph(range(n), parse((found[1] + found[2]).encode()))
    if len(graphs) > 1:
        contents.doubts.append(first_of_several("a second graph starts here", graphs[1][0]))
    return contents


def fits(text: str) -> bool:
    """Say whether the first lines are graphs, though the optional signature is absent."""
    if not re.match(r"\s*+:?[?-~]++\s*?(?:\n|\Z)", text):
        return False
    rows = [" ".join(fields) for _, fields in islice(numbered.records(text), 10)]
    if all(re.fullmatch(r"\w++(\|\w++)++", row) for row in rows):  # edges, split by a pipe
        return False
    matches = map(_GRAPH.fullmatch, rows)
    return all(found and (found[1] or _size(found[2])[1]) for found in matches)


def _size(code: str) -> tuple[int, bool]:
    """Return the number of nodes, and whether the code is as long as graph6 would be."""
    start = [ord(letter) - ord("?") for letter in code[:8]]
    n, rest = data_to_n(start)
    used = len(start) - len(rest)
    return n, len(code) - used == (n * (n - 1) // 2 + 5) // 6  # six pairs to a character
