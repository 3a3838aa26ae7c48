"""Runs scipy's optimisers, each leg to convergence and from a new start.

SLSQP and COBYQA are given the constraints. The others compare trials by merit, which puts every feasible
trial ahead of every infeasible one, and those in the order of how far they miss.
"""

from typing import Any

import numpy as np
from scipy import optimize

from wecopt.common.arrays import Array
from wecopt.common.feasibility import TOLERANCE
from wecopt.search.continuous_problem import ContinuousProblem, Scalarisation
from wecopt.search.leg import Leg, best_of
from wecopt.search.polish import polish, polish_repeatedly
from wecopt.study.trial import Trial


def slsqp(leg: Leg) -> None:
    polish_repeatedly(leg, _start(leg))


def nelder_mead(leg: Leg) -> None:
    origin = leg.unit(_start(leg))
    steps = np.maximum(0.1, [1 / d.size for d in leg.box.dimensions]) * np.where(origin > 0.5, -1, 1)
    simplex = np.vstack([origin, np.clip(origin + np.diag(steps), 0, 1)])
    options = {"initial_simplex": simplex, "xatol": 1e-4, "fatol": np.inf, "adaptive": len(origin) > 2}
    optimize.minimize(_merit, origin, (leg,), "Nelder-Mead", bounds=_cube(len(origin)), options=options)


def cobyqa(leg: Leg) -> None:
    start = _start(leg)
    if not start.loss or not leg.box.continuous.any():
        return
    problem = ContinuousProblem(leg, start, Scalarisation())
    first = np.nan_to_num(problem.row(problem.origin))
    scales = problem.scaling(np.nan_to_num(problem.slopes(problem.origin)))[0]
    # Where the model gives nothing, a value a little worse than the start's keeps the quadratic model sane.
    fallback = first + np.eye(len(first))[0] * 0.2 * scales

    def values(x: Array) -> Array:
        row = problem.row(x)
        return np.where(np.isnan(row), fallback, row) / scales

    limit = optimize.NonlinearConstraint(lambda x: values(x)[1:], -np.inf, TOLERANCE / 2 / scales[1:])
    optimize.minimize(
        lambda x: values(x)[0],
        problem.origin,
        method="COBYQA",
        bounds=_cube(len(problem.origin)),
        constraints=[limit] * (len(first) > 1),
        options={"initial_tr_radius": 0.1, "final_tr_radius": 1e-5, "maxfev": 60 * (len(problem.origin) + 1)},
    )


def differential_evolution(leg: Leg) -> None:
    opening = leg.opening()
    found = optimize.differential_evolution(
        lambda units: np.array([trial.merit for trial in leg.score(units.T)]),
        _cube(len(leg.box)),
        x0=np.clip(leg.unit(opening[0]), 1e-15, 1 - 1e-15) if opening else None,
        popsize=8,
        maxiter=60,
        tol=1e-3,
        polish=False,
        updating="deferred",
        vectorized=True,
        rng=leg.rng,
    )
    polish_repeatedly(leg, leg.score([found.x])[0])


def dual_annealing(leg: Leg) -> None:
    def local_search(fun: Any, x0: Array, **_: Any) -> optimize.OptimizeResult:
        best = polish(leg, leg.score([x0])[0], tolerance=1e-6, iterations=50)
        return optimize.OptimizeResult(x=leg.unit(best), fun=best.merit)

    optimize.dual_annealing(
        lambda unit: _merit(unit, leg),
        _cube(len(leg.box)),
        x0=leg.unit(_start(leg)),
        maxiter=80,
        minimizer_kwargs={"method": local_search},
        rng=leg.rng,
    )


def _start(leg: Leg) -> Trial:
    """The study's start point in the first leg, if the model has a value there, or the best of a sample."""
    opening = leg.opening()
    if opening and opening[0].loss:
        return opening[0]
    return best_of(leg.score(leg.rng.random((8 * len(leg.box), len(leg.box)))))


def _merit(unit: Array, leg: Leg) -> float:
    return leg.score([unit])[0].merit


def _cube(dimensions: int) -> list[tuple[float, float]]:
    return [(0.0, 1.0)] * dimensions
