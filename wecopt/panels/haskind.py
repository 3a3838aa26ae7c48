"""Applies Haskind's relation, by which a mode's damping is the mean square of its exciting force over all headings.

With the force scaled by `force_scale`, that reads b = mean |x|², and the gain G = |x|²/b at one heading is the
wavenumber times the widest crest that the mode can absorb. A round body has G = 1 in heave, and 2 cos² of the
heading in surge or pitch, so there one heading stands for all.
"""

import math
from itertools import combinations
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.panels.modes import body_of
from wecopt.panels.table import BemTable, Motion
from wecopt.waves.dispersion import group_velocity, wavenumber

AGREES = 0.1
"""Ordinary meshes meet the relation to this share."""


class HaskindDamping(NamedTuple):
    """Each mode's b [frequency, mode] as the forces imply it, or NaN, and as they would if the bodies were round.

    `rough` is the mean over the file's headings even where they are too few to be sure of it.
    """

    damping: Array
    if_round: Array
    rough: Array
    is_round: bool


def force_scale(omega: Array, gravity: float, depth: float) -> Array:
    k = wavenumber(omega * omega / gravity, depth)
    return np.sqrt(gravity * k / (4 * omega * group_velocity(omega, k, depth)))


def pattern(motion: Motion) -> str | None:
    """How a round body would radiate in this motion: "source", "dipole" or "nothing". None if that is not known."""
    if motion.axis is None or 1e-3 < abs(motion.axis[2]) < 1 - 1e-3:
        return None
    if abs(motion.axis[2]) < 0.5:
        return "dipole"
    return "source" if motion.kind == "slides" else "nothing"


def round_gains(motion: Motion, headings: list[float]) -> Array:
    """A round body's G at each heading. It is NaN for a motion that has none."""
    if motion.axis is None or pattern(motion) != "dipole":
        return np.full(len(headings), 1.0 if pattern(motion) == "source" else np.nan)
    along = np.cos(np.radians(headings) - math.atan2(motion.axis[1], motion.axis[0])) ** 2
    return 2 * (along if motion.kind == "slides" else 1 - along)


def as_if_round(table: BemTable, squares: Array) -> Array:
    """The damping that |x|² [frequency, heading, mode] implies for a round body. NaN where no heading drives a mode."""
    implied = np.full((len(squares), len(table.modes)), np.nan)
    for i, motion in enumerate(table.motions):
        gains = round_gains(motion, table.headings)
        if gains.max() > 0.4:
            implied[:, i] = squares[:, gains.argmax(), i] / gains.max()
    return implied


def implied_damping(table: BemTable, axisymmetric: bool | None) -> HaskindDamping:
    assert table.gravity and table.depth
    squares = np.abs(table.x * force_scale(table.omega, table.gravity, table.depth)[:, None, None]) ** 2
    own = np.einsum("fii->fi", table.b)
    if_round, (over_headings, rough) = as_if_round(table, squares), _over_headings(table.headings, squares, own)
    is_round = _of_revolution(table, own, if_round) if axisymmetric is None else axisymmetric
    if axisymmetric:
        unknown = [motion.axis is None for motion in table.motions]
        if_round[:, unknown] = squares[:, :, unknown].max(axis=1) / 2
    return HaskindDamping(
        np.where(is_round & np.isfinite(if_round), if_round, over_headings), if_round, rough, is_round
    )


def _over_headings(headings: list[float], squares: Array, own: Array) -> tuple[Array, Array]:
    """The mean where it can be trusted, and everywhere.

    It is over a whole circle, or over a half or a quarter if the body proves symmetric by agreeing with it.
    """
    unchecked = np.full(own.shape, np.nan)
    angles, order = np.unique(np.round(np.mod(headings, 360), 3), return_index=True)
    gaps = np.diff(angles, append=angles[0] + 360)
    start = int(gaps.argmax()) + 1
    angles, order = np.roll(angles, -start), np.roll(order, -start)
    angles = angles[0] + np.mod(angles - angles[0], 360)
    if gaps.max() <= 60:
        angles, order = np.r_[angles, angles[0] + 360], np.r_[order, order[0]]
    else:
        span = 180 if angles[-1] - angles[0] > 179.9 else 90
        ends = np.flatnonzero(np.abs(angles - angles[0] - span) < 0.1)
        if not len(ends) or ends[0] < 3:
            return unchecked, unchecked
        angles, order = angles[: ends[0] + 1], order[: ends[0] + 1]

    def mean(kept: Array) -> Array:
        return np.trapezoid(squares[:, order[kept]], angles[kept], axis=1) / (angles[-1] - angles[0])

    every = np.arange(len(angles))
    fine, coarse = mean(every), mean(np.union1d(every[::2], every[-1:]))
    agrees = np.abs(fine - own) <= AGREES * np.abs(own)
    # In short waves the force swings faster than the headings follow, and from there on a mismatch proves nothing.
    swings = np.abs(fine - coarse) > AGREES * fine
    resolved = ~swings & (np.cumsum(swings, axis=0) < 3)
    return np.where((agrees | resolved) & (agrees.sum(axis=0) >= resolved.sum(axis=0) / 3), fine, unchecked), fine


def _of_revolution(table: BemTable, own: Array, if_round: Array) -> bool:
    """Whether the bodies are round and share an axis: yaw moves no water, and heave pushes nothing sideways."""
    if not _radiate_alike(table, own):
        return False
    patterns = np.array([str(pattern(motion)) for motion in table.motions])
    turns = np.array([motion.kind == "turns" for motion in table.motions])
    bodies = {body_of(mode) for mode, motion in zip(table.modes, table.motions, strict=True) if motion.axis}
    yaw, tilts = patterns == "nothing", (patterns == "dipole") & turns
    if np.count_nonzero(yaw) < len(bodies) or not tilts.any():
        return _behaves_as_round(table.omega, own, if_round)
    a = np.ma.median(np.ma.masked_invalid(np.abs(table.a)), axis=0).filled(0)
    added, heave, sideways = np.diag(a), patterns == "source", (patterns == "dipole") & ~turns
    # A sphere about its centre moves no water in any turn, so a length from its added mass gives the scale too.
    scale = max(added[tilts].max(), 0.01 * added[~turns].max(initial=0) ** (5 / 3))
    coaxial = a[heave][:, sideways] <= 2e-3 * np.sqrt(np.outer(added[heave], added[sideways]))
    return bool(added[yaw].max() < 1e-3 * scale and coaxial.all())


def _radiate_alike(table: BemTable, own: Array) -> bool:
    """Bodies on one axis make waves of one shape in the same motion, so their cross damping is as large as can be."""
    for i, j in combinations(range(len(table.modes)), 2):
        first, second = table.motions[i], table.motions[j]
        if first[:2] == second[:2] and pattern(first) in ("source", "dipole"):
            product = np.nan_to_num(own[:, i] * own[:, j])
            strong = product > 0.01 * max(product.max(), 0)
            cross = np.abs(table.b[strong, i, j] + table.b[strong, j, i]) / 2
            if strong.any() and np.median(cross / np.sqrt(product[strong])) < 0.8:
                return False
    return True


def _behaves_as_round(omega: Array, own: Array, if_round: Array) -> bool:
    """Every shape has a round body's gain in long waves, so it must hold among the file's short ones too."""
    checked = np.isfinite(if_round).any(axis=0)
    agrees = (np.abs(if_round - own) <= AGREES * own)[:, checked]
    short = omega >= omega[0] + (omega[-1] - omega[0]) * 2 / 3
    return bool(checked.any() and (agrees.mean(axis=0) > 0.6).all() and (agrees[short].mean(axis=0) > 0.5).all())
