"""Neighbouring counts as one vector: eight of one word, or a single one of two words.

Unlike a count, a group of one-word counts wraps around. It must therefore hold parts of a total,
which shows the overflow.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import models, register_model

from nx_hcs.jit.values.bits import BitsType, word_of
from nx_hcs.jit.values.primitives import LANE, WORD, Site, primitive, same, suffix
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


@primitive(SpanType, int, int, BitsType, SpanType, returns=lambda *given: _group_of(given[-1]))
def overlaps(site: Site, words: Any, at: Any, step: Any, bits: Any, _counts: Any) -> Any:
    """Count the members that `bits` shares with each of a group of sets, as a group of `counts`.

    Word ``w`` of set ``k`` is ``words[at + w * step + k]``.
    """
    build, kind = site.builder, _llvm_group(site, site.types[-1])
    lanes = ir.VectorType(WORD, GROUP if kind == _VECTOR else 1)
    total = lanes(None)
    for index in range(site.types[3].words):
        place = _place(site, words, build.add(at, build.mul(step, WORD(index))), lanes)
        word = site.splat(word_of(site, bits, LANE(index)), lanes.count)
        shared = build.and_(build.load(place, align=8), word)
        total = build.add(total, site.call(f"ctpop.{suffix(lanes)}", lanes, shared))
    return total if kind == _VECTOR else build.zext(build.bitcast(total, WORD), kind)
