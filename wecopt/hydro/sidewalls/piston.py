"""Gives the radiation by a piston that fills the end of a duct of depth h and width 2b (Evans & Porter 2012, §3c).

With y = Kh, x_0 = kh and x_n = k_n h for the evanescent modes, the added mass A and the damping B are

    μ = A/(2ρbh²) = Σ_n 2y² / [x_n³ (x_n² + y² - y)],    ν = B/(2ρbh²ω) = 2 tanh x_0 / [x_0² (1 + 2x_0/sinh 2x_0)].
"""

import numpy as np

from wecopt.common.arrays import Array
from wecopt.waves.evanescent import evanescent_wavenumbers
from wecopt.waves.regular import Waves


def piston_coefficients(waves: Waves) -> tuple[Array, Array]:
    """μ and ν. There is water on one face only."""
    k, omega = waves.wavenumber, waves.omega
    nu = omega**3 / (waves.gravity * waves.group_velocity * k**4 * waves.depth**2)
    return waves.solve(_added_mass, waves.depth)[:, 0], nu


def _added_mass(Kh: Array, resolution: int) -> Array:
    """μ, as one column. The terms fall only as 1/n³ in short waves, so the tail is integrated over n."""
    roots = evanescent_wavenumbers(Kh, 1.0, 24 * resolution + 1)
    x, y = roots[:, :-1], Kh[:, None]
    start = roots[:, -2:].mean(axis=1, keepdims=True)
    u = (y / start) ** 2
    tail = (1 - np.log1p(u) / u) / (np.pi * start**2)
    return (2 * y * y / (x**3 * (x * x + y * y - y))).sum(axis=1, keepdims=True) + tail
