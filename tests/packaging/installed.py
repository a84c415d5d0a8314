"""Use an installed nx-hcs that has none of its extras. wheel.sh runs this in a scratch folder."""

import subprocess
import sys
from importlib import metadata, resources
from pathlib import Path

import networkx as nx

import nx_hcs


def main():
    assert Path(nx_hcs.__file__).is_relative_to(sys.prefix), nx_hcs.__file__
    assert metadata.version("nx-hcs") == nx_hcs.__version__
    assert resources.files("nx_hcs").joinpath("py.typed").is_file()

    G = nx.karate_club_graph()
    assert nx_hcs.count_defective_cliques(G, s=1, q=5) == 6
    assert "numba" not in sys.modules
    assert nx_hcs.count_defective_cliques(G, s=1, q=5, engine="numba") == 6
    assert "numba" in sys.modules
    assert any(Path(nx_hcs.__path__[0], "__pycache__").glob("*.kernel"))
    assert all(callable(getattr(nx_hcs, name)) for name in nx_hcs.__all__)
    assert nx.triangles(G, backend="hcs") == nx.triangles(G)

    nx.write_edgelist(G, "karate.txt")
    count = ["count", "karate.txt", "-s", "1", "-q", "5"]
    for command in (["nx-hcs"], [sys.executable, "-m", "nx_hcs"]):
        assert subprocess.check_output([*command, *count], text=True) == "6\n"
    done = subprocess.run(["nx-hcs", *count, "--plot", "p.png"], capture_output=True, text=True)
    assert done.returncode == 2 and "nx-hcs[plot]" in done.stderr, done.stderr


if __name__ == "__main__":
    main()
