"""Models a sloshing tank with two air chambers and a turbine, carried by a hull that does not tilt it.

For the hull's velocity U and the pressure difference Δp, the solvers give the force Z U + q Δp on the hull and
the flow through the turbine, q U - Y Δp. That flow is written S w, where S is the water surface of one chamber,
so that the turbine is a damper on w, like any other take-off: S Δp = damping × w.
"""

from collections.abc import Callable
from typing import NamedTuple

from wecopt.common.arrays import Array
from wecopt.hydro.tanks.annular import annular_tank, water_area
from wecopt.hydro.tanks.rectangular import rectangular_tank
from wecopt.hydro.tanks.sloshing import SloshingModes
from wecopt.waves.regular import Waves


class Tank(NamedTuple):
    """`shape` is the rectangular tank's depth over half-width, or the annular tank's a/b, c/b and σ."""

    half_width: float
    length: float
    shape: tuple[float, ...]

    @property
    def volume(self) -> float:
        area = 2 * self.shape[0] if len(self.shape) == 1 else water_area(*self.shape)
        return area * self.half_width**2 * self.length

    def impedances(self, waves: Waves) -> tuple[Array, Array, Array]:
        """The entries UU, Uw and ww of the symmetric impedance, less the inertia of the water as a solid."""
        c, rho, g, omega = self.half_width, waves.density, waves.gravity, waves.omega
        solver: Callable[..., SloshingModes] = rectangular_tank if len(self.shape) == 1 else annular_tank
        modes = solver(*self.shape, waves.highest**2 * c / g, waves.resolution)
        tank = modes.coefficients(omega * omega * (c / g), surge=1.0, roll=0.0)
        plan = c * self.length
        flux, surface = plan * tank.flux, plan * modes.surface_moments[0]
        inverse = (2j * rho * g / plan) / (omega * tank.compliance)
        sloshing = -1j * rho * omega * (c * plan * tank.added_mass - self.volume)
        return sloshing + flux * flux * inverse, -surface * flux * inverse, surface * surface * inverse
