"""`precompile`, with children that only pretend. The real one runs in ``tests/jit``."""

from types import SimpleNamespace

import pytest

import nx_hcs
from nx_hcs import precompiling
from nx_hcs.jit import cache
from nx_hcs.running import control
from tests.running.world import World

LABELS = [each.label for each in precompiling.general_kernels()]


@pytest.fixture
def world(monkeypatch):
    world = World(monkeypatch)
    world.function_of, world.compile_seconds = lambda _: print, 0.1
    monkeypatch.setattr(precompiling, "time", SimpleNamespace(sleep=world.wait))
    monkeypatch.setattr(cache, "holds", lambda _, label: label in world.on_disk)
    return world


def test_each_kernel_is_compiled_once_and_no_more_at_a_time_than_there_are_cores(
    world, monkeypatch
):
    def stored(compiled):
        world.on_disk.add(compiled.label)
        under_way.append(world.under_way())
        return print

    world.function_of, under_way = stored, []
    monkeypatch.setattr(control, "available_cores", lambda: 2)
    nx_hcs.precompile()
    nx_hcs.precompile()
    assert world.started == LABELS
    assert max(under_way) <= 2
    assert world.now < 0.75 * world.compile_seconds * len(LABELS)


def test_a_full_cache_starts_nothing(world):
    world.on_disk.update(LABELS)
    nx_hcs.precompile()
    assert not world.started


def test_a_cache_that_cannot_be_written_is_pointed_out(world):
    with pytest.warns(RuntimeWarning, match="NUMBA_CACHE_DIR"):
        nx_hcs.precompile()
