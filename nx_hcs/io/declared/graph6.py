"""graph6 and sparse6, through NetworkX's readers. Each line is a graph."""

import re
from itertools import islice

import networkx as nx
from networkx.readwrite.graph6 import data_to_n

from nx_hcs.io import numbered
from nx_hcs.io.contents import Contents, FileError, check_nodes, first_of_several
from nx_hcs.io.formats import Format

_GRAPH = re.compile(r"(?:>>(?:graph|sparse)6<<)?+(:?+)((?:[?-}]|~[?-}][?-~]{2}|~~[?-~]{6})[?-~]*+)")
_FIRST_LETTER = ord("?")  # stands for 0


def read(text: str, format: Format) -> Contents:
    """Read the first graph."""
    graphs = list(islice(numbered.records(text), 2))
    line, fields = graphs[0] if graphs else (1, [])
    if not (found := _GRAPH.fullmatch(" ".join(fields))):
        raise FileError("expected graph6 or sparse6, in the characters from ? to ~", line)
    is_sparse, n = bool(found[1]), _nodes(found[2])[0]
    check_nodes(n, line)
    if not is_sparse and not _has_its_length(found[2]):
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
    return all(found and (found[1] or _has_its_length(found[2])) for found in matches)


def _nodes(code: str) -> tuple[int, int]:
    """Return the number of nodes, and of the characters that give it."""
    start = [ord(letter) - _FIRST_LETTER for letter in code[:8]]
    n, rest = data_to_n(start)
    return n, len(start) - len(rest)


def _has_its_length(code: str) -> bool:
    n, used = _nodes(code)
    return len(code) - used == (n * (n - 1) // 2 + 5) // 6  # six pairs to a character
