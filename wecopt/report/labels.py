"""Placing a drawing's texts so that none covers another, and few cover a line.

How large a text is beside the device is known only once the figure is laid out, so they are placed as it is drawn.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.patheffects import withStroke

from wecopt.common.arrays import Array

_FONT_SIZE = 8.5
# Costs, in text heights of distance from what the text names.
_COLLISION = 1000.0
_COVERING_A_LINE = 2.0
"""For each text height of line that is covered: crossing one line is worth a move of about three heights."""
_NEEDS_A_LEADER = 1.0
_DISTANCES = (0.35, 0.8, 1.6, 2.6, 4.0, 6.0, 9.0)


@dataclass(frozen=True)
class Caption:
    """A text, and what it names: one point, or the two ends of an arrow."""

    text: str
    points: Array
    colour: str


@dataclass(frozen=True)
class _Place:
    """In pixels. `half` is half the width and height of the upright box around the text."""

    centre: Array
    half: Array
    anchor: Array
    distance: float
    angle: float = 0.0


class Captions(Artist):
    """Adds the captions to `axes`, clear of each other and of the `lines`, which are paths in data coordinates."""

    zorder = 150

    def __init__(self, axes: Axes, captions: Sequence[Caption], lines: Sequence[Array]) -> None:
        super().__init__()
        self._on, self._captions, self._lines = axes, captions, lines
        style: dict[str, Any] = {"fontsize": _FONT_SIZE, "ha": "center", "va": "center", "parse_math": False}
        style |= {"path_effects": [withStroke(linewidth=2.5, foreground="white")], "zorder": 200, "in_layout": False}
        self._texts = [axes.text(0, 0, c.text, color=c.colour, **style) for c in captions]
        self._leaders = [axes.plot([], [], color=c.colour, linewidth=0.5, zorder=190)[0] for c in captions]
        self.set_in_layout(False)
        axes.add_artist(self)

    def draw(self, renderer: Any) -> None:
        to_pixels, to_data = self._on.transData.transform, self._on.transData.inverted().transform
        height = renderer.points_to_pixels(_FONT_SIZE)
        ink = np.concatenate([np.empty((0, 2)), *(_dots(to_pixels(line), height / 4) for line in self._lines)])
        taken: list[_Place] = []
        for caption, text, leader in zip(self._captions, self._texts, self._leaders, strict=True):
            text.set_rotation(0)
            half = np.array(text.get_window_extent(renderer).size) / 2 + 0.12 * height
            places = _places(to_pixels(caption.points), half, height)
            place = min(places, key=lambda place: self._cost(place, taken, ink))
            taken.append(place)
            text.set(position=to_data(place.centre), rotation=place.angle)
            edge = np.clip(place.anchor, place.centre - place.half, place.centre + place.half)
            leader.set_data(*to_data([place.anchor, edge]).T)
            leader.set_visible(place.distance > _NEEDS_A_LEADER)
            if leader.get_visible():
                ink = np.concatenate([ink, _dots(np.array([place.anchor, edge]), height / 4)])

    def _cost(self, place: _Place, taken: Sequence[_Place], ink: Array) -> float:
        frame = self._on.bbox
        outside = (place.centre - place.half < frame.min).any() or (place.centre + place.half > frame.max).any()
        collisions = sum((abs(place.centre - other.centre) < place.half + other.half).all() for other in taken)
        covered = (abs(ink - place.centre) < place.half).all(axis=1).sum() / 4
        return _COLLISION * (2 * collisions + outside) + _COVERING_A_LINE * covered + place.distance


def _places(points: Array, half: Array, height: float) -> Iterator[_Place]:
    """Where a text might go, the likeliest first."""
    start, end = points[0], points[-1]
    along = end - start
    if abs(along[0]) < 1 and abs(along[1]) > 1.6 * half[0]:
        # Beside an upright arrow that is long enough, the text runs along it, as on an engineer's drawing.
        for share in (0.5, 0.35, 0.65):
            for side in (-1, 1):
                anchor, offset = start + share * along, np.array([side * (half[1] + 0.15 * height), 0])
                yield _Place(anchor + offset, half[::-1], anchor, abs(share - 0.5), angle=90)
    for share in (0.5, 0.25, 0.75) if along.any() else (0.5,):
        anchor = start + share * along
        for distance in _DISTANCES:
            for direction in np.array([(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)]):
                offset = direction * (half + distance * height / math.hypot(*direction))
                yield _Place(anchor + offset, half, anchor, distance + 2 * abs(share - 0.5))


def _dots(path: Array, step: float) -> Array:
    """Points along a path, `step` apart."""
    travelled = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(path, axis=0).T))])
    at = np.arange(0, travelled[-1] + step / 2, step)
    return np.column_stack([np.interp(at, travelled, coordinate) for coordinate in path.T])
