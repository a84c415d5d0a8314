"""Handing a count over from Python to the compiled search."""

import itertools

import nx_hcs
from nx_hcs.planning.race import Race
from tests.processes import SMALL, SMALL_PLEXES


def test_a_count_given_up_in_python_is_not_counted_twice(monkeypatch):
    looks = itertools.count()
    monkeypatch.setattr(Race, "is_lost", lambda *_: next(looks) == 8)
    assert nx_hcs.count_plexes(SMALL, 1, 5) == SMALL_PLEXES
    assert next(looks) == 9
