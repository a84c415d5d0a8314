"""
Listing against pivoting
========================

Both methods count the defective cliques of four nodes in the paper's example. ``root=0`` keeps the
sets whose first node in the search's order is 0. Here node 0 comes first of all, so these are all
the sets that hold it. In a box, ``R`` is the members, ``C`` the candidates and ``D`` the pivots;
``+n`` adds to the count.
:doc:`Listing </concepts/listing>` branches on every candidate.
"""

import matplotlib.pyplot as plt
import networkx as nx

import nx_hcs

G = nx_hcs.example_graph()
nx_hcs.draw_recursion_tree(nx_hcs.recursion_tree(G, "defective", s=1, q=4, root=0, method="list"))
plt.show()

# %%
# :doc:`Pivoting </concepts/pivoting>` sets candidates aside, and chooses among them by formula.

nx_hcs.draw_recursion_tree(nx_hcs.recursion_tree(G, "defective", s=1, q=4, root=0))
plt.show()

# %%
# On seven nodes there is little to gain. On larger dense graphs, the listing tree grows with the
# number of sets, and the pivoting tree stays far behind. Here the sets take half the nodes of a
# random graph with nine tenths of all edges.

orders = range(8, 21, 2)
graphs = [nx.gnp_random_graph(n, 0.9, seed=1) for n in orders]

_, ax = plt.subplots(layout="constrained")
for method, marker in [("list", "o"), ("pivot", "s")]:
    runs = [nx_hcs.search_statistics(H, "defective", 1, len(H) // 2, method=method) for H in graphs]
    ax.plot(orders, [run["tree_nodes"] for run in runs], marker=marker, label=f"calls, {method}")
ax.plot(orders, [run["count"] for run in runs], "k:", label="sets counted")
ax.set(xlabel="nodes in the graph", yscale="log")
ax.legend()
plt.show()
# sphinx_gallery_thumbnail_number = 3
