"""GraphML and GEXF.

Entities and deep nesting can only be refused by a pass of our own over the XML. The same pass
collects the nodes and edges, in any version of either format. NetworkX decodes the attributes.
"""

import io
import re
from array import array
from xml.etree import ElementTree
from xml.parsers import expat

import networkx as nx

from nx_hcs.io import labels
from nx_hcs.io.contents import Contents, FileError, check_nesting, shown
from nx_hcs.io.formats import Format

_CONTAINERS = ("graph", "nodes", "edges")
_GEXF = "http://www.gexf.net/1.2draft"
# NetworkX takes few versions, and no mix of directions. So it gets a copy that has neither.
_REWRITTEN = {
    "graphml": {"xmlns": "http://graphml.graphdrawing.org/xmlns"},
    "gexf": {"xmlns": _GEXF, "xmlns:viz": f"{_GEXF}/viz"},
    "edge": {"directed": "", "type": ""},
}


def read(text: str, format: Format) -> Contents:
    """Read a GraphML or GEXF document that holds one graph."""
    reader = _Reader(format.wants_values)
    try:  # without the declaration, above which no blank line may stand
        reader.parser.Parse(re.sub(r"\A(\s*+)<\?xml\s[^>]*+>", r"\1", text), True)
    except expat.ExpatError as error:
        raise reader.error(f"bad or truncated XML: {expat.ErrorString(error.code)}") from None
    if not reader.has_graph:
        raise FileError("the document holds no <graph>")
    identifiers = list(reader.positions)
    names = [reader.names.get(identifier, "") for identifier in identifiers]
    chosen = labels.preferred(names, labels.typed(identifiers))
    contents = Contents.of(chosen, reader.ends, two_way=reader.two_way)
    contents.directed = not all(reader.two_way)
    if reader.copy:
        _add_data(contents, reader.copy.close(), identifiers)
    return contents


def _add_data(contents: Contents, root: ElementTree.Element, identifiers: list[str]) -> None:
    read = nx.read_graphml if root.tag == "graphml" else nx.read_gexf
    try:
        if root.tag == "graphml":  # NetworkX skips nested graphs
            root.findall("graph")[0].extend(root.findall("graph//graph/*"))
        G = read(io.BytesIO(ElementTree.tostring(root)))
        by_number = {int(k): data for k, _, data in G.edges(data=True)}
        edges = [by_number[k] for k in range(len(contents.ends))]
    except Exception as error:  # it raises many kinds
        raise FileError(f"NetworkX cannot read the attributes: {shown(repr(error))}") from None
    contents.edge_data = [G.graph.get("edge_default", {}) | data for data in edges]
    nodes = (G.nodes.get(identifier, {}) for identifier in identifiers)
    contents.node_data = [G.graph.get("node_default", {}) | data for data in nodes]


class _Reader:
    def __init__(self, copies: bool) -> None:
        self.positions: dict[str, int] = {}
        self.names: dict[str, str] = {}
        self.ends = array("q")
        self.two_way = array("b")
        self.copy = ElementTree.TreeBuilder() if copies else None
        self._direction = ""
        self.has_graph = False
        self._open: list[str] = []
        self._deepest = 0
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = self.copy.data if self.copy else None
        self.parser.StartDoctypeDeclHandler = self._doctype

    def error(self, cause: str) -> FileError:
        return FileError(cause, self.parser.CurrentLineNumber)

    def _doctype(self, name: str, system: str | None, public: str | None, inline: bool) -> None:
        if inline:
            raise self.error("XML entities and other DOCTYPE declarations are not accepted")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag, parent = name.rpartition(":")[2], self._open[-1] if self._open else None
        self._open.append(tag)
        if len(self._open) > self._deepest:
            self._deepest += 1
            check_nesting(self._deepest, self.parser.CurrentLineNumber)
        if parent is None and tag == "Workbook":
            raise self.error("this is a spreadsheet workbook; save the sheet as CSV")
        if parent is None and tag not in ("graphml", "gexf"):
            raise self.error(f"expected <graphml> or <gexf>, and found {shown(name)}")
        if tag == "graph" and len(self._open) == 2:
            if self.has_graph:
                raise self.error("a second graph starts here; save each in a file of its own")
            self.has_graph = True
            self._direction = attributes.get("edgedefault", attributes.get("defaultedgetype", ""))
        elif parent in _CONTAINERS and "data" not in self._open:
            self._element(tag, attributes)
        if self.copy:
            self.copy.start(name, attributes | _REWRITTEN.get(name, {}))

    def _end(self, name: str) -> None:
        self._open.pop()
        if self.copy:
            self.copy.end(name)

    def _element(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "node":
            self._position(attributes, "id")
            self.names[attributes["id"]] = attributes.get("label", "")
        elif tag == "edge":
            self.ends.extend(self._position(attributes, end) for end in ("source", "target"))
            own = attributes.get("directed", attributes.get("type", self._direction))
            # In the copy each edge is a loop at its own number, by which it is found again.
            attributes["source"] = attributes["target"] = str(len(self.two_way))
            self.two_way.append(own not in ("directed", "true", "1"))
        elif tag == "hyperedge":
            raise self.error("hyperedges cannot be read as a graph")

    def _position(self, attributes: dict[str, str], name: str) -> int:
        if name not in attributes:
            raise self.error(f"this <{self._open[-1]}> has no {name}")
        return self.positions.setdefault(attributes[name], len(self.positions))
