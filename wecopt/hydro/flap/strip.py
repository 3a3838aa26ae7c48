"""Solves a thin rigid strip, |y| < 1, moving broadside in one depth mode, whose potential obeys ∇²φ = x²φ in plan.

With the matrix K(x) of `edge_basis`, its response is [K(x)⁻¹]_00: 4 at x = 0, and 16/πx for a long strip.
"""

import math
from functools import cache

import numpy as np
from numpy.polynomial import Chebyshev
from scipy.special import erfcx, jv

from wecopt.common.arrays import Array
from wecopt.hydro.flap.edge_basis import propagating, strip_matrices

_APART = 9.0
"""The real x beyond which the two edges do not feel each other."""

_HANDOVER = 90.0, 120.0
"""The range of ka over which the Galerkin solution gives way to that for two separate edges."""
_HEAD_ON_HANDOVER = 34.0, 46.0
"""Head on, they agree to 2e-5 this much sooner, which spares a wide flap at a site seconds of tabulation."""


def evanescent_response(x: Array) -> Array:
    """[K(x)⁻¹]_00 for real x. Each edge shortens a long strip by 1/2x."""
    return np.where(x < _APART, np.interp(np.log(x), *_table()), (8 / np.pi) * (2 * x - 1) / (x * x))


def propagating_response(ka: Array, heading: float, resolution: int) -> tuple[Array, Array]:
    """[K⁻¹]_00 and [K⁻¹ D]_0 at x = -ika, where D is `incident`."""
    start, end = _HANDOVER if heading else _HEAD_ON_HANDOVER
    response, wave = np.zeros((2, len(ka)), complex)
    far = ka > start
    if far.any():
        response[far] = (8j / np.pi) * _two_edges(ka[far], 0.0) / ka[far]
        wave[far] = math.copysign(4 / np.pi, math.cos(heading)) * -_two_edges(ka[far], math.sin(heading))
    near = ka < end
    if near.any():
        ka = ka[near]
        count = math.ceil(ka.max() / 2 + (1 + resolution) * (1 + 0.6 * ka.max() ** (1 / 3)))
        jump = np.linalg.solve(propagating(ka, count), np.eye(count, 1))[:, :, 0]
        t = np.maximum((ka - start) / (end - start), 0)
        share = 1 - t * t * (3 - 2 * t)
        response[near] = share * jump[:, 0] + (1 - share) * response[near]
        wave[near] = share * (jump * incident(ka, heading, count)).sum(axis=1) + (1 - share) * wave[near]
    return response, wave


def incident(ka: Array, heading: float, count: int) -> Array:
    """D_2n = i cot β J_(2n+1)(ka sin β), indexed [frequency, n]: Noad & Porter, eq. 33, with its sign corrected."""
    sine = abs(math.sin(heading))
    if sine < 1e-9:
        return (0.5j * math.cos(heading)) * ka[:, None] * np.eye(1, count)
    return (1j * math.cos(heading) / sine) * jv(np.arange(1, 2 * count, 2), sine * ka[:, None])


def _two_edges(ka: Array, sine: float) -> Array:
    """x cos β times the transform of the jump at l = ka sin β, for a strip many wavelengths long.

    By Wiener-Hopf, the jump at a distance d from a lone edge is erf √(xd) / x. The wave that each edge sends along
    the strip then echoes between the two.
    """
    x, l = -1j * ka, ka * sine
    left, right, root = math.sqrt(1 - sine), math.sqrt(1 + sine), np.sqrt(2 * x)
    alone = np.sinc(l / np.pi) * (left + right) - 2 * np.cos(l) / (x * (left + right))
    echo = np.exp(-1j * l) * erfcx(root * left) + np.exp(1j * l) * erfcx(root * right)
    return alone + math.sqrt(2) / x * echo / (np.exp(2 * x) + 0.5 / np.sqrt(np.pi * x))


@cache
def _table() -> tuple[Array, Array]:
    def response(log_x: Array) -> Array:
        return np.linalg.inv(strip_matrices(np.exp(log_x), 10))[:, 0, 0]

    return Chebyshev.interpolate(response, 79, (-10, math.log(_APART))).linspace(40_000)
