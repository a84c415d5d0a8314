"""What the one search is specialised by. Importing this needs no Numba."""

from typing import Literal, NamedTuple

from nx_hcs.core.query import Kind, Tally

CompiledTally = Literal["global", "node", "pair"]


class Variant(NamedTuple):
    """Each variant compiles to its own machine code; `s` and `q` are read at run time."""

    kind: Kind
    tally: CompiledTally
    set_words: int
    count_words: int

    @property
    def label(self) -> str:
        """Its name in the compile cache."""
        return "-".join(map(str, self))


def tally_of(tally: Tally) -> CompiledTally:
    """Edges and missing edges share their machine code."""
    return "pair" if tally == "edge" or tally == "missing_edge" else tally
