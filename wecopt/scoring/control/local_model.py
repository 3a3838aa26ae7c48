"""Fits a quadratic model of the power and the limits near a setting, and finds its best step, in every row at once.

Differences give the model in the controls and the hidden unknowns. The hidden ones are eliminated, which leaves
one or two controls, and there the best point is among a few candidates.
"""

from functools import cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.scoring.control.feedback import TINY
from wecopt.scoring.control.linearisation import solve_each

STEP = 1e-4


class QuadraticModel(NamedTuple):
    """The power and each limit's excess near the present controls, with the hidden unknowns kept in agreement.

    The arrays are indexed [function, control, control, row], as far as each needs. A step d in the controls moves
    the hidden unknowns by `correction` + `following` d.
    """

    value: Array
    gradient: Array
    hessian: Array
    correction: Array
    following: Array


@cache
def stencil(count: int) -> Array:
    """The centre, a step each way in every unknown, and a step in every pair: [unknown, probe]."""
    eye = np.eye(count)
    return np.array([0 * eye[0], *eye, *-eye, *(eye[i] + eye[j] for i, j in combinations(range(count), 2))]).T


@cache
def _differences(count: int) -> Array:
    """The matrix from values at the stencil to the first derivatives, and then all the second."""
    matrix, at = np.zeros((count + count * count, stencil(count).shape[1])), np.arange(count)
    first, second = matrix[:count], matrix[count:].reshape(count, count, -1)
    first[at, 1 + at], first[at, 1 + count + at] = 0.5 / STEP, -0.5 / STEP
    second[at, at, 1 + at] = second[at, at, 1 + count + at] = STEP**-2
    for probe, (i, j) in enumerate(combinations(range(count), 2), start=1 + 2 * count):
        second[i, j, [probe, 1 + i, 1 + j]] = second[j, i, [probe, 1 + i, 1 + j]] = np.array([1, -1, -1]) / STEP**2
    return matrix


def model_of(outcome: Array, controls: int, hidden: int) -> QuadraticModel:
    """From `Feedback.outcome` at the stencil, whose steps are `STEP`."""
    count, functions = controls + hidden, len(outcome) - hidden
    value = outcome[:, 0]
    derivatives = _differences(count) @ (outcome - value[:, None])
    gradient, hessian = derivatives[:, :count], derivatives[:, count:].reshape(len(outcome), count, count, -1)
    if not hidden:
        return QuadraticModel(value, gradient, hessian, value[:0], gradient[:0])
    jacobian, errors = gradient[functions:, controls:], value[functions:, None]
    moves = -solve_each(jacobian, np.concatenate([errors, gradient[functions:, :controls]], axis=1))
    multipliers = -solve_each(jacobian.swapaxes(0, 1), gradient[:functions, controls:].swapaxes(0, 1))
    hessian = hessian[:functions] + (multipliers[:, :, None, None] * hessian[functions:, None]).sum(axis=0)
    # The directions in all the unknowns: first the correction, and then one for each control.
    own = np.broadcast_to(np.eye(controls, controls + 1, 1)[:, :, None], (controls, *moves.shape[1:]))
    directions = np.concatenate([own, moves])
    gradient = (gradient[:functions, :, None] * directions).sum(axis=1)
    hessian = (directions[:, :, None] * (hessian[:, :, :, None] * directions).sum(axis=2)[:, :, None]).sum(axis=1)
    # Far from agreement, the second-order effect of the correction is not to be trusted.
    near = np.abs(moves[:, 0]).max(axis=0) < 0.3
    value = value[:functions] + gradient[:, 0]
    return QuadraticModel(
        value, gradient[:, 1:] + near * hessian[:, 1:, 0], hessian[:, 1:, 1:], moves[:, 0], moves[:, 1:]
    )


def multipliers_of(model: QuadraticModel, near: float) -> Array:
    """The power that a unit of excess over each limit would buy, [limit, row]. It is 0 unless the limit is `near`."""
    excess, normals, gradient = model.value[1:], model.gradient[1:], model.gradient[0]
    if not len(excess):
        return excess
    alone = np.maximum((normals * gradient).sum(axis=1), 0) / ((normals * normals).sum(axis=1) + TINY)
    alone *= (excess > -near) & (excess == excess.max(axis=0))
    if min(normals.shape[:2]) < 2:
        return alone
    pair, rows = excess.argsort(axis=0)[-2:], np.arange(excess.shape[1])
    with np.errstate(all="ignore"):
        both = solve_each(normals[pair, :, rows].transpose(2, 0, 1), gradient[:, None])[:, 0]
    at_a_corner = ((excess[pair, rows] > -near) & (both > 0) & np.isfinite(both)).all(axis=0)
    alone[pair, rows] = np.where(at_a_corner, both, alone[pair, rows])
    return alone


def best_step(
    gradient: Array, hessian: Array, excess: Array, normals: Array, low: Array, high: Array
) -> tuple[Array, ...]:
    """The step that exceeds the linear limits least and then gains most; its gain; and the excess that it leaves."""
    with np.errstate(all="ignore"):
        if len(gradient) == 1:
            steps = np.array([-gradient / hessian[0], low, high, *(-excess[:, None] / normals)])
        else:
            steps = _plane_candidates(gradient, hessian, excess, normals, low, high)
    steps, rows = np.fmin(np.fmax(steps, low), high), np.arange(low.shape[1])
    gain = (steps * (gradient + 0.5 * (hessian * steps[:, None]).sum(axis=2))).sum(axis=1)
    left = np.maximum(excess + (normals * steps[:, None]).sum(axis=2) - 1e-12, 0).sum(axis=1)
    best = np.where(left <= left.min(axis=0), gain, -np.inf).argmax(axis=0)
    return steps[best, :, rows].T, gain[best, rows], left[best, rows]


def _plane_candidates(gradient: Array, hessian: Array, excess: Array, normals: Array, low: Array, high: Array) -> Array:
    """The model's stationary point, the same along each limit and bound, and their crossings: [step, control, row]."""
    sides = np.broadcast_to(np.tile(np.eye(2), (2, 1))[:, :, None], (4, *gradient.shape))
    a, b = np.concatenate([normals, sides]), np.concatenate([-excess, low, high])  # The lines a · step = b.
    foot, along = a * (b / (a * a).sum(axis=1))[:, None], np.stack([-a[:, 1], a[:, 0]], axis=1)
    bent = (hessian * along[:, None]).sum(axis=2)
    distance = -((along * gradient).sum(axis=1) + (bent * foot).sum(axis=1)) / (bent * along).sum(axis=1)
    i, j = _crossings(len(a))
    crossings = (along[i] * b[j, None] - along[j] * b[i, None]) / (along[i] * a[j]).sum(axis=1)[:, None]
    inside = -solve_each(hessian, gradient[:, None]).swapaxes(0, 1)
    return np.concatenate([inside, foot + along * distance[:, None], crossings])


@cache
def _crossings(lines: int) -> tuple[Array, ...]:
    return np.triu_indices(lines, 1)
