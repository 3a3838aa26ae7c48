"""Models the tethered cylinder with a rectangular tank and an air turbine (Evans & Porter 2012, §3d).

For sway velocity U and pressure difference Δp = 2P across the turbine λ, eqs 3.33 and 3.34 are

    (Z - iωA_u) U + q_u Δp = excitation,    -q_u U + (λ - ½iωA_p) Δp = 0.
"""

import math
from collections.abc import Iterator

from wecopt.devices.parts.moored_cylinder import PITCH
from wecopt.devices.parts.tank_hull import TANK_PROPERTIES, TankHull
from wecopt.devices.parts.turbine import MATCH_CURVES
from wecopt.hydro.tanks.rectangular import rectangular_tank
from wecopt.model.network import Network, Turbine
from wecopt.model.outputs import Curve
from wecopt.model.parameters import amplitude_parameter, drag_parameter, parameter
from wecopt.model.shapes import Label, Line, View
from wecopt.waves.regular import Waves


class RectangularTankCylinder(TankHull):
    """Submerged tethered cylinder whose rectangular tank drives an air turbine."""

    outputs = (
        *MATCH_CURVES,
        PITCH,
        Curve(
            "sloshing",
            "mean rise of the water in one chamber, per metre of wave amplitude",
            "m/m",
            motion=True,
            within="tank_depth",
        ),
        *TANK_PROPERTIES,
    )

    take_off = "turbine"
    take_off_kind = "turbine"

    turbine: float = parameter("air flow per pressure drop, over c²√(c/g)/Mw", "", "λ̂", at_least=0)
    drag_coefficient: float = drag_parameter()
    wave_amplitude: float = amplitude_parameter()

    def network(self, waves: Waves) -> Network:
        c, rho, g, omega = self.tank_half_width, self.water_density, self.gravity, waves.omega
        modes = rectangular_tank(1 / self.tank_aspect, waves.highest**2 * c / g, waves.resolution)
        tank = modes.coefficients(omega * omega * (c / g), surge=1.0, roll=0.0)
        hull, excitation = self.surge(waves, self.mass_ratio * self.displaced_mass + rho * c * c * tank.added_mass)
        flux, chamber = c * tank.flux, (-0.5j * c / (rho * g)) * (omega * tank.compliance)

        scale = c * c * math.sqrt(c / g) / self.displaced_mass
        turbine = Turbine([0, 1], self.turbine * scale, scale=scale, area=c)
        matrix = [[hull, flux], [-flux, chamber]]
        rise = {"sloshing": [flux / c, -chamber / c]}
        return self.swinging(waves, matrix, excitation, turbine, self.drag_coefficient, motions=rise)

    def sketch(self) -> Iterator[View]:
        level, roof = self.water_level, self.radius - self.submergence
        c, top = self.tank_half_width, level + max(self.air_gap, 0)
        yield self.moored(
            *self.tank(),
            *(Line([(x, level - self.tank_depth), (x, top)], "wall") for x in (-c, c)),
            Line([(0, level), (0, roof)], "wall"),
            Label((0, (level + 3 * roof) / 4), "turbine"),
        )
