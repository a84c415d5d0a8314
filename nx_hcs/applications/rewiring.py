"""The null model's Markov chain, compiled from the same source that small graphs run as Python."""

import inspect

from numba.extending import register_jitable

from nx_hcs.applications import rewiring_moves, rewiring_state
from nx_hcs.applications.rewiring_moves import step
from nx_hcs.applications.rewiring_state import Chain
from nx_hcs.core.query import Array
from nx_hcs.jit.loading import Kernel
from nx_hcs.jit.values.spans import stopped

# Nothing allocates, and counting references to the chain's arrays would take most of the time.
for _module in (rewiring_state, rewiring_moves):
    for _, _function in inspect.getmembers(_module, inspect.isfunction):
        if _function.__module__ == _module.__name__:
            register_jitable(_nrt=False, error_model="numpy")(_function)


@Kernel
def walk(chain: Chain, draws: Array, stop: Array) -> None:
    """Take one step for each row of random numbers."""
    for i in range(len(draws)):
        if stopped(stop):
            return
        step(chain, draws[i, 0], draws[i, 1], draws[i, 2], draws[i, 3])
