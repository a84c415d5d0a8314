"""Running the loops of `jit.plain`: in short slices, interpreted until their kernel is chosen."""

import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from nx_hcs.core.graph import Adjacency
from nx_hcs.jit.kernel import Function, Kernel
from nx_hcs.running.control import Control

_INTERPRETED_STEPS = 1 << 15
_COMPILED_STEPS = 1 << 22
_STEP_SECONDS = 1.2e-7  # interpreted
_SAMPLE_SECONDS = 0.1  # a shorter run says too little about the rest

# Says whether to go on in some kernels, given the seconds that Python has spent since it last
# asked and those that it still expects to need. `planning.choice` has the rule.
Prefers = Callable[[Sequence[Kernel], float, float], bool]

# Irregular, with triangles, 4-cliques and room for sets that lie apart.
_nodes = np.arange(100, dtype=np.int64)
TRIAL_GRAPH = Adjacency.from_edges(22, _nodes % 22, (_nodes % 22 + 1 + _nodes**2 // 7 % 5) % 22)


class Loop:
    """A plain loop with its kernel, which must give the same result in the `scenario`."""

    def __init__(self, function: Callable[..., int], scenario: Callable[["Loops"], object]) -> None:
        module = function.__module__.removeprefix("nx_hcs.")
        self.function = function
        self.kernel = Kernel(module, function.__name__, as_trial(scenario))


class Loops:
    """Runs the loops of one call, heeding its engine, timeout and progress bar."""

    def __init__(self, control: Control, prefers: Prefers = lambda *_: False) -> None:
        self.control, self.prefers = control, prefers
        self.compiled: dict[Kernel, Function] = {}

    def run(self, loop: Loop, end: int, *arguments: Any, steps: int = 0) -> None:
        """Run `loop` from position 0 to `end`, which is known to take `steps` steps or more."""
        for _ in self.slices(loop, end, *arguments, steps=steps):
            pass

    def slices(
        self, loop: Loop, end: int, *arguments: Any, steps: int = 0, most: int = _COMPILED_STEPS
    ) -> Iterator[None]:
        """Do as `run`, pausing after every slice of at most `most` steps."""
        at, elapsed = 0, 0.0
        self.choose(loop.kernel, 0, steps * _STEP_SECONDS)
        while at < end:
            self.control.check()
            if loop.kernel in self.compiled:
                at = self.compiled[loop.kernel](at, most, *arguments)
            else:
                started = time.perf_counter()
                at = loop.function(at, min(most, _INTERPRETED_STEPS), *map(_viewed, arguments))
                elapsed += (taken := time.perf_counter() - started)
                left = elapsed * (end - at) / (at + 1) if elapsed > _SAMPLE_SECONDS else taken
                self.choose(loop.kernel, taken, left)
            if at < end:
                self.control.progress.update(at, end)
            yield

    def choose(self, kernel: Kernel, spent: float, left: float) -> Function | None:
        """Return the compiled function, once it is preferred to Python."""
        if kernel not in self.compiled and self.prefers([kernel], spent, left):
            self.compiled[kernel] = self.control.load(kernel)
        return self.compiled.get(kernel)


def as_trial(scenario: Callable[[Loops], object]) -> Callable[[Kernel, Function], bool]:
    """Return a trial that runs `scenario` with a new kernel and without, and compares."""
    return partial(_agrees, scenario)


def _agrees(scenario: Callable[[Loops], object], kernel: Kernel, function: Function) -> bool:
    interpreted, compiled = Loops(Control(progress=False)), Loops(Control(progress=False))
    compiled.compiled[kernel] = function
    return scenario(compiled) == scenario(interpreted)


def _viewed(value: Any) -> Any:
    """Swap arrays for memoryviews, whose items are Python's own integers and far quicker."""
    if isinstance(value, tuple):
        return type(value)(*map(_viewed, value))
    return value.data if isinstance(value, np.ndarray) else value
