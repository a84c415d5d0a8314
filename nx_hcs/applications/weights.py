"""The counts that one application asks for, under the caller's counting keywords."""

import time
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from nx_hcs.api import counting, estimating
from nx_hcs.core import arguments
from nx_hcs.core.graph import Adjacency, PreparedGraph
from nx_hcs.core.query import Array, Kind
from nx_hcs.core.results import Per

_KEYWORDS = ("connected", "method", "engine", "n_jobs", "executor", "progress", "timeout")


class Weights(NamedTuple):
    """Pairs of positions, the lower first, and their counts as Python integers above 0."""

    ends: Array  # one row for each pair
    counts: list[int]


class Counter:
    """Counts on positions instead of labels. All its counts share one `timeout`."""

    def __init__(self, function: str, kind: Any, s: Any, options: Mapping[str, Any]) -> None:
        for name in options:
            if name not in _KEYWORDS:
                raise TypeError(
                    f"{function}() does not take {name}=; "
                    f"the counting keywords that it passes on are {', '.join(_KEYWORDS)}"
                )
        self._kind, self._s = arguments.check_kind(kind, s)
        self._options = dict(options)
        self._timeout = arguments.check_timeout(self._options.pop("timeout", None))
        self._started = time.monotonic()

    def count(self, adjacency: Adjacency, q: Any, per: Per = None, kind: Kind | None = None) -> Any:
        """Return what the public counters would, for the nodes ``0..n-1``."""
        return self._ask(counting.count, adjacency, q, kind, 1, per=per)

    def estimate(
        self, adjacency: Adjacency, q: Any, kind: Kind | None, time_share: float, **aim: Any
    ) -> dict[int, int]:
        """Return estimated counts by size, within a share of the time that is left."""
        found = self._ask(estimating.estimate, adjacency, q, kind, time_share, **aim)
        return {size: estimate.count for size, estimate in found.items()}

    def _ask(
        self,
        function: Callable[..., Any],
        adjacency: Adjacency,
        q: Any,
        kind: Kind | None,
        time_share: float,
        **more: Any,
    ) -> Any:
        graph = PreparedGraph._of(range(adjacency.n), adjacency)
        spent = time.monotonic() - self._started
        left = None if self._timeout is None else max(0.0, self._timeout - spent) * time_share
        try:
            return function(
                graph, kind or self._kind, self._s, q, timeout=left, **more, **self._options
            )
        except TimeoutError as error:
            # The message must name the caller's timeout, not what was left of it.
            message = str(error).replace(f"={left or 0:g} ", f"={self._timeout or 0:g} ")
            raise TimeoutError(message) from None

    def weights(self, adjacency: Adjacency, q: int, *pers: Per) -> Weights:
        """Return the pairs of the given sorts that lie in a set."""
        found: dict[tuple[int, int], int] = {}
        for per in pers:
            found.update(item for item in self.count(adjacency, q, per).items() if item[1])
        return Weights(np.array(list(found), np.int64).reshape(-1, 2), list(found.values()))
