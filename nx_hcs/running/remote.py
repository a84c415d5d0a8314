"""A worker's side of a job on an executor: find the job, do a piece, notice a stop."""

import contextlib
import hashlib
import os
import pickle
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import nx_hcs
from nx_hcs.core.query import Engine
from nx_hcs.running.control import Cancelled, PieceControl
from nx_hcs.running.pieces import Piece, Work

_KEPT = 4  # jobs, for calls that share an executor at the same time

# By file name: a job, and whether this worker could see that file.
_jobs: dict[str, tuple[Work, bool]] = {}


class Order(NamedTuple):
    """What is sent with each piece."""

    release: str
    piece: Piece
    timeout: float | None
    engine: Engine


def release() -> str:
    """Name this copy of the package. Slices of a root add up only among workers that agree."""
    return f"{nx_hcs.__version__} (sources {_sources()})"


def mismatch(ours: str, theirs: str) -> RuntimeError:
    """Return the refusal of a worker that has another release."""
    return RuntimeError(
        f"the caller has nx-hcs {ours}, and a worker has {theirs}; install the same on all of them"
    )


def cannot_travel(error: Exception) -> TypeError:
    """Return the refusal of a job that cannot be pickled, as only a user's property can cause."""
    return TypeError(
        f"the executor cannot carry prop, or the attributes that it reads, to its workers "
        f"({error}). Define prop at the top of a module that they can import, "
        "or leave executor out."
    )


def run_on_dask(job: Work, order: Order) -> Any:
    """Do one piece on a Dask worker."""
    _check_release(order)
    worker = sys.modules["distributed"].get_worker()
    own = worker.state.tasks[worker.get_current_task()]
    return _run(job, order, lambda: own.state == "cancelled")


def run_from_file(path: str, job: Work | None, order: Order) -> Any:
    """Do one piece of the job in the file `path`, which goes when the call is over.

    A worker that cannot see the file returns None, and is then sent the `job` itself.
    """
    _check_release(order)  # first, since another release's job may not even load
    known = _jobs.get(path) or _read(path) or (job and (job, False))
    if not known:
        return None
    job, visible = _jobs[path] = known
    for old in list(_jobs)[:-_KEPT]:
        _jobs.pop(old, None)
    return _run(job, order, lambda: visible and not os.path.exists(path))


def forget(path: str) -> None:
    """Free a job that threads of this process have done."""
    _jobs.pop(path, None)


def _check_release(order: Order) -> None:
    if order.release != release():
        raise mismatch(order.release, release())


def _read(path: str) -> tuple[Work, bool] | None:
    with contextlib.suppress(OSError), open(path, "rb") as file:
        # On another machine, or once the call is over, anyone could have made this file.
        if not hasattr(os, "getuid") or os.fstat(file.fileno()).st_uid == os.getuid():
            try:
                return pickle.load(file), True
            except (AttributeError, ImportError) as error:
                raise cannot_travel(error) from error
    return None


def _run(job: Work, order: Order, cancelled: Callable[[], bool]) -> Any:
    def check() -> None:  # no executor can stop a running piece from outside
        if cancelled():
            raise Cancelled

    check()
    return job(order.piece, PieceControl(order.timeout, check, order.engine))


@cache
def _sources() -> str:
    texts = sorted(path.read_text("utf-8") for path in Path(nx_hcs.__path__[0]).rglob("*.py"))
    return hashlib.sha256("".join(texts).encode()).hexdigest()[:8]
