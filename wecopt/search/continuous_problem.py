"""Gives a local optimiser the values, slopes and scales of a problem over its continuous parameters."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.feasibility import TOLERANCE
from wecopt.search.leg import Leg
from wecopt.study.trial import Trial

STEP = 1e-6
"""The finite-difference step, in the unit cube."""


@dataclass(frozen=True)
class Scalarisation:
    """What a descent minimises, and further quantities that it keeps at or below zero."""

    value: Callable[[Trial], float] = lambda trial: trial.loss[0]
    caps: Sequence[Callable[[Trial], float]] = ()

    def rank(self, trial: Trial) -> tuple[float, float, float]:
        if not trial.feasible:
            return trial.penalty, 0.0, 0.0
        excess = sum(max(cap(trial) - TOLERANCE, 0.0) for cap in self.caps) if self.caps else 0.0
        return 0.0, excess, self.value(trial)


class ContinuousProblem:
    """The objective and the constraints over the continuous parameters, with the others held at `start`'s.

    A row holds the objective and then each violation. It has nan where the trial gives no value.
    """

    def __init__(self, leg: Leg, start: Trial, goal: Scalarisation) -> None:
        self._leg, self._goal = leg, goal
        self._unit, self._free = leg.unit(start), leg.box.continuous
        self._names = list(start.violations)
        self._rows: dict[bytes, Array] = {}
        self.origin = self._unit[self._free]
        self.best, self._best_rank = start, goal.rank(start)

    def row(self, x: Array) -> Array:
        """The row at one point. Callers must not change it."""
        known = self._rows.get(x.tobytes())
        return self.rows(x[None])[0] if known is None else known

    def rows(self, points: Array) -> Array:
        keys = [x.tobytes() for x in points]
        if new := [i for i, key in enumerate(keys) if key not in self._rows]:
            units = np.empty((len(new), len(self._unit)))
            units[:], units[:, self._free] = self._unit, points[new]
            table = np.array([self._read(trial) for trial in self._leg.score(units)])
            self._rows.update(zip([keys[i] for i in new], table, strict=True))
        return np.array([self._rows[key] for key in keys])

    def _read(self, trial: Trial) -> list[float]:
        if (rank := self._goal.rank(trial)) < self._best_rank:
            self.best, self._best_rank = trial, rank
        values = [f(trial) if trial.loss else np.nan for f in (self._goal.value, *self._goal.caps)]
        return values + [trial.violations.get(name, np.nan) for name in self._names]

    def slopes(self, x: Array) -> Array:
        """Derivatives [row entry, parameter], taken backwards where the forward step has no value."""
        steps = np.where(x + STEP <= 1, STEP, -STEP)
        table = self.rows(np.concatenate([x[None], x + np.diag(steps)]))
        here, moved = table[0], table[1:]
        back = np.isnan(moved[:, 0])
        if back.any() and not np.isnan(here[0]):
            back &= (x - steps >= 0) & (x - steps <= 1)
            steps[back] *= -1
            if back.any():
                moved[back] = self.rows(x + np.diag(steps)[back])
        return ((moved - here) / steps[:, None]).T

    def scaling(self, slopes: Array, inset: float = 0.0) -> tuple[Array, Array]:
        """A scale for each entry of a row, from its slopes at the origin, and the value to aim it at.

        The aim is `inset` of the box inside each constraint, since optimisers end just outside. A constraint
        that the search cannot move, such as a pivot held on the bed, gets slack instead.
        """
        first, scales = np.nan_to_num(self.row(self.origin)), np.linalg.norm(slopes, axis=1)
        flat = scales <= 1e-8 * np.abs(first) + 1e-300
        flat[1:] |= scales[1:] < TOLERANCE / 10
        scales[flat] = np.maximum(np.abs(first[flat]), 1.0)
        offsets = np.where(flat, TOLERANCE / 2, -inset * scales)
        offsets[0] = first[0]
        return scales, offsets
