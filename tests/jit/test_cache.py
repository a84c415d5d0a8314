"""The files of the compile cache. None of this needs Numba."""

import ast
import os
import shutil
from pathlib import Path

import pytest

from nx_hcs.jit import cache

KERNELS = Path(cache.__file__).parent
NAME = "ordering.sources.label.build.kernel"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    return tmp_path / "nx_hcs"


def test_an_entry_comes_back_and_leaves_no_draft(folder):
    assert cache.read(NAME) is None
    cache.write(NAME, b"code")
    assert cache.read(NAME) == b"code"
    assert os.listdir(folder) == [NAME]


def test_a_damaged_entry_is_no_entry(folder):
    cache.write(NAME, b"code")
    whole = (folder / NAME).read_bytes()
    flipped = [whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :] for at in range(len(whole))]
    for damaged in [*(whole[:end] for end in range(len(whole))), *flipped, whole + b"\0"]:
        (folder / NAME).write_bytes(damaged)
        assert cache.read(NAME) is None


def test_an_entry_under_another_name_is_no_entry(folder):
    cache.write(NAME, b"code")
    (folder / NAME).rename(folder / "other.kernel")
    assert cache.read("other.kernel") is None


def test_the_users_folder_stands_in_for_an_unwritable_install(tmp_path, monkeypatch):
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "home"))
    monkeypatch.setattr(cache, "_HERE", tmp_path)
    (tmp_path / "__pycache__").touch()  # unlike permissions, this stops root too
    cache.write(NAME, b"code")
    assert cache.read(NAME) == b"code"
    assert os.listdir(tmp_path / "home" / "nx_hcs") == [NAME]


def test_with_no_home_nothing_lands_in_the_working_folder(monkeypatch):
    for variable in ("NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "LOCALAPPDATA"):
        monkeypatch.delenv(variable, raising=False)
    monkeypatch.setattr(os.path, "expanduser", lambda path: path)  # as for an unknown user
    assert cache.folders() == [KERNELS / "__pycache__"]


def test_only_the_latest_sources_of_a_module_keep_their_entries(folder):
    cache.write("other.old.a.build.kernel", b"code")
    for source in range(10):
        for label in "ab":
            cache.write(name := f"ordering.{source}.{label}.build.kernel", b"code")
            os.utime(folder / name, (source, source))
    kept = [f"ordering.{source}.{label}.build.kernel" for source in range(6, 10) for label in "ab"]
    assert sorted(os.listdir(folder)) == [*kept, "other.old.a.build.kernel"]


def test_holds_sees_only_the_present_sources(folder):
    cache.write(NAME, b"code")
    assert not cache.holds("ordering")
    cache.write(cache.entry_name("ordering", "plex-1", "build"), b"code")
    assert cache.holds("ordering", "plex-*")
    assert not cache.holds("ordering", "clique-*")


def imported_by(path):
    """The names under nx_hcs that a file imports, however it spells that."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.ImportFrom):
            assert not node.level
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_a_change_to_any_imported_kernel_file_changes_the_digest(tmp_path, monkeypatch):
    shutil.copytree(KERNELS, tmp_path / "kernels", ignore=shutil.ignore_patterns("__pycache__"))
    monkeypatch.setattr(cache, "_HERE", tmp_path / "kernels")
    digest = cache.source_digest.__wrapped__
    needs = {
        path.stem: {name.split(".")[2] for name in imported_by(path) if "nx_hcs.kernels." in name}
        for path in KERNELS.glob("*.py")
    }
    for module in [path.stem for path in KERNELS.glob("*.py") if "Kernel" in path.read_text()]:
        reached = {module}
        while more := set().union(*map(needs.get, reached)) - reached:
            reached |= more
        digests = {digest(module)}
        for name in reached:
            with open(tmp_path / "kernels" / f"{name}.py", "a") as file:
                file.write("\n")
            digests.add(digest(module))
        assert len(digests) == len(reached) + 1, module


def test_kernels_take_only_types_from_files_outside_their_digest():
    names = {name for path in KERNELS.glob("*.py") for name in imported_by(path)}
    outside = {name for name in names if name.startswith("nx_hcs.") and ".kernels." not in name}
    types = {f"nx_hcs.query.{name}" for name in ("Array", "Kind", "Tally")}
    assert outside <= {*types, "nx_hcs.__version__"}


def test_a_program_bundled_without_sources_tells_releases_apart(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "_HERE", tmp_path)
    before = cache.source_digest.__wrapped__("roots")
    monkeypatch.setattr(cache, "__version__", "99.0")
    assert cache.source_digest.__wrapped__("roots") != before
