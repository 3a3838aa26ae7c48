"""Finds the evanescent modes of water of finite depth: cos k(z + h), with -k tan kh = K = ω²/g."""

import numpy as np

from wecopt.common.arrays import Array


def evanescent_wavenumbers(K: Array, depth: float, count: int) -> Array:
    """The first `count` positive roots k, indexed [frequency, mode]. Root n has (n - 1/2)π < kh ≤ nπ."""
    y = (np.atleast_1d(K) * depth)[:, None]
    top = np.pi * np.arange(1, count + 1)
    # x = kh solves x + atan(y/x) = nπ. The slope of that lies between 1 - 1/π and 1 whatever y is, so
    # Newton's method cannot stray, and three steps reach rounding error.
    x = top - np.arctan(y / top)
    for _ in range(3):
        x -= (x - top + np.arctan(y / x)) / (1 - y / (x * x + y * y))
    return x / depth
