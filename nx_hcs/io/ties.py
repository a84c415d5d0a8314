"""Which of a file's ties are edges: the same rules for every format."""

from itertools import compress
from typing import Any

import numpy as np

from nx_hcs.core.conversion import is_symmetric
from nx_hcs.io.contents import Contents, FileError, shown
from nx_hcs.io.formats import NAMES, Format
from nx_hcs.io.labels import is_number


def select(contents: Contents, format: Format) -> None:
    """Drop the ties that are missing, too weak or not returned."""
    if not len(contents.values) and format.wants_values:
        _find_values(contents, format)
    (first, second), n = contents.ends.T, len(contents.labels)
    values, kept = np.asarray(contents.values), np.ones(len(first), np.bool_)
    if len(values):
        kept = ~np.isnan(values)
        if (first != second)[~kept].any():
            contents.doubts.append(
                "missing entries, such as 'NaN', are read as no edge; write 0 for them to confirm"
            )
        if format.selects_by_value:
            kept &= values != 0
        if format.min_weight is not None:
            kept &= values >= format.min_weight
    two_way = np.asarray(contents.two_way, np.bool_)
    if format.mutual:
        had_edges = (first != second)[kept].any()
        kept &= two_way | np.isin(second * n + first, (first * n + second)[kept])
        if had_edges and not (first != second)[kept].any():
            contents.doubts.append(
                "no pair is tied both ways; if each edge is listed once, leave out mutual=True"
            )
    if format.mutual or contents.is_matrix:
        contents.directed = not (format.mutual or is_symmetric(n, first[kept], second[kept]))
        if not (contents.directed or format.attributes):  # a pair is one edge, and no repeat
            kept &= two_way | (first <= second)
    if format.attributes:
        data = contents.edge_data or [{"weight": value} for value in values.tolist()]
        contents.edge_data = list(compress(data, kept))
    contents.ends = contents.ends[kept]


def _find_values(contents: Contents, format: Format) -> None:
    """Take the values from the edges' attributes, and name them "weight"."""
    keys = {key: value for data in contents.edge_data for key, value in data.items()}
    wanted = ("weight", "value") if format.weight is None else (str(format.weight).lower(),)
    found = [key for name in wanted for key in keys if str(key).lower() == name]
    found.sort(key=lambda key: key != (format.weight or "weight"))  # the exact spelling first
    for data in contents.edge_data:
        if values := [data[key] for key in found if key in data]:
            is_spelled = isinstance(values[0], str) and is_number(values[0])
            data["weight"] = float(values[0].replace(",", ".")) if is_spelled else values[0]
        elif format.weight is not None:
            data["weight"] = 0
    if format.selects_by_value and len(contents.ends):
        if not found:
            numeric = [shown(k) for k in keys if k != "weight" and isinstance(keys[k], int | float)]
            raise FileError(
                f"this {NAMES[format.name or 'edgelist']} file has no values "
                + (f"named {format.weight!r}" if format.weight else "for min_weight to compare")
                + f"; pass weight={' or '.join(numeric[:5])}" * bool(numeric)
            )
        contents.values = [_number(data.get("weight", 1)) for data in contents.edge_data]


def _number(value: Any) -> float:
    try:
        return np.nan if value is None else float(value)
    except (OverflowError, TypeError, ValueError):
        raise FileError(f"the weight {shown(str(value))} is not a number") from None
