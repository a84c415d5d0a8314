"""Matrix Market: a numbered edge list if sparse, and the entries column by column if dense."""

import math
from array import array

import numpy as np

from nx_hcs.core.query import Array
from nx_hcs.io import numbered
from nx_hcs.io.contents import Contents, FileError, check_nodes
from nx_hcs.io.formats import Format
from nx_hcs.io.text import after_line, without_comments

_NON_ZERO_VALUE = r"(?:[ \t]++-?+[0.]{0,20}+[1-9][0-9.]*+(?:[eE][-+]?[0-9]{1,2})?+)?+"


def read(text: str, format: Format) -> Contents:
    """Read a square matrix, with an edge for each non-zero entry."""
    banner = text.lstrip()[:200].partition("\n")[0].lower().split()
    text = without_comments(text, "%#")
    line, fields = next(numbered.records(text), (1, []))
    dense = "array" in banner
    if len(fields) != (2 if dense else 3):
        raise FileError("expected the Matrix Market size line 'ROWS COLUMNS ENTRIES'", line)
    n, columns, *declared = numbered.whole_numbers(fields, line)
    check_nodes(max(n, columns), line)
    if n != columns:
        raise FileError(f"an adjacency matrix is square, and this is {n} by {columns}", line)
    body = after_line(text, line)
    if dense:
        ends, values = _dense_entries(body, n, banner[-1], line)
    else:
        ends, values = _sparse_entries(body, n, line, "pattern" not in banner, format)
        if len(ends) != declared[0]:
            raise numbered.miscounted(f"{declared[0]:,} entries", f"{len(ends):,}", line)
    contents = Contents.of(range(1, n + 1), ends[values != 0], values=values[values != 0])
    contents.is_matrix = "general" in banner
    contents.two_way = not contents.is_matrix
    return contents


def _sparse_entries(
    body: str, n: int, size_line: int, valued: bool, format: Format
) -> tuple[Array, Array]:
    plain = None if format.wants_values else numbered.plain_edges(body, n, after=_NON_ZERO_VALUE)
    if plain is not None:
        return plain, np.ones(len(plain))
    ends, values = array("q"), array("d")
    for line, fields in numbered.records(body, size_line + 1):
        ends.extend(numbered.edge(fields, n, line))
        values.append(_value(fields[2:4] if valued else [], line))
    return np.asarray(ends).reshape(-1, 2), np.asarray(values)


def _dense_entries(body: str, n: int, symmetry: str, size_line: int) -> tuple[Array, Array]:
    values = [_value(fields, line) for line, fields in numbered.records(body, size_line + 1)]
    stored = {"general": n * n, "skew-symmetric": n * (n - 1) // 2}
    if len(values) != (size := stored.get(symmetry, n * (n + 1) // 2)):
        raise numbered.miscounted(f"{size:,} entries", f"{len(values):,}", size_line)
    if symmetry == "general":
        return np.argwhere(np.ones((n, n))), np.reshape(values, (n, n)).T.ravel()
    return np.column_stack(np.triu_indices(n, symmetry == "skew-symmetric")), np.array(
        values, np.float64
    )


def _value(fields: list[str], line: int) -> float:
    """Return an entry's value: 1 in a pattern, and the modulus of a complex number."""
    parts = [numbered.value(field, line) for field in fields] or [1]
    return parts[0] if len(parts) == 1 else math.hypot(*parts)
