"""The signatures and docstrings of the public functions. Each calls one of the `verbs`."""
