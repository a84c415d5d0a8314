"""Counts that need no search, or less of one. Start at `trivial`.

`small` answers three to five nodes, and `scattered` the sizes below the two-hop threshold.
This may import `running`, `jit` and `core`.
"""
