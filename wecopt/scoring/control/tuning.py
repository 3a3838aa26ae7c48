"""The best damper, or spring and damper, within the limits, in every row at once.

It is sequential quadratic programming in a trust region. The steps shrink quadratically, so the result is smooth
in the design. Where no step within reach meets the limits, power is forgotten, and the sum of the squares of the
excesses is made least. If that stays above zero, the limits conflict.
"""

from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.scoring.control.feedback import HIDDEN, TINY, Feedback
from wecopt.scoring.control.linearisation import settled
from wecopt.scoring.control.local_model import STEP, QuadraticModel, best_step, model_of, prices, stencil

MOST_ITERATIONS = 40
_CLOSE = 3e-4
"""A last step of this size leaves an error of about its square."""
_NEAR = 0.03
"""Within this excess over a limit, the model's price for it holds."""
_WARY = 0.15
"""The longest step from a point whose hidden unknowns are far from agreement."""
_SAFE = 0.01
"""A shorter step is never taken back."""


class Bounds(NamedTuple):
    """The bounds of each control, and the change in it that counts as a step of 1. All are [control, row]."""

    low: Array
    high: Array
    unit: Array


class Tuned(NamedTuple):
    """The unknowns [unknown, row], the power just before the last step, and the excess over the limits."""

    z: Array
    power: Array
    excess: Array


def tuned(law: Feedback, start: Array, rows: Array, box: Bounds) -> Tuned:
    """The local optimum nearest to each column of `start`, for the law's row that `rows` names."""
    controls, z = len(box.unit), start.copy()
    offsets = _offsets(len(z), box.unit)
    power, excess, radius = np.zeros(len(rows)), np.zeros(len(rows)), np.full(len(rows), 0.6)
    last, going = _LastStep(z), np.arange(len(rows))
    for _ in range(MOST_ITERATIONS):
        model = model_of(law.outcome(z[:, None, going] + offsets[:, :, going], rows[going]), controls, law.hidden)
        here, unit = z[:, going], box.unit[:, going]
        low = np.maximum((box.low[:, going] - here[:controls]) / unit, -radius[going])
        high = np.minimum((box.high[:, going] - here[:controls]) / unit, radius[going])
        plan = _plan(model, low, high, last.retreating[going])
        step = plan.step
        move = np.zeros(here.shape)
        move[:controls] = step * unit
        move[HIDDEN:] = np.clip(model.correction + (model.following * step).sum(axis=1), -2, 2)
        z[:, going], size, kept = last.judge(going, here, move, plan)
        radius[going] = np.where(kept, np.clip(2.5 * size, 0.5 * radius[going], 1.5), size)
        power[going], excess[going] = model.value[0], plan.left
        unsettled = np.abs(move[HIDDEN:]).max(axis=0, initial=0)
        arrived = (np.maximum(size, unsettled) < _CLOSE) & ~plan.retreating
        going = going[~(kept & (arrived | plan.hopeless))]
        if not len(going):
            return Tuned(z, power, excess)
    # What is still moving lies on a plateau. It stands if it truly keeps to the limits.
    z[:, going] = settled(law, z[:, going], rows[going])
    outcome = law.outcome(z[:, None, going], rows[going])[:, 0]
    power[going], excess[going] = outcome[0], np.maximum(outcome[1 : 1 + len(law.limits)] - 1e-6, 0).sum(axis=0)
    return Tuned(z, power, excess)


def _offsets(unknowns: int, unit: Array) -> Array:
    """Where the differences are taken, [unknown, probe, row]."""
    varied = [*range(len(unit)), *range(HIDDEN, unknowns)]
    offsets = np.zeros((unknowns, stencil(len(varied)).shape[1], unit.shape[1]))
    offsets[varied] = STEP * stencil(len(varied))[:, :, None]
    offsets[: len(unit)] *= unit[:, None]
    return offsets


class _Plan(NamedTuple):
    """A step from a point with this `excess` and `worth`. `left` is zero if the step meets the limits.

    The worth is the power, less what any excess buys. A row that is `retreating` seeks only to meet the limits.
    """

    step: Array
    left: Array
    excess: Array
    worth: Array
    retreating: Array
    hopeless: Array
    rough: Array


def _plan(model: QuadraticModel, low: Array, high: Array, retreating: Array) -> _Plan:
    price, over = prices(model, _NEAR), np.maximum(model.value[1:], 0)
    # A step along a limit feels that limit's curvature.
    bend = model.bend[0] - (price[:, None, None] * model.bend[1:]).sum(axis=0)
    step, _, left = best_step(model.slope[0], bend, model.value[1:], model.slope[1:], low, high)
    squares = (over * over).sum(axis=0)
    excess, worth = np.sqrt(squares), model.value[0] - (price * over).sum(axis=0) - 10 * squares * abs(model.value[0])
    out_of_reach, hopeless = left > 0, np.zeros(len(left), bool)
    retreating = out_of_reach | (retreating & (excess > 1e-4))
    if len(lost := np.flatnonzero(retreating)):
        back, gain = _retreat(model, lost, low[:, lost], high[:, lost])
        share, reach = 2 * gain / (squares[lost] + TINY), (high - low)[:, lost].max(axis=0)
        retreating[lost] = out_of_reach[lost] | (share < 0.9)
        step[:, lost] = np.where(retreating[lost], back, step[:, lost])
        left[lost] = retreating[lost] * np.maximum(excess[lost], left[lost])
        hopeless[lost] = share < np.where(np.abs(back).max(axis=0) < 0.45 * reach, 0.1, 0.05 * np.minimum(reach, 1))
    # While the hidden unknowns are far from agreement, the model's values are too rough to judge by.
    rough = np.abs(model.correction).max(axis=0, initial=0) > 0.1
    step /= np.maximum(rough * np.abs(step).max(axis=0) / _WARY, 1)
    return _Plan(step, left, excess, worth, retreating, hopeless & ~rough, rough)


def _retreat(model: QuadraticModel, rows: Array, low: Array, high: Array) -> tuple[Array, Array]:
    """Newton's step on half the sum of the squares of the excesses, and the fall in that which it promises."""
    over, bends = np.maximum(model.value[1:, rows], 0), model.bend[1:, ..., rows]
    slopes = model.slope[1:, ..., rows] * (over > 0)[:, None]
    slope = (over[:, None] * slopes).sum(axis=0)
    bend = (slopes[:, :, None] * slopes[:, None] + over[:, None, None] * bends).sum(axis=0)
    step, gain, _ = best_step(-slope, -bend, over[:0], slopes[:0], low, high)
    return step, gain


class _LastStep:
    """Each row's last accepted point, and the move from it that is on trial."""

    def __init__(self, z: Array) -> None:
        self._point, self._move = z.copy(), np.zeros(z.shape)
        self._size, self._worth, self._excess = np.zeros((3, z.shape[1]))
        self.retreating = np.zeros(z.shape[1], bool)

    def judge(self, rows: Array, here: Array, move: Array, plan: _Plan) -> tuple[Array, Array, Array]:
        """The next point, the size of the step to it, and whether `here` was kept. If not, the last step is cut."""
        before = self._excess[rows]
        gained = (plan.worth >= self._worth[rows]) & (before < _NEAR) & ~self.retreating[rows]
        nearer = plan.excess < before * np.where(self.retreating[rows] | (before > _NEAR), 1, 0.5)
        kept = ((gained | nearer) & ~plan.rough) | (self._size[rows] < _SAFE)
        self._move[:, rows] = np.where(kept, move, 0.35 * self._move[:, rows])
        size = np.where(kept, np.abs(plan.step).max(axis=0), 0.35 * self._size[rows])
        self._size[rows] = size * ~(kept & plan.rough)
        accepted = rows[kept]
        self._point[:, accepted], self.retreating[accepted] = here[:, kept], plan.retreating[kept]
        self._worth[accepted], self._excess[accepted] = plan.worth[kept], plan.excess[kept]
        return self._point[:, rows] + self._move[:, rows], size, kept
