"""Holding Ctrl-C and forks back from what they would break. Importing this needs no Numba."""

import contextlib
import logging  # noqa: F401  (first, so that a fork takes its lock after ours: Numba needs it)
import os
import signal
import threading
from collections.abc import Callable, Iterator
from typing import Any

_SIGNALS = [n for n in signal.Signals if n.name in ("SIGINT", "SIGTERM", "SIGALRM")]

# A child forked halfway through an import or a load would wait for ever on its locks.
no_fork = threading.RLock()

if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=no_fork.acquire, after_in_parent=no_fork.release, after_in_child=no_fork.release
    )


@contextlib.contextmanager
def uninterrupted() -> Iterator[Callable[[], None]]:
    """Hold back Ctrl-C and its like until the block ends, or calls the function that it is given.

    Their handlers raise at any line. Numba does not recover from being half registered, and
    ``threading`` loses track of a thread that is half started or half joined.
    """
    main = threading.current_thread() is threading.main_thread()
    usual = {n: handler for n in _SIGNALS if main and callable(handler := signal.getsignal(n))}
    held: list[tuple[Any, Any]] = []
    holding: int | None = os.getpid()  # a child forked meanwhile never leaves the block

    def deliver() -> None:
        while held:
            number, frame = held.pop(0)
            usual[number](number, frame)

    def hold(number: int, frame: Any) -> None:
        held.append((number, frame))
        if holding != os.getpid():
            deliver()

    try:
        for number in usual:
            signal.signal(number, hold)
        yield deliver
    finally:
        holding = None
        for number, handler in usual.items():
            if signal.getsignal(number) is hold:  # a handler may have installed another
                signal.signal(number, handler)
        deliver()
