"""The public functions: arguments in, plain Python values out. Start at `counting`.

They check the arguments, prepare the graph and hand over to `planning`.
"""
