"""GML, through NetworkX's parser."""

import re

import networkx as nx

from nx_hcs.io import labels
from nx_hcs.io.contents import Contents, FileError, check_nesting, shown

_TOKENS = re.compile(r'"[^"]*"|#.*|[^\s\[\]"#]+|[\[\]\n"]')
_NUMBER = re.compile(r"[-+]?[0-9]{1,600}")
_LISTS = {"": ("graph",), "graph": ("node", "edge")}  # those that matter inside each list
_VALUES = ("directed", "id", "label", "name", "source", "target")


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
    names = [str(data.get("label", data.get("name", ""))) for data in G.nodes.values()]
    return Contents.of_graph(labels.preferred(names, list(G)), G)


def _outline(text: str) -> str:
    """Keep the structure alone, line for line, and declare that edges may repeat.

    NetworkX refuses repeated edges otherwise, and many attributes that other programs write.
    """
    kept: list[str] = []
    key, line = None, 1
    opened: list[_List | None] = [_List("")]  # None for a list that is left out
    for match in _TOKENS.finditer(text):
        token = match[0]
        if token == "\n" or token[0] == "#":
            pass
        elif token == "]" and key is None and len(opened) > 1:
            if closed := opened.pop():
                kept += [*closed.respelled(), "]"]
        elif key is None and token.isidentifier():
            key = token
        elif key is None or token in ("]", '"'):
            raise FileError(f"bad GML: {shown(token)} is out of place", line)
        else:
            entry = opened[-1].entry(key, token) if opened[-1] else []
            kept += entry
            if token == "[":
                opened.append(_List(entry[0]) if entry else None)
                check_nesting(len(opened) - 1, line)
            key = None
        if breaks := token.count("\n"):
            kept.append("\n" * breaks)
            line += breaks
    if key is not None or len(opened) > 1:
        raise FileError("bad GML: the file is truncated", line)
    return " ".join(kept)


class _List:
    """An open list. Some programs write ``ID`` for ``id``, but beside ``id`` it is an attribute."""

    def __init__(self, key: str) -> None:
        self._key, self._lists = key, _LISTS.get(key, ())
        self._exact: set[str] = set()
        self._capitalised: dict[str, str] = {}

    def entry(self, key: str, token: str) -> list[str]:
        """Return what the outline keeps at once of a key and the token after it."""
        lower = key.lower()
        if key in self._lists or (lower in self._lists and token == "["):
            return [lower, _value(lower, token)]
        if lower not in _VALUES or token == "[" or not self._key:
            return []
        if key != lower:
            self._capitalised[lower] = _value(lower, token)
            return []
        self._exact.add(key)
        return [key, _value(key, token)]

    def respelled(self) -> list[str]:
        """Return the entries whose keys came only with capitals."""
        return [f"{k} {value}" for k, value in self._capitalised.items() if k not in self._exact]


def _value(key: str, token: str) -> str:
    if token == "[":
        return "[ multigraph 1" if key == "graph" else token
    if _NUMBER.fullmatch(token) and key not in ("label", "name"):
        return token
    return '"' + token.strip('"').replace("\n", " ") + '"'
