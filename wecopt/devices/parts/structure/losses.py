"""Builds a structure's matrices of mooring stiffness and friction, and its drag."""

from collections.abc import Sequence

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.devices.parts.structure.layout import Layout
from wecopt.devices.parts.structure.structure_parameters import StructureParameters, numbers_in


def to_ground(design: StructureParameters, name: str, layout: Layout, shapes: Array) -> Array:
    """A matrix over the unknowns. One that is 6 by 6 may instead be in the first body's six rigid motions."""
    given, count = getattr(design, name), len(layout.unknowns)
    if isinstance(given, str) and len(numbers_in(given)) == 36 and count != 6:
        motion = layout.rigid[layout.bodies[0]] @ shapes
        return motion.T @ design.matrix(name, 6) @ motion
    return design.matrix(name, count)


def friction(design: StructureParameters, layout: Layout, shapes: Array) -> Array:
    damping = to_ground(design, "viscous_damping", layout, shapes)
    if isinstance(design.viscous_damping, str) and np.linalg.eigvalsh(damping)[0] < -1e-12 * damping.max():
        raise WecoptError("viscous_damping gives some motion negative damping. Check its signs and cross terms.")
    return damping


def drag(design: StructureParameters, layout: Layout, shapes: Array, areas: Sequence[float] | None) -> list[float]:
    """For each unknown, c in the force c|v|v. `areas` are the source's, for its own modes."""
    count = len(layout.unknowns)
    coefficients = design.listed("drag_coefficient", count, "mode")
    if not any(coefficients):
        return [0.0] * count
    frontal = design.listed("drag_area", count, "mode") or _frontal_areas(layout, shapes, areas)
    frontal += [0.0] * (count - len(frontal))
    if len(coefficients) == 1:
        coefficients = [coefficients[0] * (area > 0 or not any(frontal)) for area in frontal]
    for unknown, coefficient, area in zip(layout.unknowns, coefficients, frontal, strict=True):
        if coefficient and not area:
            raise WecoptError(f"drag_coefficient needs the frontal area of {unknown.name}. Give drag_area.")
    return [0.5 * design.water_density * c * area for c, area in zip(coefficients, frontal, strict=True)]


def _frontal_areas(layout: Layout, shapes: Array, areas: Sequence[float] | None) -> list[float]:
    """The source's areas add up only where every part of an unknown slides, or every part turns."""
    if areas is None:
        return []
    alike = [all(mode.turns == unknown.turns for mode in unknown.weights) for unknown in layout.unknowns]
    return [float(area) for area in alike * (areas @ np.abs(shapes) ** 3)]
