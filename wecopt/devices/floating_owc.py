"""Models the floating oscillating water column, Sperboy.

Evans & Porter (2012, section 3a) describe it without a model.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from wecopt.common.arrays import Array
from wecopt.common.feasibility import Limit
from wecopt.devices.parts.water_column import COLUMN_CURVES, WaterColumn
from wecopt.hydro.tube.open_tube import Tube, radiation
from wecopt.model.network import Network
from wecopt.model.outputs import Curve
from wecopt.model.parameters import parameter
from wecopt.model.shapes import Body, Dimension, View, rectangle
from wecopt.model.system import impedance
from wecopt.waves.regular import Waves

THINNEST = 1e-3
"""The least width of the collar and of the tube, over the outer radius, for which the accuracy has been measured."""


class CoupledCoefficients(NamedTuple):
    """For heave velocity U, chamber pressure P and turbine λ:

    hull U + flux P = force,    -flux U + (chamber + λ) P = inflow.
    """

    hull: Array
    flux: Array
    chamber: Array
    force: Array
    inflow: Array


class FloatingOwc(WaterColumn):
    """Floating oscillating water column (Sperboy): a heaving collar round a long thin tube with an air turbine."""

    outputs = (
        *COLUMN_CURVES,
        Curve("heave", "heave of the hull per metre of wave amplitude", "m/m", motion=True, within="draft"),
    )

    radius: float = parameter("outer radius of the collar", "m", "a", above=0)
    tube_over_radius: float = parameter("radius of the tube over the collar's", "", "b/a", above=0, below=1)
    draft: float = parameter("draft of the collar", "m", "T", above=0)
    tube_length: float = parameter("length of tube below the collar; 0 is none", "m", "L", default=0.0, at_least=0)

    @property
    def tube(self) -> Tube:
        return Tube(self.radius, self.radius * self.tube_over_radius, self.draft, self.draft + self.tube_length)

    def limits(self) -> Iterator[Limit]:
        yield from super().limits()
        remedy = f"keep tube_over_radius from {THINNEST:g} to {1 - THINNEST:g}"
        yield Limit("the tube has a bore", self.tube_over_radius - THINNEST, remedy)
        yield Limit("the collar has a width", 1 - THINNEST - self.tube_over_radius, remedy)

    def terms(self, waves: Waves) -> CoupledCoefficients:
        """The coefficients of the coupled system, in SI units."""
        ((column, mutual), (_, collar)), (on_column, on_collar) = radiation(waves, self.tube)
        area = math.pi * self.radius**2 - self.column_area
        Y = self.open_admittance(waves, column)
        # With the chamber open to the air, unit heave velocity draws this flux up through the inner surface.
        drawn = -area * mutual * Y
        weight = self.water_density * area
        hull = impedance(
            waves.omega, weight * self.draft, area * (area * collar + mutual * drawn), weight * self.gravity
        )
        force = area * on_collar + drawn * on_column
        return CoupledCoefficients(hull, drawn - self.column_area, Y + self.air_admittance(waves), force, Y * on_column)

    @property
    def displaced_volume(self) -> float:
        return (math.pi * self.radius**2 - self.column_area) * self.draft

    def network(self, waves: Waves) -> Network:
        hull, flux, chamber, force, inflow = self.terms(waves)
        return Network(
            [[hull, flux], [-flux, chamber]],
            [force, inflow],
            self.turbine_on([0, 1]),
            motions={"heave": [1, 0]},
            curves={"efficiency_limit": self.efficiency_limit(waves)},
        )

    def sketch(self) -> Iterator[View]:
        a, b, T, lip = self.tube
        freeboard, x = 0.35 * a, -1.25 * a
        shapes = [
            *(Body(rectangle(side * b, -T, side * a, freeboard), "hull") for side in (-1, 1)),
            *self.chamber(),
            Dimension((0, -0.5 * T), (a, -0.5 * T), "a"),
            Dimension((x, 0), (x, -T), "T"),
        ]
        if self.tube_length:
            shapes.append(Dimension((x, -T), (x, -lip), "L"))
        yield View(shapes, self.depth)
