"""Gives the power radiated by a slender line of floats that heave as a wave travelling with the incident one.

Stansell & Pizer, §3.1. A line of length l radiates as a point source of the same volume flux would, times
j0(kl (1 - cos θ)/2) in the direction θ. I(kl) is the mean square of that factor over all directions (eq 37).
"""

import numpy as np
from scipy.special import j0, j1

from wecopt.common.arrays import Array


def spreading(kl: Array) -> Array:
    """I, by eq 38: the power that the line radiates, over that of a point source."""
    x = np.maximum(kl, 1e-30)
    return 4 / 3 * (np.cos(x) * j0(x) + (np.sin(x) - np.cos(x) / (2 * x)) * j1(x))
