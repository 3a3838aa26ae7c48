"""Models a structure of one or two bodies of revolution, whose coefficients are solved from their outlines."""

import math
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.feasibility import Limit
from wecopt.devices.parts.round_drawing import section
from wecopt.devices.parts.structure import BodyProperties, ModeCatalogue, Statics, Structure
from wecopt.hydro.round_hull.checks import checked
from wecopt.hydro.round_hull.coefficients import MOTIONS, Mode, coefficients, shortest_period
from wecopt.hydro.round_hull.hydrostatics import hydrostatics
from wecopt.hydro.round_hull.outline import Hulls
from wecopt.model.outputs import Curve, Reports
from wecopt.model.parameters import parameter
from wecopt.model.points import Points, as_text, numbers_of
from wecopt.model.shapes import Shape
from wecopt.panels.modes import body_of, motion_of
from wecopt.waves.regular import Waves

_PROFILES = "profile", "second_profile"
_UNBALANCED = 0.05
"""A weight further than this from the buoyancy is more than the rounding of a published mass."""


class RoundHull(Structure):
    """One or two round bodies of any outline, with a take-off, an internal mass or a tank."""

    profile: Points = parameter("the wetted outline as points r,z, such as 0,-4; 5,-4; 5,0", "m")
    modes: str = parameter("the modes that move, such as surge,pitch or 1:heave,2:heave,all:pitch", default="heave")
    second_profile: Points = parameter("a second body's outline; its modes are 2:heave and so on", "m", default=None)
    depth: float = parameter("depth of the water", "m", "h", default=math.inf, above=0, infinite=True)

    def __init__(self, /, **values: Any) -> None:
        listed = (name for name in _PROFILES if not isinstance(values.get(name), str | None))
        super().__init__(**values | {name: as_text(name, values[name]) for name in listed})

    @classmethod
    def reports(cls, given: Mapping[str, Any]) -> Reports:
        return super().reports({**given, "modes": given.get("modes") or "heave"})

    @classmethod
    def catalogue(cls, given: Mapping[str, Any]) -> ModeCatalogue:
        return ModeCatalogue.rigid(("1",) if given.get("second_profile") is None else ("1", "2"), MOTIONS)

    @property
    def hulls(self) -> Hulls:
        return _checked(self.profile, self.second_profile, self.depth)[0]

    def default_width(self) -> float:
        """The first body's greatest diameter."""
        return 2 * max(abs(point.real) for point in self.hulls.outlines[0]) or 1.0

    def limits(self) -> Iterator[Limit]:
        limits = _checked(self.profile, self.second_profile, self.depth)[1]
        yield from limits
        if not any(limit.broken for limit in limits):
            yield from super().limits()

    def period_range(self) -> tuple[float, float]:
        return shortest_period(self.hulls, self.depth, self.gravity), math.inf

    def statics(self, modes: tuple[str, ...]) -> Statics:
        """Each body is a uniform solid as heavy as the water that it displaces.

        Moving its centre of gravity keeps its moment of inertia about that centre.
        """
        density, heights = self.water_density, self.each_body("centre_of_gravity")
        mass, stiffness = np.zeros((2, len(modes), len(modes)))
        solids, areas = {}, [0.0] * len(modes)
        for body, outline in zip("12", self.hulls.outlines, strict=False):
            shape = hydrostatics(outline)
            volume, buoyancy_height = shape.volume, shape.height_moment / shape.volume
            height = heights.get(body, buoyancy_height)
            inertia = shape.volume_inertia + volume * (height**2 - buoyancy_height**2)
            restoring = {
                "surge": 0.0,
                "heave": shape.waterplane_area,
                "pitch": shape.waterplane_inertia + volume * (buoyancy_height - height),
            }
            own = {motion_of(mode): i for i, mode in enumerate(modes) if body_of(mode) == body}
            for motion, i in own.items():
                mass[i, i] = inertia if motion == "pitch" else volume
                stiffness[i, i], areas[i] = restoring[motion], shape.frontal[motion]
            if "surge" in own and "pitch" in own:
                mass[own["surge"], own["pitch"]] = mass[own["pitch"], own["surge"]] = volume * height
            solids[body] = BodyProperties(density * volume, (0.0, 0.0, height), volume, shape.wetted_area)
        return Statics(density * mass, density * self.gravity * stiffness, solids, areas)

    def radiation(self, modes: tuple[str, ...], waves: Waves) -> tuple[Array, Array, Array]:
        """The most power is that of a crest 1/k long for heave, and 2/k more for surge or pitch."""
        solved = tuple(map(_mode, modes))
        added_mass, damping, force = coefficients(self.hulls, solved, waves)
        crests = sum({1 if motion == "heave" else 2 for _, motion in solved})
        return damping - 1j * waves.omega[:, None, None] * added_mass, force, crests * waves.flux / waves.wavenumber

    def linear_limit(self, motion: Curve) -> float:
        """A body must not heave by more than its draft, nor a submerged one by more than the water over it."""
        body = {"heave": self.layout.bodies[0], "body1_heave": "1", "body2_heave": "2"}.get(motion.name)
        if body is None:
            return super().linear_limit(motion)
        depths = [-point.imag for point in self.hulls.outlines[int(body) - 1]]
        return min(min(depths) or max(depths), self.depth - max(depths))

    def cautions(self, waves: Waves) -> Iterator[str]:
        yield from super().cautions(waves)
        bodies, mechanics = self.layout.bodies, self.mechanics
        displaced = sum(mechanics.statics.solids[body].mass or 0.0 for body in bodies)
        weight = sum(mechanics.whole_mass(body) or 0.0 for body in bodies)
        if abs(weight / displaced - 1) > _UNBALANCED and not self.layout.hinges:
            yield (
                f"The mass is {weight:.5g} kg, but the outline displaces {displaced:.5g} kg. It is taken to be held "
                "there by a steady force, such as a tether's. If it floats freely, leave mass out."
            )

    def outline(self) -> list[Shape]:
        return section(self.hulls)


@lru_cache(maxsize=32)
def _checked(profile: str, second_profile: str | None, depth: float) -> tuple[Hulls, list[Limit]]:
    given = zip(_PROFILES, (profile, second_profile), strict=True)
    return checked({name: numbers_of(name, text) for name, text in given if text is not None}, depth)


def _mode(name: str) -> Mode:
    return int(body_of(name)) - 1, motion_of(name)
