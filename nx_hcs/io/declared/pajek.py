"""Pajek.

NetworkX's reader merges nodes that share a name, needs a line for every node, and reads only
one section of edges.
"""

import re
from array import array
from collections.abc import Iterator

from nx_hcs.io import labels, numbered
from nx_hcs.io.contents import Contents, FileError, check_nodes, shown
from nx_hcs.io.text import without_comments

_NAME = re.compile(r'"([^"]*)"|\S*')
_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_NODE_DATA = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def read(text: str) -> Contents:
    """Read a Pajek network."""
    records = numbered.records(without_comments(text, "%#"))
    n, first_mode = _size(records)
    names: dict[int, str] = {}
    ends, directed = array("q"), False
    section, row = "*vertices", 0
    for line, fields in records:
        if fields[0].startswith("*"):
            section, row = fields[0].lower(), 0
            if section in _NODE_DATA:
                break
            if section not in _EDGE_SECTIONS:
                raise FileError(f"expected *Edges or *Arcs, and found {shown(fields[0])}", line)
        elif section == "*vertices":
            names[numbered.positions(fields[:1], n, line)[0]] = _name(fields)
        else:
            if section == "*matrix":
                ends.extend(_matrix_row(fields, row, n, first_mode, line))
            elif section.endswith("list"):
                node, *others = numbered.positions(fields, n, line)
                ends.extend(end for other in others for end in (node, other))
            else:
                ends.extend(numbered.edge(fields, n, line))
            directed |= not section.startswith("*edges")
            row += 1
    in_order = [names[node] for node in sorted(names)]
    return Contents.of(labels.preferred(in_order, range(1, n + 1)), ends, directed)


def _size(records: Iterator[numbered.Record]) -> tuple[int, int]:
    """Return the number of nodes, and of those in the first mode of a two-mode network."""
    line, fields = next((r for r in records if r[1][0].lower() != "*network"), (1, []))
    if len(fields) < 2 or fields[0].lower() != "*vertices":
        raise FileError("expected the Pajek header '*Vertices NODES'", line)
    n, first_mode = numbered.whole_numbers([*fields, "0"][1:3], line)
    check_nodes(n, line)
    return n, first_mode


def _name(fields: list[str]) -> str:
    found = _NAME.match(" ".join(fields[1:]))
    assert found  # the pattern matches the empty string
    return found[0] if found[1] is None else found[1]


def _matrix_row(fields: list[str], row: int, n: int, first_mode: int, line: int) -> Iterator[int]:
    rows, columns = first_mode or n, n - first_mode
    if row >= rows or len(fields) != columns:
        raise FileError(f"the matrix should have {rows} rows of {columns} entries", line)
    for column, field in enumerate(fields, first_mode):
        if not numbered.is_zero(field, line):
            yield from (row, column)
