"""Turns the points that a user gives into hulls that can be solved, or into the limits that they break.

Each margin is a length, which shrinks as a fault is mended, so that a search is led back to possible hulls.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.common.feasibility import Limit
from wecopt.hydro.round_hull.hydrostatics import hydrostatics
from wecopt.hydro.round_hull.outline import Hulls, Side, distances

MOST_POINTS = 150
"""In both outlines together. Time and memory grow as the square of this."""
CLEARANCE = 2e-4
"""The thinnest plate or gap, over the distance from the origin to the farthest point."""
_SHARPEST = 2e-3
"""Radians. Parts that meet may be closer than the clearance, by this much of the way round from one to the other."""
_ROUNDING = 1e-6
"""An end this close to the axis, the surface or the other body's end, over the hulls' size, is taken to be on it."""
_SAME = 1e-9
"""Points or radii this close, over the hulls' size, differ only by the arithmetic that gave them."""


class _Profile(NamedTuple):
    """The points of one parameter, with the number that each has in the user's list."""

    name: str
    points: list[complex]
    numbers: list[int]

    def point(self, i: int) -> str:
        return f"point {self.numbers[i]} of {self.name}, ({self.points[i].real:g}, {self.points[i].imag:g})"

    def side(self, i: int) -> str:
        return f"the side from {self.point(i)}, to point {self.numbers[i + 1]}"

    def backwards(self) -> "_Profile":
        return _Profile(self.name, self.points[::-1], self.numbers[::-1])

    def loose_ends(self) -> list[int]:
        """The ends that lie on neither the axis nor the surface. A closed ring has none."""
        ends = () if len(self.points) > 3 and self.points[0] == self.points[-1] else (0, -1)
        return [i for i in ends if self.points[i].real != 0 and self.points[i].imag != 0]


def checked(given: Mapping[str, Sequence[tuple[float, float]]], depth: float) -> tuple[Hulls, list[Limit]]:
    """The hulls with these names and points, which can be solved if none of the limits is broken."""
    for name, points in given.items():
        if len(points) < 2:
            raise WecoptError(f"{name} needs at least two points, as in 0,-4; 5,-4; 5,0.")
    if (count := sum(map(len, given.values()))) > MOST_POINTS:
        raise WecoptError(
            f"The outline has {count} points, over the limit of {MOST_POINTS}. Leave some out: a point every 3 "
            "degrees follows a curve to 0.1%."
        )
    size = max(math.hypot(*point) for points in given.values() for point in points) or 1.0
    aligned = _aligned(given, size)
    profiles, chains = _arranged([_tidied(name, points, size) for name, points in aligned.items()], size)
    limits = [*_closure(profiles, chains), *_surroundings(chains, depth, CLEARANCE * size)]
    limits += _crossings(profiles, chains, CLEARANCE * size)
    for profile in profiles:
        thickness = hydrostatics(tuple(profile.points)).volume / size**2
        remedy = f"nothing lies between it and the surface, from {profile.point(0)}"
        limits.append(Limit(f"{profile.name} encloses a volume", thickness, remedy, strict=True))
    return Hulls(tuple(tuple(profile.points) for profile in profiles)), limits


def _aligned(given: Mapping[str, Sequence[tuple[float, float]]], size: float) -> dict[str, list[tuple[float, float]]]:
    """With one value for radii that are the same, so that an upright wall has no shelf or sliver of surface over it."""
    radii = sorted({r for points in given.values() for r, _ in points})
    common = {radii[0]: radii[0]}
    for inner, outer in pairwise(radii):
        common[outer] = common[inner] if outer - inner <= _SAME * size else outer
    return {name: [(common[r], z) for r, z in points] for name, points in given.items()}


def _tidied(name: str, given: Sequence[tuple[float, float]], size: float) -> _Profile:
    """With the ends exactly on what they meet, and without a point that repeats the one before."""
    points = [complex(*point) for point in given]
    for i in (0, -1):
        points[i] = complex(*(0.0 if abs(x) < _ROUNDING * size else x for x in given[i]))
    if abs(points[-1] - points[0]) < _ROUNDING * size:
        points[-1] = points[0]
    kept = [0]
    for i in range(1, len(points) - 1):
        if abs(points[i] - points[kept[-1]]) > _SAME * size:
            kept.append(i)
    if len(kept) > 1 and abs(points[-1] - points[kept[-1]]) <= _SAME * size:
        kept.pop()
    kept.append(len(points) - 1)
    return _Profile(name, [points[i] for i in kept], [i + 1 for i in kept])


def _arranged(profiles: list[_Profile], size: float) -> tuple[list[_Profile], list[list[_Profile]]]:
    """The profiles, each turned to have the water on its right, and the same in chains of those that touch."""
    chains = [[profile] for profile in profiles]
    if [len(profile.loose_ends()) for profile in profiles] == [1, 1]:
        inner, outer = (
            p if p.loose_ends() == [end] else p.backwards() for p, end in zip(profiles, (-1, 0), strict=True)
        )
        if abs(inner.points[-1] - outer.points[0]) < _ROUNDING * size:
            chains = [[inner, outer._replace(points=[inner.points[-1], *outer.points[1:]])]]
    for i, chain in enumerate(chains):
        if sum(hydrostatics(tuple(profile.points)).volume for profile in chain) < 0:
            chains[i] = [profile.backwards() for profile in reversed(chain)]
    turned = {profile.name: profile for chain in chains for profile in chain}
    return [turned[profile.name] for profile in profiles], chains


def _closure(profiles: list[_Profile], chains: list[list[_Profile]]) -> Iterator[Limit]:
    for profile in profiles:
        margin, remedy = 1.0, ""
        if len(chains) < len(profiles):
            outer = chains[0][1]
            if outer.points[-1].imag != 0:
                margin = -abs(outer.points[-1].imag)
                remedy = f"the outer of two bodies that touch must reach the surface, but it ends at {outer.point(-1)}"
        elif loose := profile.loose_ends():
            end = profile.points[loose[0]]
            others = [other.points[i] for other in profiles if other is not profile for i in other.loose_ends()]
            margin = -min(abs(end.real), abs(end.imag), *(abs(end - other) for other in others))
            remedy = f"{profile.point(loose[0])}, is an end, so put it at r = 0 or z = 0"
            remedy += ", or end both outlines at the point where they touch" * (len(profiles) > 1)
        yield Limit(f"{profile.name} is closed by the axis and the surface", margin, remedy, strict=True)


def _path(chain: list[_Profile]) -> list[Array]:
    """How far along the chain each point of each profile lies."""
    found, start = [], 0.0
    for profile in chain:
        found.append(start + np.concatenate([[0], np.abs(np.diff(profile.points)).cumsum()]))
        start = found[-1][-1]
    return found


def _surroundings(chains: list[list[_Profile]], depth: float, clearance: float) -> Iterator[Limit]:
    """Every point keeps clear of the axis, the surface and the bed, but for the ends that lie on the first two."""
    for chain in chains:
        paths = _path(chain)
        ends = (chain[0].points[0], 0.0), (chain[-1].points[-1], paths[-1][-1])
        on_axis = [place for end, place in ends if end.real == 0]
        on_surface = [place for end, place in ends if end.imag == 0 and end.real != 0]
        for profile, path in zip(chain, paths, strict=True):
            points = np.array(profile.points)
            walls = [
                ("stays off the axis", points.real, on_axis, "needs r > 0: only an end may lie on the axis"),
                ("stays under the surface", -points.imag, on_surface, "needs z < 0: list only the wetted outline"),
                ("stays above the bed", points.imag + depth, [], f"needs water beneath it, and depth is {depth:g}"),
            ]
            for name, room, touching, remedy in walls[: 2 if math.isinf(depth) else 3]:
                way = np.abs(path[:, None] - touching).min(axis=1, initial=np.inf)
                margins = np.where(way > 0, room - np.minimum(clearance, _SHARPEST * way), np.inf)
                i = int(margins.argmin())
                margin = float(margins[i]) if np.isfinite(margins[i]) else 1.0
                yield Limit(f"{profile.name} {name}", margin, f"{profile.point(i)}, {remedy}", strict=True)


def _crossings(profiles: list[_Profile], chains: list[list[_Profile]], clearance: float) -> Iterator[Limit]:
    paths = {p.name: path for chain in chains for p, path in zip(chain, _path(chain), strict=True)}
    for profile in profiles:
        path = paths[profile.name]
        margin, remedy = _nearest(profile, profile, (path, path), clearance)
        yield Limit(f"{profile.name} does not cross itself", margin, remedy, strict=True)
    if len(profiles) == 2:
        first, second = profiles
        touching = len(chains) == 1
        found = [
            _nearest(first, second, (paths[first.name], paths[second.name] + (0 if touching else np.inf)), clearance),
            *_inside(first, second),
            *_inside(second, first),
            *(_through_contact(chains[0]) if touching else ()),
        ]
        margin, remedy = min(found)
        yield Limit("the two bodies do not cross", margin, remedy, strict=True)


def _sides(profile: _Profile) -> list[Side]:
    """A side of no length, which only a profile with no volume has, is given one."""
    return [Side(a, b if b != a else a + 1e-9, 0) for a, b in pairwise(profile.points)]


def _nearest(one: _Profile, other: _Profile, paths: tuple[Array, Array], clearance: float) -> tuple[float, str]:
    """The least room between a side of each, or how far an end must move to undo the deepest crossing."""
    there = _facing(one, other, paths, clearance)
    back = there if one is other else _facing(other, one, paths[::-1], clearance)
    room, overlap = np.minimum(there[0], back[0].T), np.minimum(there[1], back[1].T)
    crossed = there[2] & back[2].T & (overlap > 0)
    margins = np.where(crossed, -overlap, room)
    i, j = divmod(int(margins.argmin()), margins.shape[1])
    fault = "crosses" if crossed[i, j] else f"comes within {clearance:.2g} m of"
    return min(float(margins[i, j]), clearance / CLEARANCE), f"{one.side(i)} {fault} {other.side(j)}"


def _facing(one: _Profile, other: _Profile, paths: tuple[Array, Array], clearance: float) -> tuple[Array, Array, Array]:
    """For each side of one and each of the other: the distance from the first's nearer end, less and plus the
    clearance, and whether its ends lie on both hands of the second. An end that the two share does not count.
    """
    points, corners = np.array(one.points), np.array(other.points)
    apart = distances(points, _sides(other))
    way = np.abs(paths[0][:, None] - paths[1]) + np.abs(points[:, None] - corners)
    if one is other and points[0] == points[-1]:
        way[0, -1] = way[-1, 0] = 0
    way = np.minimum(way[:, :-1], way[:, 1:])
    needed = np.minimum(clearance, _SHARPEST * way)
    room, overlap = np.where(way > 0, apart - needed, np.inf), np.where(way > 0, apart + needed, 0)
    hand = ((points[:, None] - corners[:-1]) * np.diff(corners).conj()).imag
    return np.minimum(room[:-1], room[1:]), np.minimum(overlap[:-1], overlap[1:]), hand[:-1] * hand[1:] < 0


def _inside(one: _Profile, other: _Profile) -> Iterator[tuple[float, str]]:
    """A side is inside the other body if that outline passes beneath its middle an odd number of times."""
    points, corners = np.array(one.points), np.array(other.points)
    middles = (points[:-1] + points[1:])[:, None] / 2
    right = corners.real > middles.real
    hand = ((middles - corners[:-1]) * np.diff(corners).conj()).imag * np.diff(corners).real
    inside = ((right[:, :-1] != right[:, 1:]) & (hand > 0)).sum(axis=1) % 2
    if inside.any():
        depths = inside * distances(middles[:, 0], _sides(other)).min(axis=1)
        yield -float(depths.max()), f"{one.side(int(depths.argmax()))} lies inside {other.name}"


def _through_contact(chain: list[_Profile]) -> Iterator[tuple[float, str]]:
    """Bodies that touch slide on the upright cylinder above that point, so neither may pass through it."""
    contact = chain[0].points[-1]
    for profile in chain:
        for i, (a, b) in enumerate(pairwise(point - contact for point in profile.points)):
            if a.real * b.real < 0 and a.imag + (b - a).imag * a.real / (a - b).real > 0:
                where = f"above r = {contact.real:g}, where the bodies slide on each other"
                yield -min(abs(a.real), abs(b.real)), f"{profile.side(i)} passes {where}"
