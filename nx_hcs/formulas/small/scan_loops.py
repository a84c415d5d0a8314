"""Triangles, 4-cliques and 4-cycles, edge by edge. See `plain` for how these loops are run.

Nodes are ranks in order of degree, so no loop scans a hub's row once for each neighbour.
``max(start, 0)`` changes nothing, but spares the compiled loop a test for negative indices.
"""

from typing import NamedTuple

from nx_hcs.jit.plain import Buffer, ones

# What `scan_triangles` is asked for. DETAILS reads what one of the others has written.
TRIANGLES, CLIQUES, DETAILS = range(3)
# The columns of an edge's details. Each sums over the edge's triangles: the triangles on the
# side at its lower end, those at its higher end, the degree of the tip, the other tips that
# are adjacent to this one.
LOW_RIM, HIGH_RIM, TIP_DEGREES, TIP_LINKS = range(4)
COLUMNS = 4


class Scan(NamedTuple):
    """The input, scratch space and output of `scan_triangles`."""

    starts: Buffer  # the edges from v to higher ranks are starts[v]..starts[v + 1]
    high: Buffer  # the higher end of each edge
    degrees: Buffer
    place: Buffer  # 1 + a node's position among the root's higher neighbours, or 0
    closing: Buffer  # the edges between those neighbours
    ends: Buffer  # closing[ends[a]:ends[a + 1]] leave neighbour a
    rows: Buffer  # those edges again, as rows of bits
    triangles: Buffer  # on each edge
    cliques: Buffer  # the 4-cliques of each root
    details: Buffer


def scan_triangles(root: int, steps: int, job: int, scan: Scan) -> int:
    """Credit each triangle and 4-clique from its lowest node, for the roots from `root` on."""
    starts, high, _, place, closing, ends = scan[:6]
    while root < len(place) and steps > 0:
        first, width = starts[root], starts[root + 1] - starts[root]
        steps -= 1
        if width > 1:
            for a in range(width):
                place[high[first + a]] = a + 1
            found = 0
            for a in range(width - 1):
                v = high[first + a]
                steps -= starts[v + 1] - starts[v]
                for edge in range(max(starts[v], 0), starts[v + 1]):
                    closing[found] = edge  # kept only if it closes: no branch to mispredict
                    found += place[high[edge]] != 0
                ends[a + 1] = found
            if found:
                steps -= found * (2 + width // 64)
                credit_root(root, job, scan)
            for a in range(width):
                place[high[first + a]] = 0
        root += 1
    return root


def credit_root(root: int, job: int, scan: Scan) -> None:
    """Credit the triangles in `scan.closing`, and the 4-cliques that they form."""
    starts, high, degrees, place, closing, ends, rows, triangles, cliques, details = scan
    first, width = starts[root], starts[root + 1] - starts[root]
    words = (width + 63) >> 6
    if job != TRIANGLES:
        for word in range(width * words):
            rows[word] = 0
        for a in range(width - 1):
            for at in range(ends[a], ends[a + 1]):
                b = place[high[closing[at]]] - 1
                rows[a * words + (b >> 6)] |= 1 << (b & 63)
                if job == DETAILS:  # one direction is enough to meet each clique once
                    rows[b * words + (a >> 6)] |= 1 << (a & 63)
    total = 0
    for a in range(width - 1):
        for at in range(ends[a], ends[a + 1]):
            edge = closing[at]
            b = place[high[edge]] - 1
            common = 0
            if job != TRIANGLES:
                word = b >> 6 if job == CLIQUES else 0
                while word < words:
                    common += ones(rows[a * words + word] & rows[b * words + word])
                    word += 1
            if job == DETAILS:
                left, right, base = triangles[first + a], triangles[first + b], triangles[edge]
                add_details(details, first + a, right, base, degrees[high[edge]], common)
                add_details(details, first + b, left, base, degrees[high[first + a]], common)
                add_details(details, edge, left, right, degrees[root], 2 * common)
            else:
                triangles[edge] += 1
                triangles[first + b] += 1
                total += common
        if job != DETAILS:
            triangles[first + a] += ends[a + 1] - ends[a]
    cliques[root] += total


def add_details(details: Buffer, edge: int, low: int, high: int, tip: int, links: int) -> None:
    """Add one triangle's share to the details of `edge`."""
    details[COLUMNS * edge + LOW_RIM] += low
    details[COLUMNS * edge + HIGH_RIM] += high
    details[COLUMNS * edge + TIP_DEGREES] += tip
    details[COLUMNS * edge + TIP_LINKS] += links


def scan_cycles(
    top: int,
    steps: int,
    starts: Buffer,
    neighbours: Buffer,
    paths: Buffer,
    by_top: Buffer,
    by_slot: Buffer,
) -> int:
    """Count the 4-cycles of each highest node from `top` on, as pairs of two-edge paths.

    Rows ascend. ``paths[w] - top * n`` is the number of paths from `top` to ``w``, so what an
    earlier node left there reads as negative and needs no clearing. Unless `by_slot` is empty,
    each cycle is also credited to its edges, at one of their two slots in `neighbours`.
    """
    n = len(paths)
    while top < n and steps > 0:
        zero, cycles = top * n, 0
        for crediting in range(2 if len(by_slot) else 1):
            for slot in range(starts[top], starts[top + 1]):
                middle = neighbours[slot]
                if middle > top:
                    break
                first = max(starts[middle], 0)
                at, through = first, 0
                if crediting:
                    while neighbours[at] < top:  # it ends, since `top` is in this row
                        others = paths[neighbours[at]] - zero - 1
                        by_slot[at] += others
                        through += others
                        at += 1
                    by_slot[slot] += through
                else:
                    while neighbours[at] < top:
                        w = neighbours[at]
                        before = max(paths[w] - zero, 0)
                        cycles += before
                        paths[w] = zero + before + 1
                        at += 1
                steps -= 1 + at - first
        by_top[top] = cycles
        top += 1
        steps -= 1
    return top
