"""Holds the base classes of the submerged cylinders on a pivoted mooring."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from wecopt.common.arrays import Array
from wecopt.common.feasibility import Limit
from wecopt.devices.parts.cylinder_water import FiniteCylinder, InfiniteCylinder
from wecopt.devices.parts.submerged_hull import SubmergedHull
from wecopt.model.device import usual_reports
from wecopt.model.network import Loss, Network, TakeOff
from wecopt.model.outputs import Curve, Quantity, Reports
from wecopt.model.parameters import parameter
from wecopt.model.shapes import Dimension, Label, Line, Shape, View
from wecopt.model.system import Entry, Matrix, impedance
from wecopt.waves.regular import Waves

PITCH = Curve("pitch", "angle of the mooring per metre of wave amplitude", "deg/m", motion=True)
SPECIFIC_GRAVITY = Quantity("specific_gravity", "everything aboard over the displaced mass")


class MooredCylinder(SubmergedHull):
    """A long, buoyant, submerged cylinder that swings about a pivot below its axis.

    It is endless, unless the device has a parameter `length` and that is given. Everything aboard is the same
    along the length, so masses are stated for one metre, and the network is that of the whole `width`.
    """

    mooring_over_radius: float = parameter("distance from axis to pivot, over radius", "", "L/b", above=0)
    mass_ratio: float = parameter("dry mass over displaced mass", "", "M/Mw", default=0.15, at_least=0)

    @classmethod
    def reports(cls, given: Mapping[str, Any]) -> Reports:
        return usual_reports(cls, given.get("length") is not None)

    @property
    def width(self) -> float:
        return vars(self).get("length") or 1.0

    @property
    def water(self) -> InfiniteCylinder | FiniteCylinder:
        """The source of the sea's coefficients."""
        length = vars(self).get("length")
        return (
            FiniteCylinder(self.radius, self.submergence, length, self.depth)
            if length
            else InfiniteCylinder(self.radius, self.submergence)
        )

    @property
    def wetted_area(self) -> float:
        return super().wetted_area + (2 * math.pi * self.radius**2 if vars(self).get("length") else 0.0)

    @property
    def mooring(self) -> float:
        return self.radius * self.mooring_over_radius

    @property
    def specific_gravity(self) -> float:
        """Everything aboard, over the displaced mass."""
        return self.mass_ratio

    def limits(self) -> Iterator[Limit]:
        yield from super().limits()
        if math.isfinite(self.depth):
            below = (self.depth - self.submergence) / self.radius
            yield Limit(
                "the pivot is not below the bed",
                below - self.mooring_over_radius,
                f"make mooring_over_radius at most {below:.7g}, or raise the hull",
            )
        yield Limit("the hull is buoyant", 1 - self.specific_gravity, "carry less mass", strict=True)
        yield from self.water.limits()

    def cautions(self, waves: Waves) -> Iterator[str]:
        if self.mooring_over_radius < 1:
            yield (
                "mooring_over_radius is below 1, so the pivot lies inside the hull. The theory allows that, "
                "but plain tethers do not: constrain mooring_over_radius >= 1 to rule it out."
            )

    @property
    def mooring_stiffness(self) -> float:
        """The net buoyancy's, in surge and for each metre of length."""
        return self.displaced_mass * (1 - self.specific_gravity) * self.gravity / self.mooring

    def surge(self, waves: Waves, mass: Array | float, stiffness: float = 0.0) -> tuple[Array, Array]:
        """The whole hull's impedance and excitation, given one metre's inertia and stiffness besides the mooring's."""
        water, width = self.water.radiation(waves), self.width
        hull = impedance(waves.omega, mass + water.added_mass, water.damping, stiffness + self.mooring_stiffness)
        return (hull, water.excitation) if width == 1 else (width * hull, width * water.excitation)

    def swinging(
        self,
        waves: Waves,
        impedance: Matrix,
        excitation: Array,
        take_off: TakeOff,
        drag_coefficient: float,
        motions: Mapping[str, Sequence[Entry]] | None = None,
        losses: Sequence[Loss] = (),
        curves: Mapping[str, Callable[[], Array]] | None = None,
    ) -> Network:
        """The network whose first unknown is the hull's surge, with its pitch, drag and limit added."""
        rest = [0.0] * (len(impedance) - 1)
        drag = Loss([1.0, *rest], self.water_density * drag_coefficient * self.radius * self.width)
        return Network(
            impedance,
            [excitation, *rest],
            take_off,
            motions={"pitch": [self.pitch_per_metre, *rest], **(motions or {})},
            losses=[drag, *losses],
            curves={"efficiency_limit": lambda: self.water.efficiency_limit(waves), **(curves or {})},
        )

    @property
    def pitch_per_metre(self) -> float:
        """The mooring's angle, in degrees, for one metre of surge."""
        return math.degrees(1 / self.mooring)

    def moored(self, *inside: Shape) -> View:
        """The hull on its mooring, with what it carries."""
        axis, pivot = (0.0, -self.submergence), (0.0, -self.submergence - self.mooring)
        beside = -1.25 * self.radius
        shapes = [
            *self.hull(*inside),
            Line([axis, pivot], "mooring"),
            Line([pivot], "pivot"),
            Label(pivot, "pivot"),
            Dimension((beside, axis[1]), (beside, pivot[1]), self._symbol("mooring_over_radius")),
        ]
        return View(shapes, self.depth)


class SwayingCylinder(MooredCylinder):
    """A moored cylinder that stays upright as it swings, in the symbols of Evans & Porter (2012)."""

    radius: float = parameter("radius of the hull", "m", "a", above=0)
    radius_over_submergence: float = parameter("radius over the depth of the axis", "", "a/f", above=0)
    mooring_over_radius: float = parameter("distance from axis to pivot, over radius", "", "ℓ/a", above=0)
