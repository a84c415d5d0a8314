"""Adjacency matrices, with or without names above the columns and before the rows."""

import re
from collections.abc import Hashable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from nx_hcs.core.query import Array
from nx_hcs.io import labels
from nx_hcs.io.contents import Contents, FileError, shown
from nx_hcs.io.tables import header
from nx_hcs.io.tables.table import SAMPLE_ROWS, Row, Table, is_number

_WORDS = {"": 0.0, "-": 0.0, "false": 0.0, "true": 1.0, "x": 1.0}
_EITHER = 'pass format="matrix" or format="edgelist"'


class _Square(NamedTuple):
    values: Array
    above: list[str] | None
    before: list[str] | None


def read(table: Table) -> Contents | None:
    """Read a matrix. Unless the user said that it is one, return None for any other table."""
    asked = table.format.name == "matrix"
    for square in _squares(_rows(table), table.format.header, table.format.index):
        if asked or (not _names_the_ends(table.sample) and _is_meant(square)):
            nodes, values = _labelled(square, asked)
            return Contents.of_matrix(nodes, np.argwhere(values))
    if asked or (not _names_the_ends(table.sample) and _is_damaged(table.sample)):
        raise _fault(table, asked)
    return None


def _rows(table: Table) -> list[Row]:
    """Return the rows below any titles, and no more than could make a square."""
    width = len(table.sample[-1].cells)
    rows = list(islice(table.rows(), width + header.TITLE_ROWS + 2))
    for _ in range(min(header.TITLE_ROWS, len(rows) - 1)):
        cells = rows[0].cells
        is_title = sum(map(bool, cells)) == 1 or len(cells) not in (width - 1, width)
        if not is_title or is_number(cells[0]) or (width == 2 and not cells[0]):
            break
        del rows[0]
    if width > 2 and not any(row.cells[-1] for row in rows):  # a separator ends each line
        rows = [Row(line, cells[:-1]) for line, cells in rows]
    return rows


def _names_the_ends(rows: list[Row]) -> bool:
    """Say whether a header makes this an edge list; node1, node2, node3 does not."""
    for _, cells in rows[: header.TITLE_ROWS]:
        if header.named_ends(cells):
            names = cells[1:] if len(cells) > 3 else cells
            return len(names) < 3 or len({name[:4] for name in names}) > 1
    return False


def _squares(rows: list[Row], has_header: bool | None, has_index: bool | None) -> Iterator[_Square]:
    """Yield each way in which `rows` are a square of numbers, with or without names."""
    corner, *names = rows[0].cells
    if has_header is None and not corner and names == [row.cells[0] for row in rows[1:]]:
        has_header = len(set(names)) == len(names)  # and the empty corner is not a zero
    for top in (0, 1) if has_header is None else (int(has_header),):
        n = len(rows) - top
        widths = {len(row.cells) for row in rows[top:]}
        left = min(widths, default=0) - n
        if len(widths) != 1 or left not in ((0, 1) if has_index is None else (has_index,)):
            continue
        if top and len(rows[0].cells) not in (n, n + left):
            continue
        above = rows[0].cells[-n:] if top else None
        before = [row.cells[0] for row in rows[top:]] if left else None
        if any(names and len(set(names) - {""}) < n for names in (above, before)):
            continue
        numbers = {cell: _value(cell) for row in rows[top:] for cell in set(row.cells[left:])}
        if None not in numbers.values():
            values = np.empty((n, n), np.float64)
            for k, row in enumerate(rows[top:]):
                values[k] = list(map(numbers.__getitem__, row.cells[left:]))
            yield _Square(values, above, before)


def _value(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if is_number(cell) else _WORDS.get(cell.lower())


def _is_meant(square: _Square) -> bool:
    """Tell a matrix from an edge list that happens to have as many rows as columns."""
    values, above, before = square
    n, symmetric = len(values), np.array_equal(values, values.T)
    hollow = not values.diagonal().any()
    numeric_names = any(map(is_number, (above or []) + (before or [])))
    if n > 1 and _names_agree(square) and not numeric_names:
        return True
    if n <= 2:
        return n == 2 and symmetric and hollow and _is_small_matrix(square)
    ends = values[:, :2].tolist()
    if before and not _names_agree(square):
        ends = [[_value(name), row[0]] for name, row in zip(before, ends, strict=True)]
    whole = all(end is not None and end % 1 == 0 for pair in ends for end in pair)
    as_edges = whole and len({frozenset(pair) for pair in ends if pair[0] != pair[1]}) == n
    as_matrix = hollow or np.isin(values, (0, 1)).all() or (symmetric and not as_edges)
    if numeric_names and not _names_agree(square):  # they may be an edge, or a column of nodes
        as_matrix = symmetric and (hollow or n > 3)
    if as_matrix != as_edges:
        return bool(as_matrix)
    if not as_matrix and n <= 4 and (whole or numeric_names):
        return False
    raise FileError(f"this could be a {n} by {n} adjacency matrix or an edge list; {_EITHER}")


def _names_agree(square: _Square) -> bool:
    """Say whether the same names stand above and before, perhaps as R respells them."""
    _, above, before = square
    if not (above and before):
        return False
    # R turns the column names 1 and "a b" into X1 or V1, and a.b.
    return set(above) == set(before) or all(
        re.sub(r"\W", ".", row) in (column, column[1:])
        for column, row in zip(above, before, strict=True)
    )


def _is_small_matrix(square: _Square) -> bool:
    """Two rows ``0 w`` and ``w 0`` are one edge either way, so only names make them a matrix."""
    names = (square.above or []) + (square.before or [])
    if square.above and square.before:
        return square.above == square.before
    return not any(map(is_number, names)) if names else not square.values.any()


def _labelled(square: _Square, asked: bool) -> tuple[Sequence[Hashable], Array]:
    values, above, before = square
    if above and before and set(above) == set(before):
        column = {name: k for k, name in enumerate(above)}
        values = values[:, [column[name] for name in before]]
    elif above and before and not asked and not _names_agree(square):
        raise FileError(
            "the rows and the columns of this matrix have different names; "
            'if they are the same nodes in the same order, pass format="matrix"'
        )
    names = before or above
    return labels.typed(names) if names else range(len(values)), values


def _is_damaged(rows: list[Row]) -> bool:
    """Say whether a table that is no square has a matrix's names, or its zeros and ones."""
    first, *body = (row.cells for row in rows)
    before = {cells[0] for cells in body}
    if len(before) == len(body) > 2 and before <= set(first) and len(first) > 3:
        return len(first) > 5 or not all(map(is_number, before))
    width = len(rows[-1].cells)
    if width > 5 and abs(min(width, SAMPLE_ROWS) - len(rows)) <= 3:
        values = [_value(cell) for cells in body for cell in cells[:SAMPLE_ROWS] if cell]
        return 3 * (values.count(0) + values.count(1)) > 2 * len(values)
    wide = [cells for cells in body if len(cells) > 2]
    if len(set(map(len, wide)) | {len(first)}) > 2 or len(wide) < max(
        1 if len(first) > 3 else 2, len(body) - 1
    ):
        return False
    skip = 1 if len(wide[0]) > 4 and len(wide) > 2 else 0
    return all(_value(cell) in (0, 1) and cell for cells in wide for cell in cells[skip:])


def _fault(table: Table, asked: bool) -> FileError:
    """Say what keeps the table from being a matrix."""
    advice = "" if asked else '; if this is an edge list, pass format="edgelist"'
    width, height = len(table.sample[min(1, len(table.sample) - 1)].cells), 1
    for line, cells in islice(table.rows(), 1, None):
        height += 1
        if len(cells) != width:
            return FileError(f"this matrix row has {len(cells)} fields, not {width}{advice}", line)
        if bad := [cell for cell in cells[1:] if _value(cell) is None]:
            return FileError(f"the matrix entry {shown(bad[0])} is not a number{advice}", line)
    return FileError(
        "an adjacency matrix is square, with distinct names if any, "
        f"and this has {height} rows of {width} fields{advice}"
    )
