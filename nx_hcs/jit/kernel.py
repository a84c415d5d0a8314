"""The name of a function that can be compiled. Importing this needs no Numba."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

Function = Callable[..., Any]


@dataclass(frozen=True)
class Kernel:
    """The function `name` of ``nx_hcs.<module>``. Compiled, it releases the GIL.

    Compilers have faults too. So ``trial(kernel, function)`` runs the new machine code on a small
    fixed input before it is used or cached, and says whether the result is right. Its first call
    also fixes the types of the arguments.
    """

    module: str
    name: str
    trial: Callable[["Kernel", Function], bool] = field(compare=False)
    variant: tuple[Any, ...] = ()
    hasty: bool = False  # whether a short compile matters more than speed
    ahead: bool = True  # whether `precompile` covers it

    @property
    def label(self) -> str:
        """Its name in the cache and in messages."""
        return "-".join(map(str, [self.name, *self.variant]))
