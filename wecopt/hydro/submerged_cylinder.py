"""Solves the radiation by a submerged horizontal circular cylinder, by multipoles, in finite or infinite depth.

Lengths are in units of the radius. The axis is f below the surface and d above the bed, and θ runs from the
upward vertical. In surge the n-th multipole is sin(nθ)/rⁿ + Σ_m A_mn r^m sin(mθ), where

    A_mn = 1/(m!(n-1)!) ∫ k^(m+n-1) [S + (e_m + e_n) S B + e_m e_n B] / (1 - S B) dk,

S = exp(-2kf)(k + K)/(k - K) and B = exp(-2kd) are the reflections from the surface and the bed, and
e_n = (-1)^(n+1). Heave has cosines, and the opposite sign of e_n. The body condition is (A - I) p = (1, 0, ...).
"""

import math
from bisect import bisect_left
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.special import comb, gammaln

from wecopt.common.arrays import Array
from wecopt.waves.dispersion import wavenumber
from wecopt.waves.regular import Waves

MOST_MULTIPOLES = 160
_NODES = 16
"""The coefficients are smooth enough for this many frequencies to serve across an ordinary band."""


class Radiation(NamedTuple):
    """One mode's coefficients per metre of length, in SI units. The force is per metre of wave amplitude."""

    added_mass: Array
    damping: Array
    excitation: Array


def radiation(waves: Waves, radius: float, submergence: float, heave: bool = False) -> Radiation:
    """The coefficients in surge, or heave, of a cylinder whose axis is `submergence` below the surface.

    The excitation follows from the far field by Haskind's relation, up to a constant phase.
    """
    mu, scaled = waves.solve(
        multipoles, radius, submergence / radius, waves.depth / radius, heave, narrow_nodes=_NODES
    ).T
    mass = waves.density * math.pi * radius**2
    damping_root, force_scale = _scales(waves, mass)
    far_field = scaled * (np.exp(-submergence * waves.wavenumber) * damping_root)
    return Radiation(mass * mu.real, np.abs(far_field) ** 2, force_scale * far_field)


@lru_cache(maxsize=16)
def _scales(waves: Waves, mass: float) -> tuple[Array, Array]:
    return np.sqrt(mass * waves.omega), 2 * np.sqrt(waves.flux)


def multipoles(K: Array, f: float, h: float, heave: bool, resolution: int) -> Array:
    """Columns μ and F: the added mass over ρπ, and the amplitude that gives ν = |F|² exp(-2kf).

    ν is the damping over ρπω. It is taken from the far field, which keeps its digits where it is
    exponentially small.
    """
    d = h - f
    count, near_bed = _count(f, d)
    tables = _tables(resolution * count, heave, resolution)
    used = bisect_left(tables.decay, tables.reach / min(f, d)) + 1
    k, powers = tables.k[:used], tables.powers[:used]
    surface, ratio = np.exp(-2 * f * k), tables.ratios(K.tobytes())[:, :used]
    # The kernel is (1 + e_m B)(1 + e_n B) S/(1 - S B) + e_m e_n B, and only its first part has a frequency.
    if math.isinf(h):
        integrals = (surface / ratio).dot(powers)
    else:
        bed = np.exp(-2 * d * k)
        images = np.array([surface, both := surface * bed, both * bed]).T.dot(tables.images)
        integrals = (1 / (ratio - both)).dot(images * powers)
        if not near_bed:
            integrals += bed.dot(powers) * tables.sign_products
    A = integrals.take(tables.index, axis=1) * tables.binomials
    A -= np.linalg.inv(_bed_images(d, tables.signs)) if near_bed else tables.identity
    p = np.linalg.solve(A, tables.identity[:, :1])[:, :, 0]

    k0, rising, scale = _far_field(K.tobytes(), h, len(tables.orders))
    total, image = tables.sums.dot((rising * p).T)
    if not math.isinf(h):
        total += np.exp(-2 * d * k0) * image
    result = np.empty((len(K), 2), complex)
    result[:, 0] = -1 - 2 * p[:, 0].real
    result[:, 1] = scale * total
    return result


@lru_cache(maxsize=128)
def _far_field(frequencies: bytes, h: float, count: int) -> tuple[Array, Array, Array]:
    """The wavenumber, kⁿ/(n - 1)! and the scale of F. They stay the same while a search moves the hull."""
    K, orders = np.frombuffer(frequencies), np.arange(1, count + 1)
    k0 = wavenumber(K, h)
    slope = 1.0 if math.isinf(h) else 1 + (2 * h * (k0 + K) - 1) * np.exp(-2 * h * k0)
    rising = np.exp(np.log(k0)[:, None] * orders - gammaln(orders))
    return k0, rising, np.sqrt(2 * np.pi * (k0 + K) / (k0 * slope))


def _count(f: float, d: float) -> tuple[int, bool]:
    """The number of multipoles, and whether the bed is too near for that many to resolve the gap.

    The error falls as q^(2N), where q = exp(-arccosh(distance to a boundary)). Orders beyond those that feel
    the surface are left to `_bed_images`.
    """
    surface, bed = 6.5 / math.acosh(max(f, 1 + 1e-9)), 5.5 / math.acosh(max(d, 1 + 1e-9))
    enough = min(MOST_MULTIPOLES, max(24, 7 / math.log(max(f, 1 + 1e-9))))
    return 2 + math.ceil(min(enough, max(surface, bed))), bed > enough


def _bed_images(d: float, signs: Array) -> Array:
    """The leading block of (I - A)⁻¹ for the bed alone, with multipoles of all orders.

    A reflection in the bed and then the hull is the map z → 1/(2d - z). After j of them it is
    x + yz/(1 - xz), with x = sinh(jα)/sinh((j+1)α), y = (sinh α/sinh((j+1)α))² and cosh α = d. Entry mn is
    the sum over j of the coefficient of z^m in the n-th power of that map.
    """
    alpha, count = math.acosh(max(d, 1 + 1e-7)), len(signs)
    sinh = np.sinh(alpha * np.arange(1, 3 + int(10 / alpha)))
    x, y = sinh[:-1] / sinh[1:], (sinh[0] / sinh[1:]) ** 2
    n = np.arange(1, count + 1)
    sums = np.vander(x, 2 * count, increasing=True).T @ np.vander(y, count + 1, increasing=True)
    images = np.eye(count)
    for k in n:
        j = n[k - 1 :]
        images[k - 1 :, k - 1 :] += np.outer(comb(j - 1, k - 1), comb(j, k)) * sums[j[:, None] + j - 2 * k, k]
    return images * np.outer(signs, signs)


class _MultipoleTables:
    """What depends only on the number of multipoles.

    A_mn needs one integral for each distinct pair (m + n, e_m + e_n). They are taken by the trapezium rule
    in log |k|, on a ray that passes below the pole. High powers of k cancel along a steep ray, so its angle
    falls as the number of multipoles grows.
    """

    def __init__(self, count: int, heave: bool, resolution: int) -> None:
        log_factorial = np.array([math.lgamma(j + 1) for j in range(2 * count)])
        n = self.orders = np.arange(1, count + 1)
        m = n[:, None]
        self.signs = (-1) ** (n if heave else n + 1)
        self.binomials = np.exp(log_factorial[m + n - 1] - log_factorial[m] - log_factorial[n - 1])
        self.identity = np.eye(count)

        kinds = 1 + (self.signs[:, None] + self.signs) // 2
        pairs, self.index = np.unique(3 * (m + n) + kinds, return_inverse=True)
        self.index = self.index.reshape(count, count)
        exponent, kind = divmod(pairs, 3)
        self.sign_products = np.where(kind == 1, -1.0, 1.0)
        # The coefficients of 1, B and B² in (1 + e_m B)(1 + e_n B).
        self.images = np.array([np.ones(len(kind)), 2.0 * (kind - 1), self.sign_products], complex)
        self.sums = np.array([np.ones(count), self.signs], complex)

        angle = min(0.7, 2.4 / math.sqrt(count))
        step = 0.38 * angle / resolution
        self.reach = count + 5 * math.sqrt(count) + 6
        log_k = np.arange(-7.0 - resolution, math.log(self.reach / math.cos(angle)) + step, step) - 1j * angle
        self.k = np.exp(log_k)
        self.decay = self.k.real.tolist()
        self.ratios = lru_cache(maxsize=8)(self._ratios)
        # Each power is scaled by its factorial, so that nothing overflows however many multipoles there are.
        self.powers = step * np.exp(log_k[:, None] * exponent - log_factorial[exponent - 1])

    def _ratios(self, frequencies: bytes) -> Array:
        """(k - K)/(k + K), indexed [frequency, k]."""
        K = np.frombuffer(frequencies)[:, None]
        return (self.k - K) / (self.k + K)


_tables = lru_cache(maxsize=32)(_MultipoleTables)
