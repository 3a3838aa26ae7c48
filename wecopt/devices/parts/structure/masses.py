"""Applies the user's masses, inertias and centres of gravity to the source's matrices."""

import math

from wecopt.common.errors import WecoptError
from wecopt.devices.parts.structure.coefficient_source import Mode, Statics
from wecopt.devices.parts.structure.layout import PITCH, ROLL, Layout
from wecopt.devices.parts.structure.rigid_body import Ballast, included_moment, reballast
from wecopt.devices.parts.structure.structure_parameters import StructureParameters, numbers_in

_UNCHANGED = Ballast(None, None, None)


class Masses:
    """`mass` and `stiffness` are the source's, changed by each body's `ballast`."""

    def __init__(self, design: StructureParameters, layout: Layout, statics: Statics) -> None:
        self._design, self._layout, self._statics = design, layout, statics
        self.warnings: list[str] = []
        by_mode = self._by_mode()
        self.ballast = self._ballast(by_mode)
        self.mass, self.stiffness = statics.mass.copy(), statics.stiffness.copy()
        for body, ballast in self.ballast.items():
            if ballast.height is not None:
                self._check_centre(body, ballast.height)
            if ballast != _UNCHANGED:
                reballast(self.mass, self.stiffness, layout, body, statics.solids[body], ballast, design.gravity)
        for i, value in enumerate(by_mode):
            self.mass[i, i] = value
        for mode, mass in zip(layout.modes, self.mass.diagonal().tolist(), strict=True):
            if not mass > 0:
                self._check_massless(mode)

    def of(self, body: str) -> float | None:
        return self.ballast[body].mass or self._statics.solids[body].mass

    def spare_inertia(self) -> float:
        """The least square of a radius of gyration about a centre of gravity that the user placed."""
        squares = [
            self.mass[i, i] / (self.of(body) or math.inf) - ballast.height**2
            for body, ballast in self.ballast.items()
            for i, mode in enumerate(self._layout.modes)
            if ballast.height is not None and body in mode.bodies and mode.rigid in (ROLL, PITCH)
        ]
        return float(min(squares, default=1.0))

    def _by_mode(self) -> list[float]:
        """`mass` as a list has a number for each mode, or else, and always with joints, one for each body."""
        given, layout = self._design.mass, self._layout
        if not isinstance(given, str) or layout.joined:
            return []
        by_body = len(numbers_in(given)) == len(layout.bodies) < len(layout.modes)
        return [] if by_body else self._design.listed("mass", len(layout.modes), "mode")

    def _ballast(self, by_mode: list[float]) -> dict[str, Ballast]:
        design, bodies = self._design, self._layout.bodies
        masses = {} if by_mode else design.by_body("mass", bodies)
        for mode, mass in zip(self._layout.modes, by_mode, strict=False):
            if not mode.turns and len(mode.bodies) == 1:
                masses.setdefault(mode.bodies[0], mass)
        inertias, heights = design.by_body("inertia", bodies), design.by_body("centre_of_gravity", bodies)
        return {body: Ballast(masses.get(body), inertias.get(body), heights.get(body)) for body in bodies}

    def _check_massless(self, mode: Mode) -> None:
        """A rotation may go without, if the user has given any mass at all: the water's inertia is often the larger."""
        design, layout, name = self._design, self._layout, self._statics.name
        if mode.turns and self.ballast[mode.bodies[0]].inertia is not None:
            return
        if mode.turns and (design.mass is not None or design.inertia is not None):
            self.warnings.append(
                f"{name} has no moment of inertia for {mode.name}, so 0 is used. Give inertia, in kg m²."
            )
            return
        remedy = "Give inertia" if mode.turns else "Give mass"
        if design.mass is not None or len(layout.bodies) > 1:
            remedy += f" as a list, with a number for each {'body' if layout.joined or mode.turns else 'mode'}"
        raise WecoptError(f"{name} states no mass for {mode.name}. {remedy}.")

    def _check_centre(self, body: str, height: float) -> None:
        name, turning = self._statics.name, [mode for mode in self._layout.modes if mode.turns and body in mode.bodies]
        for mode in turning:
            if mode.rigid is None or len(mode.bodies) > 1:
                raise WecoptError(
                    f"centre_of_gravity cannot be applied to {mode.name}, which is not one body's roll, pitch or yaw. "
                    "Leave it out, and give inertia and hydrostatic_stiffness for that mode."
                )
        if self._design.hydrostatic_stiffness is not None or not any(mode.rigid in (ROLL, PITCH) for mode in turning):
            return
        if not self.of(body):
            raise WecoptError(f"centre_of_gravity needs the body's mass, which {name} lacks. Give mass.")
        if height and included_moment(self._statics.solids[body]) is None:
            self.warnings.append(
                f"{name} does not say which centre of gravity its hydrostatics are for, so they are taken to be for "
                f"{height:g} m. If they are not, give hydrostatic_stiffness: in roll and pitch it falls by the weight "
                "times the rise of that centre."
            )
