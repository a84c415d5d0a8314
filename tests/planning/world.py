"""A process whose clock, cache and compiling children a test sets. The machine code is real."""

from collections import Counter, defaultdict
from types import SimpleNamespace

from nx_hcs.jit import availability, cache, kernel
from nx_hcs.planning import choice, race
from tests import variants


class World:
    """A child takes `compile_seconds`, and ends with the next of `fates`, or else with its code."""

    def __init__(self, patch, kernels=()):
        self.now, self.compile_seconds = 0, 10
        self.on_disk, self.started, self.fates = set(), [], []
        functions = {each: each.load(lambda: None) for each in kernels}
        self.function_of = functions.get
        machine_code, world = availability.import_compiled("jit.machine_code"), self

        class Child:
            def __init__(self, compiled):
                world.started.append(compiled.label)
                self.fate = world.fates.pop(0) if world.fates else lambda: b"code"
                end = world.now + world.compile_seconds
                self.process = SimpleNamespace(poll=lambda: 0 if world.now >= end else None)

            def result(self):
                return self.fate()

        clock = SimpleNamespace(perf_counter=lambda: self.now, sleep=self.wait)
        state = {"_loaded": {}, "_children": {}, "_started": Counter(), "_unfit": set()}
        for name, value in (state | {"Child": Child, "time": clock}).items():
            patch.setattr(kernel, name, value)
        patch.setattr(race, "time", clock)
        patch.setattr(choice, "lost", defaultdict(float))
        patch.setattr(choice, "tuned_or_general", variants.by_the_clock)
        patch.setattr(availability, "_causes", [])
        patch.setattr(cache, "holds", lambda _, label: label in self.on_disk)
        patch.setattr(cache, "read", lambda label: b"code" if label in self.on_disk else None)
        patch.setattr(machine_code, "entry_name", lambda compiled: compiled.label)
        patch.setattr(machine_code, "restore", lambda compiled, _: self.function_of(compiled))

    def wait(self, seconds):
        self.now += seconds

    def load(self, compiled):
        self.on_disk.add(compiled.label)
        assert compiled.fetch()
