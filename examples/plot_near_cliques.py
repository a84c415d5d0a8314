"""
Three kinds of tight group
==========================

A clique lacks no edge. An ``s``-defective clique lacks at most ``s`` in all. In an ``s``-plex each
node lacks at most ``s``; this is the classic ``k``-plex with ``k = s + 1``.
"""

import matplotlib.pyplot as plt
import networkx as nx

import nx_hcs

missing_edges = {
    "clique\nnothing is missing": [],
    "defective clique, s = 1\none edge is missing in all": [(0, 2)],
    "plex, s = 1\neach node misses one other": [(0, 2), (1, 4), (3, 5)],
}

figure, axes = plt.subplots(1, 3, figsize=(8, 2.9))
figure.subplots_adjust(left=0, right=1, bottom=0, top=0.83, wspace=0)
for ax, (title, missing) in zip(axes, missing_edges.items(), strict=True):
    G = nx.complete_graph(6)
    G.remove_edges_from(missing)
    nx_hcs.draw_sets(G, G.nodes, pos=nx.circular_layout(G), ax=ax, with_labels=False)
    ax.get_legend().remove()  # the title says the same
    ax.set(title=title, aspect="equal")
    print(
        "cliques:", nx_hcs.count_cliques(G, q=6),
        " defective cliques:", nx_hcs.count_defective_cliques(G, s=1, q=6),
        " plexes:", nx_hcs.count_plexes(G, s=1, q=6),
    )  # fmt: skip
plt.show()
