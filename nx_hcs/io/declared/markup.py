"""GraphML and GEXF.

Entities and deep nesting can only be refused by a pass of our own over the XML. The same pass
collects the nodes and edges, in any version of either format and whatever their attributes.
"""

from array import array
from xml.parsers import expat

from nx_hcs.io import labels
from nx_hcs.io.contents import Contents, FileError, check_nesting, shown

_CONTAINERS = ("graph", "nodes", "edges")


def read(text: str) -> Contents:
    """Read a GraphML or GEXF document that holds one graph."""
    reader = _Reader(text.count("\n", 0, len(text) - len(text.lstrip())))
    try:
        reader.parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        raise reader.error(f"bad or truncated XML: {expat.ErrorString(error.code)}") from None
    if not reader.graphs:
        raise FileError("the document holds no <graph>")
    identifiers = list(reader.positions)
    names = [reader.names.get(identifier, "") for identifier in identifiers]
    chosen = labels.preferred(names, labels.typed(identifiers))
    return Contents.of(chosen, reader.ends, reader.directed)


class _Reader:
    def __init__(self, skipped_lines: int) -> None:
        self.positions: dict[str, int] = {}
        self.names: dict[str, str] = {}
        self.ends = array("q")
        self.directed = False
        self.graphs = 0
        self._open: list[str] = []
        self._deepest = 0
        self._skipped_lines = skipped_lines
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = lambda _: self._open.pop()
        self.parser.StartDoctypeDeclHandler = self._doctype

    @property
    def _line(self) -> int:
        return self.parser.CurrentLineNumber + self._skipped_lines

    def error(self, cause: str) -> FileError:
        return FileError(cause, self._line)

    def _doctype(self, name: str, system: str | None, public: str | None, inline: bool) -> None:
        if inline:
            raise self.error("XML entities and other DOCTYPE declarations are not accepted")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag, parent = name.rpartition(":")[2], self._open[-1] if self._open else None
        self._open.append(tag)
        if len(self._open) > self._deepest:
            self._deepest += 1
            check_nesting(self._deepest, self._line)
        if parent is None and tag == "Workbook":
            raise self.error("this is a spreadsheet workbook; save the sheet as CSV")
        if parent is None and tag not in ("graphml", "gexf"):
            raise self.error(f"expected <graphml> or <gexf>, and found {shown(name)}")
        if tag == "graph" and len(self._open) == 2:
            self._graph(attributes)
        elif parent in _CONTAINERS and "data" not in self._open:
            self._element(tag, attributes)

    def _graph(self, attributes: dict[str, str]) -> None:
        self.graphs += 1
        if self.graphs > 1:
            raise self.error("a second graph starts here; save each in a file of its own")
        self.directed = (
            attributes.get("edgedefault", attributes.get("defaultedgetype")) == "directed"
        )

    def _element(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "node":
            self._position(attributes, "id")
            self.names[attributes["id"]] = attributes.get("label", "")
        elif tag == "edge":
            self.ends.extend(self._position(attributes, end) for end in ("source", "target"))
            self.directed |= attributes.get("directed") == "true"
            self.directed |= attributes.get("type") == "directed"
        elif tag == "hyperedge":
            raise self.error("hyperedges cannot be read as a graph")

    def _position(self, attributes: dict[str, str], name: str) -> int:
        if name not in attributes:
            raise self.error(f"this <{self._open[-1]}> has no {name}")
        return self.positions.setdefault(attributes[name], len(self.positions))
