"""Count, find and estimate cliques, near-cliques and any hereditary property in NetworkX graphs."""

# The public names are listed in __init__.pyi, and load on first use: NetworkX imports this package
# to find its backend, and the command line's --help should not wait for NumPy.
from functools import cache as _cache
from importlib import import_module as _import_module

__version__ = "0.3.0"


@_cache
def _modules() -> dict[str, str]:
    """Return the module of each public name."""
    import pkgutil
    import re

    try:
        stub = (pkgutil.get_data(__name__, "__init__.pyi") or b"").decode()
    except OSError as error:
        error.add_note("Reinstall nx-hcs, or if PyInstaller froze it, add --collect-all nx_hcs.")
        raise
    return {name: module for module, name in re.findall(r"from (\S+) import \W*(\w+)", stub)}


def __getattr__(name: str) -> object:
    if name == "__all__":
        return sorted(_modules())
    if name not in _modules():
        raise AttributeError(f"module 'nx_hcs' has no attribute {name!r}")
    value = getattr(_import_module(_modules()[name]), name)
    if not isinstance(value, type):
        value = _import_module("nx_hcs.core.slips").public(value)
    return globals().setdefault(name, value)  # the same one for threads that race here


def __dir__() -> list[str]:
    return [*_modules(), "__version__"]
