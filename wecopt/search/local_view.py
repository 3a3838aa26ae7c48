"""A problem as a local optimiser sees it: values, slopes and scales over the continuous parameters."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from wecopt.arrays import Array
from wecopt.feasibility import TOLERANCE
from wecopt.search.leg import Leg
from wecopt.study.trial import Trial

STEP = 1e-6
"""The finite-difference step, in the unit cube."""


@dataclass(frozen=True)
class Goal:
    """What a descent minimises, and further quantities that it keeps at or below zero."""

    value: Callable[[Trial], float] = lambda trial: trial.loss[0]
    caps: Sequence[Callable[[Trial], float]] = ()

    def rank(self, trial: Trial) -> tuple[float, float, float]:
        if not trial.feasible:
            return trial.penalty, 0.0, 0.0
        return 0.0, sum(max(cap(trial) - TOLERANCE, 0.0) for cap in self.caps), self.value(trial)


class Slice:
    """The objective and the constraints over the continuous parameters, with the others held at `start`'s.

    A row holds the objective and then each violation. It has nan where the trial gives no value.
    """

    def __init__(self, leg: Leg, start: Trial, goal: Goal) -> None:
        self._leg, self._goal = leg, goal
        self._unit, self._free = leg.unit(start), leg.box.continuous
        self._names = list(start.violations)
        self._rows: dict[bytes, Array] = {}
        self.origin = self._unit[self._free]
        self.best = start

    def rows(self, points: Sequence[Array]) -> Array:
        new = [x for x in points if x.tobytes() not in self._rows]
        if new:
            units = np.tile(self._unit, (len(new), 1))
            units[:, self._free] = new
            for x, trial in zip(new, self._leg.score(units), strict=True):
                self.best = min(self.best, trial, key=self._goal.rank)
                goal = [f(trial) if trial.loss else np.nan for f in (self._goal.value, *self._goal.caps)]
                self._rows[x.tobytes()] = np.array(goal + [trial.violations.get(n, np.nan) for n in self._names])
        return np.array([self._rows[x.tobytes()] for x in points])

    def slopes(self, x: Array) -> Array:
        """Derivatives [row entry, parameter], taken backwards where the forward step has no value."""
        steps = np.where(x + STEP <= 1, STEP, -STEP)
        here, *others = self.rows([x, *(x + np.diag(steps))])
        moved = np.array(others)
        back = np.isnan(moved[:, 0]) & (x - steps >= 0) & (x - steps <= 1) & ~np.isnan(here[0])
        if back.any():
            steps[back] *= -1
            moved[back] = self.rows(list(x + np.diag(steps)[back]))
        return ((moved - here) / steps[:, None]).T

    def scaling(self, slopes: Array, inset: float = 0.0) -> tuple[Array, Array]:
        """A scale for each entry of a row, from its slopes at the origin, and the value to aim it at.

        The aim is `inset` of the box inside each constraint, since optimisers end just outside. A constraint
        that the search cannot move, such as a pivot held on the bed, gets slack instead.
        """
        first, scales = np.nan_to_num(self.rows([self.origin])[0]), np.linalg.norm(slopes, axis=1)
        flat = scales <= 1e-8 * np.abs(first) + 1e-300
        flat[1:] |= scales[1:] < TOLERANCE / 10
        scales[flat] = np.maximum(np.abs(first[flat]), 1.0)
        offsets = np.where(flat, TOLERANCE / 2, -inset * scales)
        offsets[0] = first[0]
        return scales, offsets
