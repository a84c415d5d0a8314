"""What every compiled way to search offers the verbs."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic

from nx_hcs.compiled.driver.partials import Partial
from nx_hcs.compiled.driver.ranking import Ranked
from nx_hcs.core.query import Array
from nx_hcs.jit.kernel import Kernel
from nx_hcs.kinds.base import Kind
from nx_hcs.kinds.requests import K, Query, Wanted
from nx_hcs.running.control import Control


@dataclass
class Way(ABC, Generic[K]):
    """Answers a request for some `roots`, which are ranks: the first nodes of its sets."""

    graph: Ranked
    request: Query[K] | Wanted[K]
    roots: Array

    @staticmethod
    @abstractmethod
    def serves(graph: Ranked, request: Query[Kind] | Wanted[Kind]) -> bool:
        """Say whether this way knows the kind, and can answer such a request."""

    @abstractmethod
    def kernels(self, control: Control) -> list[Kernel]:
        """Return the kernels that it would run in now."""

    @abstractmethod
    def count(self, control: Control) -> Partial:
        """Answer a Query, on the call's threads or executor."""

    @abstractmethod
    def batches(self, control: Control, finished: Array) -> Iterator[Array]:
        """Yield the Wanted sets as the rows of arrays of positions, a little ahead of need.

        If a kernel fails, stop between two roots, having marked those that are `finished` by rank.
        """
