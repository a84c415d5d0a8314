"""Counts that need no search, or less of one. Start at `routing`.

`small` answers three to five nodes, and `scattered` the sizes below the two-hop threshold.
`nearly_complete` finds the largest clique where few edges are missing.
This may import `running`, `kinds`, `jit` and `core`.
"""
