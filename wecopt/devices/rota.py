"""Models the resonant overtopping absorber that Evans & Porter (2012, §4) propose, by a theory of wecopt's own.

The tank's first mode is an internal mass, and the rest of its water moves with the hull. The weirs are the linear
damper that takes the same mean power from that mass, so the damper depends on the amplitude.
"""

import math
from collections.abc import Iterator

import numpy as np

from wecopt.common.arrays import Array
from wecopt.devices.parts.internal_mass import InternalMass
from wecopt.devices.parts.moored_cylinder import PITCH
from wecopt.devices.parts.tank_hull import TANK_PROPERTIES, TankHull
from wecopt.hydro.tanks.rectangular import slowest_mass, wall_rise
from wecopt.hydro.tanks.weir import excess_over_crest, spill
from wecopt.model.outputs import EFFICIENCY_LIMIT, Curve
from wecopt.model.parameters import parameter
from wecopt.model.shapes import Dimension, Label, Line, View
from wecopt.waves.regular import Waves


class Rota(TankHull):
    """Tethered cylinder whose tank spills over weirs. The model is wecopt's own, and uncalibrated.

    `power` and `efficiency` count only the useful power, which the spilt water offers to the turbine.
    """

    outputs = (
        EFFICIENCY_LIMIT,
        Curve("removed_power", "power taken from the waves; power is only its useful part", "W/m³"),
        Curve("removed_efficiency", "removed_power over the incident power; efficiency is only its useful part"),
        Curve("overflow", "mean flow over both weirs, per metre of length, at wave_amplitude", "m²/s"),
        PITCH,
        Curve(
            "sloshing",
            "rise of the water at the wall, per metre of wave amplitude",
            "m/m",
            motion=True,
            within="tank_depth",
        ),
        *TANK_PROPERTIES,
    )

    take_off = "crest_over_radius"

    crest_over_radius: float = parameter("height of the weirs above the tank's water, over radius", "", "R/a", above=0)
    wave_amplitude: float = parameter("amplitude of the waves, which is half their height", "m", "A", above=0)
    weir_coefficient: float = parameter("flow over a weir, over √g head^1.5", "", "Cw", default=0.57, above=0)
    head_over_crest: float = parameter("head on the turbine over the weirs' height", default=1.0, above=0, at_most=1)

    @property
    def freeboard(self) -> float:
        """The height of the weirs' crests."""
        return self.radius * self.crest_over_radius

    def curves(self, waves: Waves) -> dict[str, Array]:
        omega, crest, amplitude = waves.omega, self.freeboard, self.wave_amplitude
        weight, rise = self.water_density * self.gravity, wall_rise(1 / self.tank_aspect)
        mass = 2 * self.water_density * self.tank_half_width * self.tank_depth * slowest_mass(1 / self.tank_aspect)
        hull, excitation = self.surge(waves, self.specific_gravity * self.displaced_mass - mass)
        mode = InternalMass(mass, 0.0, mass * self.sloshing_omega() ** 2)

        # The damper that takes the weirs' power is `unit` × I_1/η, and it divides the free amplitude by |1 + d/seen|.
        weirs = 2 * self.weir_coefficient * math.sqrt(self.gravity)
        unit = 2 * weight * weirs * (rise / omega) ** 2
        seen = mode.seen_by_damper(omega, hull) / unit
        free = amplitude * rise * np.abs(mode.respond(omega, hull, excitation).velocity[1]) / omega
        spills = free > crest * (1 + 1e-12)
        excess = excess_over_crest((free * np.abs(seen))[spills], seen[spills], crest)
        flow, force, _ = spill(excess, crest)
        overflow, damper = np.zeros((2, len(omega)))
        overflow[spills], damper[spills] = weirs * flow, unit[spills] * force / (excess + crest)

        (velocity, relative), removed = mode._replace(damping=damper).respond(omega, hull, excitation)
        return {
            "power": overflow * (weight * self.head_over_crest * crest / amplitude**2),
            "efficiency_limit": np.full(len(omega), 0.5),
            "removed_power": removed,
            "removed_efficiency": removed / waves.flux,
            "overflow": overflow,
            "pitch": self.pitch_per_metre * np.abs(velocity) / omega,
            "sloshing": rise * np.abs(relative) / omega,
        }

    def cautions(self, waves: Waves) -> Iterator[str]:
        yield (
            "The ROTA model is wecopt's own and uncalibrated: no experiment or paper has checked it, so use it to "
            "compare designs and not to predict output. power and efficiency count only the useful power; "
            "removed_power is all that the waves lose."
        )
        yield from super().cautions(waves)
        if waves.highest > self.sloshing_omega(2):
            yield (
                f"The tank's second mode, at {2 * math.pi / self.sloshing_omega(2):.3g} s, is left out of the model, "
                "which does not hold near or below that period. Lower tank_aspect, or start the band above it."
            )
        omega = np.geomspace(waves.omega.min(), waves.omega.max(), 97)
        sample = Waves(omega, waves.depth, waves.gravity, waves.density, waves.resolution, waves.span)
        height = self.wave_amplitude * self.curves(sample)["sloshing"].max()
        if height <= self.freeboard:
            yield (
                f"The water rises by about {height:.3g} m, and the weirs are {self.freeboard:.3g} m high, so nothing "
                "spills. Lower crest_over_radius, or tune the tank to the band."
            )
        elif height > min(self.air_gap, self.tank_depth):
            yield (
                f"The water moves by {height:.3g} m at the wall, so it would strike the hull or bare the tank's floor, "
                "which the model ignores. Keep max_sloshing * wave_amplitude below air_gap and the water's depth."
            )

    def sketch(self) -> Iterator[View]:
        c, level, crest = self.tank_half_width, self.water_level, self.water_level + self.freeboard
        yield self.moored(
            *self.tank(),
            *(Line([(x, level - self.tank_depth), (x, crest)], "wall") for x in (-c, c)),
            Dimension((-0.4 * c, level), (-0.4 * c, crest), "R"),
            Line([(-c, crest), (-0.3 * c, crest)], "mooring"),
            Label((c, crest), "weir"),
        )
