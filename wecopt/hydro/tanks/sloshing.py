"""Sums a tank's response over its sloshing modes, whatever its shape."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array

# A frequency is kept this far, relatively, from an undamped mode. The poles cancel in the coupled system, so
# both the shift and the round-off in that cancellation are of this size, and nothing is ever infinite. The
# compliance is kept as far from its zeros, which are the modes with the chambers shut, since some networks invert it.
DETUNING = 1e-8
_LEFT, _RIGHT = np.triu_indices(3)


class TankCoefficients(NamedTuple):
    """Added mass over ρ, flux per unit velocity, and ρg A_p (Crowley, Porter & Evans 2014, §3.2)."""

    added_mass: Array
    flux: Array
    compliance: Array


@dataclass(frozen=True)
class SloshingModes:
    """The antisymmetric modes of a tank with two air chambers. Lengths are in the tank's own unit.

    Mode j has K = 1/inverse_K[j], and is forced by K surge[j] U + roll[j] Ω + pressure[j] iωP/(ρg). The
    other fields are the parts of the coefficients that no mode carries.
    """

    inverse_K: Array
    surge: Array
    roll: Array
    pressure: Array
    area: float
    surge_roll_inertia: float
    roll_inertia: float
    surface_moments: tuple[float, float, float]
    """∫ xⁿ dx over one free surface, for n = 0, 1, 2."""

    @property
    def fundamental(self) -> float:
        """K of the slowest mode."""
        return 1 / max(self.inverse_K.tolist())

    def coefficients(self, K: Array, surge: float, roll: float) -> TankCoefficients:
        """The coefficients for a motion with velocity `surge` and angular velocity `roll`."""
        detuning = 1 - self.inverse_K[:, None] * K
        detuning[np.abs(detuning) < DETUNING] = DETUNING
        forcing = np.array([surge * self.surge, roll * self.roll, self.pressure])
        ss, sr, sp, rr, rp, pp = (forcing[_LEFT] * forcing[_RIGHT]).dot(1 / detuning)
        width, first, second = self.surface_moments
        rigid = surge**2 * self.area + 2 * surge * roll * self.surge_roll_inertia + roll**2 * self.roll_inertia
        compliance = width + K * pp
        compliance[np.abs(compliance) < DETUNING * width] = DETUNING * width
        return TankCoefficients(
            added_mass=rigid + 2 * (rr + K * (surge**2 * second + 2 * sr + K * ss)),
            flux=roll * first + K * (surge * first + rp + K * sp),
            compliance=compliance,
        )
