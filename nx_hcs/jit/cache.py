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
import tempfile
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

from nx_hcs import __version__

_HERE = Path(__file__).parents[1]
_IMPORTS = re.compile(r"from nx_hcs\.([\w.]+) import (\([^)]*\)|.*)")
_CHECKSUM_BYTES = 32
_SOURCES_KEPT = 4  # several installs may share a folder

loaded: set[str] = set()  # the entries in this process's memory, which need not be on disk


def folders() -> list[Path]:
    """Return the places for the cache, the preferred one first."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen, "nx_hcs")]
    user = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    home = Path(user or os.path.expanduser("~/.cache"))
    return [_HERE / "__pycache__", *([home / "nx_hcs"] if home.is_absolute() else [])]


@cache
def source_digest(module: str) -> str:
    """Return a digest of a kernel module and of all those that it imports."""
    sources: dict[str, bytes] = {}
    waiting = [module]
    while waiting:
        name = waiting.pop()
        path = _HERE / f"{name.replace('.', '/')}.py"
        if name not in sources and path.exists():
            sources[name] = path.read_bytes()
            for origin, names in _IMPORTS.findall(sources[name].decode()):
                waiting += [origin, *(f"{origin}.{part}" for part in re.findall(r"\w+", names))]
    # The version stands in for the sources where a bundled program has none.
    return _digest(repr([sys.version, __version__, sorted(sources.items())]))


def entry_name(module: str, label: str, build: str) -> str:
    """Name the entry for `label` in `module`; `build` describes the types and the compiler."""
    return f"{_short(module)}.{source_digest(module)}.{label}.{_digest(build)}.kernel"


def is_loaded(module: str, label: str = "*") -> bool:
    """Say whether this process has a kernel whose label matches the pattern `label`."""
    return any(fnmatchcase(name, f"{_short(module)}.*.{label}.*.kernel") for name in loaded.copy())


def holds(module: str, label: str = "*") -> bool:
    """Guess, without importing Numba, whether a kernel would load rather than compile."""
    pattern = f"{_short(module)}.{source_digest(module)}.{label}.*.kernel"
    for folder in folders():
        with contextlib.suppress(OSError):
            if any(folder.glob(pattern)):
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


def write(name: str, payload: bytes) -> None:
    """Store an entry in the first folder that takes it, if any does."""
    for folder in folders():
        with contextlib.suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=folder) as scratch:
                draft = Path(scratch, name)
                draft.write_bytes(_checksum(name, payload) + payload)
                draft.replace(folder / name)
            with contextlib.suppress(OSError):  # another process may be at the same task
                _prune(folder, name)
            return


def _prune(folder: Path, name: str) -> None:
    """Remove the entries of the same module as `name`, but for those of its latest sources."""
    module, current, *_ = name.split(".")
    entries = sorted(folder.glob(f"{module}.*.kernel"), key=os.path.getmtime, reverse=True)
    sources = [entry.name.split(".")[1] for entry in entries]
    kept = list(dict.fromkeys([current, *sources]))[:_SOURCES_KEPT]
    for entry, source in zip(entries, sources, strict=True):
        if source not in kept:
            entry.unlink()


def _short(module: str) -> str:
    return module.rpartition(".")[2]


def _checksum(name: str, payload: bytes) -> bytes:
    return hashlib.sha256(name.encode() + payload).digest()


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]
