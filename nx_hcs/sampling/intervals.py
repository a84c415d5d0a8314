"""From independent runs to an interval. Only ratios are floats, so a count may have any size."""

import math
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from statistics import NormalDist
from typing import NamedTuple


class Estimate(NamedTuple):
    """A count, and an interval that holds the true one at the confidence asked for.

    Attributes
    ----------
    count : int
        The best guess.
    low, high : int
        The ends of the interval. `high` is ``math.inf`` where nothing bounds it.
    exact : bool
        Whether `count` is known to be right. Then ``low == count == high``.

    Examples
    --------
    >>> nx_hcs.estimate_cliques(nx.karate_club_graph(), 4)
    Estimate(11, exact)
    >>> nx_hcs.Estimate(217_791_712_971, 208 * 10**9, 229 * 10**9, exact=False)
    Estimate(about 2.18e+11, from 2.08e+11 to 2.29e+11)
    """

    count: int  # type: ignore[assignment]
    low: int
    high: int | float
    exact: bool

    def __repr__(self) -> str:
        if self.exact:
            return f"Estimate({Decimal(self.count):,}, exact)"
        if self.high == math.inf:
            return f"Estimate(perhaps {_short(self.count, 3)}, from {_short(self.low, 3)} to inf)"
        # Enough digits to tell the ends apart.
        digits = 2 + Decimal(self.count // max(int(self.high) - self.low, 1)).adjusted()
        count, low, high = (_short(int(number), max(digits, 3)) for number in self[:3])
        return f"Estimate(about {count}, from {low} to {high})"


Estimate.__module__ = "nx_hcs"  # pickles must outlive any rearrangement of the private modules


def _short(number: int, digits: int) -> str:
    return f"{number:,}" if number < 10**6 else f"{Decimal(number):.{digits - 1}e}"


class Spread:
    """The mean of some runs, their standard deviation as a share of it, and their skewness."""

    def __init__(self, runs: Sequence[Fraction]) -> None:
        self.runs, self.mean = len(runs), sum(runs, Fraction(0)) / len(runs)
        self.relative, self.skew = math.inf, 0.0
        if self.mean and self.runs > 1:
            errors = [float(run / self.mean) - 1 for run in runs]
            self.relative = math.sqrt(math.fsum(e * e for e in errors) / (self.runs - 1))
            if cube := self.relative * self.relative * self.relative:
                self.skew = math.fsum(e * e * e for e in errors) / self.runs / cube

    def margin(self, confidence: float) -> float:
        """Return half the width of the interval, as a share of the mean.

        It is Student's, widened by the first term of the Edgeworth series for skewed runs.
        """
        z, free = normal_quantile(confidence), self.runs - 1
        t = math.sqrt(free * math.expm1(z * z * (free - 1.5) / (free - 1) ** 2))
        widening = abs(self.skew) * (2 * z * z + 1) / (6 * math.sqrt(self.runs))
        return (t + widening) * self.relative / math.sqrt(self.runs)


def normal_quantile(confidence: float) -> float:
    """Return the number of standard errors that the interval reaches, for very many runs."""
    return -NormalDist().inv_cdf((1 - confidence) / 2)


def interval(mean: Fraction, margin: float, proved: int) -> Estimate:
    """Return the whole numbers within `margin` of the mean, of which none is below `proved`."""
    count = max(round(mean), proved)
    if margin >= 1:
        return Estimate(count, proved, math.inf, False)
    # Runs fall short more often than they overshoot, so the upper side is the longer one.
    factor = 1 - Fraction(margin)
    low, high = math.ceil(mean * factor), math.floor(max(mean, Fraction(proved)) / factor)
    return Estimate(count, min(max(low, proved), count), max(high, count), False)
