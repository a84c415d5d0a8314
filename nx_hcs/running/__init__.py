"""Threads, executors, progress and stopping, for the pieces of any job. Start at `control`.

This knows nothing of graphs. It may import `jit` and `core`.
"""
