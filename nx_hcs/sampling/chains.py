"""The steps of `reference.sampler.Climber`, compiled. The same draws give the same children.

Nodes come in *blocks* of 256, one bit each. Every node's number of links to the members is kept
in binary, with one set of bits for each digit, so that a step treats a whole block at once.
Each member has a *slot*. A function that takes ``k`` and ``vacant`` sees the slots below ``k``,
less the vacant one.
"""

from typing import Annotated, Any, TypeAlias

from nx_hcs.jit.helpers import helper, hot
from nx_hcs.jit.values.bits import BitsType, nothing, only
from nx_hcs.jit.values.builtins import ones
from nx_hcs.jit.values.records import Ids, Integers, Record
from nx_hcs.jit.values.spans import zero_of
from nx_hcs.reference.sampler import DRAW_BITS, PICKS, STEPS
from nx_hcs.sampling.blocks import BLOCK_SHIFT, BLOCK_WORDS

Blocks: TypeAlias = Annotated[Any, lambda _: BitsType(BLOCK_WORDS)]

_IN_BLOCK = (1 << BLOCK_SHIFT) - 1


class Chains(Record):
    """One thread's fields. A field ``x_words`` is the memory of ``x``, as single words."""

    s: int
    most_missing: Integers
    blocks: int
    digits: int

    # The graph, as in `blocks.BlockRows`.
    row_starts: Integers
    row_places: Ids
    row_bits: Blocks

    # The set at hand. All this is back at zero after each chain, but for `members` and `misses`.
    members: Ids  # by slot
    misses: Ids  # by slot
    rows: Blocks  # by slot and block: the member's neighbours
    rows_words: Integers
    inside: Blocks  # by block: the members
    links: Blocks  # by block and digit
    touching: Ids  # by block: how many members have a neighbour in it

    # Scratch space.
    slots: Ids
    places: Ids  # the blocks that may hold a joiner
    joiners: Blocks  # in each of those
    joiners_words: Integers
    before: Ids  # how many joiners the earlier of those hold

    # By chain, and all but the first by step.
    sets: Ids
    draws: Ids
    children: Ids
    options: Ids  # how many children there were to choose from
    parents: Ids


@hot
def _linked(work: Chains, slot: int, v: int) -> int:
    """Return 1 if the member in `slot` is adjacent to `v`, or else 0."""
    return work.rows_words[slot * work.blocks * BLOCK_WORDS + (v >> 6)] >> (v & 63) & 1


@helper
def _add(work: Chains, k: int, vacant: int, v: int) -> int:
    """Put `v` in the vacant slot, and return how many members it misses."""
    for at in range(work.row_starts[v], work.row_starts[v + 1]):
        block, carry = work.row_places[at], work.row_bits[at]
        work.rows[vacant * work.blocks + block] = carry
        work.touching[block] += 1
        for digit in range(block * work.digits, (block + 1) * work.digits):
            old = work.links[digit]
            work.links[digit] = (old | carry) - (old & carry)
            carry &= old
    work.inside[v >> BLOCK_SHIFT] |= only(zero_of(work.inside), v & _IN_BLOCK)
    work.members[vacant], total = v, 0
    for slot in range(k):
        missed = (slot != vacant) & (1 - _linked(work, vacant, work.members[slot]))
        work.misses[slot] += missed
        total += missed
    work.misses[vacant] = total
    return total


@helper
def _drop(work: Chains, k: int, vacant: int) -> None:
    """Make a slot vacant."""
    for slot in range(k):
        work.misses[slot] -= (slot != vacant) & (1 - _linked(work, vacant, work.members[slot]))
    v = work.members[vacant]
    work.inside[v >> BLOCK_SHIFT] -= only(zero_of(work.inside), v & _IN_BLOCK)
    for at in range(work.row_starts[v], work.row_starts[v + 1]):
        block, borrow = work.row_places[at], work.row_bits[at]
        work.rows[vacant * work.blocks + block] = nothing(borrow)
        work.touching[block] -= 1
        for digit in range(block * work.digits, (block + 1) * work.digits):
            old = work.links[digit]
            work.links[digit] = (old | borrow) - (old & borrow)
            borrow -= old


@helper
def _find_joiners(work: Chains, k: int, vacant: int, missing: int) -> int:
    """Gather the nodes that could join members that lack `missing` edges. Return how many."""
    size = k - (vacant < k)
    too_few = max(size - min(work.s, work.most_missing[size + 1] - missing) - 1, 0)  # links
    full, places, total = 0, 0, 0
    if work.s:  # in a clique, the number of links says it all
        for slot in range(k):
            work.slots[full] = slot
            full += (work.misses[slot] == work.s) & (slot != vacant)
    for block in range(work.blocks):
        work.places[places] = block
        places += work.touching[block] > too_few
    for at in range(places):
        block, fitting = work.places[at], zero_of(work.links)
        for digit in range(work.digits):  # compares the links with `too_few`, lowest digit first
            bits = work.links[block * work.digits + digit]
            fitting = fitting & bits if too_few >> digit & 1 else fitting | bits
        for index in range(full):
            fitting &= work.rows[work.slots[index] * work.blocks + block]
        fitting -= work.inside[block]
        work.joiners[at], work.before[at] = fitting, total
        total += len(fitting)
    work.before[places] = total
    return total


@helper
def _joiner(work: Chains, rank: int) -> int:
    """Return the joiner that has `rank` others below it."""
    at = 0
    while work.before[at + 1] <= rank:
        at += 1
    rank -= work.before[at]
    index = 0
    for word in range(at * BLOCK_WORDS, (at + 1) * BLOCK_WORDS - 1):
        count = ones(work.joiners_words[word])
        passed = (index == word - at * BLOCK_WORDS) & (count <= rank)
        rank -= passed * count
        index += passed
    bits, bit = work.joiners_words[at * BLOCK_WORDS + index], 0
    for halving in range(6):
        width = 32 >> halving
        count = ones(bits >> bit & (1 << width) - 1)
        passed = count <= rank
        rank -= passed * count
        bit += passed * width
    return (work.places[at] << BLOCK_SHIFT) + 64 * index + bit


@helper
def _is_connected(work: Chains, k: int, vacant: int, missing: int) -> bool:
    """Say whether members that lack `missing` edges hang together. The last needs no row."""
    size = k - 1
    if size > 2 * work.s or missing < size - 1:
        return True
    for at in range(size):
        work.slots[at] = at + (at >= vacant)
    done, reached = 0, 1
    while done < reached < size:
        for at in range(reached, size):
            one, other = work.slots[done], work.slots[at]
            if _linked(work, min(one, other), work.members[max(one, other)]):
                work.slots[at], work.slots[reached] = work.slots[reached], other
                reached += 1
        done += 1
    return reached == size


@helper
def _count_parents(work: Chains, k: int, missing: int, v: int) -> int:
    """Return the number of parents of the members with `v`."""
    work.members[k], parents = v, 1
    for slot in range(k):
        missing += 1 - _linked(work, slot, v)
    for slot in range(k):
        left = missing - work.misses[slot] - 1 + _linked(work, slot, v)
        if k > 2 * work.s:
            parents += left <= work.most_missing[k]
        elif left <= work.most_missing[k]:
            parents += _is_connected(work, k + 1, slot, left)
    return parents


def climb(work: Chains, chains: int, k: int) -> None:
    """Take all the steps of the first `chains` chains, whose sets have `k` members."""
    for chain in range(chains):
        missing = 0
        for slot in range(k):
            missing += _add(work, slot, slot, work.sets[chain * k + slot])
        for step in range(chain * STEPS, (chain + 1) * STEPS):
            slot = work.draws[PICKS * step] * k >> DRAW_BITS
            left = missing - work.misses[slot]
            if _is_connected(work, k, slot, left):
                _drop(work, k, slot)
                options = _find_joiners(work, k, slot, left)
                v = _joiner(work, work.draws[PICKS * step + 1] * options >> DRAW_BITS)
                missing = left + _add(work, k, slot, v)
            options = _find_joiners(work, k, k, missing)
            work.options[step], work.parents[step] = options, 1
            if options:
                v = _joiner(work, work.draws[PICKS * step + 2] * options >> DRAW_BITS)
                work.parents[step] = _count_parents(work, k, missing, v)
                for slot in range(k + 1):
                    work.children[step * (k + 1) + slot] = work.members[slot]
        for slot in range(k):
            _drop(work, 0, slot)
