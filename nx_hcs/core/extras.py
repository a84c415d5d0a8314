"""Imports of optional packages."""

from importlib import import_module
from types import ModuleType


def require(module: str, extra: str, purpose: str) -> ModuleType:
    """Import `module`, or say which extra `purpose` needs and how to install it."""
    try:
        return import_module(module)
    except ImportError as error:
        raise ImportError(
            f"{purpose} needs {module.partition('.')[0]}, part of the extra nx-hcs[{extra}]. "
            f'Install it from the nx-hcs source folder with: pip install ".[{extra}]"'
        ) from error
