"""Models the submerged cylinder on springs and dampers in surge and heave (Evans, Jeffrey, Salter & Taylor 1979)."""

import math
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from wecopt.common.feasibility import Limit
from wecopt.devices.parts.submerged_hull import SubmergedHull
from wecopt.hydro.submerged_cylinder import Radiation, radiation
from wecopt.model.network import Network, TakeOff
from wecopt.model.outputs import BEST_EFFICIENCY, EFFICIENCY_LIMIT, Curve, Quantity, Reports
from wecopt.model.parameters import parameter
from wecopt.model.shapes import Label, Line, View
from wecopt.model.system import impedance
from wecopt.waves.regular import Waves

MODES = ("surge", "heave")
SETTINGS = ("surge_damping", "surge_stiffness", "heave_damping", "heave_stiffness")
_TAKE_OFFS = (
    Curve("take_off_force", "root of the sum of the squares of the two forces", "(N/m)/m", motion=True),
    Curve("stroke", "the same of surge and heave", "m/m", motion=True),
    Quantity("take_off_damping", "the damper in surge, in SI units", "N s/m²"),
    Quantity("heave_take_off_damping", "the damper in heave, in SI units", "N s/m²"),
)


class SpringDamper(NamedTuple):
    """One mode's damper and spring, scaled as the parameters."""

    damping: float
    stiffness: float


class BristolCylinder(SubmergedHull):
    """Submerged cylinder on springs and dampers in surge and heave, which can absorb a whole wave."""

    outputs = (
        EFFICIENCY_LIMIT,
        BEST_EFFICIENCY,
        *(
            Curve(mode, f"amplitude of {mode} per metre of wave amplitude", "m/m", motion=True, within="radius")
            for mode in MODES
        ),
        *(Quantity(f"{mode}_damper", f"the damper in use, scaled as {mode}_damping") for mode in MODES),
        *(Quantity(f"{mode}_spring", f"the spring in use, scaled as {mode}_stiffness") for mode in MODES),
    )

    take_off = "damping_factor"

    radius: float = parameter("radius of the hull", "m", "a", above=0)
    radius_over_submergence: float = parameter("radius over the depth of the axis", "", "a/f", above=0)
    tuned_period: float | None = parameter(
        "period that is wholly absorbed; or give the four springs and dampers", "s", "2π/ω0", default=None, above=0
    )
    surge_mass_ratio: float = parameter("inertia in surge over displaced mass", "", "m'1", default=1.0, at_least=0)
    heave_mass_ratio: float = parameter("inertia in heave over displaced mass", "", "m'2", default=1.0, at_least=0)
    surge_damping: float | None = parameter("surge damper, over Mw√(g/a)", "", "d1", default=None, at_least=0)
    surge_stiffness: float | None = parameter("surge spring, over Mw g/a", "", "k1", default=None, at_least=0)
    heave_damping: float | None = parameter("heave damper, over Mw√(g/a)", "", "d2", default=None, at_least=0)
    heave_stiffness: float | None = parameter("heave spring, over Mw g/a", "", "k2", default=None, at_least=0)
    damping_factor: float = parameter("multiplies both dampers, however they are set", default=1.0, at_least=0)

    @classmethod
    def reports(cls, given: Mapping[str, Any]) -> Reports:
        usual = super().reports(given)
        return usual._replace(outputs=(*usual.outputs, *_TAKE_OFFS))

    @property
    def mass_ratios(self) -> tuple[float, float]:
        return self.surge_mass_ratio, self.heave_mass_ratio

    def limits(self) -> Iterator[Limit]:
        given = [name for name in SETTINGS if getattr(self, name) is not None]
        if self.tuned_period is not None and given:
            remedy = f"tuned_period sets the springs and dampers, so remove it or remove {', '.join(given)}"
            yield Limit("the take-off is set only once", 0.0, remedy, strict=True)
        if self.tuned_period is None and len(given) < len(SETTINGS):
            missing = ", ".join(name for name in SETTINGS if name not in given)
            remedy = (
                f"add {missing}, or give tuned_period alone" if given else f"give tuned_period, or all of {missing}"
            )
            yield Limit("the take-off is fully set", 0.0, remedy, strict=True)
        yield from super().limits()

    def water(self, waves: Waves) -> tuple[Radiation, Radiation]:
        """The coefficients in surge and in heave. In deep water they differ only in the force's phase."""
        surge = radiation(waves, self.radius, self.submergence)
        return surge, surge if math.isinf(self.depth) else radiation(waves, self.radius, self.submergence, heave=True)

    def settings(self, waves: Waves) -> list[SpringDamper]:
        """The dampers and springs in use, in surge and in heave."""
        if self.tuned_period is None:
            pairs = [
                SpringDamper(getattr(self, f"{mode}_damping"), getattr(self, f"{mode}_stiffness")) for mode in MODES
            ]
        else:
            pairs = _tuned(self, 2 * math.pi / self.tuned_period, waves.resolution, waves.span)
        return [SpringDamper(self.damping_factor * damping, stiffness) for damping, stiffness in pairs]

    def network(self, waves: Waves) -> Network:
        """Symmetry uncouples the modes, and each can absorb half of the wave."""
        mass, waters, along = self.displaced_mass, self.water(waves), ([1, 0], [0, 1])
        surge, heave = (
            impedance(waves.omega, ratio * mass + water.added_mass, water.damping)
            for ratio, water in zip(self.mass_ratios, waters, strict=True)
        )
        take_offs = [
            TakeOff(mode, damping * self.damper_scale, stiffness * mass * self.gravity / self.radius)
            for mode, (damping, stiffness) in zip(along, self.settings(waves), strict=True)
        ]
        return Network(
            [[surge, 0], [0, heave]],
            [water.excitation for water in waters],
            take_offs,
            motions=dict(zip(MODES, along, strict=True)),
            curves={"efficiency_limit": np.ones(len(waves.omega))},
        )

    def properties(self, waves: Waves) -> dict[str, float]:
        settings = dict(zip(MODES, self.settings(waves), strict=True))
        found = {f"{mode}_damper": setting.damping for mode, setting in settings.items()}
        found |= {f"{mode}_spring": setting.stiffness for mode, setting in settings.items()}
        return found | {"heave_take_off_damping": found["heave_damper"] * self.damper_scale}

    def cautions(self, waves: Waves) -> Iterator[str]:
        if any(setting.stiffness < 0 for setting in self.settings(waves)):
            yield (
                "At tuned_period the added mass is negative and outweighs the cylinder, so the tuning needs a negative "
                "spring, which is unstable. Lower radius_over_submergence, or raise the mass ratios."
            )

    def sketch(self) -> Iterator[View]:
        a, z = self.radius, -self.submergence
        side, start = 0.3 * a, math.sqrt(1 - 0.3**2) * a
        floor = max(z - 2 * a, -self.depth)
        shapes = self.hull(
            Line([(start, z + side), (2 * a, z + side)], "spring"),
            Line([(start, z - side), (2 * a, z - side)], "damper"),
            Line([(2 * a, z - 2 * side), (2 * a, z + 2 * side)], "wall"),
            Line([(-side, z - start), (-side, floor)], "spring"),
            Line([(side, z - start), (side, floor)], "damper"),
            Line([(-2 * side, floor), (2 * side, floor)], "wall"),
            Label((1.3 * a, z + 1.7 * side), "k1"),
            Label((1.3 * a, z - 1.7 * side), "d1"),
            Label((-2.5 * side, (z - a + floor) / 2), "k2"),
            Label((1.3 * side, (z - a + floor) / 2), "d2"),
        )
        yield View(shapes, self.depth)


@lru_cache(maxsize=16)
def _tuned(
    device: BristolCylinder, omega: float, resolution: int, span: tuple[float, float] | None
) -> list[SpringDamper]:
    """Eqs 25 and 26. Inside the span, the coefficients are those already fitted for the curves."""
    span = span if span and span[0] <= omega <= span[1] else None
    wave = Waves(np.array([omega]), device.depth, device.gravity, device.water_density, resolution, span)
    Ka = omega * omega * device.radius / device.gravity
    return [
        SpringDamper(
            water.damping.item() / device.damper_scale, Ka * (ratio + water.added_mass.item() / device.displaced_mass)
        )
        for ratio, water in zip(device.mass_ratios, device.water(wave), strict=True)
    ]
