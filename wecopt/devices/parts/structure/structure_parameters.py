"""Declares the parameters of a structure, and reads those that may be lists."""

import math
import re
from typing import Any, Literal

import numpy as np
from pydantic import ConfigDict

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.devices.parts.structure.tank import Tank
from wecopt.model.data_file import Numbers
from wecopt.model.device import Device, parameters_of
from wecopt.model.parameters import parameter

_TANKS = {
    "none": (),
    "rectangular": ("tank_half_width", "tank_length", "tank_depth"),
    "annular": ("tank_half_width", "tank_length", "wedge_over_radius", "core_over_wedge", "wedge_angle"),
}
_TANK_SIZES = tuple(dict.fromkeys(name for names in _TANKS.values() for name in names))
_ASYMMETRY = 0.02
"""A mooring code's matrix comes from differences, which leave it about this far from symmetric."""


class _Absent:
    def __get__(self, instance: object, owner: type) -> Any:
        raise AttributeError


class _WithoutWidth(Device):
    """Hides the property `width`, so that a parameter can have the name."""

    model_config = ConfigDict(ignored_types=(_Absent,))
    width = _Absent()


def _optional(meaning: str, unit: str = "", symbol: str = "", **bounds: Any) -> Any:
    return parameter(meaning, unit, symbol, default=None, **bounds)


class StructureParameters(_WithoutWidth):
    modes: str = parameter("the modes that move, such as heave; surge,pitch; hinge; or 1:heave,2:heave,all:pitch")
    damping: float = parameter("take-off's damper; N m s if it turns", "N s/m", "d", at_least=0)
    stiffness: float = parameter("take-off's spring; N m if it turns", "N/m", "k", default=0.0)
    take_off_mode: str = _optional("the mode, or sum of modes, that drives the take-off; by default the first")
    reaction: str = _optional("what the take-off works against: another mode, or by default the ground")
    width: float = _optional(
        "crest that efficiency refers to; by default the diameter, were the hull round", "m", above=0
    )

    mass: Numbers = _optional("first body's mass without what it carries, or a list", "kg", above=0)
    inertia: Numbers = _optional("first body's moment of inertia about its origin, or one a body", "kg m²", at_least=0)
    centre_of_gravity: Numbers = _optional("its height above that origin, or one a body", "m")
    hinge_x: Numbers = _optional("the hinge's distance down-wave of its body's origin, or one a hinge", "m")
    hinge_z: Numbers = _optional("the hinge's height above its body's origin, or one a hinge", "m")

    hydrostatic_stiffness: Numbers = _optional("replaces the hull's: first mode, one a mode, or a matrix", "N/m")
    mooring_stiffness: Numbers = _optional("spring to the ground: first mode, one a mode, or a matrix", "N/m")
    viscous_damping: Numbers = _optional("linear losses: first mode, one a mode, or a matrix", "N s/m", at_least=0)
    drag_coefficient: Numbers = parameter(
        "quadratic drag on each mode with a drag_area, or one a mode; 0 is off", "", "Cd", default=0.0, at_least=0
    )
    drag_area: Numbers = _optional("frontal area in the first mode, or one a mode; m⁵ if it turns", "m²", at_least=0)
    wave_amplitude: float = parameter("amplitude at which drag acts in the band", "m", "A", default=1.0, above=0)

    internal_mass: float = _optional("mass inside the hull, held by the take-off", "kg", "M0", above=0)
    tank: Literal["none", "rectangular", "annular"] = parameter(
        "none, rectangular or annular; its turbine is the take-off", default="none"
    )
    tank_half_width: float = _optional("half-width or radius of the tank", "m", above=0)
    tank_length: float = _optional("length of the tank across the motion", "m", above=0)
    tank_depth: float = _optional("depth of a rectangular tank's water", "m", above=0)
    wedge_over_radius: float = _optional("annular tank: wedge's radius over the tank's", above=0, below=1)
    core_over_wedge: float = _optional("annular tank: core's radius over the wedge's", above=0, at_most=1)
    wedge_angle: float = _optional("annular tank: full angle of the wedge", "deg", at_least=0, below=180)

    def listed(self, name: str, count: int, each: str) -> list[float]:
        """A parameter's values: none, one for the first of `count` things, or one for `each`."""
        given = getattr(self, name)
        if not isinstance(given, str):
            return [] if given is None else [given]
        values = numbers_in(given)
        if len(values) != count or any(map(parameters_of(type(self))[name].broken_range, values)):
            raise WecoptError(f"{name} is {given}. Give one valid number, or one for each {each} ({count} here).")
        return values

    def by_body(self, name: str, bodies: tuple[str, ...]) -> dict[str, float]:
        """The values of a parameter that is for the first of these bodies, or for each."""
        if getattr(self, name) is None:
            return {}
        return dict(zip(bodies, self.listed(name, len(bodies), "body that moves"), strict=False))

    def matrix(self, name: str, size: int) -> Array:
        """A symmetric matrix from its first entry, its diagonal or all its rows."""
        given = getattr(self, name)
        values = numbers_in(given) if isinstance(given, str) else []
        if len(values) != size * size:
            diagonal = self.listed(name, size, "mode, or a square matrix of them")
            return np.diag(diagonal + [0.0] * (size - len(diagonal)))
        matrix = np.reshape(values, (size, size))
        own = np.abs(matrix.diagonal())
        if (np.abs(matrix - matrix.T) > _ASYMMETRY * np.sqrt(np.outer(own, own))).any():
            raise WecoptError(f"{name} is not symmetric, so it could create energy. Check its rows and their order.")
        return (matrix + matrix.T) / 2

    def sized_tank(self) -> Tank | None:
        needed = _TANKS[self.tank]
        for name in _TANK_SIZES:
            if (getattr(self, name) is None) == (name in needed):
                remedy = f"Give {name}" if name in needed else f"Leave out {name}, or change tank"
                raise WecoptError(f"tank is '{self.tank}', which takes {', '.join(needed) or 'no sizes'}. {remedy}.")
        if self.tank == "none":
            return None
        if self.tank == "rectangular":
            return Tank(self.tank_half_width, self.tank_length, (self.tank_depth / self.tank_half_width,))
        wedge, half_angle = self.wedge_over_radius, math.radians(self.wedge_angle) / 2
        return Tank(self.tank_half_width, self.tank_length, (wedge * self.core_over_wedge, wedge, half_angle))


def numbers_in(text: str) -> list[float]:
    """The numbers of a list or of nested lists, or none if anything in it is not a finite number."""
    try:
        values = [float(word) for word in re.findall(r"[^\s,;\[\]'\"]+", text)]
    except ValueError:
        return []
    return values if all(map(math.isfinite, values)) else []


def text_of(given: Any) -> str | None:
    """Modes as the design will hold them, where a study may still have a number or a list."""
    if given is None or isinstance(given, str):
        return given
    return ",".join(map(str, given)) if isinstance(given, list | tuple | np.ndarray) else str(given)
