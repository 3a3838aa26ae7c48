"""What the submerged cylinders on a pivoted mooring have in common."""

import math
from collections.abc import Iterator

import numpy as np

from wecopt.arrays import Array
from wecopt.devices.base import Curve, Device, parameter
from wecopt.devices.shapes import Body, Dimension, Label, Line, Shape, View, arc
from wecopt.devices.system import impedance
from wecopt.feasibility import Limit
from wecopt.hydro.submerged_cylinder import radiation
from wecopt.waves.regular import Waves

PITCH = Curve("pitch", "angle of the mooring per metre of wave amplitude", "deg/m", motion=True)


class MooredCylinder(Device):
    """A long, buoyant, submerged cylinder that swings about a pivot below its axis."""

    depth: float = parameter("water depth; may be inf", "m", "h", above=0, infinite=True)
    radius: float = parameter("radius of the hull", "m", "b", above=0)
    radius_over_submergence: float = parameter("radius over the depth of the axis", "", "b/f", above=0)
    mooring_over_radius: float = parameter("distance from axis to pivot, over radius", "", "L/b", above=0)
    mass_ratio: float = parameter("dry mass over displaced mass", "", "M/Mw", default=0.15, at_least=0)

    @property
    def submergence(self) -> float:
        return self.radius / self.radius_over_submergence

    @property
    def mooring(self) -> float:
        return self.radius * self.mooring_over_radius

    @property
    def displaced_mass(self) -> float:
        return self.water_density * math.pi * self.radius**2

    @property
    def specific_gravity(self) -> float:
        """Everything aboard, over the displaced mass."""
        return self.mass_ratio

    def limits(self) -> Iterator[Limit]:
        yield Limit(
            "the hull is submerged",
            1 - self.radius_over_submergence,
            "make radius_over_submergence less than 1",
            strict=True,
        )
        if math.isfinite(self.depth):
            below = (self.depth - self.submergence) / self.radius
            yield Limit(
                "the hull is clear of the bed",
                below - 1,
                "raise radius_over_submergence or depth, or lower radius",
                strict=True,
            )
            yield Limit(
                "the pivot is not below the bed",
                below - self.mooring_over_radius,
                f"make mooring_over_radius at most {below:.7g}, or raise the hull",
            )
        yield Limit("the hull is buoyant", 1 - self.specific_gravity, "carry less mass", strict=True)

    def cautions(self, waves: Waves) -> Iterator[str]:
        if self.mooring_over_radius < 1:
            yield (
                "mooring_over_radius is below 1, so the pivot lies inside the hull. The theory allows that, "
                "but plain tethers do not: constrain mooring_over_radius >= 1 to rule it out."
            )

    def surge(self, waves: Waves, mass: float, stiffness: float = 0.0) -> tuple[Array, Array]:
        """The hull's impedance and excitation, given its inertia and any stiffness besides the mooring's."""
        water = radiation(waves, self.radius, self.submergence)
        stiffness += self.displaced_mass * (1 - self.specific_gravity) * self.gravity / self.mooring
        return impedance(waves.omega, mass + water.added_mass, water.damping, stiffness), water.excitation

    def pitch(self, waves: Waves, velocity: Array) -> Array:
        """The mooring's angle, in degrees, when the axis surges with `velocity`."""
        return np.abs(velocity) / waves.omega * math.degrees(1 / self.mooring)

    def moored(self, *inside: Shape) -> View:
        """The hull on its mooring, with what it carries."""
        b, f = self.radius, self.submergence
        axis, pivot = (0.0, -f), (0.0, -f - self.mooring)
        shapes = [
            Body(arc(axis, b), "hull"),
            *inside,
            Line([axis, pivot], "mooring"),
            Line([pivot], "pivot"),
            Label(pivot, "pivot"),
            Dimension(axis, arc(axis, b, 35)[0], "b"),
            Dimension((-1.25 * b, 0), (-1.25 * b, -f), "f"),
            Dimension((-1.25 * b, -f), (-1.25 * b, pivot[1]), "L"),
        ]
        return View(shapes, self.depth)
