import numpy as np
import pytest

from nx_hcs.core.limits import LimitError
from nx_hcs.formulas.scattered import pair_sums


def test_too_many_pairs_are_refused_while_they_arrive(monkeypatch):
    monkeypatch.setenv("NX_HCS_MAX_RESULT_ENTRIES", "10")
    monkeypatch.setattr(pair_sums, "_MOST_WAITING", 4)
    sums = pair_sums.PairSums(100, lambda: None)
    for _ in range(3):  # repeats take no more room
        sums.add(np.arange(1, 11), np.ones(10, int))
    with pytest.raises(LimitError, match="11 counts"):
        sums.add(np.arange(2, 12), np.ones(10, int))
