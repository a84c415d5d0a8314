"""The rule that picks an engine: Python runs until a kernel is ready, and worth its loading."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, partial

from nx_hcs.core.query import Engine
from nx_hcs.core.slips import warn
from nx_hcs.jit.availability import SwitchedOff, Unusable
from nx_hcs.jit.kernel import Kernel, compiles_under_way
from nx_hcs.running.control import Control
from nx_hcs.running.loops import Loops

COMPILE_AFTER = 0.15  # seconds lost in Python, over all calls, that start a compile
TUNE_AFTER = 1.0  # seconds spent in the general kernel that start a tuned one's compile
HOPELESS = 60.0  # with this long to go, Python stops, and leaves its core to the compiler

lost: defaultdict[Kernel, float] = defaultdict(float)


def prefers(
    engine: Engine, control: Control, kernels: Sequence[Kernel], spent: float, left: float
) -> bool:
    """Say whether to go on in `kernels`, after `spent` more seconds in Python with `left` to go."""
    if engine != "auto":
        return engine == "numba"
    slowest = max(kernels, key=Kernel.load_seconds)
    lost[slowest] += spent
    at_stake = left if slowest.is_loaded() else max(left, lost[slowest])
    try:
        if at_stake > slowest.load_seconds() and all(kernel.fetch() for kernel in kernels):
            return True
        if at_stake > COMPILE_AFTER and slowest.load_seconds() == math.inf:
            in_background = sum(kernel.start() for kernel in kernels)
            if left > HOPELESS or (not in_background and at_stake > HOPELESS / 4):
                return all(map(control.load, kernels))
            control.progress.waits_for(slowest, idle=False)
    except Unusable as error:
        do_without(error)
    return False


def tuned_or_general(tuned: Kernel, general: Kernel, large: bool, spent: float = 0) -> Kernel:
    """Return the kernel to search with, after `spent` more seconds in the general one.

    One compile of the general kernel serves a whole lesson. A `large` graph repays a tuned one.
    """
    lost[tuned] += spent
    if tuned.load_seconds() < math.inf and (not general.is_loaded() or tuned.fetch()):
        return tuned
    if general.is_loaded() and (large or lost[tuned] > TUNE_AFTER) and compiles_under_way() < 2:
        tuned.start()
    has_general = general.is_compiling() or general.load_seconds() < math.inf
    return general if has_general or not large else tuned


def loops_for(engine: Engine, control: Control) -> Loops:
    """Return a runner of plain loops that follows the rule."""
    return Loops(control, partial(prefers, engine, control))


def do_without(error: Unusable) -> None:
    """Warn, once, that Python has to do all the work, unless the user wanted that."""
    if not isinstance(error, SwitchedOff):
        _warn_once(str(error))


@cache
def _warn_once(cause: str) -> None:
    warn(f"nx_hcs goes on in Python, since {cause}", RuntimeWarning)
