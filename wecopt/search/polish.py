"""Constrained local descent by SLSQP, which works out its own scaling."""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize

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


def polish(
    leg: Leg,
    start: Trial,
    goal: Goal | None = None,
    *,
    stride: float = 0.1,
    tolerance: float = 1e-8,
    iterations: int = 100,
) -> Trial:
    """The best trial met on the way down from `start`. The first step is about `stride` of the box."""
    if not start.loss or not leg.box.continuous.any():
        return start
    view = Slice(leg, start, goal or Goal())
    anchor, slopes = view.origin, np.nan_to_num(view.slopes(view.origin))
    base = first = view.rows([anchor])[0]
    if np.isnan(first[0]):
        return start
    scales = np.linalg.norm(slopes, axis=1)
    flat = scales <= 1e-8 * np.abs(first) + 1e-300
    flat[1:] |= scales[1:] < TOLERANCE / 10
    scales[0] /= stride
    scales[flat] = np.maximum(np.abs(first[flat]), 1.0)
    # Aim just inside each constraint, since SLSQP ends just outside. One that the search cannot move, such as
    # a pivot held on the bed, gets slack instead.
    offsets = np.where(flat, TOLERANCE / 2, -1e-8 * scales)
    offsets[0] = first[0]

    def values(x: Array) -> Array:
        # Just beyond a geometric limit the model gives nothing, so it is continued along its last slopes.
        row = view.rows([x])[0]
        guess = base + slopes @ (x - anchor)
        if np.isnan(row[0]) and not _grazes(row / scales):
            guess[0] = base[0] + scales[0] * np.linalg.norm(x - anchor)
        return (np.where(np.isnan(row), guess, row) - offsets) / scales

    def gradients(x: Array) -> Array:
        nonlocal anchor, base, slopes
        if x.tobytes() != anchor.tobytes():
            base, anchor = values(x) * scales + offsets, x.copy()
            found = view.slopes(x)
            slopes = np.where(np.isnan(found), slopes, found)
        # SLSQP reads a gradient's memory directly, and silently misreads one that is strided.
        return np.ascontiguousarray(slopes / scales[:, None])

    constraints = {"type": "ineq", "fun": lambda x: -values(x)[1:], "jac": lambda x: -gradients(x)[1:]}
    warnings.filterwarnings("ignore", "Values in x were outside bounds")
    minimize(
        lambda x: values(x)[0],
        view.origin,
        jac=lambda x: gradients(x)[0],
        method="SLSQP",
        bounds=[(0.0, 1.0)] * len(anchor),
        constraints=[constraints] * (len(first) > 1),
        options={"ftol": tolerance * stride, "maxiter": iterations},
    )
    return view.best


def settle(leg: Leg, start: Trial, goal: Goal | None = None) -> Trial:
    """Polish again and again, each time with fresh scales, until nothing more is gained."""
    goal = goal or Goal()
    for _ in range(4):
        previous, start = start, polish(leg, start, goal, stride=0.02)
        if start is previous or np.abs(leg.unit(start) - leg.unit(previous)).max() < 1e-3:
            break
    return start


def _grazes(scaled: Array) -> bool:
    """Whether a row without an objective lies only a little beyond a known limit."""
    known = scaled[~np.isnan(scaled)]
    return bool(len(known)) and 0 < known.max() < 0.02
