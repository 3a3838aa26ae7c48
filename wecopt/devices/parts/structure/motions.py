"""Lists the motions that a structure reports: the first body's surge, heave and pitch, and every other unknown."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.devices.parts.structure.layout import HEAVE, PITCH, SURGE, Layout, Unknown
from wecopt.model.outputs import Curve
from wecopt.panels.modes import RIGID, body_of, motion_of

_OF_THE_HULL = {"surge": SURGE, "heave": HEAVE, "pitch": PITCH}
_OTHER_OUTPUTS = re.compile(r"period|stroke|flow|capture_width|(power|efficiency|best|take_off|significant)(_.*)?")


class Motions(NamedTuple):
    """The curves' weights are `on_unknowns + on_modes @ shapes`, in degrees for a rotation."""

    curves: tuple[Curve, ...]
    on_unknowns: Array
    on_modes: Array

    def weights(self, shapes: Array, size: int) -> dict[str, list[float]]:
        """On `size` unknowns, of which any beyond the hull's count for nothing."""
        rows, rest = (self.on_unknowns + self.on_modes @ shapes).tolist(), [0.0] * (size - shapes.shape[1])
        return {curve.name: row + rest for curve, row in zip(self.curves, rows, strict=True)}


def _curve(name: str, meaning: str, turns: bool) -> Curve:
    return Curve(name, f"{meaning}, per metre of wave amplitude", "deg/m" if turns else "m/m", motion=True)


HULL_MOTIONS = tuple(_curve(name, f"{name} of the first body", k == PITCH) for name, k in _OF_THE_HULL.items())


@lru_cache(maxsize=64)
def motions(layout: Layout) -> Motions:
    unknowns, modes = np.eye(len(layout.unknowns)), layout.rigid[layout.bodies[0]]
    found = {c.name: (c, 0 * unknowns[0], modes[_OF_THE_HULL[c.name]]) for c in HULL_MOTIONS}
    for unknown, weights in zip(layout.unknowns, unknowns, strict=True):
        name = _output_name(unknown, layout)
        if name in _OF_THE_HULL and ":" in unknown.name:
            continue
        while name in found and name not in _OF_THE_HULL:
            name += "_mode"
        found[name] = _curve(name, f"the mode {unknown.name}", unknown.turns), weights, 0 * modes[0]
    curves, on_unknowns, on_modes = zip(*found.values(), strict=True)
    unit = np.array([[180 / math.pi if curve.unit == "deg/m" else 1.0] for curve in curves])
    return Motions(curves, unit * on_unknowns, unit * on_modes)


def _output_name(unknown: Unknown, layout: Layout) -> str:
    """The name that the user gave, or else the motion's, after that of its body unless that is the first."""
    if ":" not in unknown.name:
        wrong_unit = unknown.name in RIGID and unknown.turns != (RIGID.index(unknown.name) > HEAVE)
        if wrong_unit or _OTHER_OUTPUTS.fullmatch(unknown.name):
            raise WecoptError(f"'{unknown.name}' already names another result. Call that mode something else.")
        return unknown.name
    body, name = body_of(unknown.name), motion_of(unknown.name)
    if name in RIGID and unknown.plain and next(iter(unknown.weights)).rigid is None:
        # WAMIT's generalised modes have only numbers, which are read as those of a further body's rigid modes.
        return f"mode{6 * (int(body) - 1) + RIGID.index(name) + 1}" if body.isdecimal() else f"{body}_{name}_mode"
    if body != "all" and layout.bodies[0] not in next(iter(unknown.weights)).bodies:
        name = f"{'body' * body[0].isdecimal()}{body}_{name}"
    name = re.sub(r"\W+", "_", name)
    return f"mode_{name}" if _OTHER_OUTPUTS.fullmatch(name) else name
