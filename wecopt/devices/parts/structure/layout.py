"""Reads which modes move, and how they are joined.

Each unknown is a combination of the source's modes, so the source's velocities are `shapes @ u`, and any of its
matrices M becomes shapesᵀ M shapes. A hinge, and a motion that all bodies share, are shorthands for combinations.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.devices.parts.structure.coefficient_source import Mode, ModeCatalogue
from wecopt.panels.modes import RIGID, body_of, find_mode, motion_of, split

SURGE, SWAY, HEAVE, ROLL, PITCH, YAW = range(6)
_TERM = re.compile(r"\s*([-+]?)\s*(?:((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*\*)?\s*([^-+*]+)")
_HINGE = re.compile(r"(?:(.+?)[\s:._]+)?hinge")
_SHARED = re.compile(rf"all[\s:._]+({'|'.join(RIGID)})")


class Term(NamedTuple):
    """A mode in a sum. One written without a factor is `bare`, and gives the sum its unit."""

    word: str
    weight: float
    bare: bool


class Unknown(NamedTuple):
    """`weights` are on the source's modes, and `body` is the first that they move. A `plain` one is a single mode."""

    name: str
    weights: Mapping[Mode, float]
    turns: bool
    body: str
    plain: bool = False
    hinge: bool = False


@dataclass(frozen=True, eq=False)
class Layout:
    catalogue: ModeCatalogue
    unknowns: tuple[Unknown, ...]

    @cached_property
    def modes(self) -> tuple[Mode, ...]:
        """The source's modes in use."""
        return tuple(dict.fromkeys(mode for unknown in self.unknowns for mode in unknown.weights))

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(mode.name for mode in self.modes)

    @cached_property
    def bodies(self) -> tuple[str, ...]:
        """The bodies that move, in the order in which they first appear."""
        return tuple(dict.fromkeys(body for mode in self.modes for body in mode.bodies))

    @cached_property
    def joined(self) -> bool:
        return not all(unknown.plain for unknown in self.unknowns)

    @cached_property
    def hinges(self) -> list[int]:
        return [j for j, unknown in enumerate(self.unknowns) if unknown.hinge]

    @cached_property
    def rigid(self) -> dict[str, Array]:
        """Each body's six rigid motions in the source's modes, indexed [motion, mode]."""
        return {
            body: np.array([[body in mode.bodies and mode.rigid == k for mode in self.modes] for k in range(6)], float)
            for body in self.bodies
        }

    def shapes(self, hinge_x: Mapping[int, float], hinge_z: Mapping[int, float]) -> Array:
        """Indexed [mode, unknown], given each hinge's place from its body's origin."""
        shapes = self._weights.copy()
        for j in self.hinges:
            rigid = self.rigid[self.unknowns[j].body]
            shapes[:, j] += hinge_x.get(j, 0.0) * rigid[HEAVE] - hinge_z.get(j, 0.0) * rigid[SURGE]
        return shapes

    @cached_property
    def typical_shapes(self) -> Array:
        """With each hinge at a place of no special kind, for the questions whose answer is the same at any."""
        return self.shapes(*(dict.fromkeys(self.hinges, place) for place in (np.e, np.pi)))

    @cached_property
    def _weights(self) -> Array:
        return np.array([[unknown.weights.get(mode, 0.0) for unknown in self.unknowns] for mode in self.modes])


@lru_cache(maxsize=64)
def lay_out(catalogue: ModeCatalogue, text: str, hinge_x: bool, hinge_z: bool) -> Layout:
    """The unknowns that `text` lists. A hinge needs heave only if it has an x, and surge only if it has a z."""
    unknowns = tuple(_unknown(catalogue, item.lower(), hinge_x, hinge_z) for item in split(text))
    if not unknowns or len({unknown.name for unknown in unknowns}) < len(unknowns):
        raise WecoptError(f"modes is '{text}'. List one or more modes, each once, as in surge,pitch.")
    layout = Layout(catalogue, unknowns)
    if np.linalg.matrix_rank(layout.typical_shapes) < len(unknowns):
        raise WecoptError(f"modes is '{text}', and one of those is a combination of the others. Leave it out.")
    return layout


def terms(catalogue: ModeCatalogue, text: str) -> list[Term]:
    """The parts of a sum such as `pitch + 5*surge`. A mode's own name may hold a minus sign."""
    if source_mode(catalogue, text):
        return [Term(text, 1.0, True)]
    found = list(_TERM.finditer(text))
    whole = found and "".join(term[0] for term in found) == text and all(term[1] for term in found[1:])
    if not whole or any(re.match(r"[\d.]+\s+\w", term[3]) for term in found):
        raise WecoptError(f"'{text}' is not a sum of modes. Write each factor as a number, as in pitch + 5*surge.")
    return [
        Term(word.strip(), float(sign + (size or "1")), not size) for sign, size, word in (t.groups() for t in found)
    ]


def source_mode(catalogue: ModeCatalogue, word: str) -> Mode | None:
    try:
        return required_mode(catalogue, word)
    except WecoptError:
        return None


def required_mode(catalogue: ModeCatalogue, word: str) -> Mode:
    names = [mode.name for mode in catalogue.modes]
    return catalogue.modes[names.index(find_mode(word, names))]


def shorthand(catalogue: ModeCatalogue, word: str) -> str | None:
    """The full name of a hinge or a shared motion, unless the source has a mode of its own by that name."""
    hinge, shared = _HINGE.fullmatch(word), _SHARED.fullmatch(word)
    if not (hinge or shared) or source_mode(catalogue, word):
        return None
    if shared:
        return f"all:{shared[1]}"
    assert hinge
    pitch = source_mode(catalogue, f"{hinge[1]}:pitch" if hinge[1] else "pitch")
    if pitch is None or pitch.rigid != PITCH:
        listing = ", ".join(mode.name for mode in catalogue.modes)
        raise WecoptError(f"'{word}' is made from a body's pitch, which is not among the hull's modes: {listing}.")
    return f"{pitch.bodies[0]}:hinge"


def _unknown(catalogue: ModeCatalogue, item: str, hinge_x: bool, hinge_z: bool) -> Unknown:
    name, _, formula = (part.strip() for part in item.rpartition("="))
    if known := shorthand(catalogue, formula):
        if motion_of(known) == "hinge":
            return _hinge(catalogue, name or known, body_of(known), hinge_x, hinge_z)
        weights = dict(_shared(catalogue, RIGID.index(motion_of(known))))
        first = next(iter(weights))
        return Unknown(name or known, weights, first.turns, first.bodies[0])
    parts, weights = terms(catalogue, formula), {}
    modes = [required_mode(catalogue, term.word) for term in parts]
    for mode, term in zip(modes, parts, strict=True):
        weights[mode] = weights.get(mode, 0.0) + term.weight
    leading = next((mode for mode, term in zip(modes, parts, strict=True) if term.bare), modes[0])
    plain = list(weights.values()) == [1.0]
    if not (name or plain):
        raise WecoptError(f"A combination of modes needs a name to be reported by. Write swing = {formula}.")
    if name and not name.isidentifier():
        raise WecoptError(f"'{name}' cannot name a mode. Use letters, digits and underscores.")
    return Unknown(name or leading.name, weights, leading.turns, modes[0].bodies[0], plain)


def _hinge(catalogue: ModeCatalogue, name: str, body: str, hinge_x: bool, hinge_z: bool) -> Unknown:
    if not (hinge_x or hinge_z):
        raise WecoptError("modes has a hinge. Give its place from the body's origin, as hinge_z, hinge_x or both.")
    needed = [PITCH, *[SURGE] * hinge_z, *[HEAVE] * hinge_x]
    weights = {_rigid_mode(catalogue, body, motion, "The hinge"): float(motion == PITCH) for motion in needed}
    return Unknown(name, weights, True, body, hinge=True)


def _shared(catalogue: ModeCatalogue, motion: int) -> Iterator[tuple[Mode, float]]:
    """All the bodies move as one. They turn about the first one's origin, which makes the others slide too."""
    origins, purpose = catalogue.origins, f"all:{RIGID[motion]}"
    modes = dict.fromkeys(_rigid_mode(catalogue, body, motion, purpose) for body in origins)
    yield from ((mode, 1.0) for mode in modes)
    if motion < ROLL or len(modes) == 1:
        return
    if None in origins.values():
        raise WecoptError(
            f"{purpose} needs each body's origin, and the file does not state them. Write the combination out: "
            "with b's origin 20 m below a's, it is pitch = a:pitch + b:pitch - 20*b:surge."
        )
    points = np.array(list(origins.values()))
    for body, slides in zip(origins, np.cross(np.eye(3)[motion - ROLL], points - points[0]), strict=True):
        # A file's origins are good to about a millimetre.
        for k in np.flatnonzero(np.abs(slides) > 1e-3).tolist():
            yield _rigid_mode(catalogue, body, k, purpose), float(slides[k])


def _rigid_mode(catalogue: ModeCatalogue, body: str, motion: int, purpose: str) -> Mode:
    for mode in catalogue.modes:
        if body in mode.bodies and mode.rigid == motion:
            return mode
    raise WecoptError(f"{purpose} needs the mode {body}:{RIGID[motion]}, which the hull lacks. Compute it too.")
