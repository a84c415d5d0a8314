"""Results as rows, and as values that JSON can hold."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from nx_hcs.core.graph import PreparedGraph

_COLUMNS = {
    None: [],
    "node": ["node"],
    "edge": ["source", "target"],
    "missing_edge": ["source", "target"],
    "all": ["per", "source", "target"],
}


class Report(NamedTuple):
    """A result in both shapes. Only the one that is written gets computed."""

    columns: Sequence[Hashable]
    rows: Iterable[Sequence[Any]]
    as_json: Callable[[], Any]
    total: int | None = None  # a lone number, which a table shows bare


def of_counts(result: Any, q: int | list[int] | None, per: str | None) -> Report:
    """Shape what a counter returned for `q` and `per`."""
    if isinstance(q, int) and per is not None:
        return Report([*_COLUMNS[per], "count"], _rows(result, per), lambda: _json(result, per))
    if isinstance(q, int):
        return Report(["q", "count"], [(q, result)], lambda: result, total=result)
    return Report(
        ["q", *_COLUMNS[per], "count"],
        ((size, *row) for size, value in result.items() for row in _rows(value, per)),
        lambda: {size: _json(value, per) for size, value in result.items()},
    )


def of_estimates(found: Any, q: int | list[int]) -> Report:
    """Shape what an estimator returned. JSON has no infinity, so no upper end is null there."""
    by_size = {q: found} if isinstance(q, int) else found
    plain = {
        size: one._asdict() | ({"high": None} if one.high == math.inf else {})
        for size, one in by_size.items()
    }
    return Report(
        ["q", "count", "low", "high", "exact"],
        ((size, *one[:3], "yes" if one.exact else "no") for size, one in by_size.items()),
        lambda: plain[q] if isinstance(q, int) else plain,
    )


def of_profile(profile: dict[int, float]) -> Report:
    """Shape a graph profile. JSON has no NaN, so a size with no set is null there."""
    return Report(
        ["q", "share"],
        profile.items(),
        lambda: {q: None if math.isnan(share) else share for q, share in profile.items()},
    )


def of_communities(communities: list[set[Hashable]], graph: PreparedGraph) -> Report:
    """Shape a partition, with the nodes in the graph's order."""
    number = {node: k for k, community in enumerate(communities) for node in community}
    return Report(
        ["node", "community"],
        ((node, number[node]) for node in graph),
        lambda: [sorted(community, key=graph._index.__getitem__) for community in communities],
    )


def of_table(table: dict[Hashable, dict[Hashable, int]]) -> Report:
    """Shape a square table, with the nodes along both of its sides."""
    rows = ((node, *row.values()) for node, row in table.items())
    return Report(["node", *table], rows, lambda: table)


def _rows(value: Any, per: str | None) -> Iterator[tuple[Any, ...]]:
    if per is None:
        yield (value,)
    elif per == "node":
        yield from value.items()
    elif per == "all":
        yield "global", "", "", value["global"]
        yield from (("node", node, "", count) for node, count in value["node"].items())
        yield from (("edge", *row) for row in _rows(value["edge"], "edge"))
    else:
        yield from ((*pair, count) for pair, count in value.items())


def _json(value: Any, per: str | None) -> Any:
    if per == "all":
        return {**value, "edge": _json(value["edge"], "edge")}
    return value if per in (None, "node") else list(_rows(value, per))
