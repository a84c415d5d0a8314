from math import comb

import numpy as np
import pytest

from nx_hcs.formulas import integers

BIG = 2**62


@pytest.mark.parametrize("sign", [1, -1])
def test_sums_pass_64_bits(sign):
    values = np.full(3, sign * BIG)
    assert integers.total(values) == 3 * sign * BIG
    assert integers.combine(3, [(1, values), (-2, -sign * BIG)]).tolist() == [3 * sign * BIG] * 3
    assert integers.sum_at(2, np.array([0, 1, 0]), values, 2).tolist() == [
        2 * sign * BIG,
        sign * BIG,
    ]


def test_small_values_stay_in_machine_words():
    assert integers.combine(2, [(1, np.array([BIG, 1])), (1, BIG - 1)]).dtype == np.int64


@pytest.mark.parametrize("k", [0, 1, 999, 1000, 1001, 2500, 4999, 5000])
def test_binomial(k):
    assert integers.binomial(5000, k, lambda: None) == comb(5000, k)
