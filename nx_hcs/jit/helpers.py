"""The decorators that mark the functions which a kernel calls."""

from collections.abc import Callable
from typing import Any, TypeVar

import numba

from nx_hcs.jit.pipelines import HelperPipeline

F = TypeVar("F", bound=Callable[..., Any])

OPTIONS = {"no_cfunc_wrapper": True, "error_model": "numpy"}


def helper(function: F, **options: bool) -> F:
    """Mark a function that only kernels call."""
    dispatcher = numba.njit(
        no_cpython_wrapper=True, pipeline_class=HelperPipeline, **options, **OPTIONS
    )(function)
    # Left alone, Numba compiles one more copy for each constant that a caller passes.
    fold = dispatcher._compiler.fold_argument_types
    dispatcher._compiler.fold_argument_types = lambda given, named: fold(
        tuple(map(numba.types.unliteral, given)), named
    )
    return dispatcher


def hot(function: F) -> F:
    """Mark a helper that LLVM must merge into its callers, however large it is."""
    return helper(function, forceinline=True)


def inlined(function: F) -> F:
    """Mark a helper that is pasted into its caller, so that it may call that caller back."""
    return numba.njit(inline="always", **OPTIONS)(function)
