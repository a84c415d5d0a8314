"""Which sizes of an estimate are counted after all, and which are sampled."""

import math
import time
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from nx_hcs.core import memory, slips
from nx_hcs.core.graph import Adjacency
from nx_hcs.core.limits import LimitError
from nx_hcs.core.query import Engine, Query, threshold
from nx_hcs.jit.kernel import Function, Kernel
from nx_hcs.planning import routing
from nx_hcs.planning.choice import loops_for
from nx_hcs.running.control import Control
from nx_hcs.sampling.intervals import Estimate
from nx_hcs.sampling.survey import Aim, Survey

QUICK_SECONDS = 1.2  # for the exact counter, before any sampling
LONGER_SECONDS = 10.0  # and again, for a size that the sampler finds hard
_SHARE_OF_TIMEOUT = 1 / 3  # the most that either may take

_NOTHING_KNOWN = Estimate(0, 0, math.inf, False)


def estimate(
    adjacency: Adjacency, query: Query, aim: Aim, try_exact: bool, engine: Engine, control: Control
) -> dict[int, Estimate]:
    """Return an estimate for each size, with a warning if some are wider than was asked."""
    control.progress.title = "estimating"
    call = _Call(adjacency, query, engine, control)
    split = bisect_left(query.sizes, max(3, threshold(query.kind, query.s)))
    call.count(
        [*query.sizes[:split], *(q for q in query.sizes[split:] if q > adjacency.n)], control
    )
    cause = "such sets are too rare, or too unevenly spread, to sample. Try the exact counter"
    try:
        if try_exact:
            call.attempt(call.open_sizes(), QUICK_SECONDS)
        call.sample(aim, try_exact)
    except TimeoutError:
        if not call.exact and not any(survey.estimate() for survey in call.surveys.values()):
            raise
        cause = "the timeout passed first"
    found = {q: Estimate(count, count, count, True) for q, count in call.exact.items()}
    wide = []
    for q in call.open_sizes():
        survey = call.surveys.get(q)
        found[q] = (survey and survey.estimate()) or _NOTHING_KNOWN
        if not (survey and survey.is_over and survey.is_precise()):
            wide.append(str(q))
    if wide:
        slips.warn(
            f"the estimate for q={', '.join(wide)} did not reach rel_error={aim.rel_error:g}, "
            f"so go by its low and high: {cause}.",
            RuntimeWarning,
        )
    return {q: found[q] for q in query.sizes}


class _Call:
    """What is known so far about each size of one query."""

    def __init__(
        self, adjacency: Adjacency, query: Query, engine: Engine, control: Control
    ) -> None:
        self._adjacency, self._query, self._control = adjacency, query, control
        self._engine: Engine = engine
        self.exact: dict[int, int] = {}
        self.surveys: dict[int, Survey] = {}

    def open_sizes(self) -> list[int]:
        """Return the sizes that have no exact count."""
        return [q for q in self._query.sizes if q not in self.exact]

    def count(self, sizes: Sequence[int], control: Control) -> None:
        """Count exactly."""
        query = replace(self._query, sizes=tuple(sizes))
        found = routing.count(self._adjacency, query, self._engine, control)
        for q in sizes:
            self._settle(q, found[q].total if q in found else 0)

    def attempt(self, sizes: Sequence[int], seconds: float) -> bool:
        """Count exactly if that takes no more than `seconds`, and say whether it did."""
        if self._control.timeout is not None:
            seconds = min(seconds, _SHARE_OF_TIMEOUT * self._control.timeout)
        try:
            self.count(sizes, _Attempt(seconds, self._control, self._engine))
        except (TimeoutError, LimitError):
            self._control.check()
            return False
        return True

    @memory.explained()
    def sample(self, aim: Aim, try_exact: bool) -> None:
        """Advance the sizes in turn, so that a timeout leaves something for each."""
        query, control = self._query, self._control
        loops, too_slow = partial(loops_for, self._engine), 0
        waiting = self.open_sizes()
        while waiting:
            for q in waiting:
                if q not in self.exact and q not in self.surveys:
                    survey = Survey(self._adjacency, query.kind, query.s, q, aim, loops(control))
                    self.surveys[q] = survey
                    if survey.is_empty:
                        self._settle(q, 0)
                if q not in self.exact:
                    self.surveys[q].advance(loops, control)
            # Rare sets are often quick to count, and the larger they are the more so.
            for q in reversed(self.open_sizes() if try_exact else []):
                if q > too_slow and self.surveys[q].is_hard:
                    too_slow = too_slow if self.attempt([q], LONGER_SECONDS) else q
            waiting = [q for q in self.open_sizes() if not self.surveys[q].is_over]

    def _settle(self, q: int, count: int) -> None:
        self.exact[q] = count
        if not count:  # by heredity, there is no larger set either
            self.exact |= dict.fromkeys(self._query.sizes[bisect_left(self._query.sizes, q) :], 0)


class _Attempt(Control):
    """A few seconds of a call, on its threads. A compile that the user asked for is extra."""

    def __init__(self, seconds: float, call: Control, engine: Engine) -> None:
        super().__init__(seconds, progress=False, n_jobs=call.threads)
        self._call, self._engine = call, engine

    def check(self) -> None:
        self._call.check()
        self._call.progress.refresh()
        super().check()

    def load(self, kernel: Kernel) -> Function:
        if self._engine != "numba" or kernel.is_loaded():
            return super().load(kernel)
        started = time.monotonic()
        function = self._call.load(kernel)
        self._started += time.monotonic() - started
        return function
