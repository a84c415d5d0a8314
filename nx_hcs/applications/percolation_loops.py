"""Two ways to join the sets that touch, interpreted or compiled; see `jit.plain`.

Each set's nodes are in ascending order. `parent` is a union-find forest of the classes so far.
"""

from typing import NamedTuple

from nx_hcs.core.query import Array
from nx_hcs.jit.plain import Buffer, ones

_MIXER, _HASH_BITS = 1540483477, (1 << 31) - 1  # so that no product needs more than 63 bits


class Faces(NamedTuple):
    """The faces met so far, in a hash table. A face is a set of `q` nodes with one left out."""

    nodes: Array  # q - 1 for each face
    parent: Array  # for each face
    slots: Array  # a face's number, or -1
    count: Array  # one number: of the faces


class Lists(NamedTuple):
    """Sets, and for each node a list of those in which at least ``q - 2`` nodes follow it."""

    nodes: Array  # the sets, one after another
    starts: Array  # for each set, its start in `nodes`; and one past the last
    parent: Array  # for each set
    owner: Array  # for each entry of the lists: its set,
    place: Array  # ... where the list's node is in `nodes`,
    sketch: Array  # ... a bit for each node of the set, which others may share,
    skip: Array  # ... and an entry before which all from this one on are of one class


def join_faces(at: int, steps: int, faces: Faces, stale: int, rows: Buffer, q: int) -> int:
    """Give the first `stale` faces their slots. Then join the faces of each set in `rows`."""
    stop, width = min(at + 1 + steps // (4 * q * q), stale + len(rows) // q), q - 1
    for face in range(at, min(stop, stale)):
        faces.slots[slot_of(faces, faces.nodes, face * width, width, width)] = face
    for row in range(max(at, stale) - stale, stop - stale):
        last = -1
        for left_out in range(q):
            slot = slot_of(faces, rows, row * q, width, left_out)
            face = faces.slots[slot]
            if face < 0:
                face = faces.count[0]
                faces.slots[slot], faces.count[0] = face, face + 1
                for i in range(width):
                    faces.nodes[face * width + i] = rows[row * q + i + (i >= left_out)]
            root = find(faces.parent, face)
            last = root if last < 0 else unite(faces.parent, last, root)
    return stop


def slot_of(faces: Faces, rows: Buffer, start: int, width: int, left_out: int) -> int:
    """Return the slot that holds a face of the set at `start`, or the empty one that should."""
    code, mask = 0, len(faces.slots) - 1
    for i in range(width):
        code = (code ^ rows[start + i + (i >= left_out)]) * _MIXER
        code = (code ^ code >> 29) & _HASH_BITS
    slot = code & mask
    while faces.slots[slot] >= 0:
        first, i = faces.slots[slot] * width, 0
        while i < width and faces.nodes[first + i] == rows[start + i + (i >= left_out)]:
            i += 1
        if i == width:
            break
        slot = (slot + 1) & mask
    return slot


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
        while other < list_ends[entry] and left:
            steps -= 4
            other_root = find(parent, owner[other])
            if other_root == root or (
                ones(sketch[entry] & ~sketch[other]) <= spare and touch(lists, entry, other, q)
            ):
                root = unite(parent, root, other_root)
                if skip[entry] == other:
                    skip[entry] = skip[other]
                other = skip[other]
            else:
                other, left = other + 1, left - 1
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
