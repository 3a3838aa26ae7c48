"""Gives the hydrodynamic coefficients of a thin hinged flap, whether or not it reaches the surface."""

import math
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.hydro.flap.piercing import piercing_flap
from wecopt.hydro.flap.submerged import submerged_flap
from wecopt.waves.regular import PANEL_NODES, Waves


class FlapCoefficients(NamedTuple):
    """About the hinge, in SI units. The torque is per metre of amplitude of a wave with a crest at the origin.

    `capture_limit` is |X|²/8B over the power incident on the flap's width (Noad & Porter, eq. 16). It stays
    finite where X and B both underflow.
    """

    added_inertia: Array
    damping: Array
    torque: Array
    capture_limit: Array


def pierces(height: float, depth: float) -> bool:
    """Whether the flap reaches the surface, allowing for rounding in a height that was derived from the depth."""
    return height >= depth * (1 - 1e-12)


def flap_coefficients(
    waves: Waves, half_width: float, height: float, hinge_height: float, heading: float
) -> FlapCoefficients:
    """Heights are above the bed. `heading` is in radians from the flap's normal."""
    h = waves.depth
    b = 1.0 if pierces(height, h) else height / h
    inertia, log_damping, ratio = waves.solve(_columns, h, half_width / h, b, hinge_height / h, heading).T
    inertia_scale = math.pi / 4 * waves.density * half_width**2 * h**3
    torque_scale = math.pi / 2 * waves.density * waves.gravity * half_width * h**2
    root, damping_scale = np.exp(0.5 * log_damping.real - (1 - b) * h * waves.wavenumber), inertia_scale * waves.omega
    limit = np.abs(ratio) ** 2 * (torque_scale**2 / (16 * half_width)) / (damping_scale * waves.flux)
    return FlapCoefficients(inertia_scale * inertia.real, damping_scale * root**2, torque_scale * root * ratio, limit)


def _columns(K: Array, a: float, b: float, c: float, heading: float, resolution: int) -> Array:
    """A, log B and X/√B, scaled as by the solvers. Each keeps its size from the longest waves to the shortest."""
    columns = np.empty((len(K), 3), complex)
    # Each panel of `Waves.solve` has one truncation, since a change within it would look like roughness.
    for start in range(0, len(K), PANEL_NODES):
        batch = slice(start, start + PANEL_NODES)
        if b == 1:
            A, B, X = piercing_flap(K[batch], a, c, heading, resolution)
        else:
            A, B, X = submerged_flap(K[batch], a, b, c, heading, resolution)
        columns[batch, 0], columns[batch, 1], columns[batch, 2] = A, np.log(B), X / np.sqrt(B)
    return columns
