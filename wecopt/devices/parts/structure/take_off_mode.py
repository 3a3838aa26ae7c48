"""Finds the combination of modes that the take-off acts along."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.devices.parts.structure.layout import HEAVE, SURGE, SWAY, Layout, Term, required_mode, shorthand, terms
from wecopt.panels.modes import RIGID


class TakeOffMode(NamedTuple):
    """A sum of unknowns and of the source's modes. `body` is the first that it moves."""

    on_unknowns: Array
    on_modes: Array
    turns: bool
    body: str

    def along(self, shapes: Array) -> Array:
        return self.on_unknowns + self.on_modes @ shapes


def is_ground(reaction: str | None) -> bool:
    return reaction is None or reaction.strip().lower() == "ground"


@lru_cache(maxsize=64)
def take_off_mode_of(layout: Layout, driven: str | None, reaction: str | None) -> TakeOffMode:
    """What drives the take-off, which is by default the first unknown, less what it works against."""
    first = _sum(layout, "take_off_mode", driven or layout.unknowns[0].name)
    both = first if reaction is None or is_ground(reaction) else _against(layout, first, driven, reaction)
    if not both.along(layout.typical_shapes).any():
        raise WecoptError("The joints hold both ends of the take-off together. Change take_off_mode or reaction.")
    return both


def _against(layout: Layout, first: TakeOffMode, driven: str | None, reaction: str) -> TakeOffMode:
    other = _sum(layout, "reaction", reaction)
    both = first._replace(on_unknowns=first.on_unknowns - other.on_unknowns, on_modes=first.on_modes - other.on_modes)
    if other.turns != first.turns or not (both.on_unknowns.any() or both.on_modes.any()):
        name = driven or layout.unknowns[0].name
        raise WecoptError(f"reaction must be a mode other than {name} that slides or turns as it does.")
    return both


def _sum(layout: Layout, parameter: str, text: str) -> TakeOffMode:
    parts = terms(layout.catalogue, text.strip().lower())
    modes = [_term(layout, parameter, term) for term in parts]
    units = {one.turns for one, term in zip(modes, parts, strict=True) if term.bare} or {modes[0].turns}
    if len(units) > 1:
        raise WecoptError(
            f"{parameter} is '{text}', which adds a mode that slides to one that turns. Give the lever between "
            "them, as in heave + 3*pitch."
        )
    on_unknowns = np.sum([one.on_unknowns for one in modes], axis=0)
    on_modes = np.sum([one.on_modes for one in modes], axis=0)
    return TakeOffMode(on_unknowns, on_modes, units.pop(), modes[0].body)


def _term(layout: Layout, parameter: str, term: Term) -> TakeOffMode:
    """A word means the unknown of that name if there is one, and otherwise the source's mode, however it is moved."""
    names = [unknown.name for unknown in layout.unknowns]
    on_unknowns, on_modes = np.zeros(len(names)), np.zeros(len(layout.modes))
    name = term.word
    if name not in names:
        name = shorthand(layout.catalogue, name) or required_mode(layout.catalogue, name).name
    if name in names:
        unknown = layout.unknowns[names.index(name)]
        on_unknowns[names.index(name)] = term.weight
        return TakeOffMode(on_unknowns, on_modes, unknown.turns, unknown.body)
    if name not in layout.names:
        raise WecoptError(f"{parameter} is {name}, which does not move. Add it to modes.")
    mode = layout.modes[layout.names.index(name)]
    on_modes[layout.names.index(name)] = term.weight
    return TakeOffMode(on_unknowns, on_modes, mode.turns, mode.bodies[0])


@lru_cache(maxsize=64)
def load_axis(layout: Layout, driven: str | None, tank: bool) -> int:
    """The direction in which a mass or a tank's water travels, which is that of the mode that drives the take-off."""
    what, allowed = ("A tank", (SURGE, SWAY)) if tank else ("An internal mass", (SURGE, SWAY, HEAVE))
    driving, shapes = take_off_mode_of(layout, driven, None), layout.typical_shapes
    rigid = layout.rigid[driving.body]
    direction = rigid @ (shapes @ driving.on_unknowns + driving.on_modes)
    axis = int(direction.argmax())
    if axis not in allowed or direction.tolist() != np.eye(6)[axis].tolist():
        listing, name = " or ".join(RIGID[axis] for axis in allowed), driven or layout.unknowns[0].name
        raise WecoptError(f"{what} is driven by {listing}, not {name}. Change take_off_mode or modes.")
    for mode in layout.modes:
        if driving.body in mode.bodies and mode.rigid is None:
            raise WecoptError(f"{what} is not modelled in a hull that moves in {mode.name}. Take it from modes.")
    for other, motion in enumerate(rigid @ shapes) if tank else ():
        if other not in (axis, HEAVE) and motion.any():
            raise WecoptError(
                f"A tank is modelled only in heave and one horizontal mode. Take {RIGID[other]} from modes."
            )
    return axis
