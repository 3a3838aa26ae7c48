"""Models the tethered cylinder with a mass, spring and damper inside (Evans & Porter 2012, §3b(ii), figure 8)."""

from collections.abc import Iterator

from wecopt.common.arrays import Array
from wecopt.devices.parts.cylinder_water import length_parameter
from wecopt.devices.parts.internal_mass import STROKE, InternalMass
from wecopt.devices.parts.moored_cylinder import PITCH, SPECIFIC_GRAVITY, SwayingCylinder
from wecopt.model.network import Network
from wecopt.model.outputs import BEST_DAMPING, BEST_EFFICIENCY, EFFICIENCY_LIMIT, Curve
from wecopt.model.parameters import amplitude_parameter, drag_parameter, parameter
from wecopt.model.shapes import Body, Label, Line, View, rectangle
from wecopt.waves.regular import Waves


class InternalMassCylinder(SwayingCylinder):
    """Submerged tethered cylinder that drives a mass on a spring and a damper inside it."""

    outputs = (
        EFFICIENCY_LIMIT,
        BEST_EFFICIENCY,
        BEST_DAMPING,
        Curve("matched_damping", "the damping that, with matched_stiffness, reaches the limit without losses"),
        Curve("matched_stiffness", "the stiffness that puts a resonance at each period; it may be negative"),
        PITCH,
        STROKE,
        SPECIFIC_GRAVITY,
    )

    take_off = "damping"

    internal_mass_ratio: float = parameter("internal mass over displaced mass", "", "M0/Mw", above=0)
    damping: float = parameter("the damper, over M0√(g/a)", "", "d̂", at_least=0)
    stiffness: float = parameter("the spring, over M0 g/a", "", "κ̂", at_least=0)
    length: float | None = length_parameter()
    drag_coefficient: float = drag_parameter()
    wave_amplitude: float = amplitude_parameter()

    @property
    def specific_gravity(self) -> float:
        return self.mass_ratio + self.internal_mass_ratio

    def network(self, waves: Waves) -> Network:
        omega, mass = waves.omega, self.internal_mass_ratio * self.displaced_mass * self.width
        hull, excitation = self.surge(waves, self.mass_ratio * self.displaced_mass)
        inside = InternalMass.scaled(mass, self.damping, self.stiffness, self.radius, self.gravity)
        rate = (self.gravity / self.radius) ** 0.5

        def seen() -> Array:
            return inside.seen_by_damper(omega, hull) / (mass * rate)

        matched = {
            "matched_damping": lambda: seen().real,
            "matched_stiffness": lambda: self.stiffness - seen().imag * omega / rate,
        }
        matrix, take_off = inside.impedance(omega, hull), inside.take_off(mass * rate)
        return self.swinging(waves, matrix, excitation, take_off, self.drag_coefficient, curves=matched)

    def properties(self, waves: Waves) -> dict[str, float]:
        return {"specific_gravity": self.specific_gravity}

    def cautions(self, waves: Waves) -> Iterator[str]:
        yield from super().cautions(waves)
        if self.stiffness == 0:
            yield (
                "stiffness is 0, so nothing brings the internal mass back to the middle of the hull. The theory "
                "allows that, but a real mass would drift to an end stop: give it a spring."
            )

    def sketch(self) -> Iterator[View]:
        a, z = self.radius, -self.submergence
        # The model has no size for the mass, so it is drawn as a square of steel.
        half = min(0.5, (self.internal_mass_ratio * self.displaced_mass / 7850) ** 0.5 / (2 * a)) * a
        yield self.moored(
            Line([(-a, z), (-half, z)], "spring"),
            Line([(a, z), (half, z)], "damper"),
            Body(rectangle(-half, z - half, half, z + half), "solid"),
            Label((-0.8 * a, z + 0.2 * a), "κ"),
            Label((0.5 * a, z - 0.22 * a), "d"),
            Label((-0.25 * a, z + half + 0.13 * a), "M0"),
        )
