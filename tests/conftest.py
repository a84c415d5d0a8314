import pytest

from nx_hcs.planning import engines


@pytest.fixture
def searched(monkeypatch):
    """The queries that reach the search, which answers none of them."""
    queries = []
    monkeypatch.setattr(engines, "count", lambda _, query, *rest: queries.append(query) or {})
    return queries
