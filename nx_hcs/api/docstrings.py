"""Text that the docstrings of several public functions share."""

import inspect
from collections.abc import Callable, Mapping
from string import Template
from typing import Any, TypeVar

F = TypeVar("F", bound=Callable[..., Any])


def filled_from(texts: Mapping[str, str]) -> Callable[[F], F]:
    """Return a decorator that puts ``texts[name]`` for each ``$name`` in a docstring."""

    def fill(function: F) -> F:
        if function.__doc__:  # None under python -OO
            function.__doc__ = Template(inspect.cleandoc(function.__doc__)).substitute(texts)
        return function

    return fill
