"""Descends to a constrained local optimum by SLSQP, and works out the scaling that it needs."""

import math
from typing import Any

import numpy as np
from scipy.optimize import minimize

from wecopt.common.arrays import Array
from wecopt.search.continuous_problem import STEP, ContinuousProblem, Scalarisation
from wecopt.search.leg import Descent, Leg
from wecopt.study.trial import Trial

_OUT_OF_STEPS = 9  # SLSQP's status


class _Converged(Exception):
    """The descent has gone as far as its gradients can take it."""


def polish(leg: Leg, start: Trial, goal: Scalarisation | None = None, **settings: Any) -> Trial:
    """The best trial met on the way down from `start`."""
    return descend(leg, start, goal, **settings).end


def descend(
    leg: Leg,
    start: Trial,
    goal: Scalarisation | None = None,
    *,
    stride: float = 0.1,
    tolerance: float = 1e-8,
    iterations: int = 100,
) -> Descent:
    """One run of SLSQP. Its first step is about `stride` of the box."""
    if not start.loss or not leg.box.continuous.any():
        return Descent(start, start)
    problem = ContinuousProblem(leg, start, goal or Scalarisation())
    anchor, slopes = problem.origin, np.nan_to_num(problem.slopes(problem.origin))
    base = first = problem.row(anchor)
    if np.isnan(first[0]):
        return Descent(start, start)
    scales, offsets = problem.scaling(slopes, inset=max(2 * tolerance * stride, 1e-8))
    scales[0] /= stride
    tiny_steps = 0

    def values(x: Array) -> Array:
        row = problem.row(x)
        if not math.isnan(row.sum()):
            return (row - offsets) / scales
        # Just beyond a geometric limit the model gives nothing, so it is continued along its last slopes.
        guess = base + slopes @ (x - anchor)
        if np.isnan(row[0]) and not _just_beyond_a_limit(row / scales):
            guess[0] = base[0] + scales[0] * np.linalg.norm(x - anchor)
        return (np.where(np.isnan(row), guess, row) - offsets) / scales

    def gradients(x: Array) -> Array:
        nonlocal anchor, base, slopes
        if x.tobytes() != anchor.tobytes():
            base, anchor = values(x) * scales + offsets, x.copy()
            found = problem.slopes(x)
            slopes = np.where(np.isnan(found), slopes, found)
        # SLSQP reads a gradient's memory directly, and silently misreads one that is strided.
        return np.ascontiguousarray(slopes / scales[:, None])

    def objective(x: Array) -> float:
        # Steps shorter than that of the differences chase their error, and would waste trials.
        nonlocal tiny_steps
        tiny_steps = tiny_steps + 1 if np.abs(x - anchor).max() < STEP / 2 else 0
        if tiny_steps > 3:
            raise _Converged
        return float(values(x)[0])

    constraints = {"type": "ineq", "fun": lambda x: -values(x)[1:], "jac": lambda x: -gradients(x)[1:]}
    try:
        outcome = minimize(
            objective,
            problem.origin,
            jac=lambda x: gradients(x)[0],
            method="SLSQP",
            bounds=[(0.0, 1.0)] * len(anchor),
            constraints=[constraints] * (len(first) > 1),
            options={"ftol": tolerance * stride, "maxiter": iterations},
        )
    except _Converged:
        return Descent(start, problem.best)
    return Descent(start, problem.best, outcome.status != _OUT_OF_STEPS)


def polish_repeatedly(leg: Leg, start: Trial, goal: Scalarisation | None = None) -> Trial:
    """Polish again and again, each time with fresh scales, until nothing more is gained."""
    goal = goal or Scalarisation()
    for _ in range(4):
        previous, start = start, polish(leg, start, goal, stride=0.02)
        if start is previous or np.abs(leg.unit(start) - leg.unit(previous)).max() < 1e-3:
            break
    return start


def _just_beyond_a_limit(scaled: Array) -> bool:
    """Whether a row without an objective lies only a little beyond a known limit."""
    known = scaled[~np.isnan(scaled)]
    return bool(len(known)) and 0 < known.max() < 0.02
