"""Small files, and graphs in a form that can be compared."""

import io
import tempfile
import warnings
import zipfile
from pathlib import Path

import nx_hcs

PAW = [("Ada", "Bo"), ("Bo", "Cy"), ("Cy", "Ada"), ("Cy", "Di")]
NUMBERED_PAW = [(1, 2), (2, 3), (3, 1), (3, 4)]


def read(content, format=None, name="graph.txt", doubt=False, **options):
    """Read text or bytes as a file. A warning fails the test unless it expects a `doubt`."""
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        if not doubt:
            warnings.simplefilter("error", UserWarning)
        path = Path(folder, name)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return nx_hcs.read_graph(path, format=format, **options)


def outcome(content, **options):
    """The graph, or None if the file is refused, and all that was said about it."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            G = read(content, doubt=True, **options)
        except ValueError as error:
            return None, str(error)
    return G, "\n".join(str(warning.message) for warning in caught)


def zipped(files, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return file.getvalue()


def assert_graph(G, edges, isolated=()):
    assert set(map(frozenset, G.edges)) == set(map(frozenset, edges))
    nodes = {node for edge in edges for node in edge} | set(isolated)
    assert {(type(node), node) for node in G} == {(type(node), node) for node in nodes}


def rows(template, edges=PAW):
    """One line for each edge, from a template with the fields u, v, and k counting from 0."""
    return "".join(template.format(u=u, v=v, k=k, j=k + 1) + "\n" for k, (u, v) in enumerate(edges))


BANNER = "%%MatrixMarket matrix coordinate"
# NUMBERED_PAW and the isolated node 5, in each format that says what it is.
NUMBERED_FILES = {
    "mtx": [
        "%MatrixMarket matrix coordinate pattern symmetric\n% c\n5 5 4\n2 1\n3 2\n3 1\n4 3\n",
        f"{BANNER} real general\n5 5 5\n1 2 .5\n2 3 -1\n3 1 1e-3\n3 4 7\n4 5 0.0\n",
        f"{BANNER} real general\n5 5 5\n1 2 1.0D+00\n2 3 2d-1\n3 1 1\n3 4 7\n4 5 0.0D+00\n",
        f"{BANNER.upper()} COMPLEX HERMITIAN\n5 5 4\n2 1 0 1\n3 2 1 0\n3 1 1 1\n4 3 0 2\n",
    ],
    "dimacs": [
        "c a note\np edge 5 4\n" + rows("e {u} {v}", NUMBERED_PAW),
        "p col 5 4\nn 1 7\n" + rows("e {u} {v}\ne {v} {u}\nc", NUMBERED_PAW),
        "p sp 5 4\n" + rows("a {u} {v} 9", NUMBERED_PAW),
    ],
    "metis": [
        "% a note\n5 4\n2 3\n1 3\n% another\n1 2 4\n3\n\n",
        "5 4 1\n2 9 3 9\n1 9 3 9\n1 9 2 9 4 9\n3 9\n\n",
        "5 4 10 0\n7 2 3\n7 1 3\n7 1 2 4\n7 3\n7\n",
        "5 4 010 2\n7 7 2 3\n7 7 1 3\n7 7 1 2 4\n7 7 3\n7 7\n",
    ],
    "pajek": [
        "% a note\n*Network x\n*Vertices 5\n*Arcs\n1 2\n2 1\n*Edges :2\n2 3\n3 1\n3 4 0.5\n",
        '*vertices 5\n1 "a"\n2 "a"\n3 "b"\n4 "c"\n5 "d"\n*edgeslist\n3 1 2 4\n1 2\n*Vector x\n9\n',
        "A title\nin two lines\n*Vertices 5\n*Arcslist\n3 -1 2 -4\n1 2\n",
        "*Partition p\n*Vertices 2\n1\n2\n*Network n\n*Vertices 5\n*Edgeslist\n3 1 2 4\n1 2\n",
        "*Vertices 5\n*Matrix\n0 1 1 0 0\n0 0 1 0 0\n0 0 0 2.5 0\n0 0 0 0 0\n0 0 0 0 0\n",
    ],
    "gml": [
        'Creator "x"\nVersion 1\ngraph\n[ multigraph 0 _x Inf # [\n'
        + rows('node [ id {j} note "a ] b\n\nc" graphics [ x 1e+05 ] ]', [(0, 0)] * 5)
        + rows("edge [ source {u} target {v} key 0 ]", 2 * NUMBERED_PAW)
        + "]",
        "Graph [ "
        + rows("Node [ ID {j} ]", [(0, 0)] * 5)
        + rows("EDGE [ Source {u} Target {v} ]", NUMBERED_PAW)
        + "]",
        "graph [ directed 1 "
        + rows('node [ id {j} label "same" ]', [(0, 0)] * 5)
        + rows("edge [ source {u} target {v} ]", NUMBERED_PAW)
        + "]",
    ],
    "graphml": [
        '\n<?xml version="1.0"?><!DOCTYPE graphml SYSTEM "graphml.dtd"><graphml><graph>'
        + rows('<edge source="{u}" target="{v}" directed="true"/>', NUMBERED_PAW)
        + '<node id="5"><data><graph><node id="6"/></graph></data></node></graph></graphml>'
    ],
    "dl": [
        "DL N = 5\nData:\n0 1 1 0 0\n1 0 1\n0 0 1 1 0 2.5 0\n0 0 1 0 0\n0 0 0 0 0\n",
        "dl n=5, format=lowerhalf diagonal=absent\ndata:\n1\n1 1\n0 0 1\n0 0 0 0\n",
        "dl nr=5 nc=5 format=uh data: 0 1 1 0 0  0 1 0 0  0 1 0  0 0  0",
        "dl\nn=5\nformat=edgelist1\ndata:\n" + rows("{u},{v} 2", NUMBERED_PAW) + "4 5 0\n",
        "dl n=5 format=nodelist1\ndata:\n3 1 2 4\n1 2\n5\n",
        "dl n=5 format=nodelist1b\ndata:\n1 2\n0\n3 1 2 4\n0\n0\n",
    ],
    "json": [
        '{"nodes": [1, 2, 3, 4, 5], "edges": ['
        + ",".join(f'{{"from": {u}, "to": {v}}}' for u, v in NUMBERED_PAW)
        + "]}",
        '{"links": ['
        + ",".join(f'{{"source": {u - 1}, "target": {v - 1}}}' for u, v in NUMBERED_PAW)
        + '], "nodes": ['
        + ",".join(f'{{"name": "{v}", "note": "]]\\"["}}' for v in range(1, 6))
        + "]}",
    ],
    "gexf": [
        '<gexf version="1.3"><graph><nodes><node id="5" label="x"/></nodes><edges>'
        + rows('<edge source="{u}" target="{v}"/>', NUMBERED_PAW)
        + "</edges></graph></gexf>"
    ],
}
