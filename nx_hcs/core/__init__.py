"""The graph, the query and the result, with the checks on each. Start at `query`.

This imports nothing else of the package.
"""
