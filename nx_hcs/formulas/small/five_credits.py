"""Crediting the subgraphs that `five_loops` counts to each of their five nodes.

Each function follows a step of that scan, and reads what it has left in the scratch space. The
nodes by which the scan adds up get their share at once. The others need a second walk.
"""

from nx_hcs.formulas.small.five_state import Credit, Rows, Scan


def credit_diamonds(top: int, u: int, count: int, rows: Rows, scan: Scan, credit: Credit) -> None:
    """Credit the wheels with the hub `u`, and near cliques. The chain of `u` met `count` tips."""
    nodes, met, above = credit.nodes, scan.met, scan.above
    wheels = cliques = 0
    for place in range(count):
        tip = scan.listed[place]
        pairs = met[tip] * (met[tip] - 1) >> 1
        # All three nodes of a triangle have a turn as `u`. Only the highest takes its near cliques.
        closed = pairs * (above[tip] > 0) * (u > top)
        nodes[tip] += credit.wheel * pairs + credit.near_clique * closed
        wheels, cliques = wheels + pairs, cliques + closed
    nodes[top] += credit.wheel * wheels + credit.near_clique * cliques
    nodes[u] += credit.near_clique * cliques
    credit.hubs[u] += wheels
    entry = scan.head[u] if cliques else 0
    while entry:
        edge, entry, others = scan.side[entry - 1], scan.follower[entry - 1], 0
        for place in range(max(scan.tip_starts[edge], 0), scan.tip_ends[edge]):
            others += (met[scan.tips[place]] - 1) * (above[scan.tips[place]] > 0)
        nodes[credit.low[edge] + rows.high[edge] - u] += credit.near_clique * others


def credit_pairs(top: int, found: int, rows: Rows, scan: Scan, credit: Credit) -> None:
    """Credit the 5-cycles, and the K(2, 3) whose two are the top and a touched node."""
    starts, neighbours, edge_starts, high = rows
    nodes, for_middles, paths, above = credit.nodes, credit.for_middles, scan.paths, scan.above
    for at in range(found):
        u, upper = scan.touched[at], 0
        own, adjacent, cycles = paths[u], above[u] > 0, 0
        stop = edge_starts[u + 1]
        for edge in range(max(edge_starts[u], 0), stop):
            v = high[edge]
            if v >= top:
                upper += above[v] > 0
            elif paths[v]:
                to_u, to_v = own - (above[v] > 0), paths[v] - adjacent
                cycles += to_u * to_v
                nodes[v] += credit.cycle * to_u * to_v
                for_middles[u] += credit.cycle * to_v
                for_middles[v] += credit.cycle * to_u
        shared, bases = own + upper, scan.bases[u] >> 1
        capped = credit.capped_k23 + credit.ear * adjacent
        triples = (shared * (shared - 1) * (shared - 2) - upper * (upper - 1) * (upper - 2)) // 6
        both = credit.cycle * cycles + credit.k23 * triples + capped * bases * (shared - 2)
        nodes[top] += both
        nodes[u] += both
        # Each shared neighbour gets every base, and the ends of a base get one less for it.
        third = credit.k23 * ((shared - 1) * (shared - 2) >> 1) + capped * bases
        for_middles[u] += third
        credit.for_bases[u] = capped * (shared - 3)
        third -= credit.k23 * ((upper - 1) * (upper - 2) >> 1)
        while upper:
            stop -= 1
            nodes[high[stop]] += third * (above[high[stop]] > 0)
            upper -= above[high[stop]] > 0
    for at in range(starts[top], starts[top + 1] - (edge_starts[top + 1] - edge_starts[top])):
        middle, owed = neighbours[at], 0
        first = place = max(starts[middle], 0)
        while neighbours[place] < top:
            owed += for_middles[neighbours[place]]
            place += 1
        # No cycle comes back through this middle.
        nodes[middle] += owed - credit.cycle * paths[middle] * (place - first - 1)
    for at in range(found):
        for_middles[scan.touched[at]] = 0


def credit_triangles(top: int, entries: int, rows: Rows, scan: Scan, credit: Credit) -> None:
    """Credit the top as a tip and the edges opposite it as bases, and take back false 5-cycles."""
    nodes, ending = credit.nodes, scan.met
    for entry in range(entries >> 1):
        edge, as_base = scan.side[2 * entry], 0
        for place in range(max(scan.tip_starts[edge], 0), scan.tip_ends[edge]):
            as_base += credit.for_bases[scan.tips[place]]
        u, v = credit.low[edge], rows.high[edge]
        false_cycles = credit.cycle * (scan.above[v] - 1)
        nodes[top] += credit.for_tips[edge] - 2 * false_cycles
        nodes[u] += as_base - false_cycles
        nodes[v] += as_base - false_cycles
        ending[v] += 1
    lower_triangles = 0
    for at in range(rows.starts[top], rows.starts[top + 1]):
        v = rows.neighbours[at]
        nodes[v] -= credit.cycle * lower_triangles * (v > top)
        lower_triangles, ending[v] = lower_triangles + ending[v], 0


def credit_upper_k23(top: int, u: int, count: int, rows: Rows, scan: Scan, credit: Credit) -> None:
    """Credit the K(2, 3) whose three run from `u` to the top, by one of `count` listed nodes."""
    nodes, met, total = credit.nodes, scan.met, 0
    for place in range(count):
        v = scan.listed[place]
        pairs = credit.k23 * (met[v] * (met[v] - 1) >> 1)
        nodes[v] += pairs
        total += pairs
    nodes[top] += total
    nodes[u] += total
    entry = scan.head[u] if total else 0
    while entry:
        edge, others = entry, 0
        while rows.high[edge] != top:
            others += met[rows.high[edge]] - 1
            edge += 1
        nodes[credit.low[edge]] += credit.k23 * others
        entry = scan.follower[entry - 1]
