"""The degree of every near vertex into a set, as one vector with a lane for each vertex.

Comparing such a vector gives a set at once, so that a pass over the candidates has no loop and
no branch to mispredict. The instructions are portable: LLVM picks the machine's own.
"""

import operator
from typing import Any, TypeAlias

from llvmlite import ir
from numba import types
from numba.extending import models, register_model

from nx_hcs.jit.internals import cgutils
from nx_hcs.jit.values.bits import BitsType, beyond_lowest, lowest, size, word_of
from nx_hcs.jit.values.primitives import BYTE, LANE, WORD, Site, primitive, same, suffix
from nx_hcs.jit.values.spans import SpanType, address

Degrees: TypeAlias = Any

SHORT = ir.IntType(16)
_TABLED_WORDS = 2  # wider sets are counted row by row


class DegreesType(types.Type):
    """The Numba type of the degrees of ``64 * words`` vertices."""

    def __init__(self, words: int) -> None:
        self.words = words
        super().__init__(f"Degrees{words}")

    @property
    def llvm(self) -> Any:
        return ir.VectorType(BYTE if self.words <= _TABLED_WORDS else SHORT, 64 * self.words)


register_model(DegreesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, kind.llvm))


def table_length(words: int) -> int:
    """Return how many sets take as much room as the table for sets of so many words."""
    return 16 * words * 16 * 8 if words <= _TABLED_WORDS else 0


def _entry(site: Site, table: Any, index: Any, kind: Any) -> Any:
    """Write the address of a vector in the table, which is as long as eight sets."""
    first = site.builder.mul(index, WORD(8))
    address(site, table, site.builder.add(first, WORD(7)))  # to check the bounds
    return site.builder.bitcast(address(site, table, first), kind.as_pointer())


def _as_lanes(site: Site, bits: Any, lanes: int) -> Any:
    """Write a set as a vector of truth values.

    A plain cast says the same. For AVX2, LLVM 22 makes that slow, and from two words wrong.
    """
    build = site.builder
    octets = build.bitcast(bits, ir.VectorType(BYTE, lanes // 8))
    spread = ir.VectorType(LANE, lanes)([lane // 8 for lane in range(lanes)])
    own = ir.VectorType(BYTE, lanes)([1 << lane % 8 for lane in range(lanes)])
    found = build.and_(build.shuffle_vector(octets, octets, spread), own)
    return build.icmp_unsigned("!=", found, found.type(None))


@primitive(SpanType, SpanType, int, returns=types.none)
def tabulate(site: Site, table: Any, rows: Any, count: Any) -> None:
    """Write at ``16 * k + subset`` the degrees into that subset of the `k`-th four vertices."""
    build, words = site.builder, site.types[0].item.words
    if words > _TABLED_WORDS:
        return
    kind = DegreesType(words).llvm
    with cgutils.for_range(build, count) as vertex:
        row = build.load(address(site, rows, vertex.index), align=8)
        own = build.zext(_as_lanes(site, row, kind.count), kind)
        first = build.shl(build.lshr(vertex.index, WORD(2)), WORD(4))
        bit = build.shl(WORD(1), build.and_(vertex.index, WORD(3)))
        with cgutils.for_range(build, build.add(first, bit), start=first) as without:
            degrees = build.add(build.load(_entry(site, table, without.index, kind), align=8), own)
            build.store(degrees, _entry(site, table, build.add(without.index, bit), kind), align=8)


@primitive(SpanType, SpanType, BitsType, BitsType, returns=lambda *t: DegreesType(t[2].words))
def degrees_into(site: Site, table: Any, rows: Any, into: Any, among: Any) -> Any:
    """Return how many neighbours each vertex of `among` has in `into`. Other lanes are junk."""
    build, words = site.builder, site.types[2].words
    kind = DegreesType(words).llvm
    if words > _TABLED_WORDS:
        return _row_by_row(site, rows, into, among, kind)
    total = kind(None)
    for four in range(16 * words):
        word = word_of(site, into, LANE(four // 16))
        subset = build.and_(build.lshr(word, WORD(4 * four % 64)), WORD(15))
        entry = _entry(site, table, build.add(WORD(16 * four), subset), kind)
        total = build.add(total, build.load(entry, align=8))
    return total


def _row_by_row(site: Site, rows: Any, into: Any, among: Any, kind: Any) -> Any:
    build = site.builder
    result, left = cgutils.alloca_once(build, kind), cgutils.alloca_once_value(build, among)
    lanes = build.bitcast(result, kind.element.as_pointer())
    build.store(kind(None), result)
    with cgutils.for_range(build, size(site, among)):
        vertex = lowest(site, build.load(left))
        row = build.load(address(site, rows, vertex), align=8)
        degree = build.trunc(size(site, build.and_(row, into)), kind.element)
        build.store(degree, build.gep(lanes, [vertex]))
        build.store(beyond_lowest(site, build.load(left)), left)
    return build.load(result)


def _as_bits(degrees: DegreesType, *_: Any) -> BitsType:
    return BitsType(degrees.words)


def _compare(site: Site, relation: str, degrees: Any, value: Any) -> Any:
    lanes = site.builder.icmp_unsigned(relation, degrees, site.splat(value, degrees.type.count))
    return site.builder.bitcast(lanes, _as_bits(site.types[0]).llvm)


def _masked(site: Site, degrees: Any, among: Any, otherwise: int) -> Any:
    chosen = _as_lanes(site, among, degrees.type.count)
    return site.builder.select(chosen, degrees, degrees.type(otherwise))


def _fold(site: Site, operation: str, lanes: Any) -> Any:
    name = f"vector.reduce.{operation}.{suffix(lanes.type)}"
    return site.builder.zext(site.call(name, lanes.type.element, lanes), WORD)


@primitive(BitsType, returns=lambda bits: DegreesType(bits.words))
def one_for(site: Site, members: Any) -> Any:
    """Return 1 for each of the members, and 0 for the other vertices."""
    kind = DegreesType(site.types[0].words).llvm
    return site.builder.zext(_as_lanes(site, members, kind.count), kind)


@primitive(DegreesType, DegreesType, returns=same, of=operator.add)
def _sum(site: Site, degrees: Any, others: Any) -> Any:
    """Write a sum that sticks at the highest value, to which `at_least` lowers its bound too."""
    return site.call(f"uadd.sat.{suffix(degrees.type)}", degrees.type, degrees, others)


@primitive(DegreesType, int, returns=_as_bits)
def at_least(site: Site, degrees: Any, least: Any) -> Any:
    """Return the vertices of degree `least` or more."""
    least = site.call("smax.i64", WORD, least, WORD(0))
    least = site.call("umin.i64", WORD, least, WORD(2**degrees.type.element.width - 1))
    return _compare(site, ">=", degrees, site.builder.trunc(least, degrees.type.element))


@primitive(DegreesType, BitsType, returns=types.int64)
def lowest_degree(site: Site, degrees: Any, among: Any) -> Any:
    """Return the lowest degree in a set that is not empty."""
    return _fold(site, "umin", _masked(site, degrees, among, -1))


@primitive(DegreesType, BitsType, returns=types.int64)
def highest_degree(site: Site, degrees: Any, among: Any) -> Any:
    """Return the highest degree in a set that is not empty."""
    return _fold(site, "umax", _masked(site, degrees, among, 0))


@primitive(DegreesType, BitsType, returns=types.int64)
def degree_sum(site: Site, degrees: Any, among: Any) -> Any:
    """Return the sum of the degrees in a set."""
    build, lanes = site.builder, _masked(site, degrees, among, 0)
    if lanes.type.element == SHORT:
        return _fold(site, "add", build.zext(lanes, ir.VectorType(LANE, lanes.type.count)))
    twos = build.bitcast(lanes, ir.VectorType(SHORT, lanes.type.count // 2))  # 128 * 127 fits
    low, high = build.and_(twos, twos.type(255)), build.lshr(twos, twos.type(8))
    return _fold(site, "add", build.add(low, high))
