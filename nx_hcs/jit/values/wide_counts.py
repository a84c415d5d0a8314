"""Counts that never wrap around.

A count is one or two words. It sticks at its highest value when it overflows, and stays there
through every later sum and non-zero product. The driver then counts again with more words, or
modulo several numbers ``2**61 - gap``. Nothing is ever subtracted.
"""

import operator
from typing import Any, TypeAlias

from llvmlite import ir
from numba import types
from numba.extending import lower_cast, models, register_model

from nx_hcs.jit.internals import Conversion, cgutils
from nx_hcs.jit.values.primitives import WORD, Site, primitive, same

Count: TypeAlias = Any

MODULUS_BITS = 61


class CountType(types.Type):
    """The Numba type of a count of `words` words. Integers convert to it."""

    def __init__(self, words: int) -> None:
        self.words = words
        super().__init__(f"Count{words}")

    @property
    def llvm(self) -> Any:
        return ir.IntType(64 * self.words)

    def can_convert_from(self, _context: Any, other: Any) -> Any:
        return Conversion.safe if isinstance(other, types.Integer) else None

    def unify(self, _context: Any, other: Any) -> Any:
        return self if isinstance(other, types.Integer) else None


register_model(CountType)(lambda manager, kind: models.PrimitiveModel(manager, kind, kind.llvm))


@lower_cast(types.Integer, CountType)
@lower_cast(types.IntegerLiteral, CountType)
def _from_integer(context: Any, builder: Any, source: Any, target: Any, value: Any) -> Any:
    return builder.zext(context.cast(builder, value, source, types.int64), target.llvm)


@primitive(CountType, int, returns=same, of=operator.add)
@primitive(CountType, CountType, returns=same, of=operator.add)
def plus(site: Site, count: Any, other: Any) -> Any:
    """Write a sum that sticks at the highest value."""
    return site.call(f"uadd.sat.{count.type}", count.type, count, site.resize(other, count.type))


@primitive(CountType, returns=types.boolean, of=bool)
def _is_positive(site: Site, count: Any) -> Any:
    return site.builder.icmp_unsigned("!=", count, count.type(0))


@primitive(CountType, returns=types.boolean)
def overflowed(site: Site, count: Any) -> Any:
    """Say whether a count is stuck at its highest value."""
    return site.builder.icmp_unsigned("==", count, count.type(-1))


@primitive(CountType, int, int, returns=same)
@primitive(CountType, CountType, int, returns=same)
def times(site: Site, count: Any, other: Any, gap: Any) -> Any:
    """Multiply. With a non-zero `gap`, the result is only congruent modulo ``2**61 - gap``.

    It then fits one word, so that sums of products need no reducing.
    """
    build = site.builder
    other = site.resize(other, count.type)
    if count.type == WORD:
        return _checked_product(site, count, other)
    small = build.mul(*(build.zext(build.trunc(x, WORD), count.type) for x in (count, other)))
    high = build.lshr(build.or_(build.or_(count, other), small), count.type(64))
    result = cgutils.alloca_once_value(build, small)
    with build.if_then(_is_positive(site, high), likely=False):
        build.store(build.call(_large_product(site, count.type), [count, other, gap]), result)
    return build.load(result)


def _checked_product(site: Site, count: Any, other: Any) -> Any:
    pair = ir.LiteralStructType([count.type, cgutils.bool_t])
    outcome = site.call(f"umul.with.overflow.{count.type}", pair, count, other)
    product, lost = (site.builder.extract_value(outcome, field) for field in (0, 1))
    return site.builder.select(lost, count.type(-1), product)


def _large_product(caller: Site, kind: Any) -> Any:
    """Return the one out-of-line function that multiplies past a word."""
    signature = ir.FunctionType(kind, [kind, kind, WORD])
    function = cgutils.get_or_insert_function(caller.builder.module, signature, "nx_hcs_product")
    if function.is_declaration:
        function.linkage = "linkonce_odr"
        function.attributes.add("noinline")
        build = ir.IRBuilder(function.append_basic_block())
        site = Site(caller.context, build, types.none())
        count, other, gap = function.args
        with build.if_then(build.icmp_unsigned("==", gap, WORD(0))):
            build.ret(_checked_product(site, count, other))
        product = build.mul(_reduce(build, count, gap), _reduce(build, other, gap))
        build.ret(_reduce(build, product, gap))
    return function


def _reduce(build: Any, count: Any, gap: Any) -> Any:
    """Fold the high bits down twice, which leaves 62 bits while `gap` has at most 24."""
    for _ in range(2):
        high = build.lshr(count, count.type(MODULUS_BITS))
        low = build.and_(count, count.type(2**MODULUS_BITS - 1))
        count = build.add(low, build.mul(high, build.zext(gap, count.type)))
    return count
