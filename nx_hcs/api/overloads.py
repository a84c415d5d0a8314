"""The counters' result types, for each shape of `q`, `per` and `nodes`. Only type checkers read it.

The overloads for many sizes come first. They take the calls that leave `q` out, and NumPy arrays,
which also pass for integers.
"""

from collections.abc import Hashable, Iterable, Iterator, KeysView
from typing import Any, Literal, Protocol, SupportsIndex, TypedDict, Unpack, overload

from nx_hcs.core.query import Engine, Method
from nx_hcs.core.results import Per

Size = SupportsIndex
Sizes = Iterable[SupportsIndex] | None
OneNode = int | str
ManyNodes = list[Any] | set[Any] | range | KeysView[Any] | Iterator[Any] | None
# A tuple or a frozenset is one node if the graph has it, and otherwise many.
AnyNodes = Hashable | Iterable[Hashable]

ByNode = dict[Any, int]
ByEdge = dict[tuple[Any, ...], int]
ByPair = dict[tuple[Any, Any], int]
ByAll = TypedDict("ByAll", {"global": int, "node": ByNode, "edge": ByEdge})


class Options(TypedDict, total=False):
    """The keywords that leave the result's type alone."""

    connected: bool
    method: Method
    engine: Engine
    n_jobs: int | None
    executor: Any
    progress: bool | None
    timeout: float | None


# fmt: off
class CliqueCounter(Protocol):
    """The type of `count_cliques`."""

    __name__: str

    @overload
    def __call__(self, G: Any, q: Sizes = ..., *,
                 per: None = ..., nodes: None = ...,
                 **options: Unpack[Options]) -> dict[int, int]: ...
    @overload
    def __call__(self, G: Any, q: Sizes = ..., *,
                 per: Literal["node"], nodes: ManyNodes = ...,
                 **options: Unpack[Options]) -> dict[int, ByNode]: ...
    @overload
    def __call__(self, G: Any, q: Sizes = ..., *,
                 per: Literal["node"], nodes: OneNode,
                 **options: Unpack[Options]) -> dict[int, int]: ...
    @overload
    def __call__(self, G: Any, q: Sizes = ..., *,
                 per: Literal["node"], nodes: AnyNodes,
                 **options: Unpack[Options]) -> dict[int, ByNode | int]: ...
    @overload
    def __call__(self, G: Any, q: Sizes = ..., *,
                 per: Literal["edge"], nodes: None = ...,
                 **options: Unpack[Options]) -> dict[int, ByEdge]: ...
    @overload
    def __call__(self, G: Any, q: Sizes = ..., *,
                 per: Literal["missing_edge"], nodes: None = ...,
                 **options: Unpack[Options]) -> dict[int, ByPair]: ...
    @overload
    def __call__(self, G: Any, q: Sizes = ..., *,
                 per: Literal["all"], nodes: None = ...,
                 **options: Unpack[Options]) -> dict[int, ByAll]: ...
    @overload
    def __call__(self, G: Any, q: Sizes = ..., *,
                 per: Per, nodes: AnyNodes = ...,
                 **options: Unpack[Options]) -> dict[int, Any]: ...
    @overload
    def __call__(self, G: Any, q: Size = ..., *,
                 per: None = ..., nodes: None = ...,
                 **options: Unpack[Options]) -> int: ...
    @overload
    def __call__(self, G: Any, q: Size = ..., *,
                 per: Literal["node"], nodes: ManyNodes = ...,
                 **options: Unpack[Options]) -> ByNode: ...
    @overload
    def __call__(self, G: Any, q: Size = ..., *,
                 per: Literal["node"], nodes: OneNode,
                 **options: Unpack[Options]) -> int: ...
    @overload
    def __call__(self, G: Any, q: Size = ..., *,
                 per: Literal["node"], nodes: AnyNodes,
                 **options: Unpack[Options]) -> ByNode | int: ...
    @overload
    def __call__(self, G: Any, q: Size = ..., *,
                 per: Literal["edge"], nodes: None = ...,
                 **options: Unpack[Options]) -> ByEdge: ...
    @overload
    def __call__(self, G: Any, q: Size = ..., *,
                 per: Literal["missing_edge"], nodes: None = ...,
                 **options: Unpack[Options]) -> ByPair: ...
    @overload
    def __call__(self, G: Any, q: Size = ..., *,
                 per: Literal["all"], nodes: None = ...,
                 **options: Unpack[Options]) -> ByAll: ...
    @overload
    def __call__(self, G: Any, q: Size = ..., *,
                 per: Per, nodes: AnyNodes = ...,
                 **options: Unpack[Options]) -> Any: ...


class NearCliqueCounter(Protocol):
    """The type of `count_defective_cliques` and `count_plexes`."""

    __name__: str

    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Sizes = ..., *,
                 per: None = ..., nodes: None = ...,
                 **options: Unpack[Options]) -> dict[int, int]: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Sizes = ..., *,
                 per: Literal["node"], nodes: ManyNodes = ...,
                 **options: Unpack[Options]) -> dict[int, ByNode]: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Sizes = ..., *,
                 per: Literal["node"], nodes: OneNode,
                 **options: Unpack[Options]) -> dict[int, int]: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Sizes = ..., *,
                 per: Literal["node"], nodes: AnyNodes,
                 **options: Unpack[Options]) -> dict[int, ByNode | int]: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Sizes = ..., *,
                 per: Literal["edge"], nodes: None = ...,
                 **options: Unpack[Options]) -> dict[int, ByEdge]: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Sizes = ..., *,
                 per: Literal["missing_edge"], nodes: None = ...,
                 **options: Unpack[Options]) -> dict[int, ByPair]: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Sizes = ..., *,
                 per: Literal["all"], nodes: None = ...,
                 **options: Unpack[Options]) -> dict[int, ByAll]: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Sizes = ..., *,
                 per: Per, nodes: AnyNodes = ...,
                 **options: Unpack[Options]) -> dict[int, Any]: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Size = ..., *,
                 per: None = ..., nodes: None = ...,
                 **options: Unpack[Options]) -> int: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Size = ..., *,
                 per: Literal["node"], nodes: ManyNodes = ...,
                 **options: Unpack[Options]) -> ByNode: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Size = ..., *,
                 per: Literal["node"], nodes: OneNode,
                 **options: Unpack[Options]) -> int: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Size = ..., *,
                 per: Literal["node"], nodes: AnyNodes,
                 **options: Unpack[Options]) -> ByNode | int: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Size = ..., *,
                 per: Literal["edge"], nodes: None = ...,
                 **options: Unpack[Options]) -> ByEdge: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Size = ..., *,
                 per: Literal["missing_edge"], nodes: None = ...,
                 **options: Unpack[Options]) -> ByPair: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Size = ..., *,
                 per: Literal["all"], nodes: None = ...,
                 **options: Unpack[Options]) -> ByAll: ...
    @overload
    def __call__(self, G: Any, s: SupportsIndex = ..., q: Size = ..., *,
                 per: Per, nodes: AnyNodes = ...,
                 **options: Unpack[Options]) -> Any: ...
# fmt: on
