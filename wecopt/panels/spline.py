"""Fits a smooth curve through tabulated coefficients.

It is a quintic spline with only the knots that it needs to pass within `TOLERANCE` of every row, so the table's
round-off does not look like detail to the band integrator. Where it would overshoot between two rows, it is held
to the monotone cubic through them.
"""

from collections.abc import Callable

import numpy as np
from scipy.interpolate import BSpline, PchipInterpolator, make_lsq_spline

from wecopt.common.arrays import Array

TOLERANCE = 2e-4


def smooth_curve(omega: Array, values: Array, size: Array) -> Callable[[Array], Array]:
    """`values` are real, and indexed [frequency, coefficient]. The tolerance is relative to `size`."""
    monotone, allowed = PchipInterpolator(omega, values), TOLERANCE * size
    if len(omega) < 6:
        return monotone
    steps = np.pad(np.abs(np.diff(values, axis=0)), ((1, 1), (0, 0)), mode="edge")
    # A parabola's summit rises above the rows beside it by an eighth of the next step.
    margin = 0.25 * np.minimum(steps[:-2], steps[2:]) + 5 * np.maximum(allowed[:-1], allowed[1:])
    low, high = np.minimum(values[:-1], values[1:]) - margin, np.maximum(values[:-1], values[1:]) + margin
    points = omega
    for _ in range(5):
        row = np.searchsorted(omega, points, side="right") - 1
        spline = _fit(points, monotone(points), allowed[row])
        middle, row = (points[:-1] + points[1:]) / 2, row[:-1]
        between = spline(middle)
        stray = ((between < low[row]) | (between > high[row])).any(axis=1)
        if not stray.any():
            return spline
        points = np.union1d(points, middle[stray])
    return monotone


def _fit(omega: Array, values: Array, allowed: Array) -> BSpline:
    """Least squares, with a knot added in each interval that misses, until none does."""
    free = np.arange(3, len(omega) - 3)
    knots = free[:0]
    while True:
        spline = make_lsq_spline(omega, values, np.r_[[omega[0]] * 6, omega[knots], [omega[-1]] * 6], k=5)
        missed = np.flatnonzero((np.abs(spline(omega) - values) > allowed).any(axis=1))
        if not len(missed) or not len(free):
            return spline
        edges = np.r_[0, knots, len(omega)]
        interval = np.unique(np.searchsorted(edges, missed, side="right"))
        wanted = (edges[interval - 1] + edges[interval]) / 2
        added = free[np.abs(free[:, None] - wanted).argmin(axis=0)]
        knots, free = np.union1d(knots, added), np.setdiff1d(free, added)
