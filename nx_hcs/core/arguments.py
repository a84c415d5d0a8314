"""Checks of the public functions' arguments. Each error names the argument and what it takes."""

import numbers
import operator
from collections.abc import Hashable, Mapping, Sequence
from itertools import islice
from typing import Any, TypeVar

import networkx as nx
import numpy as np

from nx_hcs.core import limits

T = TypeVar("T")

_FOR_EVER_SECONDS = 10**9  # timers refuse much more


def check_integer(name: str, value: Any, least: int) -> int:
    """Return `value` as a Python integer of at least `least`."""
    if isinstance(value, bool | np.bool_) or not _is_integer(value):
        raise TypeError(f"{name} must be an integer of at least {least}, not {value!r}")
    if value < least:
        raise ValueError(f"{name} must be an integer of at least {least}, not {value!r}")
    return operator.index(value)


def check_choice(name: str, value: Any, choices: Sequence[T]) -> T:
    """Return the one of `choices` that `value` is."""
    if (value is None or isinstance(value, str)) and value in choices:
        return choices[choices.index(value)]
    raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}")


def check_flag(name: str, value: Any) -> bool:
    """Return `value` as True or False."""
    if isinstance(value, numbers.Integral | np.bool_) and value in (0, 1):
        return bool(value)
    raise TypeError(f"{name} must be True or False, not {value!r}")


def check_share(name: str, value: Any, example: float) -> float:
    """Return `value` as a float strictly between 0 and 1."""
    problem = f"{name} must be a number above 0 and below 1, such as {example}, not {value!r}"
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise TypeError(problem)
    if not (value < 1 and 0 < float(value) < 1):  # a huge integer has no float
        raise ValueError(problem)
    return float(value)


def check_sizes(q: Any) -> int | tuple[int, ...] | None:
    """Return `q` as None, one size, or distinct ascending sizes."""
    if q is None:
        return None
    if _is_integer(q):
        return check_integer("q", q, 1)
    if isinstance(q, str | bytes) or not np.iterable(q):
        raise TypeError(
            f"q must be an integer of at least 1, an iterable of such, or None, not {q!r}"
        )
    sizes = list(islice(q, limits.limit("NX_HCS_MAX_SIZES") + 1))
    limits.enforce(
        "NX_HCS_MAX_SIZES",
        len(sizes),
        "q holds too many sizes",
        "Use q=None for every size present",
    )
    return tuple(sorted({check_integer("each size in q", size, 1) for size in sizes}))


def check_jobs(n_jobs: Any) -> int | None:
    """Return the number of threads, or None for every core."""
    if n_jobs is None:
        return None
    problem = f"n_jobs must be a positive integer, or None or -1 for every core, not {n_jobs!r}"
    if isinstance(n_jobs, bool) or not _is_integer(n_jobs):
        raise TypeError(problem)
    if n_jobs < 1 and n_jobs != -1:
        raise ValueError(problem)
    return None if n_jobs == -1 else operator.index(n_jobs)


def check_executor(executor: Any) -> Any:
    """Return `executor`, which is None or has a ``submit`` method."""
    submits = callable(getattr(executor, "submit", None)) and not isinstance(executor, type)
    if executor is None or submits:
        return executor
    raise TypeError(
        "executor must be None or an object with a submit method, such as "
        f"ProcessPoolExecutor() or a Dask Client(), not {executor!r}. For threads use n_jobs."
    )


def check_timeout(timeout: Any) -> float | None:
    """Return the seconds allowed, or None for no limit."""
    if timeout is None:
        return None
    problem = f"timeout must be a number of seconds, 0 or more, or None, not {timeout!r}"
    if isinstance(timeout, bool) or not isinstance(timeout, numbers.Real):
        raise TypeError(problem)
    if timeout != timeout or timeout < 0:  # the first holds for NaN
        raise ValueError(problem)
    return float(timeout) if timeout < _FOR_EVER_SECONDS else None


def check_nodes(nodes: Any, index: Mapping[Hashable, int]) -> tuple[list[int], bool]:
    """Return the positions of `nodes`, and whether it is a single node."""
    if _is_node(nodes, index):
        return [index[nodes]], True
    # A string that is no node is far more often a slip than a list of one-letter nodes.
    asked = list(nodes) if np.iterable(nodes) and not isinstance(nodes, str) else [nodes]
    for node in asked:
        if not _is_node(node, index):
            raise nx.NetworkXError(f"The node {node!r} is not in the graph.")
    return sorted({index[node] for node in asked}), False


def _is_node(node: Any, index: Mapping[Hashable, int]) -> bool:
    try:
        return node in index
    except TypeError:
        return False


def _is_integer(value: Any) -> bool:
    try:
        operator.index(value)
    except TypeError:
        return False
    return True
