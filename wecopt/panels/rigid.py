"""Holds the rigid-body geometry that reading a file needs, with six-vectors that run from surge to yaw."""

import numpy as np

from wecopt.common.arrays import Array
from wecopt.panels.table import BemTable, Motion, Point, point


def mass_matrix(mass: float, centre: Point, inertia: Array) -> Array:
    """About a point from which the centre of gravity lies at `centre`. `inertia` is about that point too."""
    lever = mass * np.cross(centre, np.eye(3))
    return np.block([[mass * np.eye(3), lever], [lever.T, inertia]])


def displacement(motion: Motion, at: Point) -> Array:
    """How a unit of the motion moves and turns the body at this point."""
    axis = np.array(motion.axis)
    if motion.kind == "slides":
        return np.r_[axis, 0, 0, 0]
    return np.r_[np.cross(axis, np.subtract(at, np.array(motion.point))), axis]


def mass_and_centre(table: BemTable, body: str) -> tuple[float | None, Point | None]:
    """What the mass matrix shows of a body. The centre needs surge with pitch, or sway with roll, for its height."""

    def entry(*motions: str) -> float | None:
        names = [f"{body}:{motion}" for motion in motions]
        if table.m is None or not set(names) <= set(table.modes):
            return None
        value = float(table.m[table.modes.index(names[0]), table.modes.index(names[1])])
        return value if np.isfinite(value) else None

    def moment(positive: tuple[str, str], negative: tuple[str, str]) -> float | None:
        first, second = entry(*positive), entry(*negative)
        return first if first is not None or second is None else -second

    mass = entry("surge", "surge") or entry("sway", "sway") or entry("heave", "heave") or None
    height = moment(("surge", "pitch"), ("sway", "roll"))
    if mass is None or height is None:
        return mass, None
    level = moment(("sway", "yaw"), ("heave", "pitch")) or 0.0, moment(("heave", "roll"), ("surge", "yaw")) or 0.0
    return mass, point(np.array([*level, height]) / mass)
