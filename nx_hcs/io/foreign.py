"""Formats that are known and not read. Each is refused by name, with a way to convert it."""

import re
from collections.abc import Callable
from itertools import islice

from nx_hcs.io import numbered
from nx_hcs.io.contents import FileError
from nx_hcs.io.text import COMMENTS

_BINARY = {
    rb"\xd0\xcf\x11\xe0": "an Excel workbook; save the sheet as CSV",
    rb"(?s).{257}ustar(\x00|  \x00)": "a tar archive; unpack it and name the graph's own file",
    rb"PK\x03\x04|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": (
        "a 7z, RAR or Zstandard archive, or one zip inside another; unpack it first"
    ),
    rb"RD[XA][23]\n|X\n\0\0\0": "a binary file of R; save the edges there with write.csv",
    rb"\x93NUMPY": "an array of NumPy; load it with np.load",
    rb"MATLAB \d\.\d MAT": "a file of MATLAB; load it with scipy.io.loadmat",
}
_HEAD = 100_000
_GEPHI = "open it in Gephi and export it as GraphML"


def _is_lad(text: str) -> bool:
    """LAD has the number of nodes, then a line for each with its degree and its neighbours."""
    top, *rows = [fields for _, fields in islice(numbered.records(text), 100)] or [[]]
    counted = all(row[0] == str(len(row) - 1) for row in rows) and len(set(map(len, rows))) > 1
    return counted and len(top) == 1 and (top[0] == str(len(rows)) or len(rows) == 99)


def _is_tgf(text: str) -> bool:
    """TGF has a line for each node, then a lone ``#``, then edges between those nodes."""
    above, mark, below = text.partition("\n#\n") if "#" in text else ("", "", "")
    if not mark or above.lstrip().startswith(("#", "%")):
        return False
    nodes = [fields[0] for _, fields in numbered.records(above)]
    edges = numbered.records(below[:_HEAD].rpartition("\n")[0] or below)
    ends = {end for _, fields in edges for end in fields[:2]}
    return len(set(nodes)) == len(nodes) and len(ends) > 1 and ends <= set(nodes)


# The extensions of each format, how it starts below any comments, and its name with the advice.
_TEXT: list[tuple[str, str | Callable[[str], bool], str]] = [
    (
        "dot gv",
        r"(?i:(?:strict\s++)?(?:di)?graph)\b[^\n{]*+\s*+\{(?![}'])",
        "Graphviz DOT; convert it with Graphviz's gv2gml, or read it with nx.nx_pydot.read_dot",
    ),
    ("gdf", r"(?i:nodedef|edgedef)>", f"GDF; {_GEPHI}"),
    ("vna", r"(?i:\*(?:node|tie) (?:data|properties))", f"NetDraw's VNA; {_GEPHI}"),
    ("tlp", r"\(tlp\s", f"Tulip's TLP; {_GEPHI}"),
    ("gw leda", r"LEDA\.GRAPH", "LEDA; read it with nx.read_leda"),
    ("d6", r">>digraph6<<", "digraph6; convert it to graph6 with nauty's underlyingg"),
    ("", r"\{\s*+(?:'[^']*+'|\d++)\s*+:", "a Python dictionary, not JSON; save it with json.dump"),
    (
        "hb rb rua rsa pua psa",
        r"(?:.*+\n)?[ \t]*+(?:\d++[ \t]*+){4,5}\n(?i:[rcpi][suhzr]a) ",
        "Harwell-Boeing; convert it to Matrix Market, as scipy.io can if its type is RUA",
    ),
    (
        "lad",
        _is_lad,
        "LAD; drop the first line, put each node's number from 0 in place of its degree, "
        'and pass format="adjlist"',
    ),
    (
        "lgl",
        r"(?:.*+\n){,20}?([^\d\s#]\S*+)(?: [\d.]++)?\n(?:.*+\n){,20}?# \1\n",
        "LGL; read it with igraph.Graph.Read_Lgl(path, directed=False).to_networkx()",
    ),
    ("tgf", _is_tgf, 'TGF; keep the lines below the #, and pass format="edgelist"'),
    (
        "",
        r"t[ \t].*+\s++v \d++ .*+\s++[ve] \d|(?:v \d++ .*+\s++)++e \d++ \d",
        "the t/v/e format of subgraph matching; keep the lines that start with e, and pass "
        "source=1, target=2",
    ),
    (
        "",
        r"(?:\S.*[ \t,]0\n)*+\S.*[ \t,][1-9]\d*+\n\S++[ \t,]\{.*\}(?:\n|\Z)",
        "NetworkX's multiline adjacency list; read it with nx.read_multiline_adjlist",
    ),
]


def refuse_binary(data: bytes) -> None:
    """Refuse a binary file of a known kind."""
    for magic, description in _BINARY.items():
        if re.match(magic, data):
            raise FileError(f"this is {description}")


def refuse_text(text: str, suffix: str) -> None:
    """Refuse text that has the extension or the start of a known format."""
    for suffixes, start, advice in _TEXT:
        fits = start(text) if callable(start) else re.match(f"{COMMENTS}(?:{start})", text[:_HEAD])
        if fits or suffix in suffixes.split():
            other = '; if it is an edge list, pass format="edgelist"' * ("edgelist" not in advice)
            raise FileError(f"this looks like {advice}{other}")
