"""All that one thread's search reads and writes, behind a single pointer.

In a kernel, ``work.rows`` or ``work.s`` reads a field declared below. ``work.plex`` and the other
features are constants, so the code of other kinds and tallies is never compiled.
"""

from typing import Annotated, Any, NamedTuple, TypeAlias

import numpy as np
from numba.core import cgutils, types
from numba.core.typing.templates import AttributeTemplate, infer_getattr
from numba.extending import (
    NativeValue,
    lower_getattr_generic,
    models,
    register_model,
    typeof_impl,
    unbox,
)

from nx_hcs.compiled.search.truth import ROW_WORDS
from nx_hcs.compiled.variant import Variant
from nx_hcs.jit.primitives import WORD
from nx_hcs.jit.values.bits import BitsType
from nx_hcs.jit.values.spans import SpanType
from nx_hcs.jit.values.wide_counts import CountType

Bytes: TypeAlias = Annotated[Any, lambda _: types.uint8]
Ids: TypeAlias = Annotated[Any, lambda _: types.int32]
Integers: TypeAlias = Annotated[Any, lambda _: types.int64]
Sets: TypeAlias = Annotated[Any, lambda variant: BitsType(variant.set_words)]
Tables: TypeAlias = Annotated[Any, lambda _: BitsType(ROW_WORDS)]
Counts: TypeAlias = Annotated[Any, lambda variant: CountType(variant.count_words)]

# The entries of `state`.
STEPS, SHORTAGE, ROOT, TICKET, SHARE, SHARES, PAIRS_USED, ROWS_USED, STATE_ENTRIES = range(9)
# The values of ``state[SHORTAGE]``: what the driver must enlarge before it counts again.
NO_SHORTAGE, OF_ARENA, OF_PAIRS, OF_WORDS = range(4)


class Workspace:
    """The fields. The driver passes a number, or a zeroed or filled array, for each."""

    # The query.
    s: int
    smallest: int
    largest: int
    listing: int  # take no shortcut: visit every set
    wants_edges: int  # whether the pairs to tally are the edges, or the missing edges
    gap: int  # count modulo ``2**61 - gap``, unless this is 0

    # The graph in degeneracy order, each row sorted downwards with its `later` part first.
    starts: Integers
    neighbours: Ids
    later: Ids
    edge_ends: Integers  # the running sum of `later`
    edge_numbers: Ids  # of each entry of `neighbours`

    # The work, shared between threads.
    roots: Integers
    claims: Integers  # by root: the last top-level step that a thread has taken

    # The results. Row ``q - smallest`` of each belongs to size ``q``.
    totals: Counts
    node_counts: Counts
    pair_counts: Counts  # rows of `pair_room` entries
    pair_room: int
    pair_keys: Integers  # the missing edge of each entry
    pair_slots: Ids  # a hash table of 1 + the positions in `pair_keys`

    # The root's near vertices, numbered from 0.
    capacity: int  # a multiple of 64
    near_ids: Ids
    rows: Sets
    degree_table: Sets
    near_counts: Counts  # by size and vertex
    near_pairs: Counts  # by size, vertex or else slot, and vertex; then one spare line of zeros
    slot_classes: Ids  # the far class whose pairs a slot gathers
    slot_vertices: Sets  # the near vertices that it has any for
    position: Ids  # by node: 1 + its number among the near or the far vertices, or 0

    # Its far vertices, numbered from 1. Number 0 is the root.
    masks: Sets  # by node: its near neighbours, during the scan
    touched: Ids
    far_ids: Ids
    far_masks: Sets
    link_starts: Integers
    link_ends: Integers
    links: Ids  # edges among the far vertices
    twin_slots: Ids
    twins: Ids  # the size of the class that a vertex leads, or 0
    next_twin: Ids
    unchosen: Ids  # how many of a class are not members
    options: Ids  # for each level in turn, the classes that may be chosen there
    chosen: Integers  # by level: the class of that member
    chosen_slack: Integers
    marks: Bytes  # by level and class: adjacent to that member?

    # A cache of searches with no budget, stamped with their root and level.
    seen_sets: Sets
    seen_stamps: Integers
    seen_counts: Counts

    # One frame for each member.
    layers: Sets  # by frame and weight: the candidates of at most that weight
    open_ends: Integers  # a frame's open members lie between its entry and the next
    open_missing: Sets
    open_slack: Integers

    # Polynomials, in the layout that `polynomials` describes.
    stride: int
    row: int
    block: int
    arena: Counts
    binomials: Counts  # ``C(n, k)`` at ``n * stride + k``

    # Truth tables, in the layout that `tables` describes.
    at_most: Tables
    lacking: Tables
    holding: Integers
    spread: Integers
    table_pairs: Counts  # by size and pair of candidates; zero between uses
    scratch: Integers

    state: Integers
    stop: Integers

    # The features.
    defective: bool
    plex: bool
    local: bool
    pairs: bool
    grouped: bool

    def __init__(self, variant: Variant, **fields: Any) -> None:
        self.variant = variant
        vars(self).update(fields)
        self._slots = np.zeros((len(_FIELDS), 2), np.int64)
        for slots, (name, field) in zip(self._slots, _FIELDS.items(), strict=True):
            value = fields[name]
            slots[:] = (value.ctypes.data, len(value)) if field.item else value
        self.address = self._slots.ctypes.data

    @classmethod
    def blank(cls, variant: Variant) -> "Workspace":
        """Return one that only names a variant to compile."""
        work = object.__new__(cls)
        work.variant = variant
        return work


class _Field(NamedTuple):
    slot: int
    item: Any  # from a variant to the type of an array's items; None for a number


_FIELDS = {
    name: _Field(2 * number, None if kind is int else kind.__metadata__[0])
    for number, (name, kind) in enumerate(
        field for field in Workspace.__annotations__.items() if field[1] is not bool
    )
}


class WorkspaceType(types.Type):
    """The Numba type of a workspace, which selects the variant to compile."""

    def __init__(self, variant: Variant) -> None:
        self.variant, self.cache_label = variant, variant.label
        self.features = {
            "defective": variant.kind == "defective",
            "plex": variant.kind == "plex",
            "local": variant.tally != "global",
            "pairs": variant.tally == "pair",
            "grouped": variant.count_words == 1,
        }
        super().__init__(f"Workspace({variant.label})")

    def field_type(self, name: str) -> Any:
        item = _FIELDS[name].item
        return SpanType(item(self.variant)) if item else types.int64


register_model(WorkspaceType)(
    lambda manager, kind: models.PrimitiveModel(manager, kind, WORD.as_pointer())
)
typeof_impl.register(Workspace)(lambda work, _: WorkspaceType(work.variant))


@unbox(WorkspaceType)
def _unbox(_kind: Any, work: Any, site: Any) -> Any:
    address = site.pyapi.object_getattr_string(work, "address")
    slots = site.builder.inttoptr(site.pyapi.long_as_longlong(address), WORD.as_pointer())
    site.pyapi.decref(address)
    return NativeValue(slots)


@infer_getattr
class _Attributes(AttributeTemplate):
    key = WorkspaceType

    def generic_resolve(self, work: WorkspaceType, name: str) -> Any:
        return work.field_type(name) if name in _FIELDS else None


@lower_getattr_generic(WorkspaceType)
def _read_field(context: Any, builder: Any, kind: WorkspaceType, work: Any, name: str) -> Any:
    def read(slot: int) -> Any:
        value = builder.load(builder.gep(work, [WORD(slot)], True))
        # No store can change a field, so LLVM may keep it in a register.
        value.set_metadata("invariant.load", builder.module.add_metadata([]))
        return value

    slot, item = _FIELDS[name]
    if not item:
        return read(slot)
    data = builder.inttoptr(read(slot), cgutils.voidptr_t)
    return cgutils.make_anonymous_struct(builder, [data, read(slot + 1)])
