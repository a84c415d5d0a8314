"""Graph files, as people and programs save them.

Start at `reading`, which unpacks and decodes a file and finds its format. `declared` reads the
formats that have a specification, and `tables` the text in rows that does not say what it is.
`ties` then applies the options that choose among the edges. Nothing here imports Numba.
"""

import os
from typing import TYPE_CHECKING

from nx_hcs.core.slips import warn
from nx_hcs.io import formats

if TYPE_CHECKING:
    import networkx as nx


def read_graph(
    path: str | os.PathLike[str],
    *,
    format: str | None = None,
    source: int | str | None = None,
    target: int | str | None = None,
    weight: int | str | None = None,
    min_weight: float | None = None,
    mutual: bool = False,
    attributes: bool = False,
) -> "nx.Graph":
    """Read a graph file as a simple undirected graph.

    The format, the encoding and any gzip, bzip2, xz or zip packing are found from the content.
    Direction, self-loops and repeated edges are dropped; isolated nodes are kept.

    Parameters
    ----------
    path : str or path-like
        An edge list, adjacency list or adjacency matrix in text or CSV, or a Matrix Market,
        DIMACS, METIS, KONECT, Pajek, GML, GraphML, GEXF, UCINET DL, SIF, graph6, sparse6 or
        node-link JSON file.
    format : str, optional
        Settles what the content leaves open. One of ``"edgelist"``, ``"adjlist"``,
        ``"matrix"``, ``"mtx"``, ``"dimacs"``, ``"metis"``, ``"pajek"``, ``"gml"``,
        ``"graphml"``, ``"gexf"``, ``"dl"``, ``"sif"``, ``"graph6"`` and ``"json"``. The first
        three take further words, each after a ``+``, as in ``"edgelist+comma+header"``:

        - ``space``, ``tab``, ``comma``, ``semicolon`` or ``pipe``: the separator
        - ``header`` or ``noheader``: whether the first row names the columns
        - ``index`` or ``noindex``: whether the first column names the rows
        - ``comments`` or ``nocomments``: whether ``#`` and ``%`` start comment lines
        - ``skipmissing`` or ``keepmissing``: whether ``NA`` and the like mean no edge, or a node
        - ``keepzeros``: that a row is an edge even if it has the value 0
    source, target : str or int, optional
        The columns of an edge list that hold the two ends, each by its name in the header or by
        its position from 0.
    weight : str or int, optional
        The column of an edge list, or the attribute of the edges, that holds the ties' values.
        A tie whose value is 0 or missing is then no edge, though its ends are still nodes.
    min_weight : float, optional
        Keeps only the ties whose value is at least this, in any format that has values.
    mutual : bool, default False
        Keeps only the pairs that the file ties both ways, each with at least `min_weight`.
        An edge that the file declares undirected runs both ways.
    attributes : bool, default False
        Keeps the attributes of the nodes and the edges, and a tie's value as ``"weight"``.
        A pair that is tied more than once gets the largest value.

    Returns
    -------
    networkx.Graph
        Its labels are integers if all of the file's are, and otherwise strings, so that
        ``007`` and ``7`` stay two nodes.

    Raises
    ------
    ValueError
        If the file is malformed, ambiguous or past a limit. The message names the file, the
        cause, the line where there is one, and any option that settles it.
    OSError
        If the file cannot be opened.

    Warns
    -----
    UserWarning
        If one reading is likely and another possible, as for a first row that may be a header,
        or if the file holds several graphs and the first is read.

    Notes
    -----
    Memory is linear in the unpacked size, and time nearly so. Nothing in a file is evaluated,
    unpickled or fetched, and XML entities are refused.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "friends.csv")
    ...     _ = path.write_text("Source,Target\\nAda,Bo\\nBo,Cy\\nCy,Ada\\n")
    ...     G = nx_hcs.read_graph(path)
    >>> list(G.edges)
    [('Ada', 'Bo'), ('Ada', 'Cy'), ('Bo', 'Cy')]
    """
    # Not above: the command line's --help imports this package.
    from nx_hcs.core.arguments import check_flag
    from nx_hcs.io import reading

    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"path must be a string or a path, not {type(path).__name__}")
    settled = formats.parse(
        format,
        source=source,
        target=target,
        weight=weight,
        min_weight=min_weight,
        mutual=check_flag("mutual", mutual),
        attributes=check_flag("attributes", attributes),
    )
    with open(path, "rb") as stream:
        contents = reading.read(stream, os.fsdecode(path), settled)
    for doubt in contents.doubts:
        warn(doubt)
    return contents.graph(attributes)
