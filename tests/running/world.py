"""A compiler whose clock, cache and children a test sets. The machine code is real."""

from types import SimpleNamespace

from nx_hcs.jit.availability import Unusable
from nx_hcs.jit.compiler import COMPILER, Compiler
from nx_hcs.running.choice import Chooser
from nx_hcs.running.control import Control


def killed():
    return False


def failing():
    raise Unusable("the compiled engine cannot run: it failed its self-test")


class World(Compiler):
    """A child takes `compile_seconds`, and ends with the next of `fates`, or else with its code.

    Every call goes by its `chooser`, for as long as the `patch` lasts.
    """

    def __init__(self, patch, chooser=Chooser):
        super().__init__()
        self.now, self.compile_seconds, self.failure = 0, 10, None
        self.on_disk, self.started, self.fates = set(), [], []
        self.function_of = COMPILER.load
        self.chooser = chooser(self, lambda: self.now)
        patch.setattr(Control, "chooser", self.chooser)

    def wait(self, seconds):
        self.now += seconds

    def have(self, kernel):
        self.on_disk.add(kernel.label)
        assert self.fetch(kernel)

    _pause = wait

    def _require(self):
        if self.failure:
            raise self.failure

    def _is_cached(self, kernel):
        return kernel.label in self.on_disk

    def _new_child(self, kernel):
        self.started.append(kernel.label)
        end, fate = self.now + self.compile_seconds, self.fates.pop(0) if self.fates else True
        process = SimpleNamespace(poll=lambda: 0 if self.now >= end else None)
        return SimpleNamespace(process=process, result=fate if callable(fate) else lambda: True)

    def _restore(self, kernel, _machine_code):
        child = self.children.pop(kernel, None)
        try:
            if self._is_cached(kernel) or (child and child.result()):
                self.loaded[kernel] = self.function_of(kernel)
        except Unusable as error:
            self.failure = error
            raise
