"""Finds the parameters that have no effect, from pairs of trials that differ in one parameter alone.

A descent leaves such pairs wherever it takes a slope, and so does a step to a neighbouring integer or choice.
"""

from bisect import bisect_left
from collections.abc import Sequence

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.feasibility import TOLERANCE
from wecopt.study.trial import Trial
from wecopt.study_file.space import Box

_WINDOW = 3000
"""The trials that led to a design lie within this many of it, so a large study need not be read whole."""

_NEAR, _HERE, _FEWEST = 0.05, 0.003, 3
"""Pairs count if they are near a design. So do the nearest few that are not right at it, where every slope is zero."""

_ON_A_FACE = 1e-4
"""A descent stops up to this far inside a limit."""

_LEVEL = 1e-5
"""A parameter has no effect if its whole range would change the result by less than this share."""


def row_keys(rows: Array) -> Array:
    """A number for each row, shared by equal rows: a mix with unrelated weights. It sorts far faster than rows do."""
    return (rows * np.sqrt(np.pi + np.arange(rows.shape[1]))).sum(axis=1)


def pairs_along(units: Array, parameter: int) -> tuple[Array, Array]:
    """The row numbers of the first and the second of each pair that differs in this parameter alone."""
    others = np.delete(units, parameter, axis=1)
    order = np.lexsort((units[:, parameter], row_keys(others)))
    first, second = order[:-1], order[1:]
    paired = (others[first] == others[second]).all(axis=1) & (units[first, parameter] < units[second, parameter])
    return first[paired], second[paired]


def without_effect(box: Box, trials: Sequence[Trial], design: Trial) -> list[str]:
    """The parameters that, near a design, change neither an objective nor a limit that it lies against."""
    if not design.loss or not len(box):
        return []
    place = bisect_left(trials, design.number, key=lambda trial: trial.number)
    window = [trial for trial in trials[max(place - _WINDOW, 0) : place + _WINDOW] if trial.loss]
    units, here = box.units([trial.point for trial in window]), box.unit(design.point)
    values, sizes = _outcomes(window, design)
    level = (np.abs(values - values[[trial.number for trial in window].index(design.number)]) <= _LEVEL * sizes).all(
        axis=1
    )
    offsets = np.abs(units - here)
    held = (np.minimum(here, 1 - here) < _ON_A_FACE) | ~box.continuous
    found = []
    for i, name in enumerate(box.names):
        others = np.arange(len(box)) != i
        distance = offsets[:, others].max(axis=1, initial=0.0)
        first, second = pairs_along(units, i)
        # It is usually another parameter's bound, or another's choice, that switches this one off.
        alike = (offsets[first][:, held & others] < _ON_A_FACE).all(axis=1)
        first, second = first[alike], second[alike]
        if len(first):
            approach = np.sort(distance[first][offsets[first].max(axis=1) > _HERE])[:_FEWEST]
            near = distance[first] <= approach.max(initial=_NEAR)
            slopes = np.abs(values[second] - values[first]) / (units[second, i] - units[first, i])[:, None]
            idle = (slopes[near] <= _LEVEL * sizes).all()
        else:
            idle = _covers_a_stretch(units[level & (distance < _NEAR), i])
        if idle:
            found.append(name)
    return found


def _outcomes(trials: Sequence[Trial], design: Trial) -> tuple[Array, Array]:
    """The objectives and the design's tight limits as [trial, outcome], and the size of each."""
    loss = np.array([trial.loss for trial in trials])
    limits = np.array([[trial.violations.get(name, 0.0) for name in design.violations] for trial in trials])
    typical = np.median(np.abs(limits), axis=0)
    tight = np.array(list(design.violations.values())) > -10 * TOLERANCE - 1e-3 * typical
    sizes = np.minimum(np.abs(design.loss), np.ptp(loss, axis=0)), np.ptp(limits[:, tight], axis=0)
    return np.hstack([loss, limits[:, tight]]), np.concatenate(sizes)


def _covers_a_stretch(units: Array) -> bool:
    """Whether values fill four neighbouring twentieths of their range. This serves methods that leave no pairs."""
    filled = np.bincount(np.clip(units * 20, 0, 19).astype(int), minlength=20) > 0
    return bool((np.convolve(filled, np.ones(4)) >= 4).any())
