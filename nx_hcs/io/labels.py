"""From the text of node names to labels."""

import re
import unicodedata
from collections.abc import Hashable, Sequence
from decimal import Decimal
from itertools import filterfalse, islice

import numpy as np

from nx_hcs.core.query import Array
from nx_hcs.io.contents import Contents, shown
from nx_hcs.io.text import SHEET_ERRORS

_INTEGER = re.compile(r"0|-?[1-9][0-9]{,599}")  # int() can be limited to 640 digits
_FLOAT = re.compile(r"-?(0|[1-9][0-9]{,30})(\.0{1,30}|(\.[0-9]{1,30})?[eE]\+[0-9]{2,3})")
_NUMBER = re.compile(r"[-+]?(?:[0-9]++[.,]?[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?")
# In these spellings only: Nan is a name, and Na is sodium.
_MISSING = frozenset(
    {"", "NA", "N/A", "n/a", "<NA>", "NaN", "nan", "NULL", "null", "None", "\\N", "?", "-", "."}
    | SHEET_ERRORS
)

is_missing = _MISSING.__contains__  # whether a cell is what programs write for no value


def is_number(cell: str) -> bool:
    """Say whether `cell` is a number, with a decimal point or a decimal comma."""
    return _NUMBER.fullmatch(cell) is not None


def typed(names: Sequence[str]) -> Sequence[Hashable]:
    """Return integers if every name survives the round trip, and otherwise the names."""
    return list(map(int, names)) if all(map(_INTEGER.fullmatch, names)) else names


def numbers(cells: Sequence[str]) -> Sequence[Hashable]:
    """Return a column of attributes as numbers if all are, with None for each that is missing."""
    present = list(filterfalse(is_missing, cells))
    values = typed(present)
    if values is present and all(map(is_number, present)) and not all(map(str.isdigit, present)):
        values = [float(cell.replace(",", ".")) for cell in present]
    return list(map(dict(zip(present, values, strict=True)).get, cells))


def preferred(names: Sequence[str], identifiers: Sequence[Hashable]) -> Sequence[Hashable]:
    """Label the nodes by their names if each has one of its own, or else by their identifiers."""
    return typed(names) if all(names) and len(set(names)) == len(identifiers) else identifiers


def from_integers(ends: Array) -> Contents:
    """Number the integers in `ends` in the order in which they first appear."""
    flat = ends.ravel()
    if len(flat) and flat.min() >= 0 and flat.max() < 2 * len(flat):
        values, codes = np.arange(flat.max() + 1, dtype=np.int64), flat
    else:
        values, codes = np.unique(flat, return_inverse=True)
    first_seen = np.full(len(values), len(flat), np.int64)
    np.minimum.at(first_seen, codes, np.arange(len(flat), dtype=np.int64))
    order = codes[np.sort(first_seen[first_seen < len(flat)])]
    positions = np.empty(len(values), np.int64)
    positions[order] = np.arange(len(order), dtype=np.int64)
    return Contents(values[order].tolist(), positions[codes].reshape(-1, 2))


def from_names(names: list[str], ends: Array) -> Contents:
    """Label an edge list, whose integers NumPy, pandas and R may have written as floats."""
    labels = typed(names)
    numbers = _whole_numbers(names) if labels is names else None
    if numbers is None:
        return Contents(labels, ends, doubts=slips(names) if labels is names else [])
    merged = from_integers(numbers[ends])
    if len(merged.labels) == len(names):
        return merged
    # These tools spell a column one way throughout, though two columns may differ.
    same = all(len(np.unique(ends[:, k])) == len(np.unique(merged.ends[:, k])) for k in (0, 1))
    spelling: dict[int, str] = {}
    for name, number in zip(names, numbers.tolist(), strict=True):
        if spelling.setdefault(number, name) != name:
            break
    contents = merged if same else Contents(names, ends)
    contents.doubts.append(
        f"{shown(spelling[number])} and {shown(name)} are read as "
        + ("one node" if same else "two nodes; if they are one, spell them alike")
    )
    return contents


def slips(names: list[str]) -> list[str]:
    """Point out a stray word among numbers, or two names that are probably one node."""
    words = list(islice(filterfalse(is_missing, filterfalse(str.isdigit, names)), 3))
    if len(names) > 10 and 0 < len(words) < 3 and not _INTEGER.fullmatch(words[0]):
        return [
            f"{shown(words[0])} is read as a node among numbers; if it is none, delete its rows"
        ]
    joined = "\0".join(names) + "\0"
    if joined.isascii() and joined == joined.lower() and ".\0" not in joined:
        return []
    seen: dict[str, str] = {}
    for name in names:
        plain = name if name.isascii() else unicodedata.normalize("NFKC", name)
        if (
            len(name) > 1
            and (other := seen.setdefault(plain.lower().removesuffix("."), name)) != name
        ):
            pair = f"{shown(other)} and {shown(name)}"
            return [f"{pair} are read as two nodes; if they are one, spell them alike"]
    return []


def _whole_numbers(names: list[str]) -> Array | None:
    if not all(_INTEGER.fullmatch(name) or _FLOAT.fullmatch(name) for name in names):
        return None
    values = list(map(Decimal, names))
    if all(abs(value) < 2**63 and value == int(value) for value in values):
        return np.array(list(map(int, values)), np.int64)
    return None
