"""The clock and the stop flag of one call, and the threads that obey them."""

import contextlib
import copy
import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, Self, get_args

import numpy as np

from nx_hcs.core import arguments
from nx_hcs.core.limits import LimitError
from nx_hcs.core.query import Engine
from nx_hcs.jit.compiler import COMPILER
from nx_hcs.jit.interrupts import uninterrupted
from nx_hcs.jit.kernel import Function, Kernel
from nx_hcs.running.choice import Chooser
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
    """Carries a call's engine, timeout, progress bar, threads and executor down to the work.

    Python code calls `check` now and then. Kernels run on other threads and poll `stop`,
    which leaves the caller's thread free to notice Ctrl-C and the deadline.
    """

    chooser = Chooser(COMPILER)  # all calls share one

    def __init__(
        self,
        timeout: Any = None,
        progress: Any = None,
        n_jobs: Any = None,
        executor: Any = None,
        engine: Any = "auto",
    ) -> None:
        """Check the user's keywords, and start the clock."""
        self.engine: Engine = arguments.check_choice("engine", engine, get_args(Engine))
        self.timeout = self._allowed = arguments.check_timeout(timeout)
        show = None if progress is None else arguments.check_flag("progress", progress)
        self.progress = Progress(show)
        cores = available_cores()
        self.threads = min(arguments.check_jobs(n_jobs) or cores, cores + _SPARE_THREADS)
        if sys.platform == "emscripten":  # a browser's Python has no threads
            self.threads = 1
        self.executor = arguments.check_executor(executor)
        self.advice: list[str] = []  # for a timeout: what could help, besides more time
        self.chosen: dict[Kernel, Function] = {}  # the kernels that the call has gone over to
        self.in_python = 0.0  # seconds that the chooser has not heard of yet
        self.awaited: Kernel | None = None
        self.stop = np.zeros(1, np.int64)
        self._started = self.chooser.clock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error_type: object, *_: object) -> None:
        self.progress.close(finished=error_type is None)

    def elapsed(self) -> float:
        """Return the seconds that count against the timeout."""
        return self.chooser.clock() - self._started

    def rewind(self, elapsed: float) -> None:
        """Set the clock back to an earlier reading: the time since was not the call's."""
        self._started = self.chooser.clock() - elapsed

    def quiet(self) -> "Control":
        """Return the control for some steps of this call, which keep its bar alive but in place."""
        steps = copy.copy(self)
        steps.progress = Progress(False)
        vars(steps.progress).update(update=lambda *_: self.progress.refresh())
        vars(steps).update(check=self.check, waits_for=self.waits_for)
        return steps

    @contextlib.contextmanager
    def sooner(self, share: float) -> Iterator[None]:
        """Give the block only a share of the time that is left."""
        if self.timeout is not None:
            self._allowed = self.timeout - (1 - share) * max(self.timeout - self.elapsed(), 0)
        try:
            yield
        finally:
            self._allowed = self.timeout

    def check(self) -> None:
        """Raise TimeoutError once the time is up."""
        if self._allowed is None or self.elapsed() <= self._allowed:
            return
        problem = f"the search did not finish within timeout={self.timeout:g} seconds"
        if self.awaited is not None and self.progress.is_waiting():
            problem += (
                "; the fast engine was still compiling. That goes on in the background, so try "
                "again in a few seconds"
            )
            problem += ", or call nx_hcs.precompile() first" * self.awaited.ahead
        elif self.progress.share:
            problem += f"; it had done about {self.progress.share:.0%} of the work"
        raise TimeoutError(f"{problem}. {', or '.join(['Allow more time', *self.advice])}.")

    def remaining(self) -> float | None:
        """Return a timeout for work elsewhere, which passes just after this call's own."""
        return None if self.timeout is None else max(self.timeout - self.elapsed(), 0) + 1

    def prefers(self, kernels: Sequence[Kernel], spent: float, left: float) -> bool:
        """Ask the chooser whether to go on in `kernels`, and if so, load them."""
        if not self.chooser.prefers(kernels, spent, left, partial(self.waits_for, idle=False)):
            return False
        self.chosen.update({kernel: self.load(kernel) for kernel in kernels})
        return True

    def load(self, kernel: Kernel) -> Function:
        """Return the compiled `kernel`, waiting for the compiler if need be, but stoppably."""

        def waiting() -> None:
            self.waits_for(kernel, idle=True)
            self.check()

        return self.chooser.compiler.load(kernel, waiting)

    def waits_for(self, kernel: Kernel, idle: bool) -> None:
        """Note that the call needs a compile, and tell the user once."""
        self.awaited = kernel
        self.progress.is_waiting = partial(self.chooser.compiler.is_compiling, kernel)
        if kernel not in self.chooser.announced and self.progress.announce(idle, kernel.ahead):
            self.chooser.announced.add(kernel)

    def call(self, function: Function, *values: Any, stack_bytes: int = 0) -> Any:
        """Run a kernel on a thread of its own. A long one takes `stop` among its values."""
        return self.run([lambda: function(*values)], stack_bytes=stack_bytes)[0]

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

    def __init__(
        self, timeout: float | None, check_job: Callable[[], None], engine: Engine
    ) -> None:
        super().__init__(timeout, progress=False, n_jobs=1, engine=engine)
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
