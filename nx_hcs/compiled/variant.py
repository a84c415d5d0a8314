"""What the one search is specialised by. Importing this needs no Numba."""

from typing import Literal, NamedTuple

from nx_hcs.core.query import Tally
from nx_hcs.kinds.near_cliques import NearClique

CompiledKind = Literal["clique", "defective", "plex"]
CompiledTally = Literal["global", "node", "pair", "sets"]


class Variant(NamedTuple):
    """Each variant compiles to its own machine code; `s` and `q` are read at run time.

    A tuned variant serves one kind and tally. The general one has "any" for both, and reads them
    at run time too. It also lacks the shortcuts that only large graphs repay, and so compiles
    sooner. All variants take the same turns.
    """

    kind: CompiledKind | Literal["any"]
    tally: CompiledTally | Literal["any"]
    set_words: int
    count_words: int

    @property
    def features(self) -> dict[str, bool]:
        """The fields of a workspace that are constant."""
        fixed = {} if self.kind == "any" else features_of(self.kind, self.tally)
        return fixed | {"tuned": self.kind != "any"}

    def general(self) -> "Variant":
        """Return the general variant that can stand in for this one."""
        wider = (variant for variant in GENERAL if variant.set_words >= self.set_words)
        return next(wider, Variant("any", "any", self.set_words, 2))


# The general variant comes in few widths. The second holds a small graph as a whole.
GENERAL = Variant("any", "any", 2, 2), Variant("any", "any", 8, 2)


def features_of(kind: str, tally: str) -> dict[str, bool]:
    """Return what the search must know of a kind and a compiled tally."""
    return {
        "defective": kind == "defective",
        "plex": kind == "plex",
        "local": tally in ("node", "pair"),
        "pairs": tally == "pair",
        "finding": tally == "sets",
    }


def kind_of(kind: NearClique) -> CompiledKind:
    """Return the form of the search that suits a budget of missing edges."""
    return "clique" if not kind.s else "plex" if kind.per_node else "defective"


def tally_of(tally: Tally | Literal["sets"]) -> CompiledTally:
    """Edges and missing edges share their machine code."""
    return "pair" if tally == "edge" or tally == "missing_edge" else tally
