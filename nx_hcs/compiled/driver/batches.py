"""Finding sets with the compiled search, a batch at a time."""

import time
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from nx_hcs.compiled.driver.allocation import allocate
from nx_hcs.compiled.driver.tasks import Pick, Task
from nx_hcs.compiled.workspace import OF_ARENA, ROOT, SETS, SHORTAGE, STEPS, Workspace
from nx_hcs.core import arrays
from nx_hcs.core.query import Array
from nx_hcs.jit.availability import Unusable
from nx_hcs.running.control import Control


def batches(task: Task, pick: Pick, control: Control, finished: Array) -> Iterator[Array]:
    """Do as `Way.batches`.

    Nothing runs between two batches, so a generator that is dropped leaves only memory to free.
    """
    claims, at, stop = np.zeros(len(task.roots), np.int64), 0, len(task.roots)
    (variant, kernel), failure = pick(task.variant, 0), None
    work: Workspace | None = None
    while True:
        if work is None or work.variant != variant or work.state[SHORTAGE] == OF_ARENA:
            # All variants take the same steps, so any can go on where another has paused.
            running = replace(task, variant=variant)
            before, work = work, allocate(running, claims, control.stop)
            work.finished[:] = before.finished if before else 0
        work.state[[SETS, STEPS, SHORTAGE]] = 0
        started = time.perf_counter()
        control.call(kernel, work, at, stop, 0, 1, stack_bytes=running.stack_bytes)
        at, spent = int(work.state[ROOT]), time.perf_counter() - started
        yield from _by_size(work, task.graph.order)
        if not work.state[SHORTAGE]:
            break
        if work.state[SHORTAGE] == OF_ARENA:
            task = replace(task, arena_growth=4 * task.arena_growth)
        try:
            variant, kernel = pick(task.variant, spent)
        except Unusable as error:
            # Python cannot go on inside a root. This kernel passed its trial, and finishes it.
            failure, stop = error, at + 1
    finished[task.roots[:stop]] = True
    if failure:
        raise failure


def _by_size(work: Workspace, order: Array) -> Iterator[Array]:
    ends = work.found_ends[: work.state[SETS] + 1]
    nodes, sizes = order.take(work.found[: ends[-1]]), np.diff(ends)
    for size in np.flatnonzero(arrays.bincount(sizes)).tolist():
        yield np.lib.stride_tricks.sliding_window_view(nodes, size)[ends[:-1][sizes == size]]
