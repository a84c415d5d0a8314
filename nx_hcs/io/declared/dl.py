"""UCINET DL: keywords such as ``n=5`` and ``format=edgelist1``, then ``data:`` and the ties."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, islice

import numpy as np

from nx_hcs.io import labels, numbered
from nx_hcs.io.contents import Contents, FileError, check_nodes, first_of_several, shown
from nx_hcs.io.formats import Format
from nx_hcs.io.numbered import Tie
from nx_hcs.io.text import line_at, lines, without_comments

_FIELD = re.compile(r""""([^"\n]*+)"|'([^'\n]*+)'(?![^\s,=])|([^\s,=]++)""")
_KEYWORD = re.compile(
    r""""[^"\n]*+"|(?<![^\s,:])(?:
        (?P<size>n[rcm]?)(?:\s*+=\s*+|[ \t]++)(?P<number>[0-9]{1,99})\b
      | format(?:\s*+=\s*+|[ \t]++(?=full|upper|lower|edge|node))(?P<layout>\w++)
      | diagonal\s*+(?:=\s*+)?(?P<diagonal>present|absent)
      | (?:(?P<whose>row|col|column|level|matrix)\s++)?labels
        (?:\s*+:?\s*+(?P<embedded>embedded)(?:\s*+:)?|\s*+:)
      | (?P<data>data)\s*+:
    )""",
    re.I | re.X,
)
_SHORT = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf", "full": "fullmatrix"}
_MATRICES = ("fullmatrix", "upperhalf", "lowerhalf")
_LISTS = re.compile(r"(?:edgelist|el|nodelist|nl)[12]?|(?:nodelist|nl)1b")


@dataclass
class _Header:
    sizes: dict[str, int] = field(default_factory=dict)
    layout: str = "fullmatrix"
    diagonal: bool = True
    names: dict[str, list[str]] = field(default_factory=dict)  # for "row" and "col"
    embedded: set[str] = field(default_factory=set)
    line: int = 1  # of "data:"


class _Nodes:
    """The rows or the columns, which the data give by number or by name."""

    def __init__(self, n: int, names: list[str], embedded: bool, line: int) -> None:
        if len(names) > n:
            raise FileError(f"{n:,} nodes are declared, and {len(names):,} labels", line)
        self.n, self.names, self.embedded = n, names, embedded
        self._positions = {name: k for k, name in enumerate(names)}
        self._declared = {name.upper(): k for k, name in enumerate(names)}  # UCINET ignores case

    def position(self, name: str, line: int) -> int:
        if not self.embedded and (name.isdigit() or name.upper() not in self._declared):
            return numbered.positions([name], self.n, line)[0]
        if (known := self._positions.get(name, self._declared.get(name.upper()))) is not None:
            return known
        if len(self.names) == self.n:
            raise FileError(f"{self.n:,} nodes are declared, and {shown(name)} is one more", line)
        self.names.append(name)
        self._declared[name.upper()] = len(self.names) - 1
        return self._positions.setdefault(name, len(self.names) - 1)

    def completed(self) -> list[str]:
        """Return the names, with unused numbers for the nodes that the file never names."""
        unused = (str(k + 1) for k in range(2 * self.n) if str(k + 1) not in self._positions)
        return list(islice(chain(self.names, unused), self.n)) if self.names else []


def read(text: str, format: Format) -> Contents:
    """Read the first matrix. Where rows and columns are different things, each is a node."""
    # DL has no comments. From the first labels on, # without a blank after it starts a label.
    top, *rest = re.split(r"(?im)^(?=[^#%\n]*labels)", text, maxsplit=1)
    tagged = re.sub(r"(?m)^[ \t]*+[#%]++(?!\S).*", "", "".join(rest))
    header, body = _header(without_comments(top, "#%") + tagged)
    rows, columns = _sides(header, body)
    records = _records(body, header.line)
    if header.layout in _MATRICES:
        ties = _matrix(header, records, rows, columns)
    else:
        ties = _listed(header, records, rows, columns)
    entries = np.array([tie for tie in ties if tie[2]], np.float64).reshape(-1, 3)
    if rows is columns:
        nodes = labels.preferred(rows.completed(), range(1, rows.n + 1))
    else:
        names = rows.completed() + columns.completed()
        nodes = labels.preferred(names, range(1, rows.n + columns.n + 1))
        entries[:, 1] += rows.n
    contents = Contents.of(nodes, entries[:, :2], values=entries[:, 2])
    contents.is_matrix = rows is columns and not header.layout.endswith("half")
    contents.two_way = not contents.is_matrix
    if (matrices := header.sizes.get("nm", 1)) > 1:
        sign = f"the data are several networks (NM={matrices})"
        contents.doubts.append(first_of_several(sign, header.line))
    return contents


def _header(text: str) -> tuple[_Header, str]:
    """Return what the keywords say, and the text after ``data:``."""
    header, listing = _Header(), list[str]()
    start = re.match(r"(?i)\s*+dl\b:?", text)
    end = start.end() if start else 0
    for found in _KEYWORD.finditer(text, end):
        if found[0].startswith('"'):  # a label, whatever it says
            continue
        words = _fields(text[end : found.start()])
        if words and not listing:
            line = line_at(text, found.start())
            raise FileError(f"the DL keyword {shown(words[0])} is not known", line)
        for side in listing if words else []:
            header.names[side] = words
        end, listing = found.end(), []
        if found["data"]:
            header.line = line_at(text, end)
            return header, text[end:]
        if found["size"]:
            header.sizes[found["size"].lower()] = int(found["number"])
        elif found["layout"]:
            header.layout = _SHORT.get(found["layout"].lower(), found["layout"].lower())
        elif found["diagonal"]:
            header.diagonal = found["diagonal"].lower() == "present"
        else:
            listing = [found["whose"][:3].lower()] if found["whose"] else ["row", "col"]
            header.embedded.update(listing if found["embedded"] else [])
    raise FileError("this UCINET DL file is truncated, or lacks the line 'data:'")


def _sides(header: _Header, body: str) -> tuple[_Nodes, _Nodes]:
    """Return the rows and the columns, as one object if they are the same nodes."""
    if header.layout not in _MATRICES and not _LISTS.fullmatch(header.layout):
        raise FileError(
            f"the DL format {shown(header.layout)} is not read; "
            "export the data from UCINET as a full matrix or an edge list"
        )
    height, width = (header.sizes.get(key, header.sizes.get("n")) for key in ("nr", "nc"))
    if height is None or width is None:
        raise FileError(
            "a DL file gives its number of nodes, as in 'n=5', before this", header.line
        )
    before, above = header.names.get("row", []), header.names.get("col", [])
    differ = before and above and [*map(str.upper, before)] != [*map(str.upper, above)]
    if differ and set(before) == set(above):
        raise FileError("the column labels are the row labels in another order", header.line)
    names = before or above
    if header.embedded and header.layout in _MATRICES:  # look ahead at the labels
        fields, top = _fields(body), width * ("col" in header.embedded)
        names, above = names or fields[:top], above or fields[:top]
        if "row" in header.embedded and header.layout == "fullmatrix":
            before = before or fields[top :: max(1, width + header.diagonal)][:height]
        shared = {*map(str.upper, before)} & {*map(str.upper, above)}
        differ = differ or (before and above and not shared and "nr" in header.sizes)
    if height == width and not differ and not header.layout.endswith("2"):
        check_nodes(height, header.line)
        nodes = _Nodes(height, names or before, bool(header.embedded), header.line)
        return nodes, nodes
    check_nodes(height + width, header.line)
    return (
        _Nodes(height, before[:], "row" in header.embedded, header.line),
        _Nodes(width, above[:], "col" in header.embedded, header.line),
    )


def _matrix(
    header: _Header, records: Iterator[numbered.Record], rows: _Nodes, columns: _Nodes
) -> Iterator[Tie]:
    """Yield the entries of a matrix, whose rows may run over any number of lines."""
    fields = ((field, line) for line, fields in records for field in fields)

    def take() -> tuple[str, int]:
        if (taken := next(fields, None)) is None:
            raise FileError("the matrix below has too few entries, or is truncated", header.line)
        return taken

    is_named = "col" in header.embedded
    order = [columns.position(*take()) if is_named else k for k in range(columns.n)]
    for k in range(rows.n if columns.n else 0):
        row = rows.position(*take()) if "row" in header.embedded else k
        first = k if header.layout == "upperhalf" else 0
        last = k + 1 if header.layout == "lowerhalf" else columns.n
        for column in range(first, min(last, columns.n)):
            if column != k or header.diagonal:
                yield row, order[column], numbered.value(*take())
    if header.sizes.get("nm", 1) <= 1 and (extra := next(fields, None)):
        raise FileError(f"the matrix is complete, and {shown(extra[0])} is left over", extra[1])


def _listed(
    header: _Header, records: Iterator[numbered.Record], rows: _Nodes, columns: _Nodes
) -> Iterator[Tie]:
    """Yield the ties of an edge list or a node list, up to the ``!`` that ends a network."""
    for k, (line, fields) in enumerate(records):
        if fields == ["!"] or (header.layout.endswith("b") and k == rows.n):
            if header.sizes.get("nm", 1) <= 1 and (fields != ["!"] or next(records, None)):
                raise FileError("the data go on, though one network is declared", line)
            return
        # In nodelist1b, the first field counts the neighbours of the next node in turn.
        row = k if header.layout.endswith("b") else rows.position(fields[0], line)
        if header.layout.startswith("n"):
            yield from ((row, columns.position(name, line), 1) for name in fields[1:])
        elif len(fields) > 1:
            value = numbered.value(fields[2], line) if len(fields) > 2 else 1
            yield row, columns.position(fields[1], line), value


def _records(body: str, first_line: int) -> Iterator[numbered.Record]:
    return (record for record in enumerate(map(_fields, lines(body)), first_line) if record[1])


def _fields(text: str) -> list[str]:
    return ["".join(parts) for parts in _FIELD.findall(text)]
