"""Arrays as the search sees them: an address and a length, with no reference to count.

Indices are checked under ``NUMBA_BOUNDSCHECK=1``, and negative ones do not wrap around.
"""

import operator
from typing import Any

from llvmlite import ir
from numba import config, types
from numba.extending import models, register_model

from nx_hcs.jit.internals import cgutils
from nx_hcs.jit.values.bits import BitsType
from nx_hcs.jit.values.primitives import LANE, WORD, Site, primitive


class SpanType(types.Type):
    """The Numba type of an array of `item`."""

    def __init__(self, item: Any) -> None:
        self.item = item
        super().__init__(f"Span({item})")


@register_model(SpanType)
class _SpanModel(models.StructModel):
    def __init__(self, manager: Any, kind: SpanType) -> None:
        super().__init__(manager, kind, [("data", types.voidptr), ("length", types.int64)])


def _read_as(span: SpanType, _index: Any) -> Any:
    return types.int64 if isinstance(span.item, types.Integer) else span.item


def _alignment(item: Any) -> int:
    return item.bitwidth // 8 if isinstance(item, types.Integer) else 8


def address(site: Site, span: Any, index: Any, checked: bool = True) -> Any:
    """Write the address of an item of the first operand."""
    build = site.builder
    if checked and config.BOUNDSCHECK:
        outside = build.icmp_unsigned(">=", index, build.extract_value(span, 1))
        with cgutils.if_unlikely(build, outside):
            message = f"index out of bounds in {site.types[0]}"
            site.context.call_conv.return_user_exc(build, IndexError, (message,))
    item = site.context.get_value_type(site.types[0].item)
    return build.gep(
        build.bitcast(build.extract_value(span, 0), item.as_pointer()), [index], checked
    )


@primitive(SpanType, returns=types.int64, of=len)
def _length(site: Site, span: Any) -> Any:
    return site.builder.extract_value(span, 1)


@primitive(SpanType, int, returns=_read_as, of=operator.getitem)
def _read(site: Site, span: Any, index: Any) -> Any:
    kind = site.types[0]
    value = site.builder.load(address(site, span, index), align=_alignment(kind.item))
    return site.context.cast(site.builder, value, kind.item, _read_as(kind, index))


@primitive(SpanType, int, types.Type, returns=types.none, of=operator.setitem)
def _write(site: Site, span: Any, index: Any, value: Any) -> None:
    item = site.types[0].item
    value = site.context.cast(site.builder, value, site.types[2], item)
    site.builder.store(value, address(site, span, index), align=_alignment(item))


@primitive(SpanType, int, int, returns=types.none)
def insert(site: Site, sets: Any, index: Any, member: Any) -> None:
    """Add `member` to ``sets[index]``, touching one word however wide the sets are."""
    build = site.builder
    word = build.bitcast(address(site, sets, index), WORD.as_pointer())
    if site.types[0].item != BitsType(1):
        word = build.gep(word, [build.lshr(member, WORD(6))])
    bit = build.shl(WORD(1), build.and_(member, WORD(63)))
    build.store(build.or_(build.load(word), bit), word)


def _unchecked(site: Site, items: Any, index: Any) -> Any:
    """Write the address of an item of a span or an array, be it out of bounds."""
    build, kind = site.builder, site.types[0]
    if isinstance(kind, SpanType):
        return address(site, items, index, checked=False)
    return build.gep(site.context.make_array(kind)(site.context, build, items).data, [index])


@primitive(types.Array, returns=types.boolean)
@primitive(SpanType, returns=types.boolean)
def stopped(site: Site, flag: Any) -> Any:
    """Say whether ``flag[0]`` is set. Unlike a plain read, this is never hoisted out of a loop."""
    value = site.builder.load_atomic(_unchecked(site, flag, WORD(0)), "monotonic", 8)
    return site.builder.icmp_signed("!=", value, WORD(0))


@primitive(SpanType, int, int, returns=types.int64)
def raise_to(site: Site, integers: Any, index: Any, value: Any) -> Any:
    """Raise an item to at least `value` in one atomic step, and return what it was."""
    return site.builder.atomic_rmw("max", address(site, integers, index), value, "monotonic")


@primitive(SpanType, returns=lambda span: span.item)
def zero_of(site: Site, span: Any) -> Any:
    """Return a zero of the type of the items."""
    return site.context.get_value_type(site.types[0].item)(None)


@primitive(types.Array, int, returns=types.none)
@primitive(SpanType, int, returns=types.none)
def prefetch(site: Site, items: Any, index: Any) -> None:
    """Start fetching an item of a span or an array, without waiting for it."""
    target = site.builder.bitcast(_unchecked(site, items, index), cgutils.voidptr_t)
    site.call("prefetch.p0", ir.VoidType(), target, LANE(0), LANE(3), LANE(1))
