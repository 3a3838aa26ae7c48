"""Solves a thin flap that reaches the surface, hinged above a fixed base.

Lengths are in units of the depth. The flap has half-width a and its hinge is c above the bed. As it fills the
depth, the modes ψ_r of Noad & Porter (eq. 22) uncouple, and each is the problem of `strip`. With s the height
above the bed and U_r = ∫ (s - c) ψ_r ds from c to 1,

    A + iB/ω = (π/4) ρ a² Σ U_r² [K(k_r a)⁻¹]_00,    X = -(π/2) ρ g a U_0 [K(-ika)⁻¹ D]_0 / ψ_0(0).
"""

import math

import numpy as np

from wecopt.common.arrays import Array
from wecopt.hydro.flap.strip import evanescent_response, propagating_response
from wecopt.waves.dispersion import wavenumber
from wecopt.waves.evanescent import evanescent_wavenumbers

MOST_MODES = 10_000


def piercing_flap(K: Array, a: float, c: float, heading: float, resolution: int) -> tuple[Array, Array, Array]:
    """A and B/ω over (π/4)ρa², and X over (π/2)ρga, at each K = ω²/g. `heading` is in radians."""
    arm = 1 - c
    # The terms fall at least as 1/r⁴ once a mode varies along the arm and its wavenumber exceeds K.
    count = resolution * min(MOST_MODES, math.ceil(15 * (1 + arm * K.max()) ** (2 / 3) / arm))
    t = evanescent_wavenumbers(K, 1.0, count)
    moments = (arm * np.sin(t) + (np.cos(t) - np.cos(c * t)) / t) / t
    norms = 0.5 - 0.5 * K[:, None] / (t * t + (K * K)[:, None])
    inertia = (moments * moments / norms * evanescent_response(a * t)).sum(axis=1)

    k = wavenumber(K, 1.0)
    tanh = np.tanh(k)
    moment = (arm * tanh - np.expm1(-k * (1 + c)) * np.expm1(-k * arm) * (1 + tanh) / (2 * k)) / k
    response, wave = propagating_response(k * a, heading, resolution)
    radiated = 2 * moment * moment / (1 - tanh * tanh + tanh / k) * response
    return inertia + radiated.real, radiated.imag, -moment * wave
