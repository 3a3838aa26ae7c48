"""Takes a structure's modes, bodies, masses and hydrostatics from a panel code's table."""

import math
from functools import lru_cache

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.devices.parts.structure import BodyProperties, Mode, ModeCatalogue, Statics
from wecopt.devices.parts.structure.layout import HEAVE, SURGE, SWAY, YAW
from wecopt.devices.parts.structure.rigid_body import ORIGIN
from wecopt.panels.modes import RIGID, ROTATIONS, body_of, motion_of
from wecopt.panels.rigid import mass_and_centre, mass_matrix
from wecopt.panels.table import BemTable

_SHARED = "1"
"""The body of a mode that is named without one."""


@lru_cache(maxsize=16)
def catalogue_of(table: BemTable) -> ModeCatalogue:
    """Among named bodies, a mode with no body belongs to each that lacks one of its own by that name."""
    named = list(dict.fromkeys(body_of(mode) for mode in table.modes if not body_of(mode).isdecimal()))
    modes = []
    for name, motion in zip(table.modes, table.motions, strict=True):
        sharing = tuple(body for body in named if f"{body}:{motion_of(name)}" not in table.modes)
        bodies = sharing if body_of(name) == _SHARED and sharing else (body_of(name),)
        turns = motion_of(name) in ROTATIONS if motion.kind == "unknown" else motion.kind == "turns"
        modes.append(Mode(name, bodies, turns, _rigid(table, name, turns)))
    origins = {body: table.body(f"{body}:").origin for mode in modes for body in mode.bodies}
    return ModeCatalogue(tuple(modes), origins)


def _rigid(table: BemTable, name: str, turns: bool) -> int | None:
    """Which of the six rigid motions a mode is, by its axis if the file gives one."""
    motion, origin = table.motion(name), table.body(name).origin
    if motion.axis is None:
        word = motion_of(name)
        return RIGID.index(word) if word in RIGID and turns == (word in ROTATIONS) else None
    axis = int(np.argmax(motion.axis))
    off_origin = turns and origin and motion.point and np.cross(np.subtract(motion.point, origin), motion.axis).any()
    return None if motion.axis[axis] < 1 - 1e-9 or off_origin else axis + 3 * turns


@lru_cache(maxsize=16)
def statics_of(table: BemTable, names: tuple[str, ...], file: str) -> Statics:
    assert table.density and table.gravity
    catalogue, index = catalogue_of(table), [table.modes.index(name) for name in names]
    modes, everything = [catalogue.modes[i] for i in index], np.full((len(table.modes),) * 2, np.nan)
    solids = {body: _solid(table, body) for mode in modes for body in mode.bodies}

    def chosen(matrix: Array) -> Array:
        part = matrix[np.ix_(index, index)]
        return (part + part.T) / 2

    mass = table.density * chosen(everything if table.m is None else table.m)
    for body, solid in solids.items():
        rigid = np.array([[mode.bodies == (body,) and mode.rigid == k for mode in modes] for k in range(6)], float)
        stated = rigid.T @ mass_matrix(solid.mass or 0.0, solid.centre or ORIGIN, np.zeros((3, 3))) @ rigid
        mass = np.where(np.isnan(mass) & (stated != 0), stated, mass)

    stiffness = table.density * table.gravity * chosen(everything if table.c is None else table.c)
    if np.isinf(stiffness).any():
        raise WecoptError(f"The hydrostatics in {file} are not numbers. Compute them again.")
    missing = [math.isnan(stiffness[i, i]) and mode.rigid not in (SURGE, SWAY, YAW) for i, mode in enumerate(modes)]
    stiffness = np.nan_to_num(stiffness) + np.diag(np.where(missing, np.nan, 0.0))
    return Statics(np.nan_to_num(mass), stiffness, solids, name=file)


def _solid(table: BemTable, body: str) -> BodyProperties:
    """The mass matrix has the last word, since the user may have set it. A body with no mass floats freely."""
    assert table.density
    stated = table.body(f"{body}:")
    mass = stated_mass(table, body) or stated.volume
    centre = mass_and_centre(table, body)[1] or stated.centre_of_gravity
    if centre is None and len(catalogue_of(table).origins) == 1:
        centre = mass_and_centre(table, _SHARED)[1]
    moment = None if stated.weight_moment is None else table.density * stated.weight_moment
    return BodyProperties(table.density * mass if mass else None, centre, stated.volume, None, moment)


def stated_mass(table: BemTable, body: str) -> float | None:
    """Over ρ. A rigid mode's is preferred to a generalised one's."""
    modes = catalogue_of(table).modes
    own = sorted((mode.rigid is None, i) for i, mode in enumerate(modes) if mode.bodies == (body,) and not mode.turns)
    masses = (float(table.m[i, i]) for _, i in own if table.m is not None and table.m[i, i] > 0)
    return next(masses, table.body(f"{body}:").mass)


@lru_cache(maxsize=16)
def width_of(table: BemTable, body: str) -> tuple[float, str]:
    """A width for a body whose file gives none, and where it comes from. With no clue to its size, that is 1 m."""
    own = {mode.rigid: i for i, mode in enumerate(catalogue_of(table).modes) if body in mode.bodies}
    added = np.nan_to_num([table.a[:, own[k], own[k]] for k in (SURGE, SWAY, HEAVE) if k in own])
    sphere = float(12 / np.pi * np.median(added, axis=1).max()) ** (1 / 3) if added.any() and added.min() >= 0 else 0
    area = 0.0 if table.c is None or HEAVE not in own else float(table.c[own[HEAVE], own[HEAVE]])
    if area > 1e-3 * sphere**2:
        return math.sqrt(4 * area / math.pi), "the diameter of a circle with the waterplane's area"
    return (sphere, "the diameter of a deep sphere with the same added mass") if sphere else (1.0, "")
