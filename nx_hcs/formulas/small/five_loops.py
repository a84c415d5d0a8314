"""The scan behind the counts on five nodes. See `plain` for how these loops are run.

Nodes are ranks in order of degree, and each has its turn as the `top`. No step goes through the
whole row of a node above the top, so a hub does not cost the square of its degree.
``max(start, 0)`` changes nothing, but spares the compiled loop a test for negative indices.
"""

from nx_hcs.formulas.small.five_credits import (
    credit_diamonds,
    credit_pairs,
    credit_triangles,
    credit_upper_k23,
)
from nx_hcs.formulas.small.five_state import Credit, Rows, Scan

# The entries of `sums`. `five_nodes` turns them into numbers of subgraphs.
CYCLES, UPPER_K23, FANS, WHEELS, CAPPED_K23, EARS, TAILS, NEAR_CLIQUES, SUMS = range(9)


def scan_tops(top: int, steps: int, rows: Rows, scan: Scan, credit: Credit) -> int:
    """Add to the sums what each node from `top` on contributes."""
    starts, neighbours, edge_starts, _ = rows
    while top < len(scan.above) and steps > 0:
        first, stop = starts[top], starts[top + 1]
        upper = edge_starts[top + 1] - edge_starts[top]
        for at in range(first, stop):
            scan.above[neighbours[at]] = min(stop - at, upper + 1)
        entries = chain_triangles(top, rows, scan)
        found, work = close_diamonds(top, rows, scan, credit)
        found, walked = pair_up(top, found, rows, scan)
        if len(credit.nodes):
            credit_pairs(top, found, rows, scan, credit)
            credit_triangles(top, entries, rows, scan, credit)
        for at in range(found):
            scan.paths[scan.touched[at]] = scan.bases[scan.touched[at]] = 0
        for entry in range(entries >> 1):
            edge = scan.side[2 * entry]
            scan.tips[scan.tip_ends[edge]] = top
            scan.tip_ends[edge] += 1
        steps -= 1 + work + walked + count_upper_k23(top, rows, scan, credit)
        for at in range(first, stop):
            scan.above[neighbours[at]] = 0
        top += 1
    return top


def chain_triangles(top: int, rows: Rows, scan: Scan) -> int:
    """Chain to each neighbour its edges to other neighbours; return the number of entries."""
    starts, neighbours, edge_starts, high = rows
    head, above, entries = scan.head, scan.above, 0
    for at in range(starts[top], starts[top + 1]):
        u = neighbours[at]
        for edge in range(max(edge_starts[u], 0), edge_starts[u + 1]):
            v = high[edge]
            if above[v]:
                scan.side[entries] = scan.side[entries + 1] = edge
                scan.follower[entries], scan.follower[entries + 1] = head[u], head[v]
                head[u], head[v], entries = entries + 1, entries + 2, entries + 2
                scan.met[u] += 1
                scan.met[v] += 1
                # From each higher neighbour, a walk round this triangle passes for a 5-cycle.
                scan.sums[CYCLES] -= above[v] - 1
    for at in range(starts[top], starts[top + 1]):
        u = neighbours[at]
        entry = head[u]
        while entry:
            if entry & 1:  # `u` is the lower end
                scan.sums[FANS] += (scan.met[u] - 1) * (scan.met[high[scan.side[entry - 1]]] - 1)
            entry = scan.follower[entry - 1]
        scan.met[u] = 0
    return entries


def close_diamonds(top: int, rows: Rows, scan: Scan, credit: Credit) -> tuple[int, int]:
    """Go from the top's triangles to their other tips; return the nodes touched, and the steps."""
    tips, met, listed, found, steps = scan.tips, scan.met, scan.listed, 0, 0
    for at in range(rows.starts[top], rows.starts[top + 1]):
        u, count, wheels = rows.neighbours[at], 0, 0
        entry = scan.head[u]
        steps += 1 + rows.edge_starts[u + 1] - rows.edge_starts[u]
        while entry:
            edge, entry = scan.side[entry - 1], scan.follower[entry - 1]
            steps += 1 + scan.tip_ends[edge] - scan.tip_starts[edge]
            for place in range(max(scan.tip_starts[edge], 0), scan.tip_ends[edge]):
                listed[count] = tip = tips[place]
                count += met[tip] == 0
                wheels += met[tip]
                met[tip] += 1
        if len(credit.nodes):
            credit_diamonds(top, u, count, rows, scan, credit)
        scan.head[u] = cliques = near_cliques = 0
        for place in range(count):
            scan.touched[found] = tip = listed[place]
            found += scan.bases[tip] == 0
            scan.bases[tip] += met[tip]
            # If the tip is a neighbour, this many 4-cliques hold it, the top and `u`.
            holding, met[tip] = met[tip] * (scan.above[tip] > 0), 0
            cliques, near_cliques = cliques + holding, near_cliques + holding * (holding - 1)
        scan.sums[WHEELS] += wheels
        scan.sums[NEAR_CLIQUES] += near_cliques
        scan.sums[TAILS] += cliques * (rows.starts[u + 1] - rows.starts[u] - 3)
    return found, steps


def pair_up(top: int, found: int, rows: Rows, scan: Scan) -> tuple[int, int]:
    """Pair the top with lower nodes, `found` of them touched so far; return as `close_diamonds`."""
    starts, neighbours, edge_starts, high = rows
    paths, bases, above, touched, steps = scan.paths, scan.bases, scan.above, scan.touched, 0
    for at in range(starts[top], starts[top + 1] - (edge_starts[top + 1] - edge_starts[top])):
        middle = neighbours[at]
        steps += starts[middle + 1] - starts[middle]
        for place in range(max(starts[middle], 0), starts[middle + 1]):
            touched[found] = u = neighbours[place]
            if u >= top:
                break
            found += paths[u] + bases[u] == 0
            paths[u] += 1
    for at in range(found):
        u, upper, cycles = touched[at], 0, 0
        own, adjacent = paths[u], above[u] > 0
        steps += edge_starts[u + 1] - edge_starts[u]
        for edge in range(max(edge_starts[u], 0), edge_starts[u + 1]):
            v = high[edge]
            if v < top:  # the edge lies opposite the top, and neither path may run along it
                cycles += (own - (above[v] > 0)) * (paths[v] - adjacent)
            else:
                upper += above[v] > 0
        scan.sharing[own + upper] += 1
        scan.sharing[upper] -= 1
        scan.sums[CYCLES] += cycles
        scan.sums[CAPPED_K23] += bases[u] * (own + upper - 2)
        scan.sums[EARS] += bases[u] * (own + upper - 2) * adjacent
    return found, steps


def count_upper_k23(top: int, rows: Rows, scan: Scan, credit: Credit) -> int:
    """Count the K(2, 3) whose three lie above its two, and end at the top; return the steps."""
    starts, neighbours, edge_starts, high = rows
    head, follower, met, listed = scan.head, scan.follower, scan.met, scan.listed
    found = total = steps = 0
    for at in range(starts[top], starts[top + 1] - (edge_starts[top + 1] - edge_starts[top])):
        edge = edge_starts[neighbours[at]]
        while high[edge] != top:
            scan.touched[found] = u = high[edge]
            found += head[u] == 0
            follower[edge], head[u] = head[u], edge + 1
            edge += 1
    for at in range(found):
        u, count = scan.touched[at], 0
        entry = head[u]
        while entry:
            edge = entry  # the next edge of the same lower node
            while high[edge] != top:
                listed[count] = v = high[edge]
                count += met[v] == 0
                total += met[v]
                met[v] += 1
                edge += 1
            steps, entry = steps + 1 + edge - entry, follower[entry - 1]
        if len(credit.nodes):
            credit_upper_k23(top, u, count, rows, scan, credit)
        head[u] = 0
        for place in range(count):
            met[listed[place]] = 0
    scan.sums[UPPER_K23] += total
    return steps
