"""Models the pitching cylinder with a sloshing tank (Crowley, Porter & Evans 2014)."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from wecopt.common.arrays import Array
from wecopt.common.feasibility import Limit
from wecopt.devices.parts.cylinder_water import length_parameter
from wecopt.devices.parts.moored_cylinder import PITCH, MooredCylinder
from wecopt.devices.parts.turbine import AIR_BULK_MODULUS, MATCH_CURVES
from wecopt.hydro.tanks.annular import annular_tank, water_area
from wecopt.hydro.tanks.sloshing import SloshingModes
from wecopt.model.network import Loss, Network, Turbine
from wecopt.model.outputs import Quantity
from wecopt.model.parameters import amplitude_parameter, drag_parameter, parameter
from wecopt.model.shapes import Body, Dimension, Label, Line, Shape, View, arc
from wecopt.model.system import Matrix
from wecopt.waves.regular import Waves


class CoupledCoefficients(NamedTuple):
    """For surge velocity U and pressure difference Δp on the tank's water, which drives a flow Q (eqs 32, 35):

    hull U + flux Δp = excitation,    Q = flux U - chamber Δp.

    The flow passes the gap's resistance, and then the turbine λ beside the chambers' air, which loses the
    volume `air` for each unit of pressure.
    """

    hull: Array
    flux: Array
    chamber: Array
    excitation: Array
    air: float


class SloshingCylinder(MooredCylinder):
    """Submerged pitching cylinder whose half-full annular tank drives an air turbine."""

    outputs = (
        *MATCH_CURVES,
        PITCH,
        Quantity("sloshing_period", "natural period of the tank's slowest mode", "s"),
        Quantity("specific_gravity", "hull and tank water over displaced mass"),
    )

    take_off = "turbine"
    take_off_kind = "turbine"

    roll_coupling: float = parameter("roll of the hull per unit pitch of the mooring", "", "δ")
    wedge_over_radius: float = parameter("radius of the wedge over the hull's", "", "c/b", above=0)
    core_over_wedge: float = parameter("radius of the core over the wedge's; 1 is no wedge", "", "a/c", above=0)
    wedge_angle: float = parameter("full angle of the wedge", "deg", "2σ", at_least=0, below=180)
    turbine: float = parameter("air flow per pressure drop, over b²√(b/g)/Mw", "", "λ̃", at_least=0)
    gyration_over_radius: float = parameter("radius of gyration over radius", "", "K/b", default=1.0, at_least=0)
    wedge_buoyancy: bool = parameter("include the tank water's lift on the wedge", default=False)
    air_compressibility: bool = parameter("let the air above the tank's water compress", default=False)
    length: float | None = length_parameter()
    drag_coefficient: float = drag_parameter()
    wave_amplitude: float = amplitude_parameter()
    gap_loss: float = parameter("head loss in the gap under the wedge; 0 is off", "", "ζ", default=0.0, at_least=0)

    @property
    def _shape(self) -> tuple[float, float, float]:
        """a/b, c/b and σ."""
        c = self.wedge_over_radius
        return c * min(self.core_over_wedge, 1.0), c, math.radians(self.wedge_angle) / 2

    @property
    def specific_gravity(self) -> float:
        return self.mass_ratio + water_area(*self._shape) / math.pi

    @property
    def _roll_stiffness(self) -> float:
        """C_r over Mw g b. The wedge puts the centre of gravity below the axis (eqs 3 and 124)."""
        a, c, sigma = self._shape
        density = self.mass_ratio * math.pi / (math.pi * a * a + sigma * (c * c - a * a)) - self.wedge_buoyancy
        return 2 / (3 * math.pi) * density * (c**3 - a**3) * math.sin(sigma)

    def limits(self) -> Iterator[Limit]:
        yield from super().limits()
        yield Limit("the core is within the wedge", 1 - self.core_over_wedge, "make core_over_wedge at most 1")
        yield Limit(
            "the wedge is clear of the hull",
            1 - self.wedge_over_radius,
            "make wedge_over_radius less than 1",
            strict=True,
        )
        if self.wedge_buoyancy:
            roll = self.roll_coupling**2 * self._roll_stiffness / self.mooring_over_radius
            yield Limit(
                "the hull rights itself",
                1 - self.specific_gravity + roll,
                "lengthen the mooring, or shrink the wedge",
                strict=True,
            )

    def terms(self, waves: Waves) -> CoupledCoefficients:
        """The coefficients of the coupled system, in SI units."""
        b, rho, g, omega = self.radius, self.water_density, self.gravity, waves.omega
        roll = self.roll_coupling / self.mooring_over_radius
        hull, excitation = self.surge(
            waves,
            mass=self.displaced_mass * self.mass_ratio * (1 + (roll * self.gyration_over_radius) ** 2),
            stiffness=self.displaced_mass * g / b * roll**2 * self._roll_stiffness,
        )
        tank = self._tank(waves).coefficients(omega * omega * (b / g), 1.0, roll)
        area = b * self.width
        # Each chamber of air is a quarter of the annulus.
        air = math.pi / 8 * b * area * (1 - self._shape[0] ** 2) / AIR_BULK_MODULUS if self.air_compressibility else 0.0
        hull -= (1j * rho * b * area) * (omega * tank.added_mass)
        return CoupledCoefficients(
            hull, area * tank.flux, (-0.5j * area / (rho * g)) * (omega * tank.compliance), excitation, air
        )

    @property
    def turbine_scale(self) -> float:
        """λ for a `turbine` of 1."""
        return self.width * self.radius**2 * math.sqrt(self.radius / self.gravity) / self.displaced_mass

    def network(self, waves: Waves) -> Network:
        hull, flux, chamber, excitation, air = self.terms(waves)
        (a, c, _), area, scale = self._shape, self.radius * self.width, self.turbine_scale
        compression = -1j * air * waves.omega if air else 0.0
        # The jet from the gap loses ½ρζ (its speed - the channel's)², so without a wedge there is no loss.
        jet = 0.5 * self.water_density * self.gap_loss * ((1 / (1 - c) - 1 / (1 - a)) / area) ** 2
        matrix: Matrix
        if jet:
            # The unknowns are U, Q and the pressure across the turbine, which is Δp less the gap's loss.
            lever = flux / chamber
            matrix = [[hull + flux * lever, -lever, 0], [-lever, 1 / chamber, 1], [0, -1, compression]]
            along, losses = [0, 0, 1], [Loss([0, 1, 0], jet)]
        else:
            matrix, along, losses = [[hull, flux], [-flux, chamber + compression if air else chamber]], [0, 1], []
        turbine = Turbine(along, self.turbine * scale, scale=scale, area=area * (1 - a), air=air)
        return self.swinging(waves, matrix, excitation, turbine, self.drag_coefficient, losses=losses)

    def properties(self, waves: Waves) -> dict[str, float]:
        omega = math.sqrt(self._tank(waves).fundamental * self.gravity / self.radius)
        return {"sloshing_period": 2 * math.pi / omega, "specific_gravity": self.specific_gravity}

    def cautions(self, waves: Waves) -> Iterator[str]:
        yield from super().cautions(waves)
        if self.wedge_angle < 10 and self.core_over_wedge < 0.9 and not self.gap_loss:
            yield (
                "The wedge is a thin baffle. Flow would separate at its edge, which this inviscid model "
                "ignores, so expect less from a real tank. Set gap_loss to allow for it."
            )

    def sketch(self) -> Iterator[View]:
        a, c, sigma = self._shape
        b, axis, half = self.radius, (0.0, -self.submergence), math.degrees(sigma)
        wedge: list[Shape] = [
            Dimension(axis, arc(axis, c * b, 270 + half)[0], "c"),
            Label(arc(axis, (a + c) * b / 2, 270 - 0.7 * half)[0], f"2σ = {self.wedge_angle:.3g}°"),
        ]
        yield self.moored(
            Body(arc(axis, b, 180, 360), "water"),
            Body([axis, *arc(axis, c * b, 270 - half, 270 + half)], "solid"),
            Body(arc(axis, a * b), "solid"),
            Line([(0, axis[1] + a * b), (0, axis[1] + b)], "wall"),
            Label((0, axis[1] + (1 + a) * b / 2), "turbine"),
            Dimension(axis, arc(axis, a * b, 150)[0], "a"),
            *(wedge if c > a and sigma else ()),
        )

    def _tank(self, waves: Waves) -> SloshingModes:
        return annular_tank(*self._shape, waves.highest**2 * self.radius / self.gravity, waves.resolution)
