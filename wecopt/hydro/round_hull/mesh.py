"""Lays straight elements along the wetted outline and the free surface.

Beyond the widest point of the hulls the surface turns into the complex plane, r = R + t exp(iπ/4). Outgoing waves
and evanescent ones both die away along that ray, so it can be cut short, and one ray serves every frequency.
"""

import cmath
import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.hydro.round_hull.grading import corners_of, nodes_of
from wecopt.hydro.round_hull.outline import Hulls, Side

SURFACE = -1
"""Stands for the body of an element of the free surface."""

MOST_ELEMENTS = 320
"""Real ones. This many take about 1 GB to solve."""

_RAY_GROWTH = 1.1
"""Elements grow by this many e-folds each along the ray, which follows a wave of any length to about 1e-4."""
_RAY_END = 8.0
"""The ray ends this many radians of the longest wave out, where that wave's echo is 1e-5."""


@dataclass(frozen=True)
class Mesh:
    """Elements from (r, z) along a unit tangent, with the water on their right.

    The hulls' come first, then the surface's. The first `real` have real radii and lengths, and the rest are the
    ray. `ends` numbers each element's two vertices.
    """

    r: Array
    z: Array
    tangent_r: Array
    tangent_z: Array
    length: Array
    body: Array
    ends: Array
    real: int


def mesh_of(hulls: Hulls, depth: float, order: int, lowest: float, highest: float, resolution: int) -> Mesh:
    """The mesh for waves whose wavenumbers in open water lie between `lowest` and `highest`."""
    sides = [*hulls.sides, *_surface(hulls)]
    corners = corners_of(hulls, sides, depth, order, highest, resolution)
    nodes = nodes_of(sides, hulls.shelves, corners, highest)
    if (count := sum(len(places) - 1 for places in nodes)) > MOST_ELEMENTS:
        if resolution > 1:
            return mesh_of(hulls, depth, order, lowest, highest, resolution - 1)
        raise WecoptError(
            f"The outline needs {count} elements, over the limit of {MOST_ELEMENTS}. Give it fewer sharp corners."
        )
    vertices: dict[complex, int] = {}
    rows: list[tuple[complex, ...]] = []
    ends = []
    for side, places in zip(sides, nodes, strict=True):
        tangent = (side.end - side.start) / abs(side.end - side.start)
        for start, end in pairwise(places):
            rows.append((start.real, start.imag, tangent.real, tangent.imag, abs(end - start), side.body))
            ends.append((vertices.setdefault(start, len(vertices)), vertices.setdefault(end, len(vertices))))
    real, last = len(rows), vertices[complex(hulls.radius)]
    first = min(float(corners.reach(np.array([hulls.radius]))[0]), 0.5 / highest, hulls.radius)
    for step, (inner, outer) in enumerate(pairwise(_ray(first, _RAY_END * resolution**0.5 / lowest + 4 * hulls.size))):
        rows.append((hulls.radius + inner, 0.0, 1.0, 0.0, outer - inner, SURFACE))
        ends.append((last, last := len(vertices) + step))
    r, z, tangent_r, tangent_z, length, body = np.array(rows, complex).T
    return Mesh(r, z.real, tangent_r.real, tangent_z.real, length, body.real.astype(int), np.array(ends), real)


def _surface(hulls: Hulls) -> list[Side]:
    """The stretches of free surface within the hulls' radius."""
    edges = sorted(point.real for side in hulls.sides for point in side[:2] if point.imag == 0)
    edges = [0.0] * (len(edges) % 2 == 0) + edges + [hulls.radius]
    return [Side(complex(a), complex(b), SURFACE) for a, b in zip(edges[::2], edges[1::2], strict=True) if b > a]


def _ray(core: float, end: float) -> list[complex]:
    folds = math.log1p(end / core)
    count = math.ceil(folds / _RAY_GROWTH)
    return [cmath.exp(0.25j * math.pi) * core * math.expm1(folds * step / count) for step in range(count + 1)]
