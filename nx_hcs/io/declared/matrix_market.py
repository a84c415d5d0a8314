"""Matrix Market. Sparse files are numbered edge lists; dense ones are left to SciPy."""

import io
import math
from array import array

import numpy as np

from nx_hcs.core import extras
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
    body, labels = after_line(text, line), range(1, n + 1)
    if dense:
        return Contents.of_matrix(labels, _dense_entries(body, n, banner[-1], line, format))
    entries, found = _sparse_entries(body, n, line, "pattern" not in banner, format)
    _check_entries(declared[0], found, line)
    return Contents.of_matrix(labels, entries) if "general" in banner else Contents(labels, entries)


def _sparse_entries(
    body: str, n: int, size_line: int, valued: bool, format: Format
) -> tuple[Array, int]:
    """Return the non-zero entries, and the number of all entries."""
    plain = numbered.plain_edges(body, n, after=_NON_ZERO_VALUE)
    if plain is not None and format.min_weight is None:
        return plain, len(plain)
    ends, found = array("q"), 0
    for line, fields in numbered.records(body, size_line + 1):
        pair, values = numbered.edge(fields, n, line), fields[2:4] if valued else []
        if format.is_tie(_value(values, line)):
            ends.extend(pair)
        found += 1
    return np.asarray(ends).reshape(-1, 2), found


def _dense_entries(body: str, n: int, symmetry: str, size_line: int, format: Format) -> Array:
    scipy_io = extras.require("scipy.io", "cluster", "reading a dense Matrix Market file")
    # SciPy allocates what the header claims and trusts the rest, so it gets checked values.
    values = [
        "1\n" if format.is_tie(_value(fields, line)) else "0\n"
        for line, fields in numbered.records(body, size_line + 1)
    ]
    stored = {"general": n * n, "skew-symmetric": n * (n - 1) // 2}
    symmetry = symmetry if symmetry in stored else "symmetric"
    _check_entries(stored.get(symmetry, n * (n + 1) // 2), len(values), size_line)
    if not values:
        return np.empty((0, 2), np.int64)
    clean = f"%%MatrixMarket matrix array integer {symmetry}\n{n} {n}\n{''.join(values)}"
    return np.argwhere(scipy_io.mmread(io.BytesIO(clean.encode())))


def _value(fields: list[str], line: int) -> float:
    """Return an entry's value: 1 in a pattern, and the modulus of a complex number."""
    parts = [numbered.value(field, line) for field in fields] or [1]
    return parts[0] if len(parts) == 1 else math.hypot(*parts)


def _check_entries(declared: int, found: int, line: int) -> None:
    if declared != found:
        raise FileError(
            f"{declared:,} entries are declared, and {found:,} follow; "
            "the file is truncated, or this line is wrong",
            line,
        )
