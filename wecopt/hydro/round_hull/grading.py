"""Cuts the sides into elements: finely at corners and in short waves, and alike on faces that are close.

Each side is cut into equal shares of the integral of 1 / (wanted length), so the nodes move with the outline.
"""

import cmath
import math
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.hydro.round_hull.outline import Hulls, Side, distances

# These keep the hulls of the accuracy benchmark within about 3e-4, away from the peaks of the sharpest resonances.
_GROWTH = 1.7
"""Elements grow by this many e-folds each, away from a corner."""
_RADIANS = 2.5
"""Of the shortest wave, in one element of the surface."""
_CORNER_ERROR = 4e-6
"""What a corner may leave, by the estimate in `corners_of`, which lacks a factor of about 10."""
_RESONANCE, _PITCH = 30, 4
"""That error is divided by these for a sharp resonance, and for a moment whose parts nearly cancel."""
_POLYNOMIAL_GAIN = 16.0
"""A polynomial of degree p resolves a corner to 1/p² of its element."""
_FACING = 0.25
"""Sides face each other if they are closer than this many elements."""
_SLACK, _MERGE = 0.0137, 0.53
"""A count of elements rounds up only past the first, and nodes closer than the second times the gap are one.

They are odd numbers, so that no hull of round dimensions lies on a step."""


class Corners(NamedTuple):
    """The outline's vertices, and the distance from each within which the elements need shrink no further."""

    places: Array
    cores: Array

    def reach(self, points: Array) -> Array:
        """The distance over which the potential is smooth about each point."""
        return (np.abs(points[:, None] - self.places) + self.cores).min(axis=1)


def corners_of(hulls: Hulls, sides: list[Side], depth: float, order: int, k: float, resolution: int) -> Corners:
    """The corners for wavenumbers up to k.

    Where the water fills an angle π/λ the potential goes as distance^λ, and an element of length h there leaves
    an error of about (1 - λ)² (h/t)^2λ t/r, where t is the size of the nearest detail.
    """
    leaving = {side.start: side for side in sides}
    arriving = {side.end: side for side in sides}
    places = list(dict.fromkeys(point for side in hulls.sides for point in side[:2]))
    apart = distances(np.array(places), sides)
    details = np.where(apart > 1e-9 * hulls.size, apart, np.inf).min(axis=1).tolist()
    allowed = _CORNER_ERROR / resolution**3 / _RESONANCE**hulls.traps_waves / _PITCH**order
    cores = []
    for place, detail in zip(places, details, strict=True):
        before, after = arriving.get(place), leaving.get(place)
        out = after.end - place if after else 1.0
        into = place - before.start if before else 1.0
        detail = min(detail, abs(out) if after else math.inf, abs(into) if before else math.inf)
        detail = min(detail, 2 * (depth + place.imag))
        if place.real == 0:
            cores.append(_tip_core(out if after else into, detail))
            continue
        power = min(math.pi / (math.pi + cmath.phase(out / into)), 2)
        strength = min(abs(1 - power), 0.5)
        if not (before and after) or before.body != after.body:
            # The normal velocity jumps here, which gives distance times its logarithm even on a straight line.
            power, strength = min(power, 1.2), max(strength, 0.3)
        scale = min(place.real, 2 / k) if place.imag == 0 else place.real
        detail = min(detail, scale)
        share = allowed * scale / detail / (strength**2 + 1e-12)
        cores.append(min(_POLYNOMIAL_GAIN * detail * share ** (0.5 / power), scale * max(share, 1)))
    return Corners(np.array(places), np.array(cores))


def _tip_core(direction: complex, detail: float) -> float:
    """A point on the axis is a corner only as far as the outline slopes there."""
    return 0.05 * detail / (abs(direction.imag / abs(direction)) + 1e-3) ** 2


class _SizeFunction(NamedTuple):
    """Marks along a side, the element's length that is wanted at each, and the number of elements up to each."""

    marks: Array
    wanted: Array
    elements: Array


def _size_functions(sides: list[Side], shelves: list[Side], corners: Corners, k: float) -> list[_SizeFunction]:
    """March along all the sides at once, a fraction of an element at a time."""
    start, end = np.array([side[:2] for side in sides]).T
    length = np.abs(end - start)
    tangent = (end - start) / length

    def wanted_at(place: Array) -> Array:
        local: Array | float = k
        if shelves:
            water = distances(place.real + 0j, shelves).min(axis=1)
            local = np.sqrt(k * k + k / (water + 0.01 / k))
        return np.minimum(_GROWTH * corners.reach(place), _RADIANS / local - _GROWTH * place.imag)

    marks, wanted = [np.zeros(len(sides))], [wanted_at(start)]
    while (marks[-1] < length).any():
        marks.append(np.minimum(marks[-1] + 0.3 * wanted[-1], length))
        wanted.append(wanted_at(start + tangent * marks[-1]))
    along, size = np.array(marks).T, np.array(wanted).T
    elements = np.zeros_like(along)
    elements[:, 1:] = np.cumsum(np.diff(along) / np.sqrt(size[:, 1:] * size[:, :-1]), axis=1)
    return list(map(_SizeFunction, along, size, elements))


def nodes_of(sides: list[Side], shelves: list[Side], corners: Corners, k: float) -> list[list[complex]]:
    """The nodes of each side, from its start to its end.

    Gauss's points integrate what one face of a thin plate or a narrow gap induces on the other only if their
    elements end together. So where a side faces one that has been cut already, it copies that one's nodes.
    """
    known = list(dict.fromkeys(point for side in sides for point in side[:2]))
    found, size_functions = [], _size_functions(sides, shelves, corners, k)
    for number, ((start, end, _), sizes) in enumerate(zip(sides, size_functions, strict=True)):
        tangent = (end - start) / abs(end - start)
        fixed = _opposite((np.array(known) - start) / tangent, sizes)
        shares = np.interp(fixed, sizes.marks, sizes.elements)
        counts = np.ceil(np.diff(shares) - _SLACK).clip(1).astype(int)
        if number and len(fixed) > 2:
            middles = (fixed[1:] + fixed[:-1]) / 2
            gaps = distances(start + tangent * middles, sides[:number]).min(axis=1)
            counts[(gaps < _FACING * np.diff(fixed)) & (np.diff(shares) < 1.2)] = 1
        turns = [0, *accumulate(counts.tolist())]
        cuts = np.interp(np.interp(range(1, turns[-1]), turns, shares), sizes.elements, sizes.marks)
        found.append([start, *(start + tangent * cuts).tolist(), end])
        known += found[-1][1:-1]
    return found


def _opposite(nodes: Array, sizes: _SizeFunction) -> Array:
    """A side's ends, and the places on it that lie close opposite to `nodes`, which are in the side's own axes."""
    length, gaps = float(sizes.marks[-1]), np.abs(nodes.imag)
    alongside = (nodes.real > 1e-7 * length) & (nodes.real < (1 - 1e-7) * length)
    close = alongside & (gaps < _FACING * np.interp(nodes.real, sizes.marks, sizes.wanted))
    places = [0.0, length]
    for place, gap in zip(nodes.real[close].tolist(), gaps[close].tolist(), strict=True):
        if all(abs(place - other) > _MERGE * gap for other in places):
            places.append(place)
    return np.sort(places)
