"""Draws the take-off, and whatever it works against, on a hull's outline."""

from collections.abc import Iterator, Sequence

from wecopt.devices.parts.structure.mechanics import Mechanics
from wecopt.devices.parts.structure.take_off_mode import is_ground
from wecopt.devices.parts.structure.tank import Tank
from wecopt.model.shapes import XZ, Body, Label, Line, Shape, arc, rectangle


def fittings(mechanics: Mechanics, outline: Sequence[Shape]) -> Iterator[Shape]:
    """Each `Body` of the outline counts towards the hull's extent. Only a tank and a hinge's arm are to scale."""
    design = mechanics.design
    xs, zs = zip(*(point for shape in outline if isinstance(shape, Body) for point in shape.points), strict=True)
    radius, keel, deck = max(xs), min(zs), max(zs)
    if mechanics.tank:
        yield from _tank(mechanics.tank, min(deck, 0.0), deck)
    elif design.internal_mass:
        height = deck - keel
        floor, size = keel + 0.6 * height, min(radius, 2 * height)
        yield Body(rectangle(-0.5 * size, floor, 0.5 * size, floor + 0.25 * height), "solid")
        yield Label((-0.2 * size, floor + 0.12 * height), "M0")
        yield from _spring_and_damper((0.0, keel), floor, size)
    elif not is_ground(design.reaction):
        yield from _spring_and_damper((0.0, deck), deck + 0.6 * radius, radius)
        yield Line([(-0.25 * radius, deck + 0.6 * radius), (0.25 * radius, deck + 0.6 * radius)])
        yield Label((0.0, deck + 0.75 * radius), f"against {design.reaction}")
    elif not mechanics.layout.unknowns[int(abs(mechanics.along).argmax())].hinge:
        ground = max(keel - 0.7 * radius, -getattr(design, "depth", radius - keel))
        yield Body(rectangle(-0.5 * radius, ground - 0.3 * radius, 0.5 * radius, ground), "solid")
        yield Label((-0.2 * radius, ground - 0.15 * radius), "ground")
        yield from _spring_and_damper((0.0, ground), keel, radius)
    yield from _hinges(mechanics, (keel + deck) / 2)


def _hinges(mechanics: Mechanics, middle: float) -> Iterator[Shape]:
    """An arm from each body's origin to its hinge. An origin that is not known is put in the middle of the hull."""
    layout = mechanics.layout
    for j in layout.hinges:
        x, _, z = layout.catalogue.origins[layout.unknowns[j].body] or (0.0, 0.0, middle)
        across, up = mechanics.hinge(j)
        hinge = x + across, z + up
        yield from (Line([(x, z), hinge]), Line([hinge], "pivot"))
        yield Label(hinge, "hinge, with k and d" if mechanics.along[j] else "hinge")


def _spring_and_damper(foot: XZ, top: float, size: float) -> Iterator[Shape]:
    (x, bottom), middle = foot, (foot[1] + top) / 2
    yield Line([(x - 0.25 * size, bottom), (x - 0.25 * size, top)], "spring")
    yield Label((x - 0.5 * size, middle), "k")
    yield Line([(x + 0.25 * size, bottom), (x + 0.25 * size, top)], "damper")
    yield Label((x + 0.3 * size, middle), "d")


def _tank(tank: Tank, level: float, deck: float) -> Iterator[Shape]:
    half_width, top = tank.half_width, max(deck, level + 0.3 * tank.half_width)
    if len(tank.shape) == 1:
        yield Body(rectangle(-half_width, level - half_width * tank.shape[0], half_width, level), "water")
    else:
        yield Body(arc((0, level), half_width, 180, 360), "water")
        yield Body(arc((0, level), half_width * tank.shape[0]), "solid")
    yield Line([(0, level), (0, top)])
    yield Label((0, (level + top) / 2), "turbine")
