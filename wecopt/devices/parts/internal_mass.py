"""Models a mass on a spring and a damper in a hull that moves along the same line (Evans & Porter 2012, §3b).

The unknowns are the hull's velocity U and the mass's velocity V relative to the hull. With Z the impedance of the
hull without the mass, m = -iωM0 and λ = d + iκ/ω, eqs 3.1 and 3.2 become

    (Z + m) U + m V = excitation,    m U + (m + λ) V = 0.
"""

import math
from typing import NamedTuple, Self

from wecopt.common.arrays import Array
from wecopt.model.network import TakeOff
from wecopt.model.outputs import Curve
from wecopt.model.system import Matrix, Response, impedance, respond

STROKE = Curve(
    "stroke",
    "travel of the mass each way within the hull, per metre of wave amplitude",
    "m/m",
    motion=True,
    within="radius",
)


class InternalMass(NamedTuple):
    """M0, d and κ, in SI units. The damper may differ from one frequency to the next."""

    mass: float
    damping: Array | float
    stiffness: float

    @classmethod
    def scaled(cls, mass: float, damping: float, stiffness: float, radius: float, gravity: float) -> Self:
        """From M0 and the paper's d̂ = d√(a/g)/M0 and κ̂ = κa/(g M0), where a is the hull's radius."""
        return cls(mass, damping * mass * math.sqrt(gravity / radius), stiffness * mass * gravity / radius)

    def impedance(self, omega: Array, hull: Array) -> Matrix:
        """The matrix without λ. `hull` is Z, which leaves out the internal mass."""
        inertia = -1j * self.mass * omega
        return [[hull + inertia, inertia], [inertia, inertia]]

    def take_off(self, scale: float) -> TakeOff:
        """Only the spring holds the mass, so that cannot be negative."""
        return TakeOff([0, 1], float(self.damping), self.stiffness, scale, restoring=0.0)

    def respond(self, omega: Array, hull: Array, excitation: Array) -> Response:
        """U, V and the damper's power, for a damper that is not the same at every frequency."""
        (a, b), (c, d) = self.impedance(omega, hull)
        sprung = [[a, b], [c, d + impedance(omega, stiffness=self.stiffness)]]
        return respond(sprung, [[0, 0], [0, self.damping]], [excitation, 0])

    def seen_by_damper(self, omega: Array, hull: Array) -> Array:
        """Z1 of eq. 3.7, plus the spring. The best damper at each frequency is its modulus."""
        inertia = -1j * self.mass * omega
        return impedance(omega, self.mass, stiffness=self.stiffness) - inertia * inertia / (hull + inertia)
