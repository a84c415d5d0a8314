"""Integer arithmetic on arrays that bounds each result first, and so never wraps."""

from collections.abc import Callable, Iterable
from math import perm
from typing import Any

import numpy as np

from nx_hcs.core.query import Array

_WORD_LIMIT = 2**63
_FACTORS_AT_ONCE = 1000


def dtype_for(bound: int) -> Any:
    """Return a dtype that holds every integer up to `bound` in magnitude."""
    return np.int64 if bound < _WORD_LIMIT else object


def largest(values: Array | int) -> int:
    """Return the greatest magnitude among `values`."""
    if isinstance(values, int):
        return abs(values)
    return max(int(values.max(initial=0)), -int(values.min(initial=0)))


def total(values: Array) -> int:
    """Return the sum of `values`."""
    return int(values.sum(dtype=dtype_for(largest(values) * len(values))))


def combine(length: int, terms: Iterable[tuple[int, Array | int]]) -> Array:
    """Return the sum of ``factor * values`` over `terms`. A number stands for `length` of it."""
    terms = list(terms)
    dtype = dtype_for(sum(abs(factor) * largest(values) for factor, values in terms))
    result = np.zeros(length, dtype)
    for factor, values in terms:
        result += factor * np.asarray(values, dtype)
    return result


def sum_at(length: int, places: Array, values: Array, repeats: int) -> Array:
    """Sum `values` by their `places`, none of which occurs more than `repeats` times."""
    result = np.zeros(length, dtype_for(largest(values) * repeats))
    np.add.at(result, places, values.astype(result.dtype, copy=False))
    return result


def binomial(n: int, k: int, check: Callable[[], None]) -> int:
    """Return ``math.comb(n, k)``, which itself cannot be stopped however long it takes."""
    if not 0 <= k <= n:
        return 0
    k, value = min(k, n - k), 1
    for done in range(0, k, _FACTORS_AT_ONCE):
        check()
        factors = min(_FACTORS_AT_ONCE, k - done)
        value = value * perm(n - done, factors) // perm(done + factors, factors)
    return value
