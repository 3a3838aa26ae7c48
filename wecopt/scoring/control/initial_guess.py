"""Chooses where to start the search for each sea state's best setting.

For given losses the response to a setting is the same in every sea state, so one grid of settings is scored for
all of them by a matrix product. States whose losses are alike share a grid.
"""

from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.scoring.control.feedback import DAMPER, HIDDEN, SPRING, TINY, Feedback
from wecopt.scoring.control.linearisation import roughly_linearised
from wecopt.scoring.control.tuning import Bounds

_GROUPS = 4
_SECOND_PEAK = 0.25
"""A second peak of the grid is followed up if the logarithm of its power is within this of the first's."""
_PENALTY = 4.0
"""Power grows no faster than force times stroke, so with this penalty an excess over a limit never pays."""


class Grid(NamedTuple):
    """Logarithms of dampers and any springs, each in increasing order, and the lowest and highest allowed."""

    dampers: Array
    springs: Array | None
    low: tuple[float, ...]
    high: tuple[float, ...]


class InitialGuess(NamedTuple):
    """One or two columns of unknowns for each sea state; the state of each; and the box to search."""

    z: Array
    rows: Array
    box: Bounds


def initial_guess(feedback: Feedback, weights: Array, grid: Grid) -> InitialGuess:
    """`weights` is each state's variance at each frequency."""
    clipping, feedback = feedback, feedback.unclipped()
    z = feedback.start(len(weights))
    z[DAMPER] = np.median(grid.dampers)
    z = roughly_linearised(feedback, z)
    springs = z[SPRING, :1] if grid.springs is None else grid.springs
    controls = np.array(np.meshgrid(grid.dampers, springs, indexing="ij")).reshape(2, -1)
    scores = _scores(clipping, weights, controls, z, grid).reshape(len(weights), len(grid.dampers), len(springs))
    rows, points = _peaks(scores)
    z = z[:, rows]
    z[:HIDDEN] = controls[:, points]
    z = clipping.commanding(roughly_linearised(feedback, z, 2, rows), rows)
    unit = np.ones((len(grid.low), len(rows)))
    if grid.springs is not None:
        # A spring matters once its force is like the damper's, or failing that at the grid's own spacing.
        omega = np.sqrt((weights @ feedback.ports.omega**2) / (weights.sum(axis=1) + TINY))[rows]
        unit[SPRING] = omega * np.exp(z[DAMPER]) + 0.5 * np.gradient(springs)[points % len(springs)]
    low, high = (np.array(bound)[:, None] + 0 * unit for bound in (grid.low, grid.high))
    z[: len(unit)] = np.clip(z[: len(unit)], low, high)
    return InitialGuess(z, rows, Bounds(low, high, unit))


def _scores(clipping: Feedback, weights: Array, controls: Array, z: Array, grid: Grid) -> Array:
    """The logarithm of the power, less the penalty for any excess, [row, grid point]."""
    feedback = clipping.unclipped()
    losses = z[HIDDEN : HIDDEN + len(feedback.ports.losses)]
    groups = np.array_split(losses.sum(axis=0).argsort(), min(_GROUPS, len(weights)) if len(losses) else 1)
    scores, trial = np.empty((len(weights), controls.shape[1])), np.zeros((len(z), controls.shape[1]))
    trial[:HIDDEN] = controls
    for rows in groups:
        trial[HIDDEN : HIDDEN + len(losses)] = losses[:, rows[len(rows) // 2], None]
        means = np.maximum(weights[rows] @ feedback.response.densities(feedback.setting(trial)).swapaxes(1, 2), TINY)
        output = feedback.output(trial, means)
        excess = sum(np.maximum(part, 0) for part in feedback.excess(output))
        if clipping is not feedback and grid.springs is not None:
            # It is the spring of the command, before clipping, that must leave the device stable.
            excess = excess + 10 * (controls[SPRING] < grid.low[SPRING] * clipping.share_for(output))
        scores[rows] = np.log(np.maximum(output.electrical, 1e-9 * output.shaft.max(axis=1, keepdims=True) + TINY))
        scores[rows] -= _PENALTY * excess
    return scores


def _peaks(scores: Array) -> tuple[Array, Array]:
    """Each row's highest point, and its second peak if that is a rival: their rows, and their places in the grid."""
    nearby = scores.copy()
    for view in (nearby, nearby.swapaxes(1, 2)):
        pairs = np.maximum(view[:, 1:], view[:, :-1])
        view[:, :-1] = pairs
        view[:, 1:] = np.maximum(view[:, 1:], pairs)
    peaks = np.where(scores >= nearby, scores, -np.inf)
    peaks, rows = peaks.reshape(len(scores), -1), np.arange(len(scores))
    first = peaks.argmax(axis=1)
    highest = peaks[rows, first]
    peaks[rows, first] = -np.inf
    second = peaks.argmax(axis=1)
    close = peaks[rows, second] > highest - _SECOND_PEAK
    return np.concatenate([rows, rows[close]]), np.concatenate([first, second[close]])
