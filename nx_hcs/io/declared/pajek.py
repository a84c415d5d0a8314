"""Pajek.

NetworkX's reader merges nodes that share a name, needs a line for every node, and reads only
one section of edges.
"""

import html
import re
from array import array
from collections.abc import Iterator

from nx_hcs.io import labels, numbered
from nx_hcs.io.contents import Contents, FileError, check_nodes, first_of_several, shown
from nx_hcs.io.formats import Format
from nx_hcs.io.text import without_comments

_NAME = re.compile(r'"([^"]*)"|\S*')
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|quot);")
_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_NODE_DATA = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def read(text: str, format: Format) -> Contents:
    """Read a Pajek network, or the first one of a project."""
    records = _without_node_data(numbered.records(without_comments(text, "%#")))
    n, first_mode = _size(records)
    names: dict[int, str] = {}
    relations: dict[str, int] = {}
    ends, directed, doubts = array("q"), False, []
    section, row = "*vertices", 0
    for line, fields in records:
        if fields[0].startswith("*"):
            section, row = fields[0].lower(), 0
            if section in ("*network", "*vertices"):
                doubts.append(first_of_several("a second network starts here", line))
                break
            if section not in _EDGE_SECTIONS:
                raise FileError(f"expected *Edges or *Arcs, and found {shown(fields[0])}", line)
            if relation := re.match(r": ?([0-9]+)", " ".join(fields[1:3])):
                relations.setdefault(relation[1], line)
        elif section == "*vertices":
            names[numbered.positions(fields[:1], n, line)[0]] = _name(fields)
        else:
            if section == "*matrix":
                ends.extend(_matrix_row(fields, row, n, first_mode, line, format))
            else:
                ends.extend(_edges(fields, section.endswith("list"), n, line, format))
            directed |= not section.startswith("*edges")
            row += 1
    if len(relations) > 1:
        doubts.append(
            f"line {[*relations.values()][1]}: a second relation starts here, and the edges of "
            "all are read as one graph; to read one alone, save it in a file of its own"
        )
    in_order = [names[node] for node in sorted(names)]
    contents = Contents.of(labels.preferred(in_order, range(1, n + 1)), ends, directed)
    contents.doubts += doubts
    return contents


def _without_node_data(records: Iterator[numbered.Record]) -> Iterator[numbered.Record]:
    """Leave out any title, and the partitions and vectors, each with its own *Vertices line."""
    skipping, own_size = True, False
    for line, fields in records:
        if fields[0].startswith("*"):
            section = fields[0].lower()
            skipping = section in _NODE_DATA or (own_size and section == "*vertices")
            own_size = section in _NODE_DATA
        if not skipping:
            yield line, fields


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
    name = found[0] if found[1] is None else found[1]
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), name)


def _edges(fields: list[str], is_list: bool, n: int, line: int, format: Format) -> list[int]:
    """Return the ends of the edges on a line, two for each."""
    if is_list:  # in which a minus sign marks a negative tie
        node, *others = numbered.positions((field.removeprefix("-") for field in fields), n, line)
        ends = [end for other in others for end in (node, other)]
    else:
        ends = numbered.edge(fields, n, line)
    if format.min_weight is None:
        return ends
    valued = not is_list and len(fields) > 2 and not fields[2].isalpha()
    return ends if format.is_tie(numbered.value(fields[2], line) if valued else 1) else []


def _matrix_row(
    fields: list[str], row: int, n: int, first_mode: int, line: int, format: Format
) -> Iterator[int]:
    rows, columns = first_mode or n, n - first_mode
    if row >= rows or len(fields) != columns:
        raise FileError(f"the matrix should have {rows} rows of {columns} entries", line)
    for column, field in enumerate(fields, first_mode):
        if format.is_tie(numbered.value(field, line)):
            yield from (row, column)
