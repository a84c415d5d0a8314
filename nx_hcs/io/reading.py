"""From a stream to its contents: which format it is in, and which reader takes it."""

import io
import re
from collections.abc import Callable
from itertools import islice

from nx_hcs.io import numbered, tables
from nx_hcs.io.contents import Contents, FileError
from nx_hcs.io.declared import dimacs, gml, markup, matrix_market, metis, pajek
from nx_hcs.io.formats import Format
from nx_hcs.io.text import load, without_comments
from nx_hcs.limits import LimitError

_READERS: dict[str | None, Callable[[str], Contents]] = {
    "mtx": matrix_market.read,
    "dimacs": dimacs.read,
    "metis": metis.read,
    "pajek": pajek.read,
    "gml": gml.read,
    "graphml": markup.read,
    "gexf": markup.read,
}
_COMMENTS = r"(?:\s*+[#%].*+)*+\s*+"
_SIGNATURES = {
    "mtx": r"\s*+%+ ?MatrixMarket",
    "graphml": r"\s*+<(?:\?xml|!--|!doctype|html|(?:\w+:)?(?:graphml|gexf))",
    "pajek": _COMMENTS + r"\*(?:vertices|network)\b",
    "dimacs": r"(?:\s*+[c#%].*+)*+\s*+p[ \t]++[a-z]\S*+[ \t]++\d++[ \t]++\d",
    "gml": rf'(?:{_COMMENTS}(?!graph)\w++[ \t]++(?:"[^"]*+"|[\d.]++)){{,9}}+{_COMMENTS}graph\s*+\[',
}
_UNREAD = {
    r'\s*+(?:\{\s*+"[^"]*+"\s*+:|\[\s*+[\[{])': "JSON",
    r"\s*+(?:strict\s++)?(?:di)?graph\b[^\n{]*+\s*+\{(?![}'])": "Graphviz DOT",
}
_SUFFIXES = ("gml", "graphml", "gexf", "adjlist")


def read(stream: io.BufferedIOBase, name: str, format: Format) -> Contents:
    """Read the file called `name` from `stream`. Errors and doubts start with the name."""
    try:
        text, doubts = load(stream)
        if format.name is None:
            format = Format(_detect(text, name))
        reader = _READERS.get(format.name)
        contents = reader(text) if reader else tables.read(text, format)
    except (FileError, LimitError) as error:
        raise ValueError(f"{name}: {error}") from None
    contents.doubts = [f"{name}: {doubt}" for doubt in doubts + contents.doubts]
    return contents


def _detect(text: str, name: str) -> str | None:
    """Name the format, or return None for a table of a kind still to be found."""
    for format, signature in _SIGNATURES.items():
        if re.match(signature, text, re.I):
            return format
    for signature, description in _UNREAD.items():
        if re.match(signature, text):
            raise FileError(f"this looks like {description}; save the graph as an edge list")
    suffix = re.sub(r"\.(gz|bz2|xz)$", "", name.lower()).rpartition(".")[2]
    if suffix in _SUFFIXES:
        return suffix
    if re.match(r"(?:\s*+c(?:[ \t].*+)?\n)*+(?:e \d++ \d++\s*+){3}", text):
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
        contents = metis.read(text)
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
