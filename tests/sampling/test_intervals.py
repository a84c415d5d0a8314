import math
import pickle
from fractions import Fraction

import numpy as np
import pytest

from nx_hcs import Estimate
from nx_hcs.sampling.intervals import Spread, interval


@pytest.mark.parametrize(("runs", "confidence", "t"), [(8, 0.95, 2.365), (32, 0.99, 2.744)])
def test_even_runs_get_students_interval(runs, confidence, t):
    spread = Spread([Fraction(9), Fraction(11)] * (runs // 2))
    assert spread.margin(confidence) == pytest.approx(t * 0.1 / math.sqrt(runs - 1), rel=0.005)


def test_skewed_runs_are_covered():
    rng, held = np.random.default_rng(1), 0
    for _ in range(300):
        spread = Spread(list(map(Fraction, rng.lognormal(-0.5, 1, 32) * 1000)))
        found = interval(spread.mean, spread.margin(0.95), 0)
        held += found.low <= 1000 <= found.high
    assert held >= 0.93 * 300


def test_counts_past_the_range_of_a_float():
    unit = 10**5000
    spread = Spread([Fraction(99 * unit), Fraction(101 * unit)] * 16)
    found = interval(spread.mean, spread.margin(0.95), 1)
    assert 99 * unit < found.low < found.count == 100 * unit < found.high < 101 * unit
    assert repr(found) == "Estimate(about 1.000e+5002, from 9.963e+5001 to 1.004e+5002)"


def test_an_estimate_reads_well_and_pickles():
    assert repr(Estimate(1234, 1234, 1234, True)) == "Estimate(1,234, exact)"
    assert repr(Estimate(1234, 1200, 1280, False)) == "Estimate(about 1,234, from 1,200 to 1,280)"
    unbounded = Estimate(5, 1, math.inf, False)
    assert repr(unbounded) == "Estimate(perhaps 5, from 1 to inf)"
    assert pickle.loads(pickle.dumps(unbounded)) == unbounded
