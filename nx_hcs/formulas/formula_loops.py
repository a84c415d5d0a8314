"""The formulas' loops, compiled. Each kernel is named after the plain function that it runs."""

from collections.abc import Callable
from typing import Any

from numba.extending import intrinsic, overload, register_jitable
from numba.types import int64

from nx_hcs.formulas.scattered import set_loops
from nx_hcs.formulas.small import scan_loops
from nx_hcs.jit import plain
from nx_hcs.jit.loading import Kernel


@intrinsic
def _popcount(_context: Any, word: Any) -> Any:
    def build(_context: Any, builder: Any, _signature: Any, arguments: Any) -> Any:
        return builder.ctpop(arguments[0])

    return int64(int64), build


@overload(plain.ones)
def _ones(word):  # type: ignore[no-untyped-def]  # Numba compares the two signatures
    return lambda word: _popcount(word)


def _kernel(loop: Callable[..., int]) -> Kernel:
    loop.__module__ = __name__  # where the compiling process and the cache look for it
    return Kernel(loop)


for _helper in (scan_loops.credit_root, scan_loops.add_details, set_loops.flip_marks):
    register_jitable(_helper)

scan_triangles = _kernel(scan_loops.scan_triangles)
scan_cycles = _kernel(scan_loops.scan_cycles)
walk_sets = _kernel(set_loops.walk_sets)
touch_sets = _kernel(set_loops.touch_sets)
