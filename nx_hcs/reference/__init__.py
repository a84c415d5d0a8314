"""The readable engine: the paper's algorithms in plain Python.

The paper's R, C and D are `members`, `candidates` and `pivots` here. Read `search` first,
then ``kinds.near_cliques``; `reduction` finds each root's candidates, and `families` counts at
the leaves. `finder` is the search for maximal sets. `sampler` stands apart: it estimates.
"""
