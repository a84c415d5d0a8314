"""METIS: ``n m [fmt [ncon]]``, then the neighbours of each node on a line of its own."""

import re
from array import array

import numpy as np

from nx_hcs.core import arrays
from nx_hcs.io import numbered
from nx_hcs.io.contents import Contents, FileError, check_nodes
from nx_hcs.io.text import after_line, lines, without_comments


def read(text: str) -> Contents:
    """Read a METIS file. A blank line is a node with no neighbours."""
    top, header = next(numbered.records(without_comments(text, "%#")), (1, []))
    if not 2 <= len(header) <= 4 or not re.fullmatch("[01]{,3}", "".join(header[2:3])):
        raise FileError("expected the METIS header 'NODES EDGES [FMT [NCON]]'", top)
    n, m, *options = numbered.whole_numbers(header, top)
    check_nodes(n, top)
    neighbours = _neighbour_fields(*options)
    degrees, columns = array("q"), array("q")
    for line, row in enumerate(lines(after_line(text, top).rstrip()), top + 1):
        if row.lstrip().startswith(("%", "#")) or (len(degrees) == n and not row.strip()):
            continue
        if len(degrees) == n:
            raise FileError(f"{n:,} nodes are declared, and this line is one more", line)
        found = numbered.positions(row.split()[neighbours], n, line)
        degrees.append(len(found))
        columns.extend(found)
    entries = np.column_stack(
        [arrays.repeat(np.arange(len(degrees), dtype=np.int64), degrees), np.asarray(columns)]
    )
    contents = Contents.of_matrix(range(1, n + 1), entries)
    if len(entries) != 2 * m and (contents.directed or len(contents.ends) != m):
        raise FileError(
            f"{m:,} edges are declared, each to be listed from both ends, and {len(entries):,} "
            "neighbours follow; the file is truncated, or this line is wrong",
            top,
        )
    return contents


def _neighbour_fields(flags: int = 0, constraints: int = 1) -> slice:
    sizes, node_weights, edge_weights = map(int, f"{flags:03}")
    # METIS takes a count of 0 weights for 1.
    return slice(sizes + node_weights * max(constraints, 1), None, 1 + edge_weights)
