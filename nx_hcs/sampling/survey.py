"""The runs for one size: how many, of how many chains, and whether to believe them.

Stopping as soon as an interval looks narrow would make it too narrow. So *pilots* settle the
number of chains and of runs, and the answer comes from fresh runs. Nothing here reads a clock:
the seed decides it all.
"""

import math
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np

from nx_hcs.core.graph import Adjacency
from nx_hcs.core.query import Array
from nx_hcs.kinds.near_cliques import NearClique
from nx_hcs.reference import sampler
from nx_hcs.running import driver
from nx_hcs.running.control import Control
from nx_hcs.running.pieces import Piece
from nx_hcs.sampling.climbers import EitherClimber
from nx_hcs.sampling.groups import band_groups, greedy_sets, richest_group, sampled
from nx_hcs.sampling.intervals import Estimate, Spread, interval, normal_quantile
from nx_hcs.sampling.shrinking import shrunk

_PILOT_RUNS, _FEWEST_RUNS, _STAGE_RUNS = 16, 32, 4096
_FEWEST_FOR_INTERVAL = 8
_GROWTH = 4
_SMALL_EDGES = 10_000
_FIRST_CHAINS_IF_SMALL, _FIRST_CHAINS, _MOST_CHAINS = 16, 128, 4096
_GOOD_RUNS = 200  # where more are needed, larger ones are the better buy
# Standard deviations of a run, as shares of the mean.
_GOOD_SPREAD, _WORST_SPREAD = 0.5, 2.0
# The effort after which a survey gives up, at the usual accuracy. A higher one gets more.
_MOST_RUNS, _MOST_CHAINS_IN_ALL, _USUAL_SHARPNESS = 4096, 1 << 20, 40
_TELLING_SETS = 32  # a smaller shortfall among the sampled sets may be chance
_SPARE = 1.2  # more runs than seem needed, so that one stage is usually enough
_LEAST_MARGIN = 0.25  # of `rel_error`; runs that all agree may all have missed something small


class Aim(NamedTuple):
    """The accuracy asked for, and the seed."""

    rel_error: float
    confidence: float
    seed: int


class Run(NamedTuple):
    """One run's estimates: of all the sets, and of those inside each of the survey's groups."""

    total: Fraction
    inside: list[Fraction]
    chains: int


class Survey:
    """Call `advance` until `is_over`. From the first run on, `estimate` has an answer."""

    def __init__(
        self, graph: Adjacency, kind: NearClique, q: int, aim: Aim, control: Control
    ) -> None:
        graph, triangles = shrunk(graph, kind, q, control)
        self._aim, self.ladder = aim, sampler.ladder_for(graph, kind, q)
        self.is_empty = self.is_over = not graph.m
        sets = greedy_sets(graph, triangles, kind, control.check)
        self._proved = math.comb(max(map(len, sets), default=0), q)  # by heredity
        self._rng = np.random.default_rng([aim.seed, q])
        self._groups = [richest_group(self.ladder, sets, self._rng, control)]
        self._groups += band_groups(self.ladder, self._rng, control)
        self._sharpness = min(normal_quantile(aim.confidence) / aim.rel_error, 1e9)
        self._chains = _FIRST_CHAINS if graph.m > _SMALL_EDGES else _FIRST_CHAINS_IF_SMALL
        self._is_pilot, self._wanted = True, _PILOT_RUNS
        self._runs: list[Run] = []
        self._earlier: list[Run] = []
        self._has_found = False
        self._upset = 0  # see `_audit`

    @property
    def is_hard(self) -> bool:
        """Whether the runs have grown as large as they get, and are still uneven."""
        if self._is_pilot:
            return self._chains >= self._most_chains() and self._is_uneven(self._earlier)
        return self.is_over and not self.is_precise()

    def advance(self, control: Control) -> None:
        """Make the runs of one stage, and plan the next."""
        first, stop = len(self._runs), min(self._wanted, len(self._runs) + _STAGE_RUNS)
        key = self._aim.seed, self.ladder.q, self._chains, int(self._is_pilot)
        groups = np.zeros((len(self._groups), self.ladder.graph.n), bool)
        for row, group in zip(groups, self._groups, strict=True):
            row[group.nodes] = True
        job = partial(_run, self.ladder, groups, self._chains, key, stop - first)
        arrived: dict[int, Run] = {}

        def take(piece: Piece, run: Run) -> None:
            arrived[piece.first] = run
            while len(self._runs) in arrived:  # in order, or a timeout would favour quick runs
                self._runs.append(arrived.pop(len(self._runs)))
            self._has_found |= run.total > 0
            control.progress.update(len(self._runs), self._wanted)

        driver.spread(job, [Piece(at, at + 1) for at in range(first, stop)], control, take)
        self._upset = self._audit(control)
        if len(self._runs) == self._wanted:
            self._plan()

    def estimate(self) -> Estimate | None:
        """Return what the runs so far say, or None if there is none."""
        if self.is_empty:
            return Estimate(0, 0, 0, True)
        runs = self._runs if len(self._runs) >= _PILOT_RUNS else self._earlier or self._runs
        if not runs:
            return None
        found = self._interval(runs)
        if self._upset > found.high:
            return found._replace(count=self._upset, high=math.inf)
        return found

    def _interval(self, runs: list[Run]) -> Estimate:
        spread, margin = _spread(runs), math.inf
        # A few runs that are far apart say little about those not yet made.
        worst = min(_WORST_SPREAD, math.sqrt(len(runs)) / 5)
        if (
            len(runs) >= _FEWEST_FOR_INTERVAL
            and spread.relative <= worst
            and not self._misses(runs)
        ):
            margin = max(spread.margin(self._aim.confidence), _LEAST_MARGIN * self._aim.rel_error)
        return interval(spread.mean, margin, max(self._proved, int(self._has_found)))

    def is_precise(self) -> bool:
        """Say whether the interval is as narrow as was asked."""
        found = self.estimate()
        if found is None or found.high == math.inf:
            return False
        reach = max(found.high - found.count, found.count - found.low)
        return reach <= Fraction(self._aim.rel_error) * found.count

    def _plan(self) -> None:
        spread, misses = _spread(self._runs), self._misses(self._runs)
        can_grow = self._chains < self._most_chains()
        if self._is_pilot:
            needed = _SPARE * (self._sharpness * spread.relative) ** 2
            if can_grow and (self._is_uneven(self._runs) or needed > _GOOD_RUNS):
                self._begin_pilot()
            elif misses or spread.relative > _WORST_SPREAD:
                self.is_over = True
            else:
                self._begin(False, min(max(math.ceil(needed), _FEWEST_RUNS), self._most_runs()))
        elif misses and can_grow:
            self._begin_pilot()
        elif misses or self._upset or self.is_precise() or self._wanted >= self._most_runs():
            self.is_over = True  # more chains seldom reach a band that no run has entered
        else:
            excess = min(spread.margin(self._aim.confidence) / self._aim.rel_error, 2)
            needed = _SPARE * self._wanted * max(excess, 1) ** 2
            self._wanted = min(math.ceil(needed), self._most_runs())

    def _begin_pilot(self) -> None:
        self._chains = min(_GROWTH * self._chains, self._most_chains())
        self._begin(True, _PILOT_RUNS)

    def _begin(self, is_pilot: bool, runs: int) -> None:
        self._is_pilot, self._wanted = is_pilot, runs
        self._earlier, self._runs = self._runs, []

    def _is_uneven(self, runs: list[Run]) -> bool:
        return bool(runs) and (_spread(runs).relative > _GOOD_SPREAD or self._misses(runs))

    def _misses(self, runs: list[Run]) -> bool:
        """Say whether the runs overlook the greedy group, which more chains may yet reach."""
        return self._shortfall(runs, _spread(runs).mean, 0) > 0

    def _audit(self, control: Control) -> int:
        """Return the count with an overlooked group added, if that leaves the interval, or 0."""
        runs, upset = self._runs, 0
        mean, high = _spread(runs).mean, self._interval(runs).high
        for at, group in enumerate(self._groups):
            count = round(mean + self._shortfall(runs, mean, at))
            if count > high and group.is_guess:
                self._groups[at] = sampled(self.ladder, self._rng, control, group.nodes)
                count = round(mean + self._shortfall(runs, mean, at))
            upset = max(upset, count)
        return upset if upset > high else 0

    def _shortfall(self, runs: list[Run], mean: Fraction, at: int) -> Fraction:
        """Return how many of a group's sets the runs overlook, if it is most and that matters."""
        sets = self._groups[at].sets
        shortfall = sets - sum((run.inside[at] for run in runs), Fraction(0)) / len(runs)
        by_chance = Fraction(_TELLING_SETS, sum(run.chains for run in runs))
        harmless = max(Fraction(_LEAST_MARGIN * self._aim.rel_error), by_chance)
        return shortfall if shortfall > max(sets / 2, harmless * mean) else Fraction(0)

    def _most_chains(self) -> int:
        return min(max(self.ladder.graph.m, _GROWTH * _FIRST_CHAINS_IF_SMALL), _MOST_CHAINS)

    def _most_runs(self) -> int:
        usual = min(_MOST_RUNS, _MOST_CHAINS_IN_ALL // self._chains)
        return int(usual * max(self._sharpness / _USUAL_SHARPNESS, 1) ** 2)


def _spread(runs: list[Run]) -> Spread:
    return Spread([run.total for run in runs])


def _run(
    ladder: sampler.Ladder,
    groups: Array,
    chains: int,
    key: tuple[int, ...],
    runs: int,
    piece: Piece,
    control: Control,
) -> Run:
    rng = np.random.default_rng([piece.first, *key])
    climber = EitherClimber(ladder, control, runs * chains)
    total, sets = sampler.run(ladder, chains, rng, climber.climb)
    inside = groups[:, sets].all(axis=2).sum(axis=1)
    return Run(total, [total * number / chains for number in inside.tolist()], chains)
