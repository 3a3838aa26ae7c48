"""Finds the sloshing modes of a half-full annular tank with a wedge (Crowley, Porter & Evans 2014, §5).

The tank's outer radius is 1, its core has radius a, and a wedge of half-angle σ hangs from the core to radius
c. In the coordinates s = -ln r and θ, half of the water is two rectangles:

    upper   0 < s < H = -ln a,   σ < θ < π/2,   of height D, with the free surface on top
    lower   0 < s < G = -ln c,   0 < θ < σ,     with zero potential on the centre line

The unknowns are the potential on the free surface, in the cosines of eq. 55, and the flow through the gap
that joins the rectangles. Eliminating the flow leaves the surface's stiffness Λ, which is free of frequency.
The modes solve Λ y = K C y, with C as in eq. 61.
"""

import math
from functools import lru_cache

import numpy as np
from scipy.linalg.lapack import dposv, dsygv

from wecopt.common.arrays import Array
from wecopt.hydro.tanks.gap_basis import GapBasis, gap_basis
from wecopt.hydro.tanks.sloshing import SloshingModes

MOST_MODES = 200
MOST_TERMS = 3000


@lru_cache(maxsize=256)
def annular_tank(a: float, c: float, sigma: float, highest_K: float, resolution: int) -> SloshingModes:
    """The tank's modes, for a ≤ c < 1 and 0 ≤ σ < π/2, truncated for frequencies up to `highest_K`."""
    H, G, D = -math.log(a), -math.log(c), math.pi / 2 - sigma
    # A thin rectangle makes the flow vary quickly near the corner, over a length like its height.
    slenderness = G / max(min(sigma, D), 1e-4)
    basis = gap_basis(resolution * (12 if slenderness < 40 else 20 if slenderness < 150 else 40))
    modes = resolution * _count(max(14 + 6 * highest_K, 3.5 / D) * H, MOST_MODES)
    reach = max(7.5 / D, min(300.0, 60 * c * G**-0.25))
    terms = max(modes, resolution * _count(reach * H, MOST_TERMS))

    n, inverse_n, parity, unit_norm = _orders(terms)
    p, inverse_p, norm = n * (math.pi / H), inverse_n * (H / math.pi), unit_norm * H**-0.5
    tanh = np.tanh(p * D)
    height = tanh * inverse_p  # The potential that a unit flow into the bottom makes there.
    height[0] = D
    sech = np.sqrt(1 - tanh[:modes] ** 2)

    # Roll pushes a flow exp(-2s) through the wedge's face. Continuing it across the gap at its corner value
    # removes a jump, so that its coefficients e fall as 1/n², and leaves the rest of the flow to the basis.
    pG, falling, inner = p * G, 2 * norm / (4 + p * p), a * a * parity
    e = falling * (c * c * (2 * np.sin(pG) * inverse_p + np.cos(pG)) - inner)
    e[0] = norm[0] * (c * c * G + (c * c - a * a) / 2)

    F = basis.transforms(pG) * norm[:, None]
    gap = basis.energy(min(G / H, 1.0)) + _lower_energy(basis, sigma / G, resolution)
    gap += (F.T * (height - inverse_p)).dot(F)
    coupling = np.empty((modes + 1, basis.size))
    coupling[:modes] = F[:modes] * sech[:, None]
    coupling[modes] = (height * e).dot(F)
    coupling[modes, 0] += c * c * sigma
    reduced = coupling.dot(_checked(*dposv(gap, coupling.T)[1:]))

    norm, (m, _, signs, _) = norm[:modes], _orders(2 * modes - 1)
    stiffness = reduced[:modes, :modes].copy()
    stiffness.flat[:: modes + 1] += p[:modes] * tanh[:modes]
    moments = (1 - a * signs) / (1 + (m * (math.pi / H)) ** 2)
    total, difference, halved = _index_pairs(modes)
    mass = (moments.take(total) + moments.take(difference)) * (halved / H)
    inverse_K, shapes, info = dsygv(mass, stiffness)
    surge = falling[:modes] * (1 - inner[:modes])
    roll = sech * e[:modes] - reduced[modes, :modes]
    forcing = np.array([surge, roll, norm * moments[:modes]]).dot(_checked(shapes, info))
    return SloshingModes(
        inverse_K,
        surge=forcing[0],
        roll=forcing[1],
        pressure=forcing[2],
        area=water_area(a, c, sigma),
        surge_roll_inertia=2 * (c**3 - a**3) * math.sin(sigma) / 3,
        roll_inertia=2 * float(e.dot(height * e) + c**4 * sigma * G - reduced[modes, modes]),
        surface_moments=(1 - a, (1 - a**2) / 2, (1 - a**3) / 3),
    )


def water_area(a: float, c: float, sigma: float) -> float:
    """The cross-section of the water."""
    return math.pi / 2 * (1 - a * a) - sigma * (c * c - a * a)


def _count(argument: float, most: int) -> int:
    """The number of cosines cos(nπx) for nπ to reach `argument`."""
    return min(most, 3 + int(argument / math.pi))


def _lower_energy(basis: GapBasis, aspect: float, resolution: int) -> Array:
    """The gap flow's energy in the lower rectangle: that of a long channel, less what its bottom removes."""
    if aspect == 0:
        return np.zeros((basis.size, basis.size))
    count = resolution * _count(7.5 / aspect, MOST_TERMS)
    F, x = basis.full_width_transforms(count), np.pi * _orders(count + 1)[0][1:]
    energy = basis.full_width_energy + (F.T * (2 * (np.tanh(aspect * x) - 1) / x)).dot(F)
    energy[0, 0] += aspect
    return energy


def _checked(result: Array, info: int) -> Array:
    if info:
        raise np.linalg.LinAlgError("the tank is too slender to solve")
    return result


@lru_cache(maxsize=512)
def _orders(count: int) -> tuple[Array, Array, Array, Array]:
    """For the cosines of order n: n, 1/n (0 for the first), (-1)ⁿ, and the factor that normalises each on (0, 1)."""
    n = np.arange(count, dtype=float)
    return n, np.r_[0, 1 / n[1:]], (-1.0) ** n, np.where(n > 0, math.sqrt(2), 1.0)


@lru_cache(maxsize=64)
def _index_pairs(modes: int) -> tuple[Array, Array, Array]:
    """For the product of two cosines: the sum and the difference of their orders, and half their factors' product."""
    n, norm = np.arange(modes), _orders(modes)[3]
    return n[:, None] + n, np.abs(n[:, None] - n), 0.5 * np.outer(norm, norm)
