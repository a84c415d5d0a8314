"""Node-link JSON, as NetworkX and D3 write it."""

import json
import re
from collections.abc import Hashable, Sequence
from typing import Any

import networkx as nx
import numpy as np

from nx_hcs.io import labels
from nx_hcs.io.contents import Contents, Data, FileError, check_nesting, first_of_several, shown
from nx_hcs.io.formats import Format
from nx_hcs.io.text import line_at

_NOT_BRACKETS = re.compile(r'(?:"(?:[^"\\\n]++|\\.)*+"?|[^"\[\]{}\n]++)++')
_IDENTIFIERS = ("id", "key", "name", "label")
_ENDS = (("source", "target"), ("from", "to"))


def read(text: str, format: Format) -> Contents:
    """Read an object with a list of nodes, and a list of links or edges between them."""
    _check_depth(text)
    try:
        data, end = json.JSONDecoder().raw_decode(text, len(text) - len(text.lstrip()))
        nodes, links = _lists(data)
        contents = _contents(nodes, links, data.get("directed"), format)
    except json.JSONDecodeError as error:
        raise FileError(f"bad or truncated JSON: {error.msg}", error.lineno) from None
    except FileError:
        raise
    except (RecursionError, ValueError):
        raise FileError("the JSON is nested too deeply, or a number in it is too long") from None
    if rest := text[end:].lstrip():
        line = line_at(text, len(text) - len(rest))
        contents.doubts.append(first_of_several("a second JSON value starts here", line))
    return contents


def _check_depth(text: str) -> None:
    """Measure the nesting before the parser, which recurses, meets it."""
    outline = _NOT_BRACKETS.sub("", text)
    marks = np.frombuffer(outline.encode(), np.uint8)
    steps = np.isin(marks, list(b"[{")).astype(np.int8) - np.isin(marks, list(b"]}"))
    depths = np.cumsum(steps, dtype=np.int32)
    if len(depths):
        check_nesting(int(depths.max()), line_at(outline, int(depths.argmax())))


def _lists(data: Any) -> tuple[list[dict[str, Any]], list[Any]]:
    if isinstance(data, list) and len(data) > 1 and all(map(_is_graph, data)):
        raise FileError("this JSON lists several graphs; save each in a file of its own")
    if not _is_graph(data):
        raise FileError(
            'this JSON is not node-link data, with a list "nodes" and a list "links" or "edges"; '
            "load it in Python, as with nx.cytoscape_graph or nx.adjacency_graph"
        )
    nodes = [node if isinstance(node, dict) else {"id": node} for node in data["nodes"]]
    links = [
        link for key in ("links", "edges") if isinstance(data.get(key), list) for link in data[key]
    ]
    return nodes, links


def _is_graph(data: Any) -> bool:
    if not isinstance(data, dict):
        return False
    lists = {key for key, value in data.items() if isinstance(value, list)}
    return "nodes" in lists and bool(lists & {"links", "edges"})


def _contents(nodes: list[Data], links: list[Any], directed: Any, format: Format) -> Contents:
    pairs = list(map(_take_ends, links))
    identifiers, names = _identified(nodes, {end for pair in pairs for end in pair})
    G = nx.MultiDiGraph() if format.mutual and directed is not False else nx.MultiGraph()
    G.add_nodes_from(zip(identifiers, nodes, strict=True))
    G.add_edges_from((*pair, None, link) for pair, link in zip(pairs, links, strict=True))
    contents = Contents.of_graph(names, G)
    contents.directed = directed is True
    values = [link.get("weight", link.get("value")) for link in links]
    if not format.selects_by_value and 0 in values:
        contents.doubts.append(
            f"links with the value 0, such as number {values.index(0) + 1}, are read as edges; "
            "to leave them out, pass min_weight=0"
        )
    return contents


def _identified(
    nodes: list[dict[str, Any]], ends: set[Hashable]
) -> tuple[Sequence[Hashable], Sequence[Hashable]]:
    """Return what the links call each node, and its label.

    Links give the nodes' ids, their names or their positions. NetworkX would take an end that
    it does not know for one more node.
    """
    keys = [key for key in _IDENTIFIERS if all(node.get(key) is not None for node in nodes)]
    columns = [[_hashable(node[key]) for node in nodes] for key in keys]
    distinct = [column for column in columns if len(set(column)) == len(nodes)]
    for column in distinct:
        if ends <= set(column):
            return column, _typed(column)
    positions = range(len(nodes))
    has_numbers = "id" in keys and any(isinstance(node, int) for node in columns[0])
    if not has_numbers and ends <= set(positions):
        return positions, _typed(distinct[0]) if distinct else positions
    unknown = ends - set(columns[0] if columns else positions)
    if not unknown:
        raise FileError(f"two nodes have the same {keys[0]}")
    raise FileError(f"a link ends at {shown(min(map(str, unknown)))}, which is not among the nodes")


def _typed(names: list[Any]) -> Sequence[Hashable]:
    return labels.typed(names) if all(isinstance(name, str) for name in names) else names


def _take_ends(link: Any) -> tuple[Hashable, Hashable]:
    for source, target in _ENDS:
        if isinstance(link, dict) and source in link and target in link:
            return _hashable(link.pop(source)), _hashable(link.pop(target))
    raise FileError(f"the link {shown(json.dumps(link))} has no source and target")


def _hashable(value: Any) -> Hashable:
    """JSON turns a tuple into a list, and D3 an end into its whole node."""
    if isinstance(value, dict):
        return _hashable(next((value[key] for key in _IDENTIFIERS if key in value), None))
    return tuple(map(_hashable, value)) if isinstance(value, list) else value
