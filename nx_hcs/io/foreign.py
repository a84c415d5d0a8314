"""Formats that are known and not read. Each is refused by name, with a way to convert it."""

import re

from nx_hcs.io import numbered
from nx_hcs.io.contents import FileError
from nx_hcs.io.labels import is_number

_BINARY = {
    rb"\xd0\xcf\x11\xe0": "an Excel workbook; save the sheet as CSV",
    rb"(?s).{257}ustar(\x00|  \x00)": "a tar archive; unpack it and name the graph's own file",
    rb"PK\x03\x04|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd": (
        "a 7z, RAR or Zstandard archive, or one zip inside another; unpack it first"
    ),
    rb"RD[XA][23]\n|X\n\0\0\0": "a binary file of R; save the edges there with write.csv",
}
_HEAD = 100_000
_GEPHI = "open it in Gephi and export it as GraphML"
# Each pattern is matched below any comments at the top.
_COMMENTS = r"(?:\s*+(?:(?:[#%]|//).*+|/\*(?s:.*?)\*/))*+\s*+"
_TEXT = {
    r"(?i:(?:strict\s++)?(?:di)?graph)\b[^\n{]*+\s*+\{(?![}'])": (
        "Graphviz DOT; convert it with Graphviz's gv2gml, or read it with nx.nx_pydot.read_dot"
    ),
    r"(?i:nodedef|edgedef)>": f"GDF; {_GEPHI}",
    r"(?i:\*(?:node|tie) (?:data|properties))": f"NetDraw's VNA; {_GEPHI}",
    r"\(tlp\s": f"Tulip's TLP; {_GEPHI}",
    r"LEDA\.GRAPH": "LEDA; read it with nx.read_leda",
    r">>digraph6<<": "digraph6; convert it to graph6 with nauty's underlyingg",
    r"t[ \t].*+\s++v \d++ .*+\s++[ve] \d|(?:v \d++ .*+\s++)++e \d++ \d": (
        "the t/v/e format of subgraph matching; keep the lines that start with e, and pass "
        "source=1, target=2"
    ),
    r"(?:\S.*[ \t,]0\n)*+\S.*[ \t,][1-9]\d*+\n\S++[ \t,]\{.*\}(?:\n|\Z)": (
        "NetworkX's multiline adjacency list; read it with nx.read_multiline_adjlist"
    ),
}


def refuse_binary(data: bytes) -> None:
    """Refuse a binary file of a known kind."""
    for magic, description in _BINARY.items():
        if re.match(magic, data):
            raise FileError(f"this is {description}")


def refuse_text(text: str, suffix: str) -> None:
    """Refuse text in a known format that would otherwise pass for a table."""
    head = text[:_HEAD]
    found = [
        advice for pattern, advice in _TEXT.items() if re.match(f"{_COMMENTS}(?:{pattern})", head)
    ]
    if _is_lgl(head, suffix):
        found.append("LGL; read it with igraph.Graph.Read_Lgl, and call to_networkx")
    if _is_tgf(text):
        found.append("TGF, the Trivial Graph Format; keep the lines below the #, its edge list")
    if found:
        raise FileError(
            f'this looks like {found[0]}; if it is an edge list, pass format="edgelist"'
        )


def _is_lgl(head: str, suffix: str) -> bool:
    """LGL has ``# node``, and below it a line for each neighbour, with or without a weight."""
    if not re.match(r"\s*+# \S++\n", head):
        return False
    rows = [fields for _, fields in numbered.records(head.rpartition("\n")[0])]
    others = [fields for fields in rows if fields[0] != "#"]
    weights = [fields[1] for fields in others if len(fields) > 1]
    if not others or any(len(fields) > 2 for fields in rows) or not all(map(is_number, weights)):
        return False
    # Numbered nodes with whole weights look just like an edge list in sections.
    like_edges = len(weights) == len(others) and all("".join(row).isdecimal() for row in others)
    hubs = {fields[-1] for fields in rows if fields[0] == "#"}
    hub_returns = len(hubs) > 1 and any(fields[0] in hubs for fields in others)
    lone_names = not weights and all(fields[0].isalnum() for fields in others)
    return suffix == "lgl" or lone_names or (hub_returns and not like_edges)


def _is_tgf(text: str) -> bool:
    """TGF has a line for each node, then a lone ``#``, then edges between those nodes."""
    above, mark, below = text.partition("\n#\n") if "#" in text else ("", "", "")
    if not mark or above.lstrip().startswith(("#", "%")):
        return False
    nodes = [fields[0] for _, fields in numbered.records(above)]
    edges = numbered.records(below[:_HEAD].rpartition("\n")[0] or below)
    ends = {end for _, fields in edges for end in fields[:2]}
    return len(set(nodes)) == len(nodes) and len(ends) > 1 and ends <= set(nodes)
