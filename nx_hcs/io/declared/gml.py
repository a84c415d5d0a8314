"""GML, through NetworkX's parser."""

import re

import networkx as nx

from nx_hcs.io import labels
from nx_hcs.io.contents import Contents, FileError, check_nesting, shown

_TOKENS = re.compile(r'"[^"]*"|#.*|[^\s\[\]"#]+|[\[\]\n"]')
_NUMBER = re.compile(r"[-+]?[0-9]{1,600}")
_KEPT = {"graph", "node", "edge", "directed", "id", "label", "name", "source", "target"}


def read(text: str) -> Contents:
    """Read a GML graph."""
    outline = _outline(text)
    try:
        G = nx.parse_gml(outline.split("\n"), label=None)
    except nx.NetworkXError as error:
        cause = re.fullmatch(r"(?s)(.*) at \((\d+), \d+\)", str(error))
        raise FileError(
            f"bad GML: {shown(cause[1] if cause else str(error))}", int(cause[2]) if cause else None
        ) from None
    except (AttributeError, RecursionError, TypeError, ValueError):
        raise FileError("bad GML: a graph, a node or an edge has the wrong shape") from None
    position = {node: k for k, node in enumerate(G)}
    names = [str(data.get("label", data.get("name", ""))) for data in G.nodes.values()]
    ends = [position[end] for edge in G.edges() for end in edge]
    return Contents.of(labels.preferred(names, list(G)), ends, G.is_directed())


def _outline(text: str) -> str:
    """Keep the structure alone, line for line, and declare that edges may repeat.

    NetworkX refuses repeated edges otherwise, and many attributes that other programs write.
    """
    kept: list[str] = []
    key, keeping, line = None, [True], 1
    for match in _TOKENS.finditer(text):
        token = match[0]
        if token == "\n" or token[0] == "#":
            pass
        elif token == "]" and key is None and len(keeping) > 1:
            kept += ["]"] if keeping.pop() else []
        elif key is None and token.isidentifier():
            key = token.lower()
        elif key is None or token in ("]", '"'):
            raise FileError(f"bad GML: {shown(token)} is out of place", line)
        else:
            keep = keeping[-1] and key in _KEPT and (len(keeping) > 1 or key == "graph")
            if token == "[":
                keeping.append(keep)
                check_nesting(len(keeping) - 1, line)
            kept += [key, _value(key, token)] if keep else []
            key = None
        if breaks := token.count("\n"):
            kept.append("\n" * breaks)
            line += breaks
    if key is not None or len(keeping) > 1:
        raise FileError("bad GML: the file is truncated", line)
    return " ".join(kept)


def _value(key: str, token: str) -> str:
    if token == "[":
        return "[ multigraph 1" if key == "graph" else token
    if _NUMBER.fullmatch(token) and key not in ("label", "name"):
        return token
    return '"' + token.strip('"').replace("\n", " ") + '"'
