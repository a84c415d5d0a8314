"""Estimates of counts. The method is in `reference.sampler`; read that first, then `survey`.

A *chain* is a set that changes by one node at each step. A *run* takes many chains up the ladder,
and gives one unbiased estimate. A *survey* makes runs for one size until their `intervals` are
narrow enough. `shrinking` prepares the graph, `groups` checks the runs, and `climbers` chooses
between the readable steps and the compiled ones in `chains`. A property that fits no ladder has its
runs made by `growing`.

This may import `reference`, `formulas`, `running`, `kinds`, `jit` and `core`.
"""
