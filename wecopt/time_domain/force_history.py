"""Finds the force history that delivers the most power from a periodic wave, within limits on peaks.

The unknowns are the generator force g at each harmonic. With the velocity u = u₀ - Yg, the winding's loss ½r|g|²
and h = Re Y + r, the power is greatest at g₀ = u₀/2h, where it is P₀ = Σ|u₀|²/8h. Putting g = g₀ + z√(2P₀/h),

    P = P₀(1 - ‖z‖²).

Every limited signal is linear in z at each instant, so the best force is the shortest z that keeps to the limits.
That problem is convex and has no scale. The time factor is exp(-iωt), and the force has no steady part.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array

MARGIN = 2e-5
"""Crests are held this share inside their limit, so that their neighbours need not be settled to the last digit."""
LEAST_LOSS = 1e-9
"""The least h, over |Y|, which keeps g₀ finite at a harmonic that radiates nothing."""
REGULARISATION = 1e-4
"""A penalty on each limited signal's mean square, as a share of the power, which is also the most that it can cost.

Without a winding, force at high harmonics is all but free, and the problem would be too ill-conditioned to settle.
"""
MOST_ROUNDS = 1000
"""Ten to twenty are usual."""


class Signal(NamedTuple):
    """A quantity whose amplitude at each harmonic is `free + gain * g`."""

    free: Array
    gain: Array

    def under(self, force: Array) -> Array:
        return self.free + self.gain * force

    def times(self, factor: Array | complex) -> "Signal":
        return Signal(self.free * factor, self.gain * factor)


def in_time(amplitudes: Array, instants: int) -> Array:
    """The sum of harmonics 1, 2, ... at equal steps through one period from t = 0. Harmonics are the last axis."""
    spectrum = np.zeros((*amplitudes.shape[:-1], instants // 2 + 1), complex)
    spectrum[..., 1 : amplitudes.shape[-1] + 1] = amplitudes.conj()
    return np.fft.irfft(spectrum, instants) * (instants / 2)


def best_force(velocity: Signal, winding: float, limited: Sequence[Signal], instants: int) -> Array | None:
    """The best g, or None if no force keeps to the limits.

    `winding` is r. Each of `limited` has been divided by its limit, and must stay within ±1 at every instant.
    """
    h = np.maximum(winding - velocity.gain.real, LEAST_LOSS * np.abs(velocity.gain))
    unlimited = velocity.free / (2 * h)
    excess = max((_peak(signal.under(unlimited), instants) for signal in limited), default=0.0)
    if excess <= 1:
        return unlimited
    most_power = float(h @ np.abs(unlimited) ** 2) / 2
    free, gain = (np.array(part) for part in zip(*limited, strict=True))
    # The unlimited force, scaled down to fit, delivers about most_power / excess.
    penalty = REGULARISATION * most_power / excess
    h = h + penalty * (np.abs(gain) ** 2).sum(axis=0)
    centre = (velocity.free / 2 - penalty * (gain.conj() * free).sum(axis=0)) / h
    scale = np.sqrt(2 * most_power / h)
    z = _shortest_within(free + gain * centre, gain * scale, instants)
    return None if z is None else centre + scale * z


def least_widening(velocity: Signal, winding: float, limited: Sequence[Signal], instants: int) -> float:
    """To 1%, the factor by which limits that conflict must all be raised."""
    # With no force at all, each signal is its free part.
    low, high = 1.0, max(_peak(signal.free, instants) for signal in limited)
    while high > 1.01 * low:
        middle = math.sqrt(low * high)
        if best_force(velocity, winding, [signal.times(1 / middle) for signal in limited], instants) is None:
            low = middle
        else:
            high = middle
    return high


def _peak(amplitudes: Array, instants: int) -> float:
    return float(np.abs(in_time(amplitudes, instants)).max())


def _shortest_within(offsets: Array, gains: Array, instants: int) -> Array | None:
    """The shortest z for which each signal, with the harmonics `offsets + gains * z`, stays within ±1.

    Few instants bind. So each round adds the crests that are too high to those that bound the last, and solves for
    these alone. The answer lengthens with each round, and is final once no crest is too high.
    """
    count = offsets.shape[1]
    turns = np.exp(-2j * np.pi * np.arange(instants) / instants)
    at_zero = in_time(offsets, instants)
    z, rows, room = np.zeros(count, complex), np.empty((0, 2 * count)), np.empty(0)
    for _ in range(MOST_ROUNDS):
        history = in_time(offsets + gains * z, instants)
        size = np.abs(history)
        crests = (size > 1) & (size >= np.roll(size, 1, axis=1)) & (size >= np.roll(size, -1, axis=1))
        if not crests.any():
            return z
        signal, instant = np.nonzero(crests)
        side = np.sign(history[crests])
        slopes = side[:, None] * gains[signal] * turns[np.outer(instant, np.arange(1, count + 1)) % instants]
        rows = np.vstack([rows, slopes.conj().view(float)])
        room = np.concatenate([room, 1 - MARGIN - side * at_zero[crests]])
        shortest, binding = _least_distance(rows, room)
        if shortest is None:
            return None
        z, rows, room = shortest.view(complex), rows[binding], room[binding]
    raise ArithmeticError("the best force did not settle")


def _least_distance(rows: Array, room: Array) -> tuple[Array | None, Array]:
    """The shortest x with rows·x ≤ room, if there is one, and which rows bind it.

    This is Lawson and Hanson's reduction to non-negative least squares (Solving Least Squares Problems, ch. 23).
    """
    from scipy.optimize import nnls

    matrix = -np.column_stack([rows, room]).T / np.linalg.norm(rows, axis=1)
    target = np.zeros(len(matrix))
    target[-1] = 1
    weights = nnls(matrix, target, maxiter=30 * len(room))[0]
    residual = matrix @ weights - target
    # The last residual is -1/(1 + ‖x‖²). Beyond this the force would draw 100,000 times the most that it can yield.
    if residual[-1] > -1e-5:
        return None, weights > 0
    return -residual[:-1] / residual[-1], weights > 0
