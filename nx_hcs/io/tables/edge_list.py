"""Edge lists: one edge a row."""

import re
from array import array
from collections import defaultdict
from itertools import count

import numpy as np

from nx_hcs.io import labels
from nx_hcs.io.contents import Contents, FileError, shown
from nx_hcs.io.labels import is_missing, is_number
from nx_hcs.io.tables import bulk, cells, checks, declarations, layout
from nx_hcs.io.tables.cells import cell_at
from nx_hcs.io.tables.layout import Layout
from nx_hcs.io.tables.table import Table

_NUMBER_THEN_COMMENT = re.compile(r"(?<=[,;|\t])( *+[0-9]++) ++#[^\n\"]*+(?=\n|\Z)")


def read(table: Table) -> Contents:
    """Read an edge list."""
    if "#" in table.text and table.format.comments is not False:
        table.text = _NUMBER_THEN_COMMENT.sub(r"\1", table.text)
    shape = layout.find(table)
    _refuse_torn_names(table, shape)
    no_ties: list[int] = []  # these rows give nodes, and count towards a declared size
    is_plain = shape.weight is None and not table.format.skip_missing
    contents = (bulk.read(table, shape) if is_plain else None) or _row_by_row(table, shape, no_ties)
    rows = len(contents.ends)
    contents = declarations.apply(table, shape, contents)
    contents.doubts += shape.doubts + checks.doubts(table, shape, contents)
    contents.doubts += checks.missing_ends(table, contents)
    if no_ties:
        is_tie = np.ones(rows, np.bool_)
        is_tie[no_ties] = False
        size_lines = rows - len(contents.ends)
        contents.ends = contents.ends[is_tie[size_lines:]]
    return contents


def _refuse_torn_names(table: Table, shape: Layout) -> None:
    """Catch tuples and NetworkX's names that fell apart at the separator, having no quotes."""
    first, second = shape.columns
    for line, row in shape.body:
        torn = cell_at(row, first)[:1] in ("(", "[") and cell_at(row, first)[-1].isdigit()
        too_long = (
            cells.is_edge_data(row[-1]) and len(row) > second + 2 and not table.format.columns
        )
        if (torn and table.separator == ",") or too_long:
            raise FileError("a name seems to hold the separator; put names in quotes", line)


def _row_by_row(table: Table, shape: Layout, no_ties: list[int]) -> Contents:
    positions: dict[str, int] = defaultdict(count().__next__)
    ends = array("q")
    first, second = shape.columns
    names = shape.header.cells if shape.header else []
    # Joined files repeat their header, but a row that equals a header of numbers is an edge.
    repeated = [] if all(map(is_number, names)) else names
    skip_missing, weight = table.format.skip_missing, shape.weight
    for line, fields in table.records(shape.after):
        try:
            u, v = fields[first].strip(), fields[second].strip()
        except IndexError:
            u, v = cell_at(fields, first).strip(), cell_at(fields, second).strip()
        if skip_missing and (is_missing(u) or is_missing(v)):
            if not is_missing(node := v if is_missing(u) else u):
                no_ties.append(len(ends) // 2)
                ends.extend([positions[node]] * 2)
        elif not (u and v):
            _check_blank(table, fields, line)
        elif fields != repeated:
            if weight is not None and not _is_tie(table, cell_at(fields, weight).strip(), line):
                no_ties.append(len(ends) // 2)
            ends.append(positions[u])
            ends.append(positions[v])
    return labels.from_names(list(positions), np.asarray(ends).reshape(-1, 2))


def _is_tie(table: Table, cell: str, line: int) -> bool:
    if (value := cells.weight(cell)) is None:
        raise FileError(f"the weight {shown(cell)} is not a number", line)
    return table.format.is_tie(value)


def _check_blank(table: Table, fields: list[str], line: int) -> None:
    if not any(map(str.strip, fields)):
        return
    cause = f"an edge needs two nodes, and {shown(table.separator.join(fields))} lacks one"
    if len(fields) == 1 and len({len(row.cells) for row in table.sample}) > 2:
        cause += '; for an adjacency list pass format="adjlist", and for SIF format="sif"'
    elif len(fields) > 1:
        cause += f"; to take no edge from such rows, pass {table.format.hint('skipmissing')}"
    raise FileError(cause, line)
