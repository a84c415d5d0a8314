"""The options that settle how a file is read. The command's help imports this, so it is light."""

import math
from dataclasses import dataclass, replace
from numbers import Integral, Real
from typing import Any

TABLES = ("edgelist", "adjlist", "matrix")
NAMES = {
    **{"edgelist": "edge list", "adjlist": "adjacency list", "matrix": "matrix"},
    **{"mtx": "Matrix Market", "dimacs": "DIMACS", "metis": "METIS", "pajek": "Pajek"},
    **{"gml": "GML", "graphml": "GraphML", "gexf": "GEXF", "dl": "UCINET DL", "sif": "SIF"},
    **{"graph6": "graph6", "json": "JSON"},
}
SEPARATORS = {"tab": "\t", "semicolon": ";", "comma": ",", "pipe": "|", "space": " "}
_SETTINGS: dict[str, tuple[str, Any]] = {
    **{word: ("separator", separator) for word, separator in SEPARATORS.items()},
    "header": ("header", True),
    "noheader": ("header", False),
    "index": ("index", True),
    "noindex": ("index", False),
    "nocomments": ("comments", False),
    "comments": ("comments", True),
    "skipmissing": ("skip_missing", True),
    "keepmissing": ("skip_missing", False),
    "keepzeros": ("keep_zeros", True),
}
WORDS = tuple(_SETTINGS)

Column = int | str  # a position from 0, or a name in the header


@dataclass(frozen=True)
class Format:
    """What the user has settled. None leaves a point to the file's content."""

    name: str | None = None
    separator: str | None = None
    header: bool | None = None
    index: bool | None = None
    comments: bool | None = None
    skip_missing: bool | None = None
    keep_zeros: bool | None = None
    source: Column | None = None
    target: Column | None = None
    weight: Column | None = None
    min_weight: float | None = None
    mutual: bool = False
    attributes: bool = False

    @property
    def columns(self) -> list[Column]:
        """The columns that the user has picked."""
        return [column for column in (self.source, self.target, self.weight) if column is not None]

    @property
    def selects_by_value(self) -> bool:
        """Whether a tie's value decides if it is an edge."""
        return self.weight is not None or self.min_weight is not None

    @property
    def wants_values(self) -> bool:
        """Whether a reader has to collect the ties' values, and any attributes."""
        return self.selects_by_value or self.attributes

    def hint(self, word: str) -> str:
        """Spell the option that settles one more point of a table."""
        words = [w for w, (point, value) in _SETTINGS.items() if getattr(self, point) == value]
        return f'format="{"+".join([self.name or "edgelist", *words, word])}"'


def parse(value: Any, argument: str = "format", **options: Any) -> Format:
    """Check a value such as ``"edgelist+comma+header"``, and the options that go with it."""
    for name in ("source", "target", "weight"):
        options[name] = _column(name, options.get(name))
    options["min_weight"] = _least(options.get("min_weight"))
    return replace(Format() if value is None else _words(value, argument), **options)


def _words(value: Any, argument: str) -> Format:
    problem = (
        f"{argument} must be one of {', '.join(NAMES)}, not {value!r}. The first three may add "
        f"any of +{', +'.join(WORDS)}, as in 'edgelist+comma+header'"
    )
    if not isinstance(value, str):
        raise TypeError(problem)
    name, *words = value.lower().split("+")
    settings = dict(_SETTINGS[word] for word in words if word in _SETTINGS)
    if name not in (TABLES if words else NAMES) or len(settings) != len(words):
        raise ValueError(problem)
    return Format(name, **settings)


def _column(argument: str, value: Any) -> Column | None:
    if value is None or isinstance(value, str):
        return value
    problem = f"{argument} must be a column's name or its position from 0, not {value!r}"
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise TypeError(problem)
    if int(value) < 0:
        raise ValueError(problem)
    return int(value)


def _least(value: Any) -> float | None:
    if value is None:
        return None
    problem = f"min_weight must be a number, not {value!r}"
    if isinstance(value, bool) or not isinstance(value, Real):
        raise TypeError(problem)
    if math.isnan(value):
        raise ValueError(problem)
    return float(value)
