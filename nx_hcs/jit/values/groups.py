"""Neighbouring counts as one vector: eight of one word, or a single one of two words.

Unlike a count, a group of one-word counts wraps around. It must therefore hold parts of a total,
which shows the overflow.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import models, register_model

from nx_hcs.jit.internals import cgutils
from nx_hcs.jit.values.bits import BitsType, word_of
from nx_hcs.jit.values.primitives import BYTE, WORD, Site, primitive, same
from nx_hcs.jit.values.spans import SpanType, address
from nx_hcs.jit.values.wide_counts import CountType, plus, times

GROUP = 8
_VECTOR = ir.VectorType(WORD, GROUP)


class _GroupType(types.Type):
    def __init__(self) -> None:
        super().__init__("Group")


register_model(_GroupType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _group_of(counts: SpanType, *_: Any) -> Any:
    return _GroupType() if counts.item.words == 1 else counts.item


def _place(site: Site, span: Any, at: Any, kind: Any) -> Any:
    """Write the address of a value of `kind` in the first operand."""
    if isinstance(kind, ir.VectorType):
        address(site, span, site.builder.add(at, WORD(kind.count - 1)))  # to check the bounds
    return site.builder.bitcast(address(site, span, at), kind.as_pointer())


def _llvm_group(site: Site, counts: SpanType) -> Any:
    return site.context.get_value_type(_group_of(counts))


@primitive(SpanType, returns=types.int64)
def group_size(site: Site, _counts: Any) -> Any:
    """Return how many of these counts make a group."""
    return WORD(GROUP if site.types[0].item.words == 1 else 1)


@primitive(SpanType, BitsType, returns=lambda _, bits: bits)
def groups(site: Site, _counts: Any, members: Any) -> Any:
    """Return where each group starts that has the count of one of `members`."""
    if site.types[0].item.words > 1:
        return members
    build, words = site.builder, site.types[1].words
    octets = ir.VectorType(ir.IntType(GROUP), words * 64 // GROUP)
    occupied = build.icmp_unsigned("!=", build.bitcast(members, octets), octets(None))
    return build.bitcast(build.zext(occupied, octets), members.type)


@primitive(SpanType, int, returns=_group_of)
def group_at(site: Site, counts: Any, at: Any) -> Any:
    """Read the group that starts at `at`."""
    return site.builder.load(_place(site, counts, at, _llvm_group(site, site.types[0])), align=8)


@primitive(SpanType, int, returns=types.none)
def clear_group(site: Site, counts: Any, at: Any) -> None:
    """Set the group that starts at `at` to zero."""
    kind = _llvm_group(site, site.types[0])
    site.builder.store(kind(None), _place(site, counts, at, kind), align=8)


@primitive(SpanType, int, types.Type, returns=types.none)
def add_group(site: Site, counts: Any, at: Any, group: Any) -> None:
    """Add to the group that starts at `at`."""
    build, place = site.builder, _place(site, counts, at, group.type)
    before = build.load(place, align=8)
    after = build.add(before, group) if group.type != ir.IntType(128) else plus(site, before, group)
    build.store(after, place, align=8)


@primitive(_GroupType, CountType, int, returns=same, of=times)
def _scaled(site: Site, group: Any, factor: Any, _gap: Any) -> Any:
    return site.builder.mul(group, site.splat(factor, GROUP))


@primitive(CountType, BitsType, int, returns=lambda count, *_: _group_of(SpanType(count)))
def for_members(site: Site, amount: Any, members: Any, start: Any) -> Any:
    """Return the group at a `start` from `groups`, with `amount` for each member and else 0."""
    if site.types[0].words > 1:
        return amount
    build = site.builder
    word = word_of(site, members, build.lshr(start, WORD(6)))
    word = build.lshr(word, build.and_(start, WORD(63)))
    own = build.and_(site.splat(word, GROUP), _VECTOR([1 << lane for lane in range(GROUP)]))
    chosen = build.icmp_unsigned("!=", own, _VECTOR(None))
    return build.select(chosen, site.splat(amount, GROUP), _VECTOR(None))


@primitive(SpanType, int, SpanType, returns=lambda *given: _group_of(given[-1]))
def widened(site: Site, octets: Any, at: Any, _counts: Any) -> Any:
    """Read bytes from `at` on, as a group of `counts`."""
    kind = _llvm_group(site, site.types[-1])
    narrow = ir.VectorType(BYTE, GROUP) if kind == _VECTOR else BYTE
    return site.builder.zext(site.builder.load(_place(site, octets, at, narrow), align=1), kind)


@primitive(SpanType, int, BitsType, SpanType, returns=types.none)
def sum_lines(site: Site, lines: Any, first: Any, bits: Any, octets: Any) -> None:
    """Write to `octets` a sum of lines, byte by byte.

    It has line ``first + 16 * k + subset`` for the subset that `bits` has of its `k`-th four.
    """
    build, kind = site.builder, ir.VectorType(BYTE, 8 * site.types[0].item.words)
    total = cgutils.alloca_once_value(build, kind(None))
    with cgutils.for_range(build, WORD(site.types[2].words)) as loop:
        word = word_of(site, bits, loop.index)
        start = build.add(first, build.mul(loop.index, WORD(16 * 16)))
        with build.if_then(build.icmp_unsigned("!=", word, WORD(0))):
            for four in range(16):
                subset = build.and_(build.lshr(word, WORD(4 * four)), WORD(15))
                line = address(site, lines, build.add(build.add(start, WORD(16 * four)), subset))
                line = build.load(build.bitcast(line, kind.as_pointer()), align=8)
                build.store(build.add(build.load(total), line), total)
    place = build.bitcast(build.extract_value(octets, 0), kind.as_pointer())
    build.store(build.load(total), place, align=1)
