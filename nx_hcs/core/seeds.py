"""NetworkX's ``seed=``, as one NumPy generator."""

import operator
import random
from typing import Any

import networkx as nx
import numpy as np


def generator(seed: Any) -> np.random.Generator:
    """Return a new generator that `seed` determines. None draws on the global `random`."""
    if isinstance(seed, np.integer):
        seed = operator.index(seed)
    sources = int | random.Random | np.random.RandomState | np.random.Generator
    sources |= nx.utils.PythonRandomInterface
    if not (seed is None or seed is random or seed is np.random or isinstance(seed, sources)):
        raise TypeError(
            "seed must be an integer, a random.Random, a NumPy Generator or RandomState, "
            f"or None, not {seed!r}"
        )
    return np.random.default_rng(int(nx.utils.create_py_random_state(seed).random() * 2**53))
