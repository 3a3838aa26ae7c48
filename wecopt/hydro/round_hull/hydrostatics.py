"""Integrates one body's outline for its volume, its areas and their moments.

The body is all that lies between its outline and the still surface, so two that touch meet on an upright cylinder.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from wecopt.hydro.round_hull.outline import Outline

_NODES = 0.5 + math.sqrt(0.15) * np.array([-1, 0, 1])
_WEIGHTS = np.array([5, 8, 5]) / 18
"""Gauss's three points are exact for every integral here."""


class Hydrostatics(NamedTuple):
    """In metres. `volume` is negative if the outline runs inwards.

    `height_moment` is the volume's first moment about the surface. `volume_inertia` and `waterplane_inertia` are
    second moments about the pitch axis. `frontal` has the areas that meet the flow in surge and in heave, and
    their third moment about that axis.
    """

    volume: float
    wetted_area: float
    waterplane_area: float
    waterplane_inertia: float
    height_moment: float
    volume_inertia: float
    frontal: dict[str, float]


@lru_cache(maxsize=16)
def hydrostatics(outline: Outline) -> Hydrostatics:
    points = np.array(outline)
    step = np.diff(points)[:, None]
    along = points[:-1, None] + step * _NODES
    r, z = along.real, along.imag
    rings = 2 * np.pi * r * step.real * _WEIGHTS
    strips = 2 * r * step.imag.clip(0) * _WEIGHTS
    first, last, inner, outer = outline[0].real, outline[-1].real, float(points.real.min()), float(points.real.max())
    return Hydrostatics(
        volume=float(-(rings * z).sum()),
        wetted_area=float(2 * np.pi * (r * np.abs(step) * _WEIGHTS).sum()),
        waterplane_area=math.pi * (last**2 - first**2),
        waterplane_inertia=math.pi * (last**4 - first**4) / 4,
        height_moment=float(-(rings * z * z).sum() / 2),
        volume_inertia=float(-(rings * z * (r * r / 2 + z * z / 3)).sum()),
        frontal={
            "surge": float(strips.sum()),
            "heave": math.pi * (outer**2 - inner**2),
            "pitch": float(-(strips * z**3).sum()) + 8 / 15 * (outer**5 - inner**5),
        },
    )
