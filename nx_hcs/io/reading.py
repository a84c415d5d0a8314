"""From a stream to its contents: which format it is in, and which reader takes it."""

import io
import os
import re
from collections.abc import Callable
from dataclasses import replace
from itertools import islice

from nx_hcs.core.limits import LimitError
from nx_hcs.io import archives, foreign, numbered, tables, ties
from nx_hcs.io.contents import Contents, FileError, shown
from nx_hcs.io.declared import (
    dimacs,
    dl,
    gml,
    graph6,
    markup,
    matrix_market,
    metis,
    node_link,
    pajek,
    sif,
)
from nx_hcs.io.formats import NAMES, Format
from nx_hcs.io.text import COMMENTS, decode, without_comments

_READERS: dict[str | None, Callable[[str, Format], Contents]] = {
    "mtx": matrix_market.read,
    "pajek": pajek.read,
    "dl": dl.read,
    "json": node_link.read,
    "dimacs": dimacs.read,
    "metis": metis.read,
    "gml": gml.read,
    "graphml": markup.read,
    "gexf": markup.read,
    "sif": sif.read,
    "graph6": graph6.read,
}
_WITH_ATTRIBUTES = ("gml", "graphml", "gexf", "json")
_SIGNATURES = {
    "mtx": r"\s*+%+ ?MatrixMarket",
    "gexf": r"(?:\s*+(?:<!--(?s:.*?)-->|<[?!][^>]*+>))*+\s*+<(?:\w+:)?gexf",
    "graphml": r"\s*+<(?:\?xml|!--|!doctype|html|(?:\w+:)?graphml)",
    "pajek": rf"{COMMENTS}(?:[^*\s].*+{COMMENTS}){{,20}}+"
    r"\*(?:vertices|network|partition|vector|permutation|cluster)\b",
    "dimacs": r"(?:\s*+[c#%].*+)*+\s*+p[ \t]++[a-z]\S*+[ \t]++\d++[ \t]++\d",
    "gml": rf'(?:{COMMENTS}(?!graph)\w++[ \t]++(?:"[^"]*+"|[\d.]++)){{,9}}+{COMMENTS}graph\s*+\[',
    "dl": COMMENTS + r"dl[\s,:]++(?:(?:n[rcm]?|format)\s*+=|(?s:.*?)\bdata\s*+:)",
    "graph6": r"\s*+>>(?:graph|sparse)6<<",
    "json": r'\s*+(?:\{\s*+"[^"]*+"\s*+:|\[\s*+[\[{])',
}
_SUFFIXES = {name: name for name in ("gml", "graphml", "gexf", "adjlist")}
_SUFFIXES |= {"g6": "graph6", "s6": "graph6"}


def read(stream: io.BufferedIOBase, name: str, format: Format) -> Contents:
    """Read the file called `name` from `stream`. Errors and doubts start with the name."""
    path = name
    try:
        data, member = archives.unpack(stream)
        if member is not None:
            name, path = f"{name}: {shown(member)}", member
        foreign.refuse_binary(data)
        text, doubts = decode(data)
        del data  # as large as the text
        if format.name is None:
            format = replace(format, name=_detect(text, path, bool(format.columns)))
        contents = _read_text(text, format)
    except (FileError, LimitError) as error:
        raise ValueError(f"{name}: {error}") from None
    contents.doubts = [f"{name}: {doubt}" for doubt in doubts + contents.doubts]
    return contents


def _read_text(text: str, format: Format) -> Contents:
    """Hand the text to its reader, and refuse an option which that reader would ignore."""
    has_ends = format.source is not None or format.target is not None
    is_named = isinstance(format.weight, str) and format.name in _WITH_ATTRIBUTES and not has_ends
    if format.columns and format.name not in (None, "edgelist") and not is_named:
        raise FileError(
            "source, target and weight pick the columns of an edge list, "
            f"and this file's format is {NAMES[format.name]}"
        )
    contents = _READERS.get(format.name, tables.read)(text, format)
    ties.select(contents, format)
    return contents


def _detect(text: str, path: str, has_columns: bool) -> str | None:
    """Name the format, or return None for a table of a kind still to be found."""
    for format, signature in _SIGNATURES.items():
        if re.match(signature, text, re.I):
            return format
    suffix = os.path.splitext(re.sub(r"\.(gz|bz2|xz)$", "", path.lower()))[1][1:]
    foreign.refuse_text(text, suffix)
    if has_columns:
        return None
    if suffix in _SUFFIXES:
        return _SUFFIXES[suffix]
    if suffix == "sif" and sif.fits(text):
        return "sif"
    if graph6.fits(text):
        return "graph6"
    if re.match(r"(?:\s*+c(?:[ \t].*+)?\n)*+(?:[\d ]++\n){,2}(?:e \d++ \d++\s*+){3}", text):
        return "dimacs"  # without its problem line, which that reader will ask for
    return "metis" if _is_metis(text, suffix in ("graph", "metis")) else None


def _is_metis(text: str, named_so: bool) -> bool:
    """METIS has no signature, but its header, its lines and its symmetry rarely agree by chance."""
    head = list(islice(numbered.records(without_comments(text[:100_000], "%#")), 100))
    if not head or not re.fullmatch(r"[0-9]{1,99}( [0-9]{1,99}){1,3}", " ".join(head[0][1])):
        return False
    widths = {len(fields) for _, fields in head[1:]}
    if named_so and widths not in ({2}, {3}):
        return True
    n, m = map(int, head[0][1][:2])
    if not widths or not n - 1 <= text.count("\n") <= n + head[0][0] + 100:
        return False
    try:
        contents = metis.read(text, Format())
    except (FileError, LimitError):
        return False
    if contents.directed or (contents.ends[:, 0] == contents.ends[:, 1]).any():
        return False
    # Cycles have two numbers on every line. The triangle alone reads the same both ways.
    if widths == {2} and not named_so and (n, m) != (3, 3):
        raise FileError(
            'this could be a METIS file or an edge list; pass format="metis" or format="edgelist"'
        )
    return True
