"""Defines what a source of coefficients, such as a panel code's file or an outline, tells a structure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from wecopt.common.arrays import Array
from wecopt.panels.modes import RIGID, ROTATIONS
from wecopt.panels.table import Point


class Mode(NamedTuple):
    """One of the source's modes, named body:motion, and the bodies that it moves.

    `rigid` is its place among surge, sway, heave, roll, pitch and yaw about their origin, or None for any other mode.
    """

    name: str
    bodies: tuple[str, ...]
    turns: bool
    rigid: int | None


@dataclass(frozen=True, eq=False)
class ModeCatalogue:
    """Every mode that the source has, and where each body's origin is, if that is known.

    It is hashed by identity, so a source should remember the one that it makes.
    """

    modes: tuple[Mode, ...]
    origins: Mapping[str, Point | None]

    @staticmethod
    @cache
    def rigid(bodies: Sequence[str], motions: Sequence[str]) -> "ModeCatalogue":
        """Bodies that each have these rigid motions, about one origin."""
        modes = (Mode(f"{b}:{m}", (b,), m in ROTATIONS, RIGID.index(m)) for b in bodies for m in motions)
        return ModeCatalogue(tuple(modes), dict.fromkeys(bodies, (0.0, 0.0, 0.0)))


class BodyProperties(NamedTuple):
    """One body as the source has it, in SI units. What is not known is None.

    `centre` is its centre of gravity, from its origin. `weight_moment` is the mass times the height of that centre
    which the source's stiffness includes, where that is not simply their product.
    """

    mass: float | None = None
    centre: Point | None = None
    volume: float | None = None
    wetted_area: float | None = None
    weight_moment: float | None = None


class Statics(NamedTuple):
    """The matrices of the modes in use, in SI units. An unknown mass is 0, and a mode's unknown stiffness is NaN.

    `drag_areas` has each mode's frontal area, or for a rotation its third moment. `name` is for messages.
    """

    mass: Array
    stiffness: Array
    solids: Mapping[str, BodyProperties]
    drag_areas: Sequence[float] | None = None
    name: str = "The hull"
