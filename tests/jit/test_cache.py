"""The files of the compile cache. None of this needs Numba."""

import ast
import os
from pathlib import Path

import pytest

from nx_hcs.jit import cache
from nx_hcs.precompiling import general_kernels

PACKAGE = Path(cache.__file__).parents[1]
NAME = "ordering.sources.label.build.kernel"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    return tmp_path / "nx_hcs"


def write(name, payload):
    cache.write(cache.writable_folder(), name, payload)


def test_an_entry_comes_back_and_leaves_no_draft(folder):
    assert cache.read(NAME) is None
    write(NAME, b"code")
    assert cache.read(NAME) == b"code"
    assert os.listdir(folder) == [NAME]


def test_a_damaged_entry_is_no_entry(folder):
    write(NAME, b"code")
    whole = (folder / NAME).read_bytes()
    flipped = [whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :] for at in range(len(whole))]
    for damaged in [*(whole[:end] for end in range(len(whole))), *flipped, whole + b"\0"]:
        (folder / NAME).write_bytes(damaged)
        assert cache.read(NAME) is None


def test_an_entry_under_another_name_is_no_entry(folder):
    write(NAME, b"code")
    (folder / NAME).rename(folder / "other.kernel")
    assert cache.read("other.kernel") is None


def test_the_users_folder_stands_in_for_an_unwritable_install(tmp_path, monkeypatch):
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "home"))
    monkeypatch.setattr(cache, "_PACKAGE", tmp_path)
    (tmp_path / "__pycache__").touch()  # unlike permissions, this stops root too
    write(NAME, b"code")
    assert cache.read(NAME) == b"code"
    assert os.listdir(tmp_path / "home" / "nx_hcs") == [NAME]


def test_with_no_home_nothing_lands_in_the_working_folder(monkeypatch):
    for variable in ("NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "LOCALAPPDATA"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setattr(os.path, "expanduser", lambda path: path)  # as for an unknown user
    assert cache.folders() == [PACKAGE / "__pycache__"]


def test_only_the_latest_sources_of_a_module_keep_their_entries(folder):
    write("other.old.a.build.kernel", b"code")
    for source in range(10):
        for label in "ab":
            write(name := f"ordering.{source}.{label}.build.kernel", b"code")
            os.utime(folder / name, (source, source))
    kept = [f"ordering.{source}.{label}.build.kernel" for source in range(6, 10) for label in "ab"]
    assert sorted(os.listdir(folder)) == [*kept, "other.old.a.build.kernel"]


def test_holds_sees_only_the_present_sources(folder):
    write("entry.sources.plex-1.build.kernel", b"code")
    assert not cache.holds("compiled.roots.entry", "plex-1")
    write(cache.entry_name("compiled.roots.entry", "plex-1", "build"), b"code")
    assert cache.holds("compiled.roots.entry", "plex-1")
    assert not cache.holds("compiled.roots.entry", "plex")


def imported_by(path):
    """The names under nx_hcs that a file imports, however it spells that."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


@pytest.mark.parametrize("module", sorted({kernel.module for kernel in general_kernels()}))
def test_the_digest_covers_every_file_that_a_kernel_imports(module, monkeypatch):
    reached, waiting = set(), [f"nx_hcs.{module}", "nx_hcs.jit.machine_code"]
    while waiting:
        parts = waiting.pop().split(".")
        for end in (len(parts), len(parts) - 1) if parts[0] == "nx_hcs" else ():
            path = PACKAGE.joinpath(*parts[1:end]).with_suffix(".py")
            if path.is_file() and path not in reached:
                reached.add(path)
                waiting += imported_by(path)
    digest, read = cache.source_digest.__wrapped__, Path.read_bytes
    digests = {digest(module)}
    for changed in reached:
        monkeypatch.setattr(Path, "read_bytes", lambda p, c=changed: read(p) + b"\n" * (p == c))
        digests.add(digest(module))
    assert len(digests) == len(reached) + 1 > 3


def test_a_program_bundled_without_sources_tells_releases_apart(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "_PACKAGE", tmp_path)
    before = cache.source_digest.__wrapped__("compiled.roots.entry")
    monkeypatch.setattr(cache, "__version__", "99.0")
    assert cache.source_digest.__wrapped__("compiled.roots.entry") != before
