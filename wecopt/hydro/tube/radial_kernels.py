"""Gives the kinetic energy of one depth mode cos k(z + h) outside, inside and between vertical circular cylinders.

Each kernel is 2/ρ times the energy when the orthonormal mode carries unit outward flux, per unit height, through
the whole circumference. An evanescent kernel takes complex k with Re k > 0.
"""

import numpy as np
from scipy.special import ive, j0, j1, kve, y0, y1

from wecopt.common.arrays import Array

_ASYMPTOTIC = 2000.0


def outside(k: Array, a: float) -> Array:
    """For r > a."""
    K0, K1 = _decaying(k * a, 0, 1)
    return K0 / (2 * np.pi * a * k * K1)


def inside(k: Array, b: float) -> Array:
    """For r < b, less the energy 1/(πb²k²) of the vertical flow averaged over the section."""
    I1, I2 = _growing(k * b, 1, 2)
    return I2 / (2 * np.pi * b * k * I1)


def between(k: Array, b: float, a: float) -> Array:
    """For b < r < a: the terms in (flux at b)², in twice the product, and in (flux at a)²."""
    z = np.concatenate([k * b, k * a])
    (I0b, I0a), (I1b, I1a) = _growing(z, 0, 1).reshape(2, 2, -1)
    (K0b, K0a), (K1b, K1a) = _decaying(z, 0, 1).reshape(2, 2, -1)
    e = np.exp(-k * (a - b))
    terms = [(K0b * I1a + e * e * I0b * K1a) / b, -e / (a * b * k), (I0a * K1b + e * e * K0a * I1b) / a]
    return np.array(terms) / (2 * np.pi * k * (I1a * K1b - e * e * I1b * K1a))


def outgoing_wave(k: Array, a: float) -> Array:
    """`outside` for the propagating mode. The Wronskian keeps the digits of the imaginary part, which radiates."""
    x = k * a
    J, Y = j1(x), y1(x)
    return (j0(x) * J + y0(x) * Y + 2j / (np.pi * x)) / (2 * np.pi * x * (J * J + Y * Y))


def standing_wave(k: Array, b: float) -> Array:
    """`inside` for the propagating mode. It has a pole at each sloshing frequency, J1(kb) = 0."""
    x = k * b
    ratio = np.where(x < 0.01, 0.25 + x * x / 96, (2 / x - j0(x) / j1(x)) / x)
    return ratio / (2 * np.pi)


def _growing(z: Array, *orders: int) -> Array:
    """exp(-z) I_n(z), indexed [n, z]."""
    n, near = np.array(orders)[:, None], np.abs(z) < _ASYMPTOTIC
    values = _hankel_series(n, -z) / np.sqrt(2 * np.pi * z)
    values[:, near] = ive(n, z[near]) * np.exp(-1j * z[near].imag)
    return values


def _decaying(z: Array, *orders: int) -> Array:
    """exp(z) K_n(z), indexed [n, z]."""
    n, near = np.array(orders)[:, None], np.abs(z) < _ASYMPTOTIC
    values = _hankel_series(n, z) * np.sqrt(np.pi / (2 * z))
    values[:, near] = kve(n, z[near])
    return values


def _hankel_series(n: Array, z: Array) -> Array:
    m, t = 4 * n * n, 0.125 / z
    return 1 + (m - 1) * t * (1 + (m - 9) / 2 * t)
