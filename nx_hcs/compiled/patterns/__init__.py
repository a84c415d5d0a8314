"""The compiled ways for any structural kind, which look up a set's pattern of edges.

`tabling` searches up to seven nodes with the kernel in `walk`, and `sieving` serves larger sets.
"""
