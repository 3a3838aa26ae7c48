"""Makes the hidden unknowns of a `Feedback` agree with the motion, by Newton's method in every row at once."""

import numpy as np

from wecopt.common.arrays import Array
from wecopt.scoring.control.feedback import HIDDEN, Feedback

MOST_ITERATIONS = 60
_STEP = 1e-6
_CLOSE = 3e-5
"""Newton's method squares the error, so a last step of this size leaves under 1e-9."""


def roughly_linearised(feedback: Feedback, z: Array, passes: int = 2, rows: Array | None = None) -> Array:
    """A start for Newton's method. Losses that are off take the value that the motion implies."""
    rows, z = np.arange(z.shape[1]) if rows is None else rows, z.copy()
    for _ in range(passes if feedback.hidden else 0):
        errors = feedback.errors(z[:, None], rows)[:, 0]
        # The implied value falls between not at all and inversely as the guess rises. Taking two thirds of
        # each step in the logarithm therefore cuts the error to a third or less.
        z[HIDDEN:] += np.where(errors > 100, errors, errors * (2 / 3))
    return z


def linearised(feedback: Feedback, z: Array, rows: Array | None = None) -> Array:
    """The unknowns [unknown, row], with the controls as given."""
    if not feedback.hidden:
        return z
    going, z = np.arange(z.shape[1]), roughly_linearised(feedback, z, rows=rows)
    probes = _STEP * np.eye(len(z), 1 + feedback.hidden, 1 - HIDDEN)[:, :, None]
    probes[:HIDDEN] = 0
    for iteration in range(MOST_ITERATIONS):
        errors = feedback.errors(z[:, None, going] + probes, going if rows is None else rows[going])
        step = -_STEP * solve_each(errors[:, 1:] - errors[:, :1], errors[:, :1])[:, 0]
        size = np.abs(step).max(axis=0)
        if iteration >= 8:
            # Clipping a negative spring can fold the equations. Following the errors themselves gets past a fold.
            lost = ((step * errors[:, 0]).sum(axis=0) < 0) | (size > 0.5)
            step = np.where(lost, 0.5 * np.sign(errors[:, 0]) * np.minimum(30 * np.abs(errors[:, 0]), 0.3), step)
        z[HIDDEN:, going] += step / np.maximum(size / 3, 1) if iteration < 8 else step
        going = going[~(size < _CLOSE)]
        if not len(going):
            return z
    raise ArithmeticError("the linearised losses or clipping did not converge")


def solve_each(matrix: Array, loads: Array) -> Array:
    """Solve [i, j, row] x = [i, load, row] in each row."""
    if len(matrix) == 1:
        return loads / matrix
    if len(matrix) == 2:
        (a, b), (c, d) = matrix
        return np.array([d * loads[0] - b * loads[1], a * loads[1] - c * loads[0]]) / (a * d - b * c)
    return np.linalg.solve(matrix.transpose(2, 0, 1), loads.transpose(2, 0, 1)).transpose(1, 2, 0)
