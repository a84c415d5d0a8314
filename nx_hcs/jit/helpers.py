"""The decorators that mark the functions which a kernel calls."""

from collections.abc import Callable
from typing import Any, TypeVar

import numba

from nx_hcs.jit.pipelines import HelperPipeline

F = TypeVar("F", bound=Callable[..., Any])

OPTIONS = {"no_cfunc_wrapper": True, "error_model": "numpy"}


def helper(function: F, **options: bool) -> F:
    """Mark a function that only kernels call."""
    options |= {"no_cpython_wrapper": True}
    return numba.njit(pipeline_class=HelperPipeline, **options, **OPTIONS)(function)


def hot(function: F) -> F:
    """Mark a helper that LLVM must merge into its callers, however large, unless in haste."""
    return helper(function, forceinline=True)


def inlined(function: F) -> F:
    """Mark a helper that is pasted into its caller, so that it may call that caller back."""
    return numba.njit(inline="always", **OPTIONS)(function)
