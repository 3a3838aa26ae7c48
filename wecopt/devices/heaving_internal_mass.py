"""Models the half-immersed cylinder that heaves against a mass inside it (Evans & Porter 2012, §3b(i))."""

from collections.abc import Iterator

from wecopt.devices.parts.floating_cylinder import HEAVE, FloatingCylinder
from wecopt.devices.parts.internal_mass import STROKE, InternalMass
from wecopt.model.network import Network
from wecopt.model.outputs import BEST_EFFICIENCY, EFFICIENCY_LIMIT
from wecopt.model.parameters import parameter
from wecopt.model.shapes import Body, Label, Line, View, rectangle
from wecopt.waves.regular import Waves


class HeavingInternalMass(FloatingCylinder):
    """Half-immersed heaving cylinder with a mass, spring and damper inside, in deep water."""

    outputs = (EFFICIENCY_LIMIT, BEST_EFFICIENCY, HEAVE, STROKE)

    take_off = "damping"

    internal_mass_ratio: float = parameter(
        "internal mass over displaced mass; the hull is the rest", "", "M0/Mw", above=0, at_most=1
    )
    damping: float = parameter("damper, over M0√(g/a)", "", "d̂", at_least=0)
    stiffness: float = parameter("spring, over M0 g/a", "", "κ̂", at_least=0)

    def network(self, waves: Waves) -> Network:
        mass = self.internal_mass_ratio * self.displaced_mass
        inside = InternalMass.scaled(mass, self.damping, self.stiffness, self.radius, self.gravity)
        hull, excitation = self.heave(waves, self.displaced_mass - mass)
        take_off = inside.take_off(mass * (self.gravity / self.radius) ** 0.5)
        return self.heaving(waves, inside.impedance(waves.omega, hull), excitation, take_off)

    def cautions(self, waves: Waves) -> Iterator[str]:
        if self.stiffness == 0:
            yield (
                "With a stiffness of 0 nothing holds the internal mass up or returns it to the middle. The theory "
                "allows that, but a real device needs a stiffness above 0."
            )

    def sketch(self) -> Iterator[View]:
        a = self.radius
        yield self.afloat(
            Body(rectangle(-0.4 * a, -0.3 * a, 0.4 * a, 0), "solid"),
            Line([(-0.2 * a, -0.98 * a), (-0.2 * a, -0.3 * a)], "spring"),
            Line([(0.2 * a, -0.98 * a), (0.2 * a, -0.3 * a)], "damper"),
            Label((-0.12 * a, -0.15 * a), "M0"),
            Label((-0.42 * a, -0.62 * a), "κ"),
            Label((0.25 * a, -0.62 * a), "d"),
        )
