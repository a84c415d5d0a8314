"""
The karate club's cohesive core
===============================

Zachary's karate club split in two, around members 0 and 33. They have about as many friends as each
other, but only one of them is at the heart of a tight group.
"""

import matplotlib.pyplot as plt
import networkx as nx

import nx_hcs

G = nx.karate_club_graph()
counts = nx_hcs.count_defective_cliques(G, s=1, q=[4, 5], per="all")
for leader in (0, 33):
    sets = {q: counts[q]["node"][leader] for q in counts}
    print(f"member {leader}: {G.degree[leader]} friends, sets by size {sets}")

# %%
# Sets of four that lack at most one edge are found in both factions.

ax = nx_hcs.draw_counts(G, counts[4])
ax.set_title("Defective cliques with s = 1, q = 4")
plt.show()

# %%
# At five, only the core is left.

ax = nx_hcs.draw_counts(G, counts[5])
ax.set_title("Defective cliques with s = 1, q = 5")
plt.show()

# %%
# One more friendship would make that core a clique of six.

print(nx_hcs.count_defective_cliques(G, s=1, q=6, per="missing_edge"))
nx_hcs.draw_sets(G, nx_hcs.enumerate_defective_cliques(G, s=1, q=6))
plt.show()
