"""Solves the heave of a half-immersed horizontal circular cylinder in deep water (Evans & Porter 2012, §2b).

Lengths are in units of the radius, so K stands for Ka. With y downward and ζ = y + ix = r exp(iθ), the potential
is a wave source at the axis plus wave-free terms, as in Ursell's method:

    φ = σ (Re[-exp(-Kζ) Ei(Kζ)] + iπ Re exp(-Kζ)) + Σ p_n Re(K G_n - G_n').

Any real odd G meets the free-surface condition. Ursell's G = ζ^(1-2m) alone converge slowly, because the flow is
singular at the waterline. Adding G = ζ/(ζ² + c²), with poles that crowd towards the waterline from inside the
hull, gives ten digits with thirty terms. Least squares makes the stream function equal sin θ on the hull.
"""

import math
from functools import cache

import numpy as np
from scipy.linalg import lstsq
from scipy.special import expi, roots_sh_legendre

from wecopt.common.arrays import Array
from wecopt.waves.approximation import Approximation, approximate, even_edges

TABLE_SPAN = (1e-8, 600.0)
"""The range of Ka that is solved. The asymptotic forms carry the coefficients on beyond it."""


def heave_coefficients(K: Array, resolution: int = 1) -> tuple[Array, Array]:
    """μ = A/Mw and ν = B/(Mw ω), where Mw = ρπa²/2, at any Ka. One table serves every radius."""
    mass, damping = _table(resolution)(np.clip(K, *TABLE_SPAN)).T
    mu, log_nu = _trend(K)
    return mu + mass / (1 + K), np.exp(log_nu + damping / (1 + K))


def solve_heave(K: Array, resolution: int = 1) -> Array:
    """Columns μ and ν from the pressure on the hull, then ν from the far field. Exp(K) must not overflow."""
    t, weights = roots_sh_legendre(80 * resolution)
    zeta = np.exp(0.5j * np.pi * (1 - t**4))
    to_force = -8 * weights * t**3 * zeta.real
    G, slope = _wave_free(zeta[:, None], 10 * resolution, 20 * resolution)
    result = np.empty((len(K), 3))
    for row, k in zip(result, K, strict=True):
        standing = np.exp(-k * zeta)
        source, wave_free = -standing * expi(k * zeta), k * G - slope
        stream = np.column_stack([source.imag + 1j * np.pi * standing.imag, wave_free.imag])
        potential = np.column_stack([source.real + 1j * np.pi * standing.real, wave_free.real])
        size = np.abs(stream).max(axis=0)
        strengths = lstsq(stream / size, zeta.imag, cond=1e-14, lapack_driver="gelsy")[0] / size
        force = to_force @ potential @ strengths
        row[:] = force.real, force.imag, 2 * np.pi * abs(strengths[0]) ** 2
    return result


def _wave_free(zeta: Array, multipoles: int, poles: int) -> tuple[Array, Array]:
    """G and G', indexed [point, term]."""
    order = 2 * np.arange(multipoles) + 1
    c = 1 - 0.8 * np.exp(-2.5 * (math.sqrt(poles) - np.sqrt(np.arange(1, poles + 1))))
    below = zeta**2 + c**2
    G = np.hstack([zeta**-order, zeta / below])
    return G, np.hstack([-order * zeta ** (-order - 1), (c**2 - zeta**2) / below**2])


def _trend(K: Array) -> tuple[Array, Array]:
    """What μ and ln ν differ from by only a constant over 1 + K, in both the longest waves and the shortest."""
    log = np.log1p(K)
    return 1 + 8 / np.pi**2 * np.log1p(1 / K), math.log(32 / np.pi) - 4 * log + 4 / np.pi * log / (1 + K)


@cache
def _table(resolution: int) -> Approximation:
    """The departures from `_trend`, times 1 + K, which level off towards both ends."""

    def departures(K: Array) -> Array:
        mu, _, nu = solve_heave(K, resolution).T
        return ((np.array([mu, np.log(nu)]) - _trend(K)) * (1 + K)).T

    # The panels are fixed: an error in these columns matters less and less as K grows, which a tolerance cannot say.
    return approximate(departures, even_edges(TABLE_SPAN, 6 * resolution), nodes=20, split=2, tolerance=math.inf)
