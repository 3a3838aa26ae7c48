"""Tabulates integrals of the basis √(1 - y²) U_2n(y), whose Fourier transforms are J_μ(l)/l with μ = 2n + 1.

The basis vanishes as a square root at y = ±1, like the jump in potential across a thin plate. For a weight w,

    S_μν = ∫ w J_μ J_ν dl    and    W_μν = ∫ w J_μ J_ν / l² dl,    over 0 < l < ∞.

Neumann's integral, J_μ J_ν = (2/π) ∫ J_(μ+ν)(2l cos θ) cos (μ - ν)θ dθ over 0 < θ < π/2, leaves integrals of one
Bessel function. Both weights used here give those in closed form, and nothing in them overflows. No matrix
depends on a design, so each is tabulated when it is first needed.
"""

import math
from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np
from numpy.polynomial import chebyshev, legendre
from scipy.special import i0e, ive, kve

from wecopt.common.arrays import Array

STEP = 0.3
"""The spacing, in the logarithm of a wavenumber, of the tables that are summed by the trapezium rule."""

RAY = range(-40, 55)
"""The j for which `on_ray` holds x = exp(j STEP + iπ/4)."""

GAUSSIANS = range(-66, 28)
"""The j for which `gaussians` holds s = exp(2 j STEP)."""

LONGEST = 300.0
"""The largest ka at which `propagating` is exact."""

_NODES = chebyshev.chebpts1(20)
_TO_COEFFICIENTS = np.linalg.inv(chebyshev.chebvander(_NODES, len(_NODES) - 1))


def strip_matrices(x: Array, count: int) -> Array:
    """K(x) = ½ ∫ √(l² + x²) J_μ J_ν / l² dl, indexed [x, μ, ν]: Noad & Porter, eq. 31.

    x is k_r a for an evanescent mode and -ika for the propagating one, and may be anywhere between.
    """
    waves = float(np.abs(x[x.real == 0]).max(initial=0))
    S, W = _integrals(lambda scale, c: _bessel_products(scale * c, 2 * count + 1), x, count, waves)
    return 0.5 * (S + (x * x)[:, None, None] * W)


def on_ray(count: int) -> Array:
    """K(x) at each point of `RAY`."""
    return _ray_table(_table_size(count))[:, :count, :count]


def gaussians(count: int) -> Array:
    """S and W for the weight exp(-sl²) at each s of `GAUSSIANS`, indexed [s, S or W, μ, ν]."""
    return _gaussian_table(_table_size(count))[:, :, :count, :count]


def propagating(ka: Array, count: int) -> Array:
    """K(-ika), interpolated. Beyond `LONGEST` it is taken to grow in proportion to ka, as it does in the limit."""
    x = np.minimum(ka, LONGEST)
    # Panels of equal width in u follow log x for long waves, and x itself for short ones.
    u = 0.5 * np.log(np.expm1(x / 3))
    panels = np.floor(u)
    weights = np.cos(np.arccos(2 * (u - panels) - 1)[:, None] * np.arange(len(_NODES))) * (ka / x)[:, None]
    K = np.empty((len(x), count * count), complex)
    for panel in set(panels.tolist()):
        inside = panels == panel
        K[inside] = weights[inside] @ _panel(panel, _table_size(count))[:, :count, :count].reshape(len(_NODES), -1)
    return K.reshape(-1, count, count)


def _table_size(count: int) -> int:
    """A few sizes of table serve every truncation."""
    return 16 * math.ceil(count / 16) if count <= 96 else 64 * math.ceil(count / 64)


@cache
def _ray_table(count: int) -> Array:
    return strip_matrices(np.exp(STEP * np.array(RAY) + 0.25j * np.pi), count)


@cache
def _gaussian_table(count: int) -> Array:
    def single(s: Array, c: Array) -> Array:
        z = c * c / (2 * s)
        first = 0.5 * np.sqrt(np.pi / s) * i0e(z)
        return np.concatenate([first[None], _i_ratios(z, 2 * count)]).cumprod(axis=0)

    return np.stack(_integrals(single, np.exp(2 * STEP * np.array(GAUSSIANS)), count), axis=1)


@lru_cache(maxsize=96)
def _panel(panel: float, count: int) -> Array:
    """The Chebyshev coefficients of K(-ika) on one panel."""
    ka = 3 * np.log1p(np.exp(2 * panel + 1 + _NODES))
    return np.tensordot(_TO_COEFFICIENTS, strip_matrices(-1j * ka, count), 1)


def _integrals(
    single: Callable[[Array, Array], Array], scales: Array, count: int, waves: float = 0.0
) -> tuple[Array, Array]:
    """S and W at each scale of a weight. `single(scale, c)` is ∫ w J_2j(2lc) dl, indexed [j, scale, c]."""
    phi, weights = _angles(count + waves)
    cosines = (2 / np.pi) * weights[:, None] * np.cos(np.outer(np.pi - 2 * phi, np.arange(count + 1)))
    parts = np.array_split(scales, math.ceil(len(scales) * len(phi) * count / 5e5))
    # moments[scale, j, d] is S_μν for μ + ν = 2j and |μ - ν| = 2d.
    moments = np.concatenate([single(part[:, None], np.sin(phi)).swapaxes(0, 1) @ cosines for part in parts])
    n = np.arange(count + 1)
    total, difference = n[:, None] + n, abs(n[:, None] - n)
    even = moments[:, total, difference]
    # J_μ/l = (J_(μ-1) + J_(μ+1))/2μ.
    W = even[:, 1:, 1:] + even[:, 1:, :-1] + even[:, :-1, 1:] + even[:, :-1, :-1]
    mu = 2 * n[:-1] + 1
    return moments[:, total[1:, :-1], difference[1:, 1:]], W / (4 * np.outer(mu, mu))


def _angles(rate: float) -> tuple[Array, Array]:
    """A rule in π/2 - θ that resolves cos(2 rate θ), graded towards the logarithm at cos θ = 0."""
    even = np.linspace(0, np.pi / 2, 3 + math.ceil(rate / 4))
    edges = np.concatenate([[0], even[1] * 4.0 ** np.arange(-18, 0), even[1:]])
    nodes, weights = legendre.leggauss(12)
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + nodes)).ravel(), (half * weights).ravel()


def _bessel_products(z: Array, count: int) -> Array:
    """I_j(z) K_j(z) for j < count, from the Wronskian and the ratios of successive orders."""
    products, rising = _i_ratios(z, count), kve(1, z) / kve(0, z)
    for j in range(count):
        products[j] = 1 / (z * (products[j] + rising))
        rising = 1 / rising + (2 * j + 2) / z
    return products


def _i_ratios(z: Array, count: int) -> Array:
    """I_(j+1)(z)/I_j(z) for j < count, by downward recurrence."""
    top = count + 4
    ratio = z / (top + 0.5 + np.sqrt((top + 0.5) ** 2 + z * z))
    # That estimate is enough where z is so small that the recurrence forgets it, or so large that it is exact.
    middling = (np.abs(z) > 0.15 * top) & (np.abs(z) < 1e4 * top)
    ratio[middling] = ive(top + 1, z[middling]) / ive(top, z[middling])
    ratios = np.empty((top, *z.shape), z.dtype)
    for j in range(top, 0, -1):
        ratio = ratios[j - 1] = z / (2 * j + z * ratio)
    return ratios[:count]
