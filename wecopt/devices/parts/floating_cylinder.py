"""Holds the base class of the half-immersed heaving cylinders."""

import math

import numpy as np

from wecopt.common.arrays import Array
from wecopt.hydro.semi_immersed_cylinder import heave_coefficients
from wecopt.model.device import Device
from wecopt.model.network import Network, TakeOff
from wecopt.model.outputs import Curve
from wecopt.model.parameters import parameter
from wecopt.model.shapes import Body, Dimension, Shape, View, arc
from wecopt.model.system import Matrix, impedance
from wecopt.waves.regular import Waves

HEAVE = Curve("heave", "rise of the hull per metre of wave amplitude", "m/m", motion=True, within="radius")


class FloatingCylinder(Device):
    """A long cylinder that floats with its axis in the surface of deep water, and only heaves."""

    radius: float = parameter("radius of the hull", "m", "a", above=0)

    @property
    def displaced_mass(self) -> float:
        return 0.5 * self.water_density * math.pi * self.radius**2

    @property
    def displaced_volume(self) -> float:
        return 0.5 * math.pi * self.radius**2

    @property
    def wetted_area(self) -> float:
        return math.pi * self.radius

    @property
    def buoyancy(self) -> float:
        """The hydrostatic stiffness."""
        return 2 * self.radius * self.water_density * self.gravity

    def heave(self, waves: Waves, mass: float) -> tuple[Array, Array]:
        """The hull's impedance, given its mass, and the size of its excitation by Haskind's relation."""
        omega, Mw = waves.omega, self.displaced_mass
        mu, nu = heave_coefficients(waves.wavenumber * self.radius, waves.resolution)
        damping = Mw * omega * nu
        return impedance(omega, mass + Mw * mu, damping, self.buoyancy), 2 * np.sqrt(damping * waves.flux)

    def heaving(self, waves: Waves, impedance: Matrix, excitation: Array, take_off: TakeOff) -> Network:
        """The network whose first unknown is the hull's heave."""
        rest, limit = [0] * (len(impedance) - 1), {"efficiency_limit": np.full(len(waves.omega), 0.5)}
        return Network(impedance, [excitation, *rest], take_off, motions={"heave": [1, *rest]}, curves=limit)

    def afloat(self, *attached: Shape) -> View:
        """The hull, with its take-off."""
        axis, a = (0.0, 0.0), self.radius
        return View([Body(arc(axis, a), "hull"), *attached, Dimension(axis, arc(axis, a, 20)[0], "a")])
