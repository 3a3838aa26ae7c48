"""Holds the base class of all the submerged circular cylinders, however they are held."""

import math
from collections.abc import Iterator

from wecopt.common.feasibility import Limit
from wecopt.model.device import Device, parameters_of
from wecopt.model.parameters import parameter
from wecopt.model.shapes import Body, Dimension, Shape, arc


class SubmergedHull(Device):
    """A long circular cylinder, wholly below the surface, with its axis along the crests."""

    depth: float = parameter("water depth; may be inf", "m", "h", above=0, infinite=True)
    radius: float = parameter("radius of the hull", "m", "b", above=0)
    radius_over_submergence: float = parameter("radius over the depth of the axis", "", "b/f", above=0)

    @property
    def submergence(self) -> float:
        return self.radius / self.radius_over_submergence

    @property
    def displaced_mass(self) -> float:
        """Mw, for each metre of length."""
        return self.water_density * math.pi * self.radius**2

    @property
    def displaced_volume(self) -> float:
        return math.pi * self.radius**2 * self.width

    @property
    def wetted_area(self) -> float:
        return 2 * math.pi * self.radius * self.width

    @property
    def damper_scale(self) -> float:
        """Mw √(g/radius), the unit of a damper on a fixed reference."""
        return self.displaced_mass * math.sqrt(self.gravity / self.radius)

    def depth_of_top(self) -> float:
        return self.submergence - self.radius

    def limits(self) -> Iterator[Limit]:
        yield Limit(
            "the hull is submerged",
            1 - self.radius_over_submergence,
            "make radius_over_submergence less than 1",
            strict=True,
        )
        if math.isfinite(self.depth):
            yield Limit(
                "the hull is clear of the bed",
                (self.depth - self.submergence) / self.radius - 1,
                "raise radius_over_submergence or depth, or lower radius",
                strict=True,
            )

    def hull(self, *inside: Shape) -> list[Shape]:
        """The hull and what it carries, with its radius and submergence marked."""
        b, f = self.radius, self.submergence
        return [
            Body(arc((0, -f), b), "hull"),
            *inside,
            Dimension((0, -f), arc((0, -f), b, 35)[0], self._symbol("radius")),
            Dimension((-1.25 * b, 0), (-1.25 * b, -f), "f"),
        ]

    def _symbol(self, name: str) -> str:
        """The paper's symbol for a length, or for the length on top of a ratio."""
        return parameters_of(type(self))[name].details.symbol.partition("/")[0]
