import pytest

from nx_hcs.running.control import Control
from nx_hcs.verbs import count
from tests import variants


@pytest.fixture
def searched(monkeypatch):
    """The queries that reach the search, which answers none of them."""
    queries = []
    monkeypatch.setattr(count, "searched", lambda _, query, control: queries.append(query) or {})
    return queries


@pytest.fixture(params=["general", pytest.param("tuned", marks=pytest.mark.variants)])
def both_variants(request, monkeypatch):
    """Run a test in the general variant and, under ``pytest -m variants``, in the tuned ones.

    For a whole module: ``pytestmark = pytest.mark.usefixtures("both_variants")``.
    """
    monkeypatch.setattr(Control, "chooser", getattr(variants, request.param)())
    return request.param


@pytest.fixture
def rounds(both_variants):
    """Like `range`, but the default run takes only the first quarter: the oracle is slow."""
    return lambda number: range(number if both_variants == "tuned" else -(-number // 4))
