"""Models the fixed, thin-walled, circular oscillating water column (Evans & Porter 2012, section 2c)."""

from collections.abc import Iterator

from wecopt.devices.parts.water_column import COLUMN_CURVES, WaterColumn
from wecopt.hydro.tube.open_tube import Tube, radiation
from wecopt.model.network import Network
from wecopt.model.outputs import Curve
from wecopt.model.parameters import parameter
from wecopt.model.shapes import Dimension, View
from wecopt.waves.regular import Waves


class Owc(WaterColumn):
    """Fixed circular oscillating water column: a thin tube, open below, with an air turbine in its roof."""

    outputs = (
        *COLUMN_CURVES,
        Curve("susceptance", "μ = ρgD/(πb²), which is 1 in long waves and 0 at a resonance"),
        Curve("conductance", "ν = ρgB/(ωπb²)"),
    )

    radius: float = parameter("radius of the tube", "m", "b", above=0)
    draft: float = parameter("depth of the tube's lip", "m", "ℓ", above=0)

    @property
    def tube(self) -> Tube:
        return Tube(self.radius, self.radius, self.draft, self.draft)

    @property
    def displaced_volume(self) -> float:
        """A thin wall displaces nothing, so the size is that of the water which it encloses."""
        return self.column_area * self.draft

    def network(self, waves: Waves) -> Network:
        water = radiation(waves, self.tube)
        Y = self.open_admittance(waves, water.impedance[0, 0])
        scaled = Y * (self.water_density * self.gravity / self.column_area) / waves.omega
        curves = {
            "efficiency_limit": self.efficiency_limit(waves),
            "susceptance": -scaled.imag,
            "conductance": scaled.real,
        }
        chamber, inflow = Y + self.air_admittance(waves), Y * water.excitation[0]
        return Network([[chamber]], [inflow], self.turbine_on([1]), curves=curves)

    def sketch(self) -> Iterator[View]:
        x = -1.25 * self.radius
        yield View([*self.chamber(), Dimension((x, 0), (x, -self.draft), "ℓ")], self.depth)
