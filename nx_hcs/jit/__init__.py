"""From Python source to machine code. Start at `compiler`.

Only this folder imports Numba or llvmlite, and only `internals` imports Numba's private names.
It may import `core`.
"""
