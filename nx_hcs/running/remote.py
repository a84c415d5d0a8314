"""A worker's side of a count on an executor: find the graph, count a piece, notice a stop."""

import contextlib
import os
import pickle
import sys
from collections.abc import Callable
from typing import NamedTuple

from nx_hcs.compiled.driver.partials import Partial
from nx_hcs.compiled.driver.ranking import Ranked
from nx_hcs.compiled.driver.root_choice import Piece
from nx_hcs.core.query import Array, Query
from nx_hcs.jit.interrupts import import_compiled
from nx_hcs.running.control import Control

_KEPT = 4  # tasks, for counts that share an executor at the same time


class Task(NamedTuple):
    """What all the pieces of one count share."""

    graph: Ranked
    query: Query
    roots: Array


# By file name: a task, and whether this worker could see that file.
_tasks: dict[str, tuple[Task, bool]] = {}


class _Cancelled(Exception):
    """The count was given up."""


class _PieceControl(Control):
    """Stops a running piece, which no executor can do from outside."""

    def __init__(self, timeout: float | None, cancelled: Callable[[], bool]) -> None:
        super().__init__(timeout, progress=False, n_jobs=1)
        self._cancelled = cancelled

    def check(self) -> None:
        super().check()
        if self._cancelled():
            raise _Cancelled


def count_on_dask(task: Task, piece: Piece, timeout: float | None) -> Partial:
    """Count one piece on a Dask worker."""
    worker = sys.modules["distributed"].get_worker()
    own = worker.state.tasks[worker.get_current_task()]
    return _count(task, piece, _PieceControl(timeout, lambda: own.state == "cancelled"))


def count_from_file(
    path: str, task: Task | None, piece: Piece, timeout: float | None
) -> Partial | None:
    """Count one piece of the task in the file `path`, which goes when the count is over.

    A worker that cannot see the file returns None, and is then sent the `task` itself.
    """
    known = _tasks.get(path) or _read(path) or (task and (task, False))
    if not known:
        return None
    task, visible = _tasks[path] = known
    for old in list(_tasks)[:-_KEPT]:
        _tasks.pop(old, None)
    control = _PieceControl(timeout, lambda: visible and not os.path.exists(path))
    return _count(task, piece, control)


def forget(path: str) -> None:
    """Free a task that threads of this process have counted."""
    _tasks.pop(path, None)


def _read(path: str) -> tuple[Task, bool] | None:
    with contextlib.suppress(OSError), open(path, "rb") as file:
        # On another machine, or once the count is over, anyone could have made this file.
        if not hasattr(os, "getuid") or os.fstat(file.fileno()).st_uid == os.getuid():
            return pickle.load(file), True
    return None


def _count(task: Task, piece: Piece, control: Control) -> Partial:
    control.check()
    roots = task.roots[piece.first : piece.stop]
    compiled = import_compiled("compiled.driver.runner")
    return compiled.count(task.graph, task.query, roots, control, piece.share, piece.shares)
