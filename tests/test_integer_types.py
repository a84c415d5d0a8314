"""NumPy's default integer has 32 bits on Windows before NumPy 2, and in a browser."""

import ast
from pathlib import Path

import pytest

import nx_hcs

# What takes the default for whole numbers, and the place of `dtype` among its arguments.
PLACES = {"arange": 3, "array": 1, "cumprod": 2, "cumsum": 2, "full": 2, "indices": 1, "prod": 2}
WRAPPED = {"bincount", "repeat"}  # by nx_hcs.core.arrays
METHODS = {"cumprod", "cumsum", "prod"}
DEFAULT_TYPES = {"int", "np.int_", "np.uint", "np.long", "np.ulong"}


def left_to_default(source):
    """Yield each call that makes an array without naming a type of fixed width."""
    for call in ast.walk(ast.parse(source)):
        if isinstance(call, ast.Call) and isinstance(call.func, ast.Attribute):
            owner, name = ast.unparse(call.func.value), call.func.attr
            named = [keyword.value for keyword in call.keywords if keyword.arg == "dtype"]
            if owner == "np":
                lacks_type = len(call.args) <= PLACES.get(name, -1) and not named
                lacks_type |= name in WRAPPED
            else:
                lacks_type = name in METHODS and owner != "math" and not named
                lacks_type |= name == "reduceat" and owner != "arrays"
            given = named + call.args * (owner == "np" or name in ("astype", "view"))
            if lacks_type or DEFAULT_TYPES & set(map(ast.unparse, given)):
                yield call


def test_no_array_leaves_its_integer_type_to_the_platform():
    found = [
        f"{path}:{call.lineno}: {ast.unparse(call)}"
        for path in Path(nx_hcs.__path__[0]).rglob("*.py")
        if path.name != "arrays.py"
        for call in left_to_default(path.read_text("utf-8"))
    ]
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ("np.arange(0, n, 2)", "np.arange(0, n, 2, dtype=np.int64)"),
        ("np.array([1])", "np.array([1], np.int32)"),
        ("np.full(n, -1)", "np.full(n, -1, np.int64)"),
        ("np.repeat(x, times)", "arrays.repeat(x, times)"),
        ("np.add.reduceat(x, starts)", "arrays.reduceat(np.add, x, starts)"),
        ("x.cumsum()", "x.cumsum(dtype=np.int64)"),
        ("np.zeros(n, int)", "np.zeros(n)"),
        ("x.astype(int)", "x.astype(np.intp)"),
    ],
)
def test_the_check_tells_the_two_apart(wrong, right):
    assert list(left_to_default(wrong))
    assert not list(left_to_default(right))
