"""Changes a rigid body's mass and stiffness matrices for a new mass and centre of gravity.

A body of mass m has its centre at c from its origin. If the origin moves by x and the body turns by θ, the centre
moves by x + θ×c + ½θ×(θ×c). The first order gives the kinetic energy, and so the mass matrix. The second gives the
potential energy, and so the weight's part of the stiffness. Both are linear in the moments (m, m c).
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.devices.parts.structure.coefficient_source import BodyProperties
from wecopt.devices.parts.structure.layout import PITCH, ROLL, YAW, Layout
from wecopt.panels.rigid import mass_matrix
from wecopt.panels.table import Point

ORIGIN = 0.0, 0.0, 0.0
_UNIT_POINTS = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)


class Ballast(NamedTuple):
    """What the user changes of one body: its mass, its moment of inertia about its origin, and its centre's height."""

    mass: float | None
    inertia: float | None
    height: float | None


class _UnitMatrices(NamedTuple):
    """One body in the source's modes. `mass` and `weight` are indexed [mode, mode, moment], the second over g.

    `own` marks the pairs of modes that move no other body.
    """

    mass: Array
    weight: Array
    own: Array
    sliding: list[int]
    turning: list[int]


def included_moment(solid: BodyProperties) -> float | None:
    """The mass times its centre's height that the source's stiffness includes, if that is known."""
    if solid.weight_moment is None and solid.mass and solid.centre:
        return solid.mass * solid.centre[2]
    return solid.weight_moment


def reballast(
    mass: Array, stiffness: Array, layout: Layout, body: str, solid: BodyProperties, ballast: Ballast, gravity: float
) -> None:
    """Change the source's matrices, in place, for one body's new ballast."""
    parts, old_mass, old_centre = _parts(layout, body), solid.mass or 0.0, solid.centre or ORIGIN
    new_mass = ballast.mass or old_mass
    old = _moments(old_mass, old_centre)
    new = _moments(new_mass, old_centre if ballast.height is None else (*old_centre[:2], ballast.height))

    if old_mass:
        mass -= parts.mass @ old
        # What is left are moments of inertia and modal masses. They keep their proportion to the mass.
        mass[parts.own] *= new_mass / old_mass
    mass += parts.mass @ new
    if ballast.mass and len(parts.sliding) == 1:
        # This serves a generalised mode that is all that the body slides in.
        mass[parts.sliding[0], parts.sliding[0]] = ballast.mass
    for i in parts.turning if ballast.inertia is not None else ():
        mass[i, i] = ballast.inertia

    if parts.turning and new_mass and (included := included_moment(solid)) is not None:
        old[3] = included
        if old_mass and ballast.height is None:
            new[3] = included * new_mass / old_mass
        stiffness += parts.weight @ (gravity * (new - old))


def _moments(mass: float, centre: Point) -> Array:
    return np.array([mass, mass * centre[0], mass * centre[1], mass * centre[2]])


@lru_cache(maxsize=64)
def _parts(layout: Layout, body: str) -> _UnitMatrices:
    at_origin, *off = (mass_matrix(1.0, centre, np.zeros((3, 3))) for centre in (ORIGIN, *_UNIT_POINTS))
    mass, weight = np.array([at_origin, *(off - at_origin)]), np.zeros((4, 6, 6))
    weight[1, [YAW, ROLL], [ROLL, YAW]] = weight[2, [YAW, PITCH], [PITCH, YAW]] = 0.5
    weight[3, [ROLL, PITCH], [ROLL, PITCH]] = -1
    rigid, own = layout.rigid[body], np.array([mode.bodies == (body,) for mode in layout.modes])
    return _UnitMatrices(
        np.einsum("ai,kab,bj->ijk", rigid, mass, rigid),
        np.einsum("ai,kab,bj->ijk", rigid, weight, rigid),
        np.outer(own, own),
        [i for i, mode in enumerate(layout.modes) if own[i] and not mode.turns],
        [i for i, mode in enumerate(layout.modes) if mode.turns and body in mode.bodies],
    )
