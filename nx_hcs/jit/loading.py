"""The decorators that make kernels, and the way a kernel gets from source to machine code.

Compiling happens in a child process. Unlike LLVM in this one, a child can be ended at once
on Ctrl-C or a timeout, leaves no half-built state behind, and can run beside another.
"""

import contextlib
import functools
import os
import pickle
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from importlib import import_module
from typing import IO, Any, TypeVar

import llvmlite
import numba
from numba.core import compiler, config, serialize
from numba.core.compiler_lock import global_compiler_lock
from numba.core.registry import cpu_target
from numba.core.runtime import rtsys

from nx_hcs.jit import cache
from nx_hcs.jit.interrupts import no_fork, uninterrupted
from nx_hcs.jit.pipelines import HelperPipeline, KernelPipeline, tune_for_search

F = TypeVar("F", bound=Callable[..., Any])
Signature = tuple[Any, ...]

_CHILD = (
    "import gc, pickle, sys; gc.disable(); sys.path[:] = pickle.load(sys.stdin.buffer); "
    "from nx_hcs.jit.loading import serve; serve()"
)

_locks: dict[tuple[int, "Kernel"], threading.Lock] = {}  # by process: a fork starts afresh

_OPTIONS = {"no_cfunc_wrapper": True, "error_model": "numpy"}


def helper(function: F, **options: bool) -> F:
    """Mark a function that only kernels call."""
    dispatcher = numba.njit(
        no_cpython_wrapper=True, pipeline_class=HelperPipeline, **options, **_OPTIONS
    )(function)
    # Left alone, Numba compiles one more copy for each constant that a caller passes.
    fold = dispatcher._compiler.fold_argument_types
    dispatcher._compiler.fold_argument_types = lambda given, named: fold(
        tuple(map(numba.types.unliteral, given)), named
    )
    return dispatcher


def hot(function: F) -> F:
    """Mark a helper that LLVM must merge into its callers, however large it is."""
    return helper(function, forceinline=True)


def inlined(function: F) -> F:
    """Mark a helper that is pasted into its caller, so that it may call that caller back."""
    return numba.njit(inline="always", **_OPTIONS)(function)


class Kernel:
    """Decorates a function that Python calls. It releases the GIL and is cached on disk."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._module, self._name = function.__module__, function.__name__
        self._dispatcher = numba.njit(nogil=True, pipeline_class=KernelPipeline, **_OPTIONS)(
            function
        )
        self._loaded: dict[Signature, Any] = {}
        # Taken now: an upgrade may replace the files under a running process.
        cache.source_digest(self._module.partition(".")[2])

    def load(
        self,
        calls: Sequence[Sequence[Any]],
        check: Callable[[], None],
        announce: Callable[[], None],
    ) -> list[Callable[..., Any]]:
        """Return the machine code for each call's arguments, compiling side by side if needed.

        `announce` is called before compiling, and `check`, which may raise, during it.
        """
        _set_up_numba()
        signatures = [tuple(map(numba.typeof, arguments)) for arguments in calls]
        if not all(signature in self._loaded for signature in signatures):
            lock = _locks.setdefault((os.getpid(), self), threading.Lock())
            with contextlib.ExitStack() as stack:
                with uninterrupted() as deliver:
                    while not lock.acquire(timeout=0.05):  # another thread may be compiling
                        deliver()
                        check()
                    stack.callback(lock.release)
                self._fetch(list(dict.fromkeys(signatures)), check, announce)
        return [self._loaded[signature].entry_point for signature in signatures]

    def _fetch(
        self, signatures: list[Signature], check: Callable[[], None], announce: Callable[[], None]
    ) -> None:
        absent = [
            signature
            for signature in signatures
            if signature not in self._loaded
            and not self._restore(signature, cache.read(self._entry(signature)))
        ]
        with contextlib.ExitStack() as stack:
            if absent:
                announce()
            with uninterrupted():  # a child that is half started could not be ended
                children = [stack.enter_context(self._child(signature)) for signature in absent]
            for signature, child in zip(absent, children, strict=True):
                payload = _output(*child, check) if child else None
                if not self._restore(signature, payload):
                    payload = self._compile_here(signature)
                if payload:
                    cache.write(self._entry(signature), payload)

    def _entry(self, signature: Signature) -> str:
        label = getattr(signature[0], "cache_label", self._name)
        machine = _set_up_numba()
        versions = numba.__version__, llvmlite.__version__
        build = self._name, signature, machine, versions, config.BOUNDSCHECK, config.OPT
        return cache.entry_name(self._module.partition(".")[2], label, repr(build))

    def _compile(self, signature: Signature) -> bytes:
        self._dispatcher.compile(signature)
        reduced = self._dispatcher.overloads[signature]._reduce()
        return serialize.dumps((self._entry(signature), reduced))

    def _compile_here(self, signature: Signature) -> bytes:
        """Do without a child, as in a frozen program. A timeout then waits for the compiler."""
        with no_fork:
            with uninterrupted(), global_compiler_lock:
                cpu_target.typing_context.refresh()
                cpu_target.target_context.refresh()
            payload = self._compile(signature)
        self._keep(signature, self._dispatcher.overloads[signature])
        return payload

    def _restore(self, signature: Signature, payload: bytes | None) -> bool:
        if not payload:
            return False
        with no_fork, uninterrupted(), global_compiler_lock:
            try:
                entry, reduced = pickle.loads(payload)
            except Exception:  # say, the child printed something as it started
                return False
            if entry != self._entry(signature):  # the child saw other sources or settings
                return False
            if signature not in self._loaded:
                rebuild = compiler.CompileResult._rebuild
                self._keep(signature, rebuild(cpu_target.target_context, *reduced))
        return True

    def _keep(self, signature: Signature, result: Any) -> None:
        self._loaded[signature] = result
        cache.loaded.add(self._entry(signature))

    @contextlib.contextmanager
    def _child(
        self, signature: Signature
    ) -> Iterator[tuple[subprocess.Popen[bytes], IO[bytes]] | None]:
        with contextlib.ExitStack() as stack:
            try:
                # Where a program embeds Python, sys.executable is that program.
                program = os.path.basename(sys.executable or "").lower()
                if getattr(sys, "frozen", False) or not program.startswith("python"):
                    raise FileNotFoundError("no Python to start")
                request = stack.enter_context(tempfile.TemporaryFile())
                reply = stack.enter_context(tempfile.TemporaryFile())
                request.write(pickle.dumps([str(folder) for folder in sys.path]))
                request.write(pickle.dumps((self._module, self._name, signature)))
                request.seek(0)
                process = subprocess.Popen(
                    [sys.executable, "-P", "-c", _CHILD],
                    stdin=request,
                    stdout=reply,
                    stderr=subprocess.DEVNULL,
                )
            except OSError:
                yield None
                return
            stack.callback(process.wait)
            stack.callback(process.kill)
            yield process, reply


@functools.cache
def _set_up_numba() -> object:
    """Start LLVM and Numba's runtime, and return a description of the processor.

    Numba's own loader registers all that its compiler knows, which machine code does not need.
    """
    with no_fork, uninterrupted(), global_compiler_lock:
        rtsys.initialize(cpu_target.target_context)
        return cpu_target.target_context.codegen().magic_tuple()


def _output(
    process: subprocess.Popen[bytes], reply: IO[bytes], check: Callable[[], None]
) -> bytes | None:
    with uninterrupted() as deliver:  # an interrupted poll can keep the lock that waiting needs
        while process.poll() is None:
            deliver()
            check()
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.wait(0.05)
    reply.seek(0)
    return reply.read() if process.returncode == 0 else None


def serve() -> None:
    """Compile the kernel named on standard input, and write it to standard output."""
    module, name, signature = pickle.load(sys.stdin.buffer)
    if hasattr(signature[0], "features"):
        tune_for_search()
    reply, sys.stdout = sys.stdout.buffer, sys.stderr
    reply.write(getattr(import_module(module), name)._compile(signature))
    reply.flush()
    os._exit(0)  # tearing LLVM down only takes time
