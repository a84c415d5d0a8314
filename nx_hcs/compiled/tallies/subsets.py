"""Crediting the vertices and pairs of a truth table with the subsets that hold them."""

from typing import NamedTuple

from nx_hcs.compiled.tallies.pairs import completions, near_pairs_of, row_of
from nx_hcs.compiled.tallies.polynomials import Goal, Poly, Sums
from nx_hcs.compiled.tallies.shares import term_at
from nx_hcs.compiled.truth import CANDIDATES, LINES, PAIRS
from nx_hcs.compiled.workspace import Workspace
from nx_hcs.jit.helpers import hot
from nx_hcs.jit.values.bits import Bits
from nx_hcs.jit.values.groups import add_group, clear_group, group_size, sum_lines, widened
from nx_hcs.jit.values.wide_counts import times


class Subsets(NamedTuple):
    """Subsets of one `size` and `cost`, `among` so many of ``table_vertices``."""

    bits: Bits
    among: int
    size: int
    cost: int


@hot
def credit_subsets(
    work: Workspace, found: Subsets, rider: int, goal: Goal, out: Sums, context: Poly
) -> None:
    """Credit subsets that are taken with a `rider`, or with none if that is -1.

    The pairs within the table wait for `move_pairs`.
    """
    count, taken = found.among, found.size + (rider >= 0)
    shares = term_at(work, out.shares, found.cost, taken)
    sum_lines(work.holding, found.size * LINES, found.bits, work.held)
    for j in range(count):
        work.arena[shares + work.table_vertices[j]] += work.held[PAIRS + j]
    if rider >= 0:
        work.arena[shares + rider] += len(found.bits)
    if work.pairs and taken >= 2:
        fewest, step = max(context.low, -row_of(work, taken, goal)), group_size(work.arena)
        for others in range(fewest, min(context.top, goal.most - taken) + 1):
            ways = completions(work, context, found.cost, others, goal)
            row, pair = row_of(work, taken + others, goal), 0
            if rider >= 0:
                for j in range(count):
                    at = near_pairs_of(work, row, rider) + work.table_vertices[j]
                    work.near_pairs[at] += times(ways, work.held[PAIRS + j], work.gap)
            while 2 * pair < count * (count - 1):
                held = widened(work.held, pair, work.arena)
                add_group(work.table_pairs, row * PAIRS + pair, times(held, ways, work.gap))
                pair += step


@hot
def move_pairs(work: Workspace, count: int, row: int) -> None:
    """Move what the subsets gave to the table's pairs, in one row of the results."""
    for j in range(1, CANDIDATES):  # a fixed number, for LLVM to unroll
        if j >= count:
            break
        at = near_pairs_of(work, row, work.table_vertices[j])
        for i in range(j):
            pair = row * PAIRS + j * (j - 1) // 2 + i
            work.near_pairs[at + work.table_vertices[i]] += work.table_pairs[pair]
    for group in range(PAIRS // group_size(work.arena)):
        clear_group(work.table_pairs, row * PAIRS + group * group_size(work.arena))
