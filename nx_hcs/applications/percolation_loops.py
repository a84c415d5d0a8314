"""Two ways to join the sets that touch, interpreted or compiled; see `jit.plain`.

Each set's nodes are in ascending order. `parent` is a union-find forest of the classes so far.
"""

from typing import NamedTuple

from nx_hcs.core.query import Array
from nx_hcs.jit.plain import Buffer, ones, prefetch

_MIXER, _HASH_BITS = 1540483477, (1 << 31) - 1  # so that no product needs more than 63 bits
_AHEAD = 3  # sets, whose slots are fetched early


class Faces(NamedTuple):
    """The faces met so far, in a hash table. A face is a set of `q` nodes with one left out."""

    table: Array  # q numbers a slot: the face's class, or -1 if there is none; then its nodes
    parent: Array  # for each class
    counts: Array  # of the faces, and of the classes


class Lists(NamedTuple):
    """Sets, and for each node a list of those in which at least ``q - 2`` nodes follow it."""

    nodes: Array  # the sets, one after another
    starts: Array  # for each set, its start in `nodes`; and one past the last
    parent: Array  # for each set
    owner: Array  # for each entry of the lists: its set,
    place: Array  # ... where the list's node is in `nodes`,
    sketch: Array  # ... a bit for each node of the set, which others may share,
    skip: Array  # ... and an entry before which all from this one on are of one class


def join_faces(at: int, steps: int, faces: Faces, old: Buffer, rows: Buffer, q: int) -> int:
    """Take over the slots of an `old` table. Then join the faces of each set in `rows`."""
    table, parent, counts = faces
    moved, slots = len(old) // q, len(table) // q
    stop = min(at + 1 + steps // (4 * q * q), moved + len(rows) // q)
    for slot in range(at, min(stop, moved)):
        if old[slot * q] >= 0:
            start = place_face(table, slots, old, slot * q, q, 0)
            table[start] = old[slot * q]
    for row in range(max(at, moved) - moved, stop - moved):
        root = -1
        if (row + _AHEAD) * q < len(rows):
            for left_out in range(q):
                prefetch(table, (code_of(rows, (row + _AHEAD) * q, q, left_out) & (slots - 1)) * q)
        for left_out in range(q):
            start = place_face(table, slots, rows, row * q, q, left_out)
            if table[start] < 0:
                counts[0] += 1
                if root < 0:
                    root, counts[1] = counts[1], counts[1] + 1
            elif table[start] != root:
                other_root = find(parent, table[start])
                root = other_root if root < 0 else unite(parent, root, other_root)
            table[start] = root
    return stop


def place_face(table: Buffer, slots: int, rows: Buffer, row: int, q: int, left_out: int) -> int:
    """Return the start of the slot with a face of the set at `row`. A new one has no class yet."""
    code = code_of(rows, row, q, left_out)
    while True:
        start, i = (code & (slots - 1)) * q, 1
        if table[start] < 0:
            for i in range(1, q):
                table[start + i] = rows[row + i - (i <= left_out)]
            return start
        while i < q and table[start + i] == rows[row + i - (i <= left_out)]:
            i += 1
        if i == q:
            return start
        code += 1


def code_of(rows: Buffer, row: int, q: int, left_out: int) -> int:
    """Return the hash of a face of the set at `row`."""
    code = 0
    for i in range(1, q):
        code = (code ^ rows[row + i - (i <= left_out)]) * _MIXER
        code = (code ^ code >> 29) & _HASH_BITS
    return code


def join_lists(at: int, steps: int, lists: Lists, list_ends: Buffer, q: int, reach: int) -> int:
    """Compare each entry, the last first, with up to `reach` later ones of other classes.

    Two sets that touch are both in the list of the first node that they share. So with no limit
    to the reach, no touch is missed.
    """
    _, starts, parent, owner, _, sketch, skip = lists
    while at < len(owner) and steps > 0:
        entry = len(owner) - 1 - at
        own, other, left = owner[entry], entry + 1, reach
        root, spare = find(parent, own), starts[own + 1] - starts[own] - (q - 1)
        while other < list_ends[entry] and left > 0:
            # The entries up to `end` are of one class, so one touch joins them all.
            first, end, other_root = other, skip[other], find(parent, owner[other])
            if other_root != root:
                end = min(end, first + left)
                while other < end and (
                    ones(sketch[entry] & ~sketch[other]) > spare
                    or not touch(lists, entry, other, q)
                ):
                    other += 1
            left, steps = left - (other - first), steps - 4 - (other - first)
            if other < end:
                root, other = unite(parent, root, other_root), skip[first]
                if skip[entry] == first:
                    skip[entry] = other
        at, steps = at + 1, steps - 4
    return at


def touch(lists: Lists, entry: int, other: int, q: int) -> bool:
    """Say whether the sets of two entries share ``q - 1`` nodes, from that of their list on."""
    a, a_end = lists.place[entry], lists.starts[lists.owner[entry] + 1]
    b, b_end = lists.place[other], lists.starts[lists.owner[other] + 1]
    needed = q - 1
    while 0 < needed <= min(a_end - a, b_end - b):
        u, v = lists.nodes[a], lists.nodes[b]
        a, b, needed = a + (u <= v), b + (v <= u), needed - (u == v)
    return needed == 0


def find(parent: Buffer, item: int) -> int:
    """Return the root of an item's class, and halve the path to it."""
    while parent[item] != item:
        parent[item] = parent[parent[item]]
        item = parent[item]
    return item


def unite(parent: Buffer, root: int, other_root: int) -> int:
    """Make one class of two, and return its root."""
    lower = min(root, other_root)
    parent[max(root, other_root)] = lower
    return lower
