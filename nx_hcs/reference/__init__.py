"""The readable engine: the paper's algorithms in plain Python.

The paper's R, C and D are `members`, `candidates` and `pivots` here. Read `search` first,
then `kinds`; `reduction` finds each root's candidates, and `families` counts at the leaves.
`sampler` stands apart: it estimates.
"""
