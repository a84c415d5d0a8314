"""When compiled code is worth its start-up time."""

import math

from nx_hcs.core.query import Engine
from nx_hcs.jit import cache
from nx_hcs.jit.interrupts import jit_disabled

_CALL_SECONDS = 0.002
_LOAD_SECONDS = 0.05
_NUMBA_SECONDS = 0.4
_COMPILE_SECONDS = 8.0
_NOTICEABLE_SECONDS = 0.01  # no number of shorter runs adds up to a wait for the compiler

# By module and label, the seconds that a kernel would have saved this process so far.
_forgone: dict[tuple[str, str], float] = {}


def startup_seconds(module: str, label: str = "*") -> float:
    """Estimate the wait before a kernel of ``nx_hcs.kernels.<module>`` runs."""
    if cache.is_loaded(module, label):
        return _CALL_SECONDS
    if jit_disabled():
        return math.inf
    if not cache.holds(module, label):
        return _COMPILE_SECONDS
    return _LOAD_SECONDS if cache.loaded else _NUMBA_SECONDS


def note_python(seconds: float, module: str, label: str = "*") -> None:
    """Record a run in Python of what a kernel could have done."""
    if seconds > _NOTICEABLE_SECONDS:
        _forgone[module, label] = _forgone.get((module, label), 0.0) + seconds


def patience(module: str, label: str = "*", timeout: float | None = None) -> float:
    """Return the longest run in Python that is still a better bet than the kernel.

    Earlier runs count, so that a loop of short calls gets compiled, unless the `timeout` leaves
    no time for that.
    """
    startup = startup_seconds(module, label)
    if timeout is not None and timeout < 3 * startup:
        return startup
    return max(startup - _forgone.get((module, label), 0.0), min(startup, _NOTICEABLE_SECONDS))


def worth_compiling(
    engine: Engine,
    python_seconds: float,
    module: str,
    label: str = "*",
    timeout: float | None = None,
) -> bool:
    """Say whether to use a kernel for work that would take `python_seconds` without it."""
    if engine != "auto":
        return engine == "numba"
    return python_seconds > _CALL_SECONDS and python_seconds > patience(module, label, timeout)
