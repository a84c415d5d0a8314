"""Running the loops of `kernels.plain`: in short slices, interpreted until compiling pays."""

import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from nx_hcs.core.query import Engine
from nx_hcs.jit.interrupts import import_compiled
from nx_hcs.planning.choice import note_python, worth_compiling
from nx_hcs.running.control import Control

KERNELS = "formulas.formula_loops"
_INTERPRETED_STEPS = 1 << 15
_COMPILED_STEPS = 1 << 22
_STEP_SECONDS = 1.2e-7  # interpreted
_TRIAL_SECONDS = 0.1  # a shorter run says too little about the rest

Loop = Callable[..., int]


class Loops:
    """Runs the loops of one call, heeding its engine, timeout and progress bar."""

    def __init__(self, engine: Engine, control: Control) -> None:
        self.engine, self.control = engine, control
        self._compiled: dict[Loop, Loop] = {}
        self._spent: dict[Loop, float] = {}

    def run(self, loop: Loop, end: int, *arguments: Any, steps: int = 0) -> None:
        """Run `loop` from position 0 to `end`, which is known to take `steps` steps or more."""
        for _ in self.slices(loop, end, *arguments, steps=steps):
            pass

    def slices(
        self, loop: Loop, end: int, *arguments: Any, steps: int = 0, most: int = _COMPILED_STEPS
    ) -> Iterator[None]:
        """Do as `run`, pausing after every slice of at most `most` steps."""
        at, elapsed, expected = 0, 0.0, steps * _STEP_SECONDS
        while at < end:
            self.control.check()
            if self._compiles(loop, expected, arguments):
                at = self._compiled[loop](at, most, *arguments)
            else:
                started = time.thread_time()
                at = loop(at, min(most, _INTERPRETED_STEPS), *map(_viewed, arguments))
                taken = time.thread_time() - started
                self._spent[loop] = self._spent.get(loop, 0.0) + taken
                elapsed += taken
                if elapsed > _TRIAL_SECONDS:
                    expected = max(expected, elapsed * (end - at) / (at + 1))
            if at < end:
                self.control.progress.update(at, end)
            yield
        note_python(elapsed, KERNELS, loop.__name__)

    def _compiles(self, loop: Loop, expected: float, arguments: tuple[Any, ...]) -> bool:
        # The time already spent counts too, so that many short runs add up to a long one.
        seconds = max(expected, self._spent.get(loop, 0.0))
        name, timeout = loop.__name__, self.control.timeout
        if loop in self._compiled:
            return True
        if worth_compiling(self.engine, seconds, KERNELS, name, timeout):
            kernel = getattr(import_compiled(KERNELS), name)
            self._compiled[loop] = self.control.load(kernel, 0, 0, *arguments)
        return loop in self._compiled


def _viewed(value: Any) -> Any:
    """Swap arrays for memoryviews, whose items are Python's own integers and far quicker."""
    if isinstance(value, tuple):
        return type(value)(*map(_viewed, value))
    return value.data if isinstance(value, np.ndarray) else value
