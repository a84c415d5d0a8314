"""Counts that need no search, or less of one. Start at `routing`.

`small` answers three to five nodes, and `scattered` the sizes below the two-hop threshold.
This may import `running`, `kinds`, `jit` and `core`.
"""
