"""Finds the best damper, or spring and damper, within the limits, in every row at once.

It is sequential quadratic programming in a trust region. The steps shrink quadratically, so the result is smooth
in the design. Where no step within reach meets the limits, power is forgotten, and the sum of the squares of the
excesses is made least. If that stays above zero, the limits conflict.
"""

from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.scoring.control.feedback import HIDDEN, TINY, Feedback
from wecopt.scoring.control.linearisation import linearised
from wecopt.scoring.control.local_model import STEP, QuadraticModel, best_step, model_of, multipliers_of, stencil

MOST_ITERATIONS = 40
_CLOSE = 3e-4
"""A last step of this size leaves an error of about its square."""
_NEAR = 0.03
"""Within this excess over a limit, the model's multiplier for it holds."""
_WARY = 0.15
"""The longest step from a point whose hidden unknowns are far from agreement."""
_SAFE = 0.01
"""A shorter step is never taken back."""


class Bounds(NamedTuple):
    """The bounds of each control, and the change in it that counts as a step of 1. All are [control, row]."""

    low: Array
    high: Array
    unit: Array


class TuningResult(NamedTuple):
    """The unknowns [unknown, row], the power just before the last step, and the excess over the limits."""

    z: Array
    power: Array
    excess: Array


def tuned(feedback: Feedback, start: Array, rows: Array, box: Bounds) -> TuningResult:
    """The local optimum nearest to each column of `start`, for the feedback's row that `rows` names."""
    controls, z = len(box.unit), start.copy()
    offsets = _offsets(len(z), box.unit)
    power, excess, radius = np.zeros(len(rows)), np.zeros(len(rows)), np.full(len(rows), 0.6)
    last, going = _LastStep(z), np.arange(len(rows))
    for _ in range(MOST_ITERATIONS):
        outcome = feedback.outcome(z[:, None, going] + offsets[:, :, going], rows[going])
        model = model_of(outcome, controls, feedback.hidden)
        here, unit = z[:, going], box.unit[:, going]
        low = np.maximum((box.low[:, going] - here[:controls]) / unit, -radius[going])
        high = np.minimum((box.high[:, going] - here[:controls]) / unit, radius[going])
        trial = _trial_step(model, low, high, last.in_restoration[going])
        step = trial.step
        move = np.zeros(here.shape)
        move[:controls] = step * unit
        move[HIDDEN:] = np.clip(model.correction + (model.following * step).sum(axis=1), -2, 2)
        z[:, going], size, kept = last.judge(going, here, move, trial)
        radius[going] = np.where(kept, np.clip(2.5 * size, 0.5 * radius[going], 1.5), size)
        power[going], excess[going] = model.value[0], trial.left
        unsettled = np.abs(move[HIDDEN:]).max(axis=0, initial=0)
        arrived = (np.maximum(size, unsettled) < _CLOSE) & ~trial.in_restoration
        going = going[~(kept & (arrived | trial.infeasible))]
        if not len(going):
            return TuningResult(z, power, excess)
    # What is still moving lies on a plateau. It stands if it truly keeps to the limits.
    z[:, going] = linearised(feedback, z[:, going], rows[going])
    outcome = feedback.outcome(z[:, None, going], rows[going])[:, 0]
    power[going], excess[going] = outcome[0], np.maximum(outcome[1 : 1 + len(feedback.limits)] - 1e-6, 0).sum(axis=0)
    return TuningResult(z, power, excess)


def _offsets(unknowns: int, unit: Array) -> Array:
    """Where the differences are taken, [unknown, probe, row]."""
    varied = [*range(len(unit)), *range(HIDDEN, unknowns)]
    offsets = np.zeros((unknowns, stencil(len(varied)).shape[1], unit.shape[1]))
    offsets[varied] = STEP * stencil(len(varied))[:, :, None]
    offsets[: len(unit)] *= unit[:, None]
    return offsets


class _TrialStep(NamedTuple):
    """A step from a point with this `excess` and `merit`. `left` is zero if the step meets the limits.

    The merit is the power, less what any excess buys. A row `in_restoration` seeks only to meet the limits.
    """

    step: Array
    left: Array
    excess: Array
    merit: Array
    in_restoration: Array
    infeasible: Array
    rough: Array


def _trial_step(model: QuadraticModel, low: Array, high: Array, in_restoration: Array) -> _TrialStep:
    multiplier, over = multipliers_of(model, _NEAR), np.maximum(model.value[1:], 0)
    # A step along a limit feels that limit's curvature.
    hessian = model.hessian[0] - (multiplier[:, None, None] * model.hessian[1:]).sum(axis=0)
    step, _, left = best_step(model.gradient[0], hessian, model.value[1:], model.gradient[1:], low, high)
    squares = (over * over).sum(axis=0)
    excess = np.sqrt(squares)
    merit = model.value[0] - (multiplier * over).sum(axis=0) - 10 * squares * abs(model.value[0])
    out_of_reach, infeasible = left > 0, np.zeros(len(left), bool)
    in_restoration = out_of_reach | (in_restoration & (excess > 1e-4))
    if len(lost := np.flatnonzero(in_restoration)):
        back, gain = _restoration_step(model, lost, low[:, lost], high[:, lost])
        share, reach = 2 * gain / (squares[lost] + TINY), (high - low)[:, lost].max(axis=0)
        in_restoration[lost] = out_of_reach[lost] | (share < 0.9)
        step[:, lost] = np.where(in_restoration[lost], back, step[:, lost])
        left[lost] = in_restoration[lost] * np.maximum(excess[lost], left[lost])
        infeasible[lost] = share < np.where(np.abs(back).max(axis=0) < 0.45 * reach, 0.1, 0.05 * np.minimum(reach, 1))
    # While the hidden unknowns are far from agreement, the model's values are too rough to judge by.
    rough = np.abs(model.correction).max(axis=0, initial=0) > 0.1
    step /= np.maximum(rough * np.abs(step).max(axis=0) / _WARY, 1)
    return _TrialStep(step, left, excess, merit, in_restoration, infeasible & ~rough, rough)


def _restoration_step(model: QuadraticModel, rows: Array, low: Array, high: Array) -> tuple[Array, Array]:
    """Newton's step on half the sum of the squares of the excesses, and the fall in that which it promises."""
    over, hessians = np.maximum(model.value[1:, rows], 0), model.hessian[1:, ..., rows]
    gradients = model.gradient[1:, ..., rows] * (over > 0)[:, None]
    gradient = (over[:, None] * gradients).sum(axis=0)
    hessian = (gradients[:, :, None] * gradients[:, None] + over[:, None, None] * hessians).sum(axis=0)
    step, gain, _ = best_step(-gradient, -hessian, over[:0], gradients[:0], low, high)
    return step, gain


class _LastStep:
    """Each row's last accepted point, and the move from it that is on trial."""

    def __init__(self, z: Array) -> None:
        self._point, self._move = z.copy(), np.zeros(z.shape)
        self._size, self._merit, self._excess = np.zeros((3, z.shape[1]))
        self.in_restoration = np.zeros(z.shape[1], bool)

    def judge(self, rows: Array, here: Array, move: Array, trial: _TrialStep) -> tuple[Array, Array, Array]:
        """The next point, the size of the step to it, and whether `here` was kept. If not, the last step is cut."""
        before = self._excess[rows]
        gained = (trial.merit >= self._merit[rows]) & (before < _NEAR) & ~self.in_restoration[rows]
        nearer = trial.excess < before * np.where(self.in_restoration[rows] | (before > _NEAR), 1, 0.5)
        kept = ((gained | nearer) & ~trial.rough) | (self._size[rows] < _SAFE)
        self._move[:, rows] = np.where(kept, move, 0.35 * self._move[:, rows])
        size = np.where(kept, np.abs(trial.step).max(axis=0), 0.35 * self._size[rows])
        self._size[rows] = size * ~(kept & trial.rough)
        accepted = rows[kept]
        self._point[:, accepted], self.in_restoration[accepted] = here[:, kept], trial.in_restoration[kept]
        self._merit[accepted], self._excess[accepted] = trial.merit[kept], trial.excess[kept]
        return self._point[:, rows] + self._move[:, rows], size, kept
