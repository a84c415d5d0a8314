"""The one driver of every verb: pieces, hand-over, threads, executors, progress and stopping.

Start at `driver`. This knows nothing of kinds. It may import `jit` and `core`.
"""
