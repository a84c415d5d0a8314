"""The clock and the stop flag of one call, and the threads that obey them."""

import os
import sys
import threading
import time
from collections.abc import Callable, Sequence
from typing import Any, Self

import numpy as np

from nx_hcs.core.limits import LimitError
from nx_hcs.jit.interrupts import uninterrupted
from nx_hcs.jit.kernel import Function, Kernel
from nx_hcs.running.progress import Progress

POLL_SECONDS = 0.02
_STACK_BYTES = 16 << 20
_SPARE_THREADS = 32  # beyond the cores; more would only take memory
_starting = threading.Lock()  # threading.stack_size is one setting for the whole process


def _renew_lock() -> None:
    global _starting
    _starting = threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)


def available_cores() -> int:
    """Return the number of cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Control:
    """Carries a call's timeout, progress bar, threads and executor down to the work.

    Python code calls `check` now and then. Kernels run on other threads and poll `stop`,
    which leaves the caller's thread free to notice Ctrl-C and the deadline.
    """

    def __init__(
        self,
        timeout: float | None = None,
        progress: bool | None = None,
        n_jobs: int | None = None,
        executor: Any = None,
        advice: str = "Allow more time, or try a smaller s or a larger q",
    ) -> None:
        self.timeout, self.executor, self.advice = timeout, executor, advice
        cores = available_cores()
        self.threads = min(n_jobs or cores, cores + _SPARE_THREADS)
        if sys.platform == "emscripten":  # a browser's Python has no threads
            self.threads = 1
        self.progress = Progress(progress)
        self.stop = np.zeros(1, np.int64)
        self._started = time.monotonic()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        self.progress.close(finished=error_type is None)

    def check(self) -> None:
        """Raise TimeoutError once the time is up."""
        if self.timeout is not None and time.monotonic() - self._started > self.timeout:
            reached = f"it had done about {self.progress.share:.0%} of the work"
            if self.progress.is_waiting():
                reached = (
                    "the fast engine was still compiling. That goes on in the background, so try "
                    "again in a few seconds, or call nx_hcs.precompile() first"
                )
            raise TimeoutError(
                f"the search did not finish within timeout={self.timeout:g} seconds; {reached}. "
                f"{self.advice}."
            )

    def remaining(self) -> float | None:
        """Return a timeout for work elsewhere, which passes just after this call's own."""
        if self.timeout is None:
            return None
        return self.timeout - (time.monotonic() - self._started) + 1

    def load(self, kernel: Kernel) -> Function:
        """Return the compiled `kernel`, waiting for the compiler if need be, but stoppably."""

        def waiting() -> None:
            self.progress.waits_for(kernel, idle=True)
            self.check()

        return kernel.load(waiting)

    def call(self, function: Function, *arguments: Any, stack_bytes: int = 0) -> Any:
        """Run a kernel on a thread of its own. A long one takes `stop` among its arguments."""
        return self.run([lambda: function(*arguments)], stack_bytes=stack_bytes)[0]

    def run(
        self,
        tasks: Sequence[Callable[[], Any]],
        watch: Callable[[], None] = lambda: None,
        stack_bytes: int = 0,
    ) -> list[Any]:
        """Run each task on a thread, calling `watch` meanwhile, and return their results.

        On Ctrl-C, a timeout or an error in a task, `stop` is set until every thread has ended,
        before the exception reaches the caller.
        """
        self.check()
        results: list[Any] = [None] * len(tasks)
        errors: list[BaseException] = []

        def work(number: int) -> None:
            try:
                results[number] = tasks[number]()
            except BaseException as error:
                errors.append(error)
                self.stop[0] = 1

        threads = [
            threading.Thread(target=work, args=(number,), name="nx_hcs", daemon=True)
            for number in range(len(tasks))
        ]
        with uninterrupted() as deliver:
            try:
                _start(threads, _STACK_BYTES + stack_bytes)
                for thread in threads:
                    thread.join(POLL_SECONDS)
                    while thread.is_alive():
                        deliver()
                        self.check()
                        watch()
                        thread.join(POLL_SECONDS)
            except BaseException:
                self.stop[0] = 1
                raise
            finally:
                for thread in filter(threading.Thread.is_alive, threads):
                    thread.join()
                self.stop[0] = 0  # the call may go on in another engine
        if errors:
            raise errors[0]
        return results


class PieceControl(Control):
    """The control of one piece of a job, which ends when `check_job` raises."""

    def __init__(self, timeout: float | None, check_job: Callable[[], None]) -> None:
        super().__init__(timeout, progress=False, n_jobs=1)
        self._check_job = check_job

    def check(self) -> None:
        super().check()
        self._check_job()


class Cancelled(Exception):
    """The job that a piece belongs to was given up."""


def _start(threads: list[threading.Thread], stack_bytes: int) -> None:
    with _starting:
        megabytes = stack_bytes // 2**20 + 1
        try:
            usual = threading.stack_size(megabytes * 2**20)
        except ValueError:
            raise LimitError(
                f"the graph's densest part needs a stack of {megabytes} MiB for each thread, which "
                "this system refuses. Windows allows under 256 MiB, enough for a degeneracy of "
                '2,048. Use engine="python", or another system.'
            ) from None
        try:
            for thread in threads:
                thread.start()
        finally:
            threading.stack_size(usual)
