"""New processes, Ctrl-C on cue, and what a count may leave behind."""

import contextlib
import gc
import itertools
import os
import signal
import subprocess
import sys
import textwrap
import threading
import time
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import pytest

import nx_hcs
from tests import oracle

ROOT = Path(__file__).parents[1]
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs fork, signals or rlimits")

SMALL = nx.gnp_random_graph(12, 0.7, seed=5)
SMALL_PLEXES = oracle.count(SMALL, "plex", 1, 5)
HOPELESS = nx.gnp_random_graph(70, 0.8, seed=1), 6, 20  # as plexes; one word to a set


def start(script, cwd=ROOT, stderr=subprocess.PIPE, **environment):
    """Start a script in a new Python. A variable given as None is unset."""
    variables = {k: str(v) for k, v in (os.environ | environment).items() if v is not None}
    command = [sys.executable, "-c", textwrap.dedent(script)]
    return subprocess.Popen(
        command, cwd=cwd, env=variables, stdout=subprocess.PIPE, stderr=stderr, text=True
    )


def finish(process):
    """Return what a script printed, once it has ended well and complained of nothing."""
    with process:
        try:
            output, errors = process.communicate(timeout=600)
        finally:
            process.kill()
    assert process.returncode == 0 and not errors, errors
    return output.strip()


def run(script, **options):
    return finish(start(script, **options))


def wait_until(condition, seconds=300):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.005)


def _running():
    """Yield the code of every call that any thread is in."""
    for frame in sys._current_frames().values():
        while frame is not None:
            yield frame.f_code
            frame = frame.f_back


def is_running(function):
    """Say whether any thread is inside `function`."""
    return function.__code__ in _running()


@contextlib.contextmanager
def ctrl_c(condition):
    """Press Ctrl-C once `condition()` holds, and expect the block to end by it."""
    over = threading.Event()

    def press():
        wait_until(lambda: over.is_set() or condition())
        if not over.is_set():
            signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    usual = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job has none
    finger = threading.Thread(target=press)
    gc.collect()  # an exception in a finaliser, or in Hypothesis's callback, is swallowed
    callbacks, gc.callbacks[:] = gc.callbacks[:], []
    try:
        with pytest.raises(KeyboardInterrupt):
            finger.start()
            yield
    finally:
        over.set()
        finger.join()
        gc.callbacks[:] = callbacks
        signal.signal(signal.SIGINT, usual)


@contextlib.contextmanager
def signal_at(line, number):
    """Send a signal that acts as Ctrl-C when this thread has run so many lines of the block."""
    outcome, lines = SimpleNamespace(sent=False, interrupted=False), itertools.count()
    watched = (threading.__file__, str(Path(nx_hcs.__file__).parent))

    def trace(frame, event, _):
        if event == "line" and next(lines) == line:
            outcome.sent = True
            signal.raise_signal(number)
        return trace if frame.f_code.co_filename.startswith(watched) else None

    usual, tracer = signal.signal(number, signal.default_int_handler), sys.gettrace()
    sys.settrace(trace)
    try:
        yield outcome
    except KeyboardInterrupt:
        outcome.interrupted = True
    finally:
        sys.settrace(tracer)
        signal.signal(number, usual)


def search_threads():
    return [thread for thread in threading.enumerate() if thread.name == "nx_hcs"]


def is_searching():
    """Say whether a thread of this process is in the compiled search."""
    return any(code.co_qualname.endswith("_attempt.<locals>.run") for code in _running())


def small_plexes(**options):
    return nx_hcs.count_plexes(SMALL, 1, 5, engine="numba", **options)
