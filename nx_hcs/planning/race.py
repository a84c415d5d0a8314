"""The readable search's race against the compiled one, and the kernels that it hands over to."""

import contextlib
import time
from collections.abc import Callable, Sequence
from functools import partial

from nx_hcs.compiled.driver.ranking import Ranked, ranked
from nx_hcs.compiled.driver.tasks import Pick, Task
from nx_hcs.compiled.trial import kernel_for
from nx_hcs.compiled.variant import GENERAL, Variant
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Engine
from nx_hcs.jit.availability import Unusable
from nx_hcs.jit.kernel import Function, Kernel
from nx_hcs.planning import choice
from nx_hcs.running.control import Control

LARGE_NODES, LARGE_EDGES = 1000, 10_000  # a graph with more of both is no classroom example
SECONDS_PER_EDGE = 3e-6  # the least that the readable search takes
_FIRST_LOOK, _NEXT_LOOK = 0.01, 0.02  # seconds


class Overtaken(Exception):
    """The compiled search is ready, and would finish sooner."""


class Race:
    """Times the readable search, and asks now and then whether to hand over."""

    def __init__(self, control: Control, tasks: Callable[[], Sequence[Task]]) -> None:
        self._control, self._make_tasks = control, tasks
        self._tasks: Sequence[Task] | None = None
        self._resumed, self._due = time.perf_counter(), _FIRST_LOOK
        self.elapsed = self._reported = 0.0
        self._most_left = _FIRST_LOOK  # an outlook worse than this is worth a look before its time

    def resume(self) -> None:
        """Leave out the time since the last look, which was not the search's."""
        self._resumed = time.perf_counter()

    def is_lost(self, left: float = 0) -> bool:
        """Say whether to hand over, given that Python expects `left` more seconds at least."""
        now = time.perf_counter()
        self.elapsed, self._resumed = self.elapsed + now - self._resumed, now
        if self.elapsed < self._due and left <= self._most_left:
            return False
        spent, self._most_left = self.elapsed - self._reported, max(self._most_left, 2 * left)
        self._reported, self._due = self.elapsed, self.elapsed + _NEXT_LOOK
        if self._tasks is None:
            self._tasks = self._make_tasks()
        try:
            kernels = kernels_for(self._tasks)
        except Unusable as error:
            choice.do_without(error)
            return False
        left = max(left, min(self.elapsed, choice.HOPELESS))
        lost = not kernels or choice.prefers("auto", self._control, kernels, spent, left)
        self.resume()
        return lost


def ordered(adjacency: Adjacency, control: Control, engine: Engine = "auto") -> Ranked:
    """Return the graph in degeneracy order, which no small graph compiles for."""
    return ranked(adjacency, choice.loops_for("python" if engine == "python" else "auto", control))


def kernels_for(tasks: Sequence[Task]) -> list[Kernel]:
    """Return the kernels that the tasks would run in now."""
    return [_kernel(task.graph, task.variant) for task in tasks]


def picker(tasks: Sequence[Task], control: Control) -> Pick:
    """Start the compiles that the tasks need, side by side, and return their choice of kernels."""
    for kernel in kernels_for(tasks):
        kernel.start()
    return partial(_pick, tasks[0].graph, control)


def prepare_for_more(control: Control) -> None:
    """After a call has waited for a tuned kernel, see to it that the next call need not."""
    if control.progress.has_waited:
        with contextlib.suppress(Unusable):
            kernel_for(GENERAL[0]).start()


def _pick(
    graph: Ranked, control: Control, tuned: Variant, spent: float
) -> tuple[Variant, Function]:
    kernel = _kernel(graph, tuned, spent)
    return Variant(*kernel.variant), control.load(kernel)


def _kernel(graph: Ranked, tuned: Variant, spent: float = 0) -> Kernel:
    large = len(graph.later) > LARGE_NODES and len(graph.neighbours) > 2 * LARGE_EDGES
    return choice.tuned_or_general(kernel_for(tuned), kernel_for(tuned.general()), large, spent)
