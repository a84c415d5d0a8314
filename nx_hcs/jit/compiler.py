"""The kernels of a process: loaded, cached or being compiled. Importing this needs no Numba."""

import atexit
import contextlib
import math
import os
import time
from collections import Counter
from collections.abc import Callable
from typing import Any

from nx_hcs.jit import availability, cache
from nx_hcs.jit.children import LOCK_SECONDS, Child
from nx_hcs.jit.interrupts import no_fork, uninterrupted
from nx_hcs.jit.kernel import Function, Kernel

CALL_SECONDS, _LOAD_SECONDS, _NUMBA_SECONDS = 0.002, 0.05, 0.4
_POLL_SECONDS = 0.02
_MOST_CHILDREN = 2  # for one kernel; after that many have come to nothing, it is compiled here


class Compiler:
    """Knows how far each kernel has come, and takes it further."""

    def __init__(self) -> None:
        self.loaded: dict[Kernel, Function] = {}
        self.children: dict[Kernel, Child] = {}
        self._started: Counter[Kernel] = Counter()
        self._unfit: set[Kernel] = set()  # their cache entries are damaged, or for another machine

    def load_seconds(self, kernel: Kernel) -> float:
        """Guess the wait before it runs, which is infinite while it still has to be compiled."""
        if kernel in self.loaded:
            return CALL_SECONDS
        if self.is_compiling(kernel):
            return math.inf
        if kernel in self.children or self._is_cached(kernel):
            return _LOAD_SECONDS if self.loaded else _NUMBA_SECONDS
        return math.inf

    def is_compiling(self, kernel: Kernel) -> bool:
        """Say whether a child of this process is at work on it."""
        child = self.children.get(kernel)
        if child is None:
            return False
        with uninterrupted():  # an interrupted poll can keep Popen's lock
            return child.process.poll() is None

    def under_way(self) -> int:
        """Return how many children of this process are compiling."""
        return sum(map(self.is_compiling, list(self.children)))

    def fetch(self, kernel: Kernel) -> Function | None:
        """Return the compiled function if there is one, without waiting for a compile."""
        self._require()
        if kernel not in self.loaded and self.load_seconds(kernel) < math.inf:
            # In this order, what a signal handler raises is not taken for a fault of Numba.
            with uninterrupted(), availability.compiler() as machine_code, no_fork:
                # Another thread may have been quicker.
                if kernel not in self.loaded and not self.is_compiling(kernel):
                    self._restore(kernel, machine_code)
        return self.loaded.get(kernel)

    def start(self, kernel: Kernel) -> bool:
        """Have it compiled in the background if need be. Return False if no child can do so."""
        self._require()
        if kernel in self.children or self.load_seconds(kernel) < math.inf:
            return True
        with no_fork, uninterrupted(), contextlib.suppress(OSError):
            is_new = kernel not in self.children and kernel not in self.loaded
            if is_new and self._started[kernel] < _MOST_CHILDREN:
                self._started[kernel] += 1
                self.children[kernel] = self._new_child(kernel)
        return kernel in self.children or kernel in self.loaded

    def load(self, kernel: Kernel, waiting: Callable[[], None] = lambda: None) -> Function:
        """Return the compiled function. `waiting`, which may raise, is called while it compiles."""
        while (function := self.fetch(kernel)) is None:
            started = self.start(kernel)
            waiting()
            if started:
                self._pause(_POLL_SECONDS)
            else:
                self._compile_here(kernel)
        return function

    def let_go(self) -> None:
        """Forget the children, which finish by themselves."""
        while self.children:
            self.children.popitem()[1].abandon()
        self._started.clear()

    # All that it asks of the outside world, but for the machine code itself.
    _require = staticmethod(availability.require)
    _pause = staticmethod(time.sleep)

    def _new_child(self, kernel: Kernel) -> Child:
        return Child(kernel)

    def _is_cached(self, kernel: Kernel) -> bool:
        return kernel not in self._unfit and cache.holds(kernel.module, kernel.label)

    def _restore(self, kernel: Kernel, machine_code: Any) -> None:
        """Load what a child has made, or else what the cache holds."""
        child = self.children.pop(kernel, None)
        payload = child and child.result()
        function = payload and machine_code.restore(kernel, payload)
        if not function and (payload := cache.read(machine_code.entry_name(kernel))):
            function = machine_code.restore(kernel, payload)
        if function:
            self.loaded[kernel] = function
        else:
            self._unfit.add(kernel)

    def _compile_here(self, kernel: Kernel) -> None:
        """Do without a child, as in a frozen program. A timeout then waits for the compiler."""
        folder = cache.writable_folder()
        with (
            cache.locked(folder, kernel.module, kernel.label, LOCK_SECONDS),
            availability.compiler() as machine_code,
        ):
            name = machine_code.entry_name(kernel)
            if (payload := cache.read(name)) is None:  # or another process has just made it
                payload = machine_code.compile_and_try(kernel)
                cache.write(folder, name, payload)
            self.loaded.setdefault(kernel, machine_code.restore(kernel, payload))


COMPILER = Compiler()  # this process's own


@atexit.register
def _at_exit() -> None:
    if COMPILER.under_way() and cache.writable_folder() is None:  # nobody would get the result
        for child in COMPILER.children.values():
            child.process.kill()
    COMPILER.let_go()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=COMPILER.let_go)
