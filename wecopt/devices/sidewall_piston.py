"""Models the piston between projecting sidewalls (Evans & Porter 2012, §3c)."""

import math
from collections.abc import Iterator

import numpy as np

from wecopt.common.feasibility import Limit
from wecopt.hydro.sidewalls.duct_mouth import cut_off, reflection
from wecopt.hydro.sidewalls.piston import piston_coefficients
from wecopt.model.device import Device
from wecopt.model.network import Network, TakeOff
from wecopt.model.outputs import BEST_EFFICIENCY, EFFICIENCY_LIMIT, Curve
from wecopt.model.parameters import parameter
from wecopt.model.shapes import Body, Dimension, Label, Line, Shape, View, rectangle
from wecopt.model.system import impedance
from wecopt.waves.regular import Waves

FADE = 0.1
"""The exciting force falls to nothing as the wavenumber passes the end of the theory by this fraction."""


class SidewallPiston(Device):
    """Surging piston at the back of a harbour formed by two projecting walls."""

    outputs = (
        EFFICIENCY_LIMIT,
        BEST_EFFICIENCY,
        Curve(
            "stroke",
            "travel of the piston each way, per metre of wave amplitude",
            "m/m",
            motion=True,
            within="wall_length",
        ),
    )

    three_dimensional = True
    take_off = "damping"

    depth: float = parameter("water depth, which the piston fills", "m", "h", above=0)
    half_width: float = parameter("half the distance between the walls", "m", "b", above=0)
    wall_length: float = parameter("distance from the mouth to the piston", "m", "ℓ", at_least=0)
    thickness: float = parameter("thickness of the piston, which is as dense as the water", "m", "d", at_least=0)
    damping: float = parameter("damper, over 2ρh²√(bg)", "", "d̂", at_least=0)
    stiffness: float = parameter("spring, over 2ρh²g", "", "κ̂", at_least=0)
    channel_half_width: float = parameter(
        "half the width of a channel around it; inf is the open sea", "m", "a", default=math.inf, above=0, infinite=True
    )

    @property
    def width(self) -> float:
        return 2 * self.half_width

    @property
    def displaced_volume(self) -> float:
        return self.width * self.depth * self.thickness

    @property
    def wetted_area(self) -> float:
        """The piston's face, and both sides of each wall."""
        return (self.width + 4 * self.wall_length) * self.depth

    def limits(self) -> Iterator[Limit]:
        yield Limit(
            "the walls are within the channel",
            1 - self.half_width / self.channel_half_width,
            "make half_width at most channel_half_width",
        )

    def network(self, waves: Waves) -> Network:
        b, h, g, k, omega = self.half_width, self.depth, self.gravity, waves.wavenumber, waves.omega
        unit = 2 * self.water_density * b * h * h
        mu, nu = piston_coefficients(waves)
        radiation = unit * omega * nu
        R = reflection(k, b, self.channel_half_width)
        # r0 R: what is left of a wave after it has run from the piston to the mouth and back.
        echo = R * np.exp(2j * self.wall_length * k)
        # Z^h of eq 3.19.
        Z = impedance(omega, unit * (self.thickness / h + mu), radiation * (1 + echo) / (1 - echo))
        # A sudden end to the force could fall between the band integrator's nodes and be missed.
        beyond = np.clip((k / cut_off(b, self.channel_half_width) - 1) / FADE, 0, 1)
        excitation = np.sqrt(8 * self.width * radiation * waves.flux * (1 - beyond**2) ** 3) / (1 - echo)
        scale = unit * math.sqrt(g / b)
        take_off = TakeOff([1], self.damping * scale, self.stiffness * unit * g / b, scale, restoring=0.0)
        return Network([[Z]], [excitation], take_off, curves={"efficiency_limit": 1 / (1 - np.abs(R) ** 2)})

    def cautions(self, waves: Waves) -> Iterator[str]:
        k = cut_off(self.half_width, self.channel_half_width)
        shortest = float(waves.wavenumber.max())
        if shortest >= k:
            name = "half_width" if math.isinf(self.channel_half_width) else "channel_half_width"
            period = 2 * math.pi / math.sqrt(self.gravity * k * math.tanh(k * self.depth))
            yield (
                f"The theory holds only for periods above {period:.4g} s, since shorter waves can also run from "
                f"wall to wall. Below that period the response is faded out. Make {name} less than "
                f"{math.pi / shortest:.4g}, or start the band above it."
            )
        if self.wall_length < 0.5 * self.half_width:
            yield (
                "wall_length is below half of half_width, so the piston feels the local flow at the mouth, which "
                "the theory ignores. Its impedance may be wrong by several per cent: lengthen the walls."
            )

    def sketch(self) -> Iterator[View]:
        b, l, h, a = self.half_width, self.wall_length, self.depth, self.channel_half_width
        back = l + self.thickness
        end = back + 0.8 * b

        def piston(low: float, high: float) -> list[Shape]:
            spring, damper = 0.3 * low + 0.7 * high, 0.7 * low + 0.3 * high
            return [
                Body(rectangle(back, low, end, high), "hull"),
                Body(rectangle(l, low, back, high), "solid"),
                Line([(back, spring), (end, spring)], "spring"),
                Line([(back, damper), (end, damper)], "damper"),
            ]

        plan = [
            *piston(-b, b),
            Line([(0, b), (end, b), (end, -b), (0, -b)]),
            Dimension((0, -b), (0, b), "2b"),
            Dimension((0, 1.2 * b), (l, 1.2 * b), "ℓ"),
            Dimension((l, 1.2 * b), (back, 1.2 * b), "d"),
            Label((0.1 * l, 0), "waves →"),
        ]
        if math.isfinite(a):
            plan += [Line([(-b, side), (end, side)]) for side in (-a, a)]
            plan.append(Dimension((-0.7 * b, -a), (-0.7 * b, a), "2a"))
        yield View(plan, title="plan", plan=True)
        mouth: list[Shape] = [Line([(0, -h), (0, 0.15 * h)], "mooring"), Label((0, 0.1 * h), "mouth")]
        yield View([*piston(-h, 0.15 * h), *mouth], h, "along the middle")
