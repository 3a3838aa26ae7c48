"""Models the half-immersed cylinder that heaves against a fixed damper (Evans & Porter 2012, §2b)."""

import math
from collections.abc import Iterator

from wecopt.devices.parts.floating_cylinder import HEAVE, FloatingCylinder
from wecopt.model.network import Network, TakeOff
from wecopt.model.outputs import BEST_EFFICIENCY, EFFICIENCY_LIMIT
from wecopt.model.parameters import parameter
from wecopt.model.shapes import Label, Line, View
from wecopt.waves.regular import Waves


class HeavingCylinder(FloatingCylinder):
    """Half-immersed cylinder that heaves against a damper on a fixed frame, in deep water."""

    outputs = (EFFICIENCY_LIMIT, BEST_EFFICIENCY, HEAVE)

    take_off = "damping"

    damping: float = parameter("damper, over Mw√(g/a)", "", "d̂", at_least=0)

    def network(self, waves: Waves) -> Network:
        hull, excitation = self.heave(waves, self.displaced_mass)
        scale = self.displaced_mass * math.sqrt(self.gravity / self.radius)
        damper = TakeOff([1], self.damping * scale, scale=scale, restoring=self.buoyancy)
        return self.heaving(waves, [[hull]], excitation, damper)

    def sketch(self) -> Iterator[View]:
        a = self.radius
        yield self.afloat(
            Line([(0, a), (0, 1.9 * a)], "damper"),
            Line([(-0.4 * a, 1.9 * a), (0.4 * a, 1.9 * a)], "wall"),
            Label((0.1 * a, 1.45 * a), "damper d"),
            Label((0.4 * a, 1.9 * a), "fixed"),
        )
