"""Holds the base class of the fixed and the floating oscillating water column."""

import math
from collections.abc import Iterator, Sequence

from wecopt.common.arrays import Array
from wecopt.common.feasibility import Limit
from wecopt.devices.parts.turbine import AIR_BULK_MODULUS, MATCH_CURVES
from wecopt.hydro.tube.open_tube import Tube
from wecopt.model.device import Device
from wecopt.model.network import Turbine
from wecopt.model.outputs import Curve
from wecopt.model.parameters import parameter
from wecopt.model.shapes import Dimension, Label, Line, Shape
from wecopt.waves.regular import Waves

COLUMN_CURVES = (
    *MATCH_CURVES,
    Curve(
        "stroke",
        "mean rise of the column relative to the tube, per metre of wave amplitude",
        "m/m",
        motion=True,
        within="draft",
    ),
    Curve("pressure", "air pressure in the chamber per metre of wave amplitude", "N/m³"),
)


class WaterColumn(Device):
    """A vertical circular tube, open below, whose water drives air through a turbine in its roof."""

    three_dimensional = True
    take_off = "turbine"
    take_off_kind = "turbine"

    depth: float = parameter("water depth; may be inf", "m", "h", above=0, infinite=True)
    turbine: float = parameter("air flow per pressure drop, over πb²/(ρ√(gℓ))", "", "d̂", at_least=0)
    air_height: float = parameter("volume of compressible air over πb²; 0 ignores it", "m", default=0.0, at_least=0)

    @property
    def tube(self) -> Tube:
        raise NotImplementedError

    @property
    def width(self) -> float:
        return 2 * self.tube.outer_radius

    @property
    def column_area(self) -> float:
        return math.pi * self.tube.radius**2

    @property
    def wetted_area(self) -> float:
        """The inside and outside of the tube, and the side and foot of any collar."""
        a, b, collar, lip = self.tube
        return 2 * math.pi * (a * collar + b * (2 * lip - collar)) + math.pi * (a * a - b * b)

    @property
    def turbine_scale(self) -> float:
        """λ for a `turbine` of 1."""
        return self.column_area / (self.water_density * math.sqrt(self.gravity * self.tube.draft))

    def limits(self) -> Iterator[Limit]:
        if math.isfinite(self.depth):
            margin = 1 - self.tube.draft / self.depth
            yield Limit("the tube is clear of the bed", margin, "shorten the tube, or raise depth", strict=True)

    def cautions(self, waves: Waves) -> Iterator[str]:
        _, b, _, draft = self.tube
        if draft < 0.1 * b:
            yield (
                f"The tube's draft is only {draft / b:.2g} of its radius. Linear theory holds while the troughs stay "
                f"well above the lip, {draft:.3g} m down; beyond that air escapes. Deepen the tube for larger waves."
            )
        if self.depth - draft < 0.25 * b:
            yield (
                "The gap under the tube is less than a quarter of its radius, so the flow there is over twice as fast "
                "as the column. It would separate, which this inviscid model ignores. Shorten the tube."
            )

    def open_admittance(self, waves: Waves, inertia: Array) -> Array:
        """Y = B - iωD, the downward flux per unit air pressure, from the column's impedance without hydrostatics."""
        return 1 / (inertia + 1j * (self.water_density * self.gravity / self.column_area) / waves.omega)

    @property
    def _air(self) -> float:
        """The volume that the chamber's air loses for each unit of pressure."""
        return self.air_height * self.column_area / AIR_BULK_MODULUS

    def air_admittance(self, waves: Waves) -> Array:
        """The flux per unit pressure that goes into compressing the air."""
        return -1j * self._air * waves.omega

    def turbine_on(self, pressure: Sequence[float]) -> Turbine:
        scale = self.turbine_scale
        return Turbine(pressure, self.turbine * scale, scale=scale, area=self.column_area, air=self._air)

    def efficiency_limit(self, waves: Waves) -> Array:
        """The capture width of an axisymmetric body in heave is at most 1/k (Evans & Porter 2012, eq. 2.39)."""
        return 1 / (waves.wavenumber * self.width)

    def chamber(self) -> list[Shape]:
        """The tube and its roof, with b marked."""
        _, b, _, draft = self.tube
        roof = self.air_height or 0.7 * self.tube.outer_radius
        duct = roof + 0.25 * b
        return [
            *(Line([(x, -draft), (x, roof), (0.2 * x, roof), (0.2 * x, duct)], "wall") for x in (-b, b)),
            Label((0.25 * b, duct), "turbine"),
            Dimension((0, -0.8 * draft), (b, -0.8 * draft), "b"),
        ]
