"""A function that can be compiled, and how far that has come. Importing this needs no Numba."""

import atexit
import contextlib
import math
import os
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from nx_hcs.jit import availability, cache
from nx_hcs.jit.children import LOCK_SECONDS, Child
from nx_hcs.jit.interrupts import no_fork, uninterrupted

Function = Callable[..., Any]

_CALL_SECONDS, _LOAD_SECONDS, _NUMBA_SECONDS = 0.002, 0.05, 0.4
_POLL_SECONDS = 0.02
_MOST_CHILDREN = 2  # for one kernel; after that many have come to nothing, it is compiled here

_loaded: dict["Kernel", Function] = {}
_children: dict["Kernel", Child] = {}
_started: Counter["Kernel"] = Counter()
_unfit: set["Kernel"] = set()  # what the cache holds for these is damaged, or for another machine


@dataclass(frozen=True)
class Kernel:
    """The function `name` of ``nx_hcs.<module>``. Compiled, it releases the GIL.

    Compilers have faults too. So ``trial(kernel, function)`` runs the new machine code on a small
    fixed input before it is used or cached, and says whether the result is right. Its first call
    also fixes the types of the arguments.
    """

    module: str
    name: str
    trial: Callable[["Kernel", Function], bool] = field(compare=False)
    variant: tuple[Any, ...] = ()
    hasty: bool = False  # whether a short compile matters more than speed

    @property
    def label(self) -> str:
        """Its name in the cache and in messages."""
        return "-".join(map(str, [self.name, *self.variant]))

    def load_seconds(self) -> float:
        """Guess the wait before it runs, which is infinite while it still has to be compiled."""
        if self in _loaded:
            return _CALL_SECONDS
        if self.is_compiling():
            return math.inf
        if self in _children or (self not in _unfit and cache.holds(self.module, self.label)):
            return _LOAD_SECONDS if _loaded else _NUMBA_SECONDS
        return math.inf

    def is_loaded(self) -> bool:
        """Say whether this process has the machine code."""
        return self in _loaded

    def is_compiling(self) -> bool:
        """Say whether a child of this process is at work on it."""
        child = _children.get(self)
        if child is None:
            return False
        with uninterrupted():  # an interrupted poll can keep Popen's lock
            return child.process.poll() is None

    def fetch(self) -> Function | None:
        """Return the compiled function if there is one, without waiting for the compiler."""
        availability.require()
        if self not in _loaded and self.load_seconds() < math.inf:
            # In this order, what a signal handler raises is not taken for a fault of Numba.
            with uninterrupted(), availability.compiler() as machine_code, no_fork:
                if self not in _loaded and not self.is_compiling():  # another thread was quicker
                    self._restore(machine_code)
        return _loaded.get(self)

    def _restore(self, machine_code: Any) -> None:
        """Load what a child has made, or else what the cache holds."""
        child = _children.pop(self, None)
        payload = child and child.result()
        function = payload and machine_code.restore(self, payload)
        if not function and (payload := cache.read(machine_code.entry_name(self))):
            function = machine_code.restore(self, payload)
        if function:
            _loaded[self] = function
        else:
            _unfit.add(self)

    def start(self) -> bool:
        """Have it compiled in the background if need be. Return False if no child can do so."""
        availability.require()
        if self in _children or self.load_seconds() < math.inf:
            return True
        with no_fork, uninterrupted(), contextlib.suppress(OSError):
            if self not in _children and self not in _loaded and _started[self] < _MOST_CHILDREN:
                _started[self] += 1
                _children[self] = Child(self)
        return self in _children or self in _loaded

    def load(self, waiting: Callable[[], None]) -> Function:
        """Return the compiled function. `waiting`, which may raise, is called while it compiles."""
        while (function := self.fetch()) is None:
            started = self.start()
            waiting()
            if started:
                time.sleep(_POLL_SECONDS)
            else:
                self._compile_here()
        return function

    def _compile_here(self) -> None:
        """Do without a child, as in a frozen program. A timeout then waits for the compiler."""
        folder = cache.writable_folder()
        with (
            cache.locked(folder, self.module, self.label, LOCK_SECONDS),
            availability.compiler() as machine_code,
        ):
            name = machine_code.entry_name(self)
            if (payload := cache.read(name)) is None:  # or another process has just made it
                payload = machine_code.compile_and_try(self)
                cache.write(folder, name, payload)
            _loaded.setdefault(self, machine_code.restore(self, payload))


def compiles_under_way() -> int:
    """Return how many children of this process are compiling."""
    return sum(kernel.is_compiling() for kernel in list(_children))


def _let_go() -> None:
    while _children:
        _children.popitem()[1].abandon()
    _started.clear()


@atexit.register
def _at_exit() -> None:
    if compiles_under_way() and cache.writable_folder() is None:  # nobody would get the result
        for child in _children.values():
            child.process.kill()
    _let_go()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_let_go)
