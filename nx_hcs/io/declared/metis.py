"""METIS: ``n m [fmt [ncon]]``, then the neighbours of each node on a line of its own."""

import re
from array import array

from nx_hcs.core.conversion import is_symmetric
from nx_hcs.io import numbered
from nx_hcs.io.contents import Contents, FileError, check_nodes
from nx_hcs.io.formats import Format
from nx_hcs.io.text import after_line, lines, without_comments


def read(text: str, format: Format) -> Contents:
    """Read a METIS file. A blank line is a node with no neighbours."""
    top, header = next(numbered.records(without_comments(text, "%#")), (1, []))
    if not 2 <= len(header) <= 4 or not re.fullmatch("[01]{,3}", "".join(header[2:3])):
        raise FileError("expected the METIS header 'NODES EDGES [FMT [NCON]]'", top)
    n, m, *options = numbered.whole_numbers(header, top)
    check_nodes(n, top)
    start, step = _neighbour_fields(*options)
    node, ends, values = 0, array("q"), array("d")
    for line, row in enumerate(lines(after_line(text, top).rstrip()), top + 1):
        if row.lstrip().startswith(("%", "#")) or (node == n and not row.strip()):
            continue
        if node == n:
            raise FileError(f"{n:,} nodes are declared, and this line is one more", line)
        fields = row.split()[start:]
        for neighbour in numbered.positions(fields[::step], n, line):
            ends.extend((node, neighbour))
        if step == 2 and format.wants_values:
            values.extend(numbered.value(field, line) for field in [*fields, "nothing"][1::2])
        node += 1
    contents = Contents.of(range(1, n + 1), ends, is_matrix=True, values=values)
    first, second = contents.ends.T
    contents.directed = not is_symmetric(n, first, second)
    if len(first) != 2 * m and (contents.directed or (first <= second).sum() != m):
        raise numbered.miscounted(f"{m:,} edges, so {2 * m:,} neighbours,", f"{len(first):,}", top)
    return contents


def _neighbour_fields(flags: int = 0, constraints: int = 1) -> tuple[int, int]:
    """Return the field of a line's first neighbour, and the step to the next."""
    sizes, node_weights, edge_weights = map(int, f"{flags:03}")
    # METIS takes a count of 0 weights for 1.
    return sizes + node_weights * max(constraints, 1), 1 + edge_weights
