"""What the benchmarks of the search share."""

import time
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import nx_hcs
from nx_hcs.api.counting import count

ENOUGH_SECONDS = 1.5


@cache
def prepared(data: Path, name: str) -> nx_hcs.PreparedGraph:
    return nx_hcs.prepare(nx_hcs.read_graph(data / f"{name}.txt.gz"))


def best(call: Callable[[], Any]) -> tuple[float, Any]:
    """Return the best time of up to three calls, fewer if they are long, and the result."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 3 * ENOUGH_SECONDS:
        result = None  # freeing the last one is no part of the call
        started = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - started)
    return min(times), result


def counted(graph, kind, s, q, n_jobs=1, **options) -> tuple[float, Any]:
    """Time a count, after an easy one that loads the same kernels and orders the graph."""
    options |= {"engine": "numba", "n_jobs": n_jobs, "progress": False}
    warm_up(graph, kind, options.get("per"))
    return best(lambda: count(graph, kind, s, q, **options))


@cache
def warm_up(graph, kind, per) -> None:
    from nx_hcs.compiled.driver import ranking, root_choice, runner
    from nx_hcs.compiled.variant import Variant, tally_of
    from nx_hcs.core.results import TALLIES
    from nx_hcs.running.control import Control

    control, tally = Control(progress=False), tally_of(TALLIES[per])
    words = root_choice.words_for(ranking.ranked(graph._adjacency, control).degeneracy)
    widths = {(1, 1), (words if per else 1, 1), (words, min(words, 2))}
    runner.load([Variant(kind, tally, *width) for width in widths], control)
