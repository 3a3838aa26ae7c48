"""Holds the wetted outlines of one or two bodies of revolution, with a point (r, z) as the complex number r + iz."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array

Outline = tuple[complex, ...]
_SHALLOW = 0.213
"""An odd number, so that no hull of round dimensions lies on the step that it makes in the mesh."""


class Side(NamedTuple):
    """A straight part of the water's boundary, with the water on its right."""

    start: complex
    end: complex
    body: int


@dataclass(frozen=True)
class Hulls:
    """Outlines that have passed their checks, each running from its keel or its inner waterline outwards."""

    outlines: tuple[Outline, ...]

    @cached_property
    def sides(self) -> list[Side]:
        return [Side(a, b, body) for body, outline in enumerate(self.outlines) for a, b in pairwise(outline)]

    @cached_property
    def radius(self) -> float:
        return max(point.real for outline in self.outlines for point in outline)

    @cached_property
    def size(self) -> float:
        """The distance from the origin to the farthest point."""
        return max(abs(point) for outline in self.outlines for point in outline)

    @cached_property
    def shelves(self) -> list[Side]:
        """The sides that face up. Waves shorten over them."""
        return [side for side in self.sides if side.end.real < side.start.real]

    @property
    def traps_waves(self) -> bool:
        """Whether the water can resonate sharply: in a moonpool, or over a shelf that is shallow for its radius."""
        shallow = any(-side.start.imag < _SHALLOW * side.start.real for side in self.shelves)
        return shallow or any(outline[0].imag == 0 for outline in self.outlines)


def distances(points: Array, sides: Sequence[Side]) -> Array:
    """From each point to each side, as [point, side]."""
    start, end = np.array([side[:2] for side in sides]).T
    relative = (points[:, None] - start) / (end - start)
    return np.abs((relative - relative.real.clip(0, 1)) * (end - start))
