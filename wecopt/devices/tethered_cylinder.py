"""Models the tethered cylinder with a damper on a fixed reference (Evans & Porter 2012, §3b(ii) and figure 7)."""

from collections.abc import Iterator

from wecopt.devices.parts.moored_cylinder import PITCH, SwayingCylinder
from wecopt.model.network import Network, TakeOff
from wecopt.model.outputs import BEST_DAMPING, BEST_EFFICIENCY, EFFICIENCY_LIMIT
from wecopt.model.parameters import amplitude_parameter, drag_parameter, parameter
from wecopt.model.shapes import Label, Line, View
from wecopt.waves.regular import Waves


class TetheredCylinder(SwayingCylinder):
    """Submerged tethered cylinder that sways against a damper on a fixed reference."""

    outputs = (EFFICIENCY_LIMIT, BEST_EFFICIENCY, BEST_DAMPING, PITCH)

    take_off = "damping"

    mass_ratio: float = parameter("mass over displaced mass", "", "s", default=0.75, at_least=0)
    damping: float = parameter("the damper, over Mw√(g/a)", "", "d̂", at_least=0)
    drag_coefficient: float = drag_parameter()
    wave_amplitude: float = amplitude_parameter()

    def network(self, waves: Waves) -> Network:
        hull, excitation = self.surge(waves, self.mass_ratio * self.displaced_mass)
        scale = self.damper_scale
        damper = TakeOff([1], self.damping * scale, scale=scale, restoring=self.mooring_stiffness)
        return self.swinging(waves, [[hull]], excitation, damper, self.drag_coefficient)

    def sketch(self) -> Iterator[View]:
        a, z = self.radius, -self.submergence
        yield self.moored(
            Line([(a, z), (2 * a, z)], "damper"),
            Line([(2 * a, z - 0.3 * a), (2 * a, z + 0.3 * a)], "wall"),
            Label((1.3 * a, z + 0.3 * a), "d"),
        )
