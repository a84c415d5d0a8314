"""Running the pieces of a job on an executor or a Dask client."""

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
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from importlib.util import find_spec
from pkgutil import resolve_name
from typing import Any

from nx_hcs import __version__
from nx_hcs.jit.interrupts import uninterrupted
from nx_hcs.running import remote
from nx_hcs.running.control import POLL_SECONDS, Control, available_cores
from nx_hcs.running.pieces import Piece, Take, Work
from nx_hcs.running.remote import Order

_AHEAD = 4  # pieces submitted for each worker

# Submits a piece, with the job itself if the flag is set, and returns a future.
Submit = Callable[[Piece, bool], Any]


def run(job: Work, pieces: Sequence[Piece], control: Control, take: Take) -> None:
    """Do the pieces on ``control.executor``, and `take` each result as it arrives."""
    client, options = _dask_client(control.executor)
    carrier = _on_dask(client, options, job, control) if client else _through_file(job, control)
    with carrier as submit:
        _gather(pieces, submit, control, take, client)


def workers_of(executor: Any, control: Control) -> int:
    """Return how many pieces `executor` runs at a time, as far as it tells."""
    client, _ = _dask_client(executor)
    threads = client.sync(_ask, client.nthreads, control) if client else {}
    return sum(threads.values()) or getattr(executor, "_max_workers", 0) or available_cores()


def _dask_client(executor: Any) -> tuple[Any, dict[str, Any]]:
    """Return the Dask client that `executor` is or wraps, if any, and its options for tasks."""
    if distributed := sys.modules.get("distributed"):
        if isinstance(executor, distributed.Client):
            return executor, {}
        if isinstance(getattr(executor, "_client", None), distributed.Client):  # get_executor()
            return executor._client, getattr(executor, "_kwargs", {})
    return None, {}


def _gather(
    pieces: Sequence[Piece], submit: Submit, control: Control, take: Take, client: Any
) -> None:
    """Keep a few pieces outstanding for each worker. Each counts once: when its future is taken."""
    arrived: queue.SimpleQueue[Any] = queue.SimpleQueue()
    outstanding: dict[Any, Piece] = {}
    carrying: set[Any] = set()  # one piece with the job for each worker is enough
    waiting = [(piece, False) for piece in reversed(pieces)]
    workers = workers_of(control.executor, control)
    try:
        while waiting or outstanding:
            control.check()
            control.progress.refresh()
            while waiting and len(outstanding) < _AHEAD * workers:
                piece, refused = waiting.pop()
                with_job = refused and len(carrying) < workers
                with uninterrupted():  # a piece that is half submitted could not be cancelled
                    outstanding[future := submit(piece, with_job)] = piece
                    future.add_done_callback(arrived.put)
                carrying.update([future] * with_job)
            futures = _arrivals(arrived)
            for future, result in zip(futures, _results(futures, client, control), strict=True):
                piece = outstanding.pop(future)
                carrying.discard(future)
                if result is None:
                    waiting.append((piece, True))
                else:
                    take(piece, result)
    finally:
        _cancel(list(outstanding), client)


def _order(piece: Piece, control: Control) -> Order:
    return Order(remote.release(), piece, control.remaining(), control.engine)


def _arrivals(arrived: queue.SimpleQueue[Any]) -> list[Any]:
    """Return all that has arrived, waiting a moment for the first."""
    try:
        return [arrived.get(timeout=POLL_SECONDS), *(arrived.get() for _ in range(arrived.qsize()))]
    except queue.Empty:
        return []


def _results(futures: list[Any], client: Any, control: Control) -> list[Any]:
    """Return the result of each finished future, or None to have its piece run again."""
    if not (client and futures):
        return [future.result() for future in futures]

    def is_lost() -> bool:  # Dask can wait for ever for a result that was lost with its worker
        return any(future.status in ("pending", "lost") for future in futures)

    results = client.sync(_ask, functools.partial(client.gather, futures), control, is_lost)
    if results is None:
        client.cancel(futures)
    return results or [None] * len(futures)


async def _ask(
    request: Callable[..., Any], control: Control, is_lost: Callable[[], bool] = lambda: False
) -> Any:
    """Wait for a Dask client's `request`, though not past the timeout. Return None if it is lost.

    A request that is given up is left to end by itself. Cancelling a fetch can break every later
    one on the client, since they share a message.
    """
    asking = asyncio.ensure_future(request(asynchronous=True))
    asking.add_done_callback(lambda done: done.cancelled() or done.exception())  # or it is logged
    while not (await asyncio.wait([asking], timeout=POLL_SECONDS))[0]:
        control.check()
        if is_lost():
            return None
    return asking.result()


def _cancel(futures: list[Any], client: Any) -> None:
    if client and futures:
        with contextlib.suppress(Exception):  # a lost scheduler must not hide the first error
            client.cancel(futures)
    else:
        for future in futures:
            future.cancel()


@contextlib.contextmanager
def _on_dask(client: Any, options: dict[str, Any], job: Work, control: Control) -> Iterator[Submit]:
    """Dask moves the job to each worker once, and makes it again should they all die."""
    # A worker of an old release could not so much as unpickle a piece, so ask by a standard call.
    versions = functools.partial(client.run, resolve_name, "nx_hcs:__version__", on_error="ignore")
    for version in set(client.sync(_ask, versions, control).values()) - {__version__}:
        raise remote.mismatch(__version__, version)
    submit = functools.partial(client.submit, **options | {"pure": False})
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Sending large graph")
        shared = submit(pickle.loads, _pickled(job))
    try:
        yield lambda piece, _: submit(remote.run_on_dask, shared, _order(piece, control))
    finally:
        shared.release()


@contextlib.contextmanager
def _through_file(job: Work, control: Control) -> Iterator[Submit]:
    """Executors cannot address a worker, so each reads the job from a file, once."""
    path = f"nx_hcs-{uuid.uuid4().hex}"
    with contextlib.ExitStack() as stack:
        # With no file, the job travels with the pieces. Threads can take what no pickle can.
        excused = (
            (OSError, TypeError) if isinstance(control.executor, ThreadPoolExecutor) else (OSError,)
        )
        with contextlib.suppress(*excused):
            folder = stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
            with open(os.path.join(folder, path), "wb") as file:
                file.write(_pickled(job))
            path = file.name
        stack.callback(remote.forget, path)
        yield lambda piece, with_job: control.executor.submit(
            remote.run_from_file, path, job if with_job else None, _order(piece, control)
        )


def _pickled(job: Work) -> bytes:
    """Dask brings cloudpickle, which can also carry a lambda, or a notebook's function."""
    pickler = import_module("cloudpickle") if find_spec("cloudpickle") else pickle
    try:
        return pickler.dumps(job)
    except (AttributeError, TypeError, pickle.PicklingError) as error:
        raise remote.cannot_travel(error) from error
