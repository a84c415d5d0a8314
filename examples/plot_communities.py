"""
Communities from near-cliques
=============================

Weight each edge by the number of near-cliques that hold it. Edges inside a community become heavy,
and those between communities stay light. :func:`~nx_hcs.motif_communities` cuts the light ones.
"""

import matplotlib.pyplot as plt
import networkx as nx

import nx_hcs

G = nx.planted_partition_graph(3, 15, p_in=0.5, p_out=0.06, seed=2)
communities = nx_hcs.motif_communities(G, 3, "defective", s=1, q=4, seed=0)
pos = nx.spring_layout(G, seed=0)

ax = nx_hcs.draw_counts(G, nx_hcs.count_defective_cliques(G, s=1, q=4, per="edge"), pos=pos)
ax.set_title("Edges between communities lie in few sets, or in none")
plt.show()

# %%
# These are the communities found. They are far from cliques: the legend says how many edges each
# one lacks.

nx_hcs.draw_sets(G, communities, pos=pos)
plt.show()
# sphinx_gallery_thumbnail_number = 2

# %%
# Compare each community with the planted groups. Its motif conductance is the number of sets that
# its border cuts, for each set that the poorer side keeps whole.

for nodes in communities:
    right = max(len(nodes & group) for group in G.graph["partition"])
    conductance = nx_hcs.motif_conductance(G, nodes, "defective", s=1, q=4)
    print(f"{len(nodes)} nodes, {right} from one planted group, conductance {conductance:.3f}")
