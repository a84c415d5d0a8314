"""The performance page's plot, and an account of the machine."""

import os
import platform
import re
import sys
from importlib.metadata import version
from pathlib import Path

import matplotlib.pyplot as plt


def machine() -> str:
    import llvmlite.binding as llvm

    info = Path("/proc/cpuinfo").read_text() if sys.platform == "linux" else ""
    name = re.search(r"model name\s*: (.*)", info)
    vectors = " with AVX-512" if "avx512" in info else " with AVX2" if "avx2" in info else ""
    packages = ", ".join(f"{p} {version(p)}" for p in ("networkx", "numpy", "numba"))
    return (
        f"{os.cpu_count()} cores of an {name[1] if name else platform.machine()} "
        f"({llvm.get_host_cpu_name()}){vectors}, {platform.system()}, "
        f"Python {platform.python_version()}, {packages}."
    )


def draw(path: Path, baseline: list[dict], peers: list[dict]) -> None:
    points = [
        ("{graph} {kind} s={s} q={q}".format(**row), row["1 thread"], "C++ baseline", row["C++"])
        for row in baseline
        if "C++" in row
    ] + [
        ("{graph} all cliques, {counts}".format(**row), row["nx-hcs"], row["peer"], row["theirs"])
        for row in peers
    ]
    styles = {
        "nx-hcs": ("o", "#0072B2"),
        "C++ baseline": ("s", "#D55E00"),
        "pivoterpy": ("^", "#009E73"),
        "NetworkX": ("D", "#000000"),
    }
    figure, ax = plt.subplots(figsize=(7.5, 1.5 + 0.25 * len(points)), layout="constrained")
    for y, (_, ours, peer, theirs) in enumerate(points):
        ax.plot([float(ours), float(theirs)], [y, y], color="0.75", zorder=0)
        for name, seconds in (("nx-hcs", ours), (peer, theirs)):
            ax.scatter(float(seconds), y, marker=styles[name][0], color=styles[name][1], label=name)
    ax.set_yticks(range(len(points)), [point[0] for point in points], fontsize=9)
    ax.set(xscale="log", xlabel="seconds on one thread", ylim=(len(points), -1))
    ax.grid(axis="x", color="0.9")
    ax.set_axisbelow(True)
    handles, labels = ax.get_legend_handles_labels()
    distinct = dict(zip(labels, handles, strict=True))
    ax.legend(distinct.values(), distinct, loc="best")
    figure.savefig(path, dpi=110)
