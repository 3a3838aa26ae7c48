"""Finds how far a body sinks as it swings on its joints, which is how its net buoyancy stiffens them.

A joint that turns by θ and so carries the body's origin sideways by s also lowers it by ½θs. With several joints,
each rides on those that move more bodies, or else on those listed before it, and its s is tilted by their θ.
"""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from wecopt.common.arrays import Array
from wecopt.devices.parts.structure.layout import HEAVE, PITCH, ROLL, SURGE, SWAY, Layout


def drops(layout: Layout, shapes: Array) -> Iterator[tuple[str, Array]]:
    """Each body that hangs on a joint, and the matrix D by which its origin sinks ½ qᵀ D q as the unknowns move by q.

    An upward force F on the body adds F D to the stiffness.
    """
    for body, (pitch, roll) in _tilts(layout).items():
        motion = layout.rigid[body] @ shapes
        half = pitch * motion[SURGE] - roll * motion[SWAY]
        yield body, half + half.T


@lru_cache(maxsize=64)
def _tilts(layout: Layout) -> dict[str, Array]:
    """The pitch and roll by which unknown i tilts the slide of unknown j, [2, i, j], halved where they are one.

    A body that is free to heave is left out: it floats, and no joint holds its buoyancy.
    """
    shapes = layout.typical_shapes
    motions = {body: rigid @ shapes for body, rigid in layout.rigid.items()}

    def from_the_ground(j: int) -> tuple[int, bool]:
        moved = [motion[:, j] for motion in motions.values() if motion[:, j].any()]
        return -len(moved), not any(motion[:ROLL].any() for motion in moved)

    count, found = shapes.shape[1], {}
    joints = sorted((j for j in range(count) if any(m[ROLL:, j].any() for m in motions.values())), key=from_the_ground)
    for body, motion in motions.items():
        if not _heaves_freely(layout.rigid[body][HEAVE], shapes):
            found[body] = tilts = np.zeros((2, count, count))
            for place, j in enumerate(joints):
                tilts[:, joints[:place], j] = motion[[PITCH, ROLL]][:, joints[:place]]
                # A body that a joint carries round without turning it still moves on the joint's circle.
                turned = next(other for other in (motion, *motions.values()) if other[ROLL:, j].any())
                tilts[:, j, j] = turned[[PITCH, ROLL], j] / 2
    return found


def _heaves_freely(heave: Array, shapes: Array) -> bool:
    """Whether some motion of the unknowns is this body's heave and nothing else."""
    nearest = shapes @ np.linalg.lstsq(shapes, heave, rcond=None)[0]
    return bool(heave.any() and np.abs(nearest - heave).max() < 1e-9)
