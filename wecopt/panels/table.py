"""Holds a panel code's results in one form, whichever code made them.

With density ρ, gravity g, frequency ω and the time factor exp(-iωt), and for a length scale of 1 m,

    added mass = ρ a,    damping = ρω b,    exciting force = ρg x,    stiffness = ρg c,    mass = ρ m.
"""

import base64
import math
from dataclasses import dataclass, field, fields
from typing import Any, Literal, NamedTuple, Self, TypeAlias

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.panels.modes import RIGID, ROTATIONS, body_of, motion_of

LARGEST_FILE = 500_000_000
FEWEST_ROWS = 2

Point: TypeAlias = tuple[float, float, float]


class Motion(NamedTuple):
    """What a mode does. `axis` is a unit vector, and `point` lies on a turning axis, with z up from still water."""

    kind: Literal["slides", "turns", "unknown"] = "unknown"
    axis: Point | None = None
    point: Point | None = None


class Body(NamedTuple):
    """What a file states of one body, in metres. The centres are measured from `origin`, which its moments are about.

    `origin` has z up from still water. `mass` is over ρ, and so a volume. `weight_moment` is the m z/ρ of the
    weight that the stiffness in roll and pitch includes: c = waterplane's moment + volume × z of buoyancy - this.
    """

    origin: Point | None = None
    centre_of_gravity: Point | None = None
    centre_of_buoyancy: Point | None = None
    volume: float | None = None
    mass: float | None = None
    weight_moment: float | None = None


class Note(NamedTuple):
    """Something assumed or corrected. One that may make a result wrong, or that changes it, `warns`.

    One that names a `stiffness_of` matters only to a design that uses the file's stiffness in that mode.
    """

    text: str
    warns: bool = True
    stiffness_of: str | None = None


@dataclass(frozen=True, eq=False)
class BemTable:
    """`a` and `b` are indexed [frequency, force, motion], and `x` [frequency, heading, force].

    `modes` are written body:motion, and `headings` are in degrees. Frequencies are positive, finite and rising;
    `limit_rows` says whether the file also had rows at zero or infinite frequency. What the file does not state
    is None, or NaN within `c` and `m`. A table that is not `dimensional` has been divided by powers of
    `length_scale`. `motions` has an item for each mode, and `bodies` one for each body. Masses are never divided by
    the length scale, and if `mass_in_kg` not by ρ either. `slices` are the file's tables for other water.
    `first_column` is what WAMIT's rows start with, once that is known.
    """

    modes: list[str]
    headings: list[float]
    omega: Array
    a: Array
    b: Array
    x: Array
    c: Array | None
    m: Array | None = None
    limit_rows: bool = False
    dimensional: bool = False
    density: float | None = None
    gravity: float | None = None
    depth: float | None = None
    code: str | None = None
    length_scale: float | None = None
    motions: list[Motion] = field(default_factory=list)
    bodies: dict[str, Body] = field(default_factory=dict)
    notes: list[Note] = field(default_factory=list)
    mass_in_kg: bool = False
    first_column: str | None = None
    slices: list["BemTable"] = field(default_factory=list)

    def motion(self, mode: str) -> Motion:
        return self.motions[self.modes.index(mode)]

    def body(self, mode: str) -> Body:
        return self.bodies.get(body_of(mode), Body())

    def heading_position(self, heading: float | None, name: str) -> int:
        """Of this heading, or of the one nearest to 0 if it is None. `name` is the file's."""
        distances = [abs(math.remainder(known - (heading or 0), 360)) for known in self.headings]
        if heading is not None and min(distances) > 0.01:
            listing = ", ".join(f"{known:g}" for known in self.headings)
            raise WecoptError(f"{name} has no heading of {heading:g} degrees. Choose from: {listing}.")
        return distances.index(min(distances))

    def packed(self) -> dict[str, Any]:
        """Plain JSON data. Coefficients keep seven digits, which is more than a panel code gets right."""
        data = {item.name: _plain(item.name, getattr(self, item.name)) for item in fields(self)}
        return data | {"depth": None if self.depth is None else repr(self.depth)}

    @classmethod
    def unpacked(cls, content: dict[str, Any]) -> Self:
        """The inverse of `packed`. The first stored tables end at `depth`."""
        data = {item.name: content[item.name] for item in fields(cls) if item.name in content}
        for name in ("omega", "a", "b", "x", "c", "m"):
            if value := data[name]:
                array = np.frombuffer(base64.b64decode(value["base64"]), value["type"]).reshape(value["shape"])
                data[name] = array.astype(complex if name == "x" else float)
        data["depth"] = data["depth"] and float(data["depth"])
        data["motions"] = [Motion(*_tuples(motion)) for motion in data.get("motions", ())]
        data["bodies"] = {name: Body(*_tuples(body)) for name, body in data.get("bodies", {}).items()}
        data["notes"] = [Note(*note) for note in data.get("notes", ())]
        data["slices"] = [cls.unpacked(other) for other in data.get("slices", ())]
        return cls(**data)


def rigid_motion(mode: str, origin: Point | None) -> Motion:
    """The motion of a mode that its format defines as one of the six rigid ones. Any other is unknown."""
    motion = motion_of(mode)
    if motion not in RIGID:
        return Motion()
    axis = point(np.eye(3)[RIGID.index(motion) % 3])
    return Motion("turns", axis, origin) if motion in ROTATIONS else Motion("slides", axis)


def rising(omega: Array) -> Array:
    """The positions of the distinct frequencies that are positive and finite, from the lowest."""
    ordinary = np.flatnonzero((omega > 0) & np.isfinite(omega))
    return ordinary[np.unique(omega[ordinary], return_index=True)[1]]


def point(values: Any) -> Point:
    x, y, z = (float(value) + 0.0 for value in values)
    return x, y, z


def _plain(name: str, value: Any) -> Any:
    if isinstance(value, np.ndarray):
        kind = "<f8" if name == "omega" else "<c8" if name == "x" else "<f4"
        stored = np.where(np.abs(value) > np.finfo("f4").max, np.nan, value).astype(kind)
        text = base64.b64encode(stored.tobytes()).decode()
        return {"type": kind, "shape": list(value.shape), "base64": text}
    if isinstance(value, BemTable):
        return value.packed()
    if isinstance(value, dict):
        return {key: _plain(name, item) for key, item in value.items()}
    return [_plain(name, item) for item in value] if isinstance(value, list | tuple) else value


def _tuples(items: list[Any]) -> list[Any]:
    return [tuple(item) if isinstance(item, list) else item for item in items]
