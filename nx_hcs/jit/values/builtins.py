"""Lighter versions of built-ins, which the search gets in place of Numba's general ones.

They compile sooner, and LLVM can see through the loops of a ``range`` with nothing to check.
"""

from typing import Any

from numba import types
from numba.extending import lower_builtin, models, register_model

from nx_hcs.jit.internals import RefType, cgutils, iternext_impl
from nx_hcs.jit.values.primitives import WORD, Site, primitive


class _Range(types.SimpleIteratorType):
    def __init__(self) -> None:
        super().__init__("PlainRange", types.int64)


@register_model(_Range)
class _RangeModel(models.StructModel):
    def __init__(self, manager: Any, kind: _Range) -> None:
        fields = [("next", types.EphemeralPointer(types.int64)), ("stop", types.int64)]
        super().__init__(manager, kind, fields)


@primitive(int, returns=_Range())
@primitive(int, int, returns=_Range())
def _plain_range(site: Site, *ends: Any) -> Any:
    """Return ``range(stop)`` or ``range(start, stop)``."""
    start, stop = (WORD(0), *ends)[-2:]
    following = cgutils.alloca_once_value(site.builder, start)
    return cgutils.make_anonymous_struct(site.builder, [following, stop])


@lower_builtin("iternext", _Range)
@iternext_impl(RefType.UNTRACKED)
def _advance(_context: Any, builder: Any, _signature: Any, values: Any, result: Any) -> None:
    following, stop = (builder.extract_value(values[0], field) for field in (0, 1))
    value = builder.load(following)
    result.set_valid(builder.icmp_signed("<", value, stop))
    result.yield_(value)
    builder.store(builder.add(value, WORD(1), flags=["nsw"]), following)


@primitive(int, int, returns=types.int64)
def _lesser(site: Site, first: Any, second: Any) -> Any:
    return site.call("smin.i64", WORD, first, second)


@primitive(int, int, returns=types.int64)
def _greater(site: Site, first: Any, second: Any) -> Any:
    return site.call("smax.i64", WORD, first, second)


@primitive(int, returns=types.int64)
def ones(site: Site, word: Any) -> Any:
    """Return the number of set bits."""
    return site.builder.ctpop(word)


REPLACEMENTS = {"range": _plain_range, "min": _lesser, "max": _greater}
