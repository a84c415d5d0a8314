"""Running the pieces of a count on an executor or a Dask client."""

import asyncio
import contextlib
import functools
import os
import pickle
import queue
import sys
import tempfile
import uuid
import warnings
from collections.abc import Callable, Iterator
from typing import Any

from nx_hcs.compiled.driver.partials import Partial, Total
from nx_hcs.compiled.driver.root_choice import Piece, cut, weights
from nx_hcs.jit.interrupts import uninterrupted
from nx_hcs.running import remote
from nx_hcs.running.control import POLL_SECONDS, Control, available_cores
from nx_hcs.running.remote import Task

PIECES_PER_WORKER = 32
_AHEAD = 4  # pieces submitted for each worker

# Submits a piece, with the task itself if the flag is set, and returns a future.
Submit = Callable[[Piece, bool], Any]


def count(task: Task, control: Control) -> Partial:
    """Count on ``control.executor``, adding up the pieces as they arrive."""
    executor = control.executor
    client, options = _dask_client(executor)
    known = sum(client.nthreads().values()) if client else getattr(executor, "_max_workers", 0)
    workers = known or available_cores()
    pieces = cut(weights(*task), PIECES_PER_WORKER * workers, sliced=True)
    carrier = _on_dask(client, options, task, control) if client else _through_file(task, control)
    with carrier as submit:
        return _gather(pieces, submit, control, workers, client)


def _dask_client(executor: Any) -> tuple[Any, dict[str, Any]]:
    """Return the Dask client that `executor` is or wraps, if any, and its options for tasks."""
    if distributed := sys.modules.get("distributed"):
        if isinstance(executor, distributed.Client):
            return executor, {}
        if isinstance(getattr(executor, "_client", None), distributed.Client):  # get_executor()
            return executor._client, getattr(executor, "_kwargs", {})
    return None, {}


def _gather(
    pieces: list[Piece], submit: Submit, control: Control, workers: int, client: Any
) -> Partial:
    """Keep a few pieces outstanding for each worker. Each counts once: when its future is taken."""
    arrived: queue.SimpleQueue[Any] = queue.SimpleQueue()
    outstanding: dict[Any, Piece] = {}
    carrying: set[Any] = set()  # one piece with the task for each worker is enough
    waiting = [(piece, False) for piece in reversed(pieces)]
    total, done, weight = Total(), 0.0, sum(piece.weight for piece in pieces)
    try:
        while waiting or outstanding:
            control.check()
            control.progress.update(done, weight)
            while waiting and len(outstanding) < _AHEAD * workers:
                piece, refused = waiting.pop()
                with_task = refused and len(carrying) < workers
                with uninterrupted():  # a piece that is half submitted could not be cancelled
                    outstanding[future := submit(piece, with_task)] = piece
                    future.add_done_callback(arrived.put)
                carrying.update([future] * with_task)
            futures = _take(arrived)
            for future, partial in zip(futures, _results(futures, client, control), strict=True):
                piece = outstanding.pop(future)
                carrying.discard(future)
                if partial is None:
                    waiting.append((piece, True))
                else:
                    total.add(partial)
                    done += piece.weight
    finally:
        _cancel(list(outstanding), client)
    return total.result()


def _take(arrived: queue.SimpleQueue[Any]) -> list[Any]:
    """Return all that has arrived, waiting a moment for the first."""
    try:
        return [arrived.get(timeout=POLL_SECONDS), *(arrived.get() for _ in range(arrived.qsize()))]
    except queue.Empty:
        return []


def _results(futures: list[Any], client: Any, control: Control) -> list[Partial | None]:
    """Return the result of each finished future, or None to have its piece run again."""
    if client and futures:
        return client.sync(_fetch, futures, client, control)
    return [future.result() for future in futures]


async def _fetch(futures: list[Any], client: Any, control: Control) -> list[Partial | None]:
    """Fetch in one round trip. Dask can wait for ever for a result lost with its worker.

    A fetch that is given up ends when its futures are cancelled. Cancelling the fetch itself can
    break every later one on the client, since they share a request.
    """
    fetching = asyncio.ensure_future(client.gather(futures, asynchronous=True))
    fetching.add_done_callback(lambda done: done.cancelled() or done.exception())  # or it is logged
    while not (await asyncio.wait([fetching], timeout=POLL_SECONDS))[0]:
        control.check()
        if any(future.status in ("pending", "lost") for future in futures):
            await client.cancel(futures, asynchronous=True)
            return [None] * len(futures)
    return fetching.result()


def _cancel(futures: list[Any], client: Any) -> None:
    if client and futures:
        with contextlib.suppress(Exception):  # a lost scheduler must not hide the first error
            client.cancel(futures)
    else:
        for future in futures:
            future.cancel()


@contextlib.contextmanager
def _on_dask(
    client: Any, options: dict[str, Any], task: Task, control: Control
) -> Iterator[Submit]:
    """Dask moves the task to each worker once, and makes it again should they all die."""
    submit = functools.partial(client.submit, **options | {"pure": False})
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        shared = submit(pickle.loads, pickle.dumps(task))
    try:
        yield lambda piece, _: submit(remote.count_on_dask, shared, piece, control.remaining())
    finally:
        shared.release()


@contextlib.contextmanager
def _through_file(task: Task, control: Control) -> Iterator[Submit]:
    """Executors cannot address a worker, so each reads the task from a file, once."""
    path = f"nx_hcs-{uuid.uuid4().hex}"
    with contextlib.ExitStack() as stack:
        with contextlib.suppress(OSError):  # with no file, the task travels with the pieces
            folder = stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
            with open(os.path.join(folder, path), "wb") as file:
                pickle.dump(task, file)
            path = file.name
        stack.callback(remote.forget, path)
        yield lambda piece, with_task: control.executor.submit(
            remote.count_from_file, path, task if with_task else None, piece, control.remaining()
        )
