"""The files that keep compiled kernels between processes. Importing this needs no Numba.

Numba's own cache watches only the file that defines a function, trusts what it reads, and
numbers its entries, so that two processes can swap them. Here an entry is one file, named
after everything that it depends on, replaced atomically and verified by a checksum.
"""

import contextlib
import hashlib
import os
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from nx_hcs import __version__

_PACKAGE = Path(__file__).parents[1]
_IMPORTS = re.compile(r"(?m)^from nx_hcs\.([\w.]+) import (\([^)]*\)|.*)")
_CHECKSUM_BYTES = 32
_SOURCES_KEPT = 4  # several installs may share a folder


def folders() -> list[Path]:
    """Return the places for the cache, the preferred one first."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen, "nx_hcs")]
    user = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    home = Path(user or os.path.expanduser("~/.cache"))
    return [_PACKAGE / "__pycache__", *([home / "nx_hcs"] if home.is_absolute() else [])]


def writable_folder() -> Path | None:
    """Return the first of the places that takes a file, making it if need be."""
    for folder in folders():
        with contextlib.suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            with _draft(folder, b""):
                return folder
    return None


@cache
def source_digest(module: str) -> str:
    """Return a digest of a kernel's module, of the compiler, and of all that they import.

    It is taken once: an upgrade may replace the files under a running process.
    """
    sources: dict[str, bytes] = {}
    waiting = [module, "jit.machine_code"]
    while waiting:
        name = waiting.pop()
        path = _PACKAGE / f"{name.replace('.', '/')}.py"
        if name not in sources and path.exists():
            sources[name] = path.read_bytes()
            for origin, names in _IMPORTS.findall(sources[name].decode()):
                waiting += [origin, *(f"{origin}.{part}" for part in re.findall(r"\w+", names))]
    # The version stands in for the sources where a bundled program has none.
    return _digest(repr([sys.version, __version__, sorted(sources.items())]))


def entry_name(module: str, label: str, build: str) -> str:
    """Name the entry for `label` in `module`; `build` describes the machine and the compiler."""
    return f"{_stem(module, label)}.{_digest(build)}.kernel"


def holds(module: str, label: str) -> bool:
    """Guess, without importing Numba, whether a kernel would load rather than compile."""
    for folder in folders():
        with contextlib.suppress(OSError):
            if names := os.listdir(folder):  # an empty cache spares the digest
                stem = f"{_stem(module, label)}."
                if any(name.startswith(stem) and name.endswith(".kernel") for name in names):
                    return True
    return False


def read(name: str) -> bytes | None:
    """Return an entry, or None if there is no intact one."""
    for folder in folders():
        with contextlib.suppress(OSError):
            content = (folder / name).read_bytes()
            checksum, payload = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
            if checksum == _checksum(name, payload):
                return payload
    return None


def write(folder: Path | None, name: str, payload: bytes) -> None:
    """Store an entry, whole or not at all."""
    if folder is not None:
        with (
            contextlib.suppress(OSError),
            _draft(folder, _checksum(name, payload) + payload) as new,
        ):
            new.replace(folder / name)
            _prune(folder, name)


@contextlib.contextmanager
def locked(folder: Path | None, module: str, label: str, seconds: float) -> Iterator[None]:
    """Wait up to `seconds` for any other process that is compiling the same kernel.

    The system frees the lock of a process that dies. Where there are no locks, go on without.
    """
    with contextlib.ExitStack() as stack:
        if folder is not None:
            with contextlib.suppress(ImportError, OSError, NotImplementedError):
                from filelock import FileLock

                path = folder / "locks" / f"{module}.{label}"
                stack.enter_context(FileLock(path, timeout=seconds))
        yield


@contextlib.contextmanager
def _draft(folder: Path, content: bytes) -> Iterator[Path]:
    # Not by tempfile, which on Windows tries a folder that refuses it two billion times.
    path = folder / f"{os.urandom(8).hex()}.draft"
    try:
        path.write_bytes(content)
        yield path
    finally:
        with contextlib.suppress(OSError):
            path.unlink()


def _prune(folder: Path, name: str) -> None:
    """Remove the entries of the same module as `name`, but for those of its latest sources."""
    module, current, *_ = name.split(".")
    entries = sorted(folder.glob(f"{module}.*.kernel"), key=os.path.getmtime, reverse=True)
    sources = [entry.name.split(".")[1] for entry in entries]
    kept = list(dict.fromkeys([current, *sources]))[:_SOURCES_KEPT]
    for entry, source in zip(entries, sources, strict=True):
        if source not in kept:
            entry.unlink()


def _stem(module: str, label: str) -> str:
    return f"{module.rpartition('.')[2]}.{source_digest(module)}.{label}"


def _checksum(name: str, payload: bytes) -> bytes:
    return hashlib.sha256(name.encode() + payload).digest()


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]
