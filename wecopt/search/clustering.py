"""Groups trials by the local minimum that they lead to.

As in multi-level single linkage, a trial is a local minimum if no better one lies within a reach that shrinks as the
trials fill the box. Distances are in the unit cube, adjusted by the slopes that descents measured on their way.
"""

import math
from bisect import bisect_left
from collections.abc import Callable, Sequence

import numpy as np

from wecopt.common.arrays import Array
from wecopt.search.effects import pairs_along, row_keys
from wecopt.study.trial import Trial
from wecopt.study_file.space import Box, Choice

_TRIALS_IN_REACH = 6.0
"""The reach holds this many times ln(trials) evenly spread trials. The method's theory asks for more than 4."""

_LEAST_REACH = 0.03
"""A descent that has reached a sharp optimum still ends up to this far from it."""

_WEAK, _FLAT = 0.05, 1.5
"""The slopes, in scales across the whole range, below which a parameter counts for less in a distance: on the way
down, and between two minima on one level. These and `_UPHILL` were chosen on runs of cases A and B."""

_UPHILL = 3.0
"""A better trial counts as this many times further off if the way to it starts uphill."""

_CELL = 0.01
"""Trials that share a cell of this size are mostly the differences for one slope, and one stands for all."""


def rank(trial: Trial) -> tuple[float, int]:
    return trial.loss[0], trial.number


class SingleLinkage:
    """`representatives` are each cell's best feasible trial, best first. `scale` is the objective's size at a trial."""

    def __init__(self, box: Box, trials: Sequence[Trial], scale: Callable[[Trial], float]) -> None:
        scored = [trial for trial in trials if trial.loss]
        units, loss = box.units([trial.point for trial in scored]), np.array([trial.loss[0] for trial in scored])
        ranked = np.array([i for i in np.argsort(loss, kind="stable").tolist() if scored[i].feasible])
        kept = ranked[_first_in_each_cell(units[ranked])]
        self.representatives, self._places = [scored[i] for i in kept], units[kept]
        self._box, self._scale = box, scale
        self._choices = np.array([isinstance(dimension, Choice) for dimension in box.dimensions], bool)
        self._slopes = [_Slopes(units, loss, i) for i in range(len(box))]
        self._reach = _reach(int((~self._choices).sum()), len(trials))
        self._minima: dict[int, Trial] = {}

    def local_minimum(self, trial: Trial) -> Trial:
        path = []
        while trial.number not in self._minima:
            path.append(trial.number)
            if lower := self._better_neighbour(trial):
                trial = lower
            else:
                self._minima[trial.number] = trial
        self._minima |= dict.fromkeys(path, self._minima[trial.number])
        return self._minima[trial.number]

    def across_a_flat(self, trial: Trial, others: Sequence[Trial]) -> int | None:
        """The index of the first of `others` that differs from a trial only in what matters little there."""
        if not others:
            return None
        here = self._box.unit(trial.point)
        offsets = self._box.units([other.point for other in others]) - here
        within = self._lengths(offsets, here, _FLAT * self._scale(trial)) <= self._reach
        return int(within.argmax()) if within.any() else None

    def _better_neighbour(self, trial: Trial) -> Trial | None:
        """A better trial within reach: the best of the nearest, since a long step could cross a ridge."""
        here = self._box.unit(trial.point)
        offsets = self._places[: bisect_left(self.representatives, rank(trial), key=rank)] - here
        if not len(offsets):
            return None
        distance = self._lengths(offsets, here, _WEAK * self._scale(trial))
        distance[offsets @ [slopes.at(here) for slopes in self._slopes] > 0] *= _UPHILL
        if distance.min() > self._reach:
            return None
        nearest = distance <= min(max(1.5 * distance.min(), _LEAST_REACH), self._reach)
        return self.representatives[int(nearest.argmax())]

    def _lengths(self, offsets: Array, here: Array, full_slope: float) -> Array:
        """A parameter counts in full only if its slope hereabouts reaches `full_slope`."""
        steepest = np.array([slopes.steepest(here, self._reach / 2) for slopes in self._slopes])
        weights = np.minimum(steepest / (full_slope or 1.0), 1.0)
        lengths: Array = np.sqrt(offsets**2 @ weights**2)
        # Choices have no order, so any other is out of reach, unless the choice has no effect.
        lengths[offsets[:, self._choices & (weights > 1e-9)].any(axis=1)] = np.inf
        return lengths


class _Slopes:
    """The slopes that were measured along one parameter."""

    def __init__(self, units: Array, loss: Array, parameter: int) -> None:
        from scipy.spatial import KDTree

        first, second = pairs_along(units, parameter)
        self._slopes = (loss[second] - loss[first]) / (units[second, parameter] - units[first, parameter])
        self._tree = KDTree(units[first], balanced_tree=False)
        by_size = np.argsort(-np.abs(self._slopes), kind="stable")
        kept = by_size[_first_in_each_cell(units[first[by_size]])]
        self._sizes, self._sparse_tree = np.abs(self._slopes[kept]), KDTree(units[first[kept]], balanced_tree=False)

    def at(self, here: Array) -> float:
        """Zero if none was measured within a cell."""
        distance, nearest = self._tree.query(here, distance_upper_bound=_CELL)
        return float(self._slopes[nearest]) if math.isfinite(distance) else 0.0

    def steepest(self, here: Array, radius: float) -> float:
        """The largest within the radius, or else anywhere. It is infinite if none was ever measured."""
        if not len(self._sizes):
            return math.inf
        return float(self._sizes[min(self._sparse_tree.query_ball_point(here, radius), default=0)])


def _reach(dimensions: int, count: int) -> float:
    if not dimensions:
        return _LEAST_REACH
    volume = _TRIALS_IN_REACH * math.log(count + 1) / count
    radius: float = (volume * math.gamma(1 + dimensions / 2)) ** (1 / dimensions) / math.sqrt(math.pi)
    return max(radius, _LEAST_REACH)


def _first_in_each_cell(units: Array) -> Array:
    return np.sort(np.unique(row_keys(np.round(units / _CELL)), return_index=True)[1])
