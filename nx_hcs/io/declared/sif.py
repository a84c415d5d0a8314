"""Cytoscape's SIF: a node, a relation, and the nodes to which it has that relation."""

import re
from array import array
from collections import defaultdict
from collections.abc import Iterator
from itertools import count, islice

from nx_hcs.io import labels
from nx_hcs.io.contents import Contents, FileError, shown
from nx_hcs.io.formats import Format
from nx_hcs.io.numbered import Record
from nx_hcs.io.text import lines, without_comments


def read(text: str, format: Format) -> Contents:
    """Read a SIF file. A name alone on its line is a node."""
    positions: dict[str, int] = defaultdict(count().__next__)
    ends = array("q")
    for line, (node, *rest) in _records(text):
        if len(rest) == 1:
            raise FileError(f"the SIF relation {shown(rest[0])} is followed by no node", line)
        position = positions[node]
        for other in rest[1:]:
            ends.extend((position, positions[other]))
    return Contents.of(labels.typed(list(positions)), ends, doubts=labels.slips(list(positions)))


def fits(text: str) -> bool:
    """Say whether a file that is named like SIF is so, and not a plain or weighted edge list."""
    rows = [fields for _, fields in islice(_records(text), 1000)]
    if all(len(fields) == 2 for fields in rows):
        return False
    first, second, third = ({row[k] for row in rows if len(row) > k} for k in range(3))
    numbers_last = all(map(labels.is_number, third)) and not any(map(labels.is_number, first))
    return not (third and numbers_last and first & second)


def _records(text: str) -> Iterator[Record]:
    """SIF has no comments, so ``#tag`` starts one only if no other line shares a word."""
    separator = "\t" if "\t" in text else None  # with one tab anywhere, names may hold spaces
    untagged = without_comments(text, "#")
    known = set(untagged.split()) if untagged != text else set()
    for line, row in enumerate(lines(text), 1):
        fields = [field.strip() for field in row.split(separator) if field.strip()]
        is_tagged = re.match(r"\s*+#[^\s#]", row) and not (known and known.isdisjoint(row.split()))
        if fields and (is_tagged or fields[0][0] != "#"):
            yield line, fields
