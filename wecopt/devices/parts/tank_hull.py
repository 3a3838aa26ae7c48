"""Holds the base class of the tethered cylinders that carry a rectangular tank."""

import math
from collections.abc import Iterator

from wecopt.common.feasibility import Limit
from wecopt.devices.parts.moored_cylinder import SPECIFIC_GRAVITY, SwayingCylinder
from wecopt.hydro.tanks.rectangular import sloshing_K
from wecopt.model.outputs import Quantity
from wecopt.model.parameters import parameter
from wecopt.model.shapes import Body, Dimension, Shape, rectangle
from wecopt.waves.regular import Waves

TANK_PROPERTIES = (
    Quantity("sloshing_period", "natural period of the tank's slowest mode", "s"),
    Quantity("air_gap", "height of the hull above the still water at the tank's wall", "m"),
    SPECIFIC_GRAVITY,
)


class TankHull(SwayingCylinder):
    """A swaying cylinder with a rectangular tank, whose bottom corners rest on the hull."""

    tank_over_radius: float = parameter("half-width of the tank over radius", "", "c/a", above=0)
    tank_aspect: float = parameter("half-width of the tank over the depth of its water", "", "c/d", above=0)

    @property
    def tank_half_width(self) -> float:
        return self.radius * self.tank_over_radius

    @property
    def tank_depth(self) -> float:
        return self.tank_half_width / self.tank_aspect

    @property
    def wall_height(self) -> float:
        """The height of the hull's chord at the tank's wall."""
        return 2 * self.radius * math.sqrt(max(1 - self.tank_over_radius**2, 0.0))

    @property
    def air_gap(self) -> float:
        return self.wall_height - self.tank_depth

    @property
    def freeboard(self) -> float:
        """How far the tank must reach above its still water."""
        return 0.0

    @property
    def specific_gravity(self) -> float:
        return self.mass_ratio + 2 * self.tank_over_radius**2 / (math.pi * self.tank_aspect)

    def sloshing_omega(self, n: int = 1) -> float:
        """The natural frequency of the n-th antisymmetric mode."""
        return math.sqrt(sloshing_K(1 / self.tank_aspect, n) * self.gravity / self.tank_half_width)

    def limits(self) -> Iterator[Limit]:
        yield from super().limits()
        yield Limit(
            "the tank fits the hull",
            1 - math.hypot(self.tank_half_width, (self.tank_depth + self.freeboard) / 2) / self.radius,
            "lower tank_over_radius, or raise tank_aspect",
            advisory=True,
        )

    def properties(self, waves: Waves) -> dict[str, float]:
        return {
            "sloshing_period": 2 * math.pi / self.sloshing_omega(),
            "air_gap": self.air_gap,
            "specific_gravity": self.specific_gravity,
        }

    @property
    def water_level(self) -> float:
        """z of the tank's still surface. A tank too big for the hull is centred on the axis."""
        return self.tank_depth - self.submergence - max(self.wall_height, self.tank_depth) / 2

    def tank(self) -> list[Shape]:
        """The water, with its half-width and depth marked."""
        c, top = self.tank_half_width, self.water_level
        bottom = top - self.tank_depth
        return [
            Body(rectangle(-c, bottom, c, top), "water"),
            Dimension((c, bottom - 0.06 * c), (0, bottom - 0.06 * c), "c"),
            Dimension((-0.7 * c, top), (-0.7 * c, bottom), "d"),
        ]
