"""Solves the dispersion relation of linear waves, k tanh kh = K, where K = ω²/g."""

import math

import numpy as np

from wecopt.common.arrays import Array


def wavenumber(K: Array, depth: float) -> Array:
    """The propagating root k. `depth` may be infinite."""
    if math.isinf(depth):
        return K
    y = K * depth
    # Guo's (2002) explicit form is within 0.8%, and two Newton steps then leave 1e-10.
    x = y * (-np.expm1(-(y**1.25))) ** -0.4
    for _ in range(2):
        t = np.tanh(x)
        x = x - (x * t - y) / (t + x * (1 - t * t))
    return x / depth


def group_velocity(omega: Array, k: Array, depth: float) -> Array:
    """The speed at which waves of frequency `omega` and wavenumber `k` carry energy."""
    if math.isinf(depth):
        return 0.5 * omega / k
    x = np.minimum(2 * depth * k, 100.0)
    return 0.5 * omega / k * (1 + x / np.sinh(x))
