"""Assembles a structure's mass, damping and stiffness, without the water's response and without the take-off.

They are built in the source's modes, reduced to the unknowns by the joints, and then given one more unknown if the
hull carries a sliding mass or a tank.
"""

import math
from functools import cached_property

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.devices.parts.structure.coefficient_source import Statics
from wecopt.devices.parts.structure.joints import drops
from wecopt.devices.parts.structure.layout import HEAVE, PITCH, ROLL, SURGE, Layout
from wecopt.devices.parts.structure.losses import drag, friction, to_ground
from wecopt.devices.parts.structure.masses import Masses
from wecopt.devices.parts.structure.motions import motions
from wecopt.devices.parts.structure.structure_parameters import StructureParameters, numbers_in
from wecopt.devices.parts.structure.take_off_mode import is_ground, load_axis, take_off_mode_of


class Mechanics:
    """`mass`, `damping` and `stiffness` are over the unknowns, and `along` is the take-off's combination of them.

    `carried` is the mass of any load, and `carrier` the hull's velocity along its slide, as weights on the unknowns.
    """

    def __init__(self, design: StructureParameters, layout: Layout, statics: Statics) -> None:
        self.design, self.layout, self.statics = design, layout, statics
        self.shapes = shapes = layout.shapes(self._each_hinge("hinge_x"), self._each_hinge("hinge_z"))
        self._connect_take_off()
        self.masses = Masses(design, layout, statics)
        self.warnings = self.masses.warnings

        n = len(layout.unknowns)
        self.mass, self.damping, self.stiffness = np.zeros((3, len(self.along), len(self.along)))
        self.mass[:n, :n], self.stiffness[:n, :n] = self._joined(self.masses.mass), self._hydrostatics()
        if design.mooring_stiffness is not None:
            self.stiffness[:n, :n] += to_ground(design, "mooring_stiffness", layout, shapes)
        if design.viscous_damping is not None:
            self.damping[:n, :n] = friction(design, layout, shapes)
        if self.carried:
            self._add_load()
        self.drag = drag(design, layout, shapes, statics.drag_areas)
        self.reported = motions(layout).weights(shapes, len(self.along))

    @cached_property
    def pairs(self) -> Array:
        """Takes a flattened matrix in the source's modes to one in the unknowns."""
        return (self.shapes[:, None, :, None] * self.shapes[:, None, :]).reshape(len(self.shapes) ** 2, -1)

    @property
    def typical_stiffness(self) -> float:
        return self.design.water_density * self.design.gravity * self.design.width**2

    def restoring(self) -> float:
        """The static stiffness that the take-off meets. A trace of stiffness holds the modes that have none."""
        if self.tank:
            return 0.0
        held = self.stiffness + 1e-9 * self.typical_stiffness * np.eye(len(self.along))
        return 1 / (float(self.along @ np.linalg.solve(held, self.along)) or 1e-100)

    def motion(self, body: str) -> Array:
        """The body's six rigid motions, indexed [motion, unknown of the hull]."""
        return self.layout.rigid[body] @ self.shapes

    def hinge(self, j: int) -> tuple[float, float]:
        """The x and z, from its body's origin, of the hinge that is unknown j."""
        motion = self.motion(self.layout.unknowns[j].body)[:, j]
        return float(motion[HEAVE]), -float(motion[SURGE])

    def whole_mass(self, body: str) -> float | None:
        """With its load. The source's mass is that of all that floats, so it includes the load already."""
        given = self.masses.ballast[body].mass
        load = self.carried * (body == self.take_off_mode.body)
        return self.statics.solids[body].mass if given is None else given + load

    def uses_stiffness_of(self, mode: str) -> bool:
        """Whether the source's hydrostatics in this mode count, or the user has replaced them."""
        names = self.layout.names
        return mode in names and bool(self.shapes[names.index(mode), len(self._given_stiffness()) :].any())

    def _each_hinge(self, name: str) -> dict[int, float]:
        """One number serves every hinge."""
        hinges = self.layout.hinges
        values = self.design.listed(name, len(hinges), "hinge") if hinges else []
        return dict(zip(hinges, values * len(hinges), strict=False))

    def _connect_take_off(self) -> None:
        design, layout = self.design, self.layout
        self.tank = design.sized_tank()
        self.carried = design.water_density * self.tank.volume if self.tank else design.internal_mass or 0.0
        if (self.tank is not None) + (design.internal_mass is not None) + (not is_ground(design.reaction)) > 1:
            raise WecoptError(
                "The take-off works against one thing. Give only one of reaction, internal_mass and tank."
            )
        self.take_off_mode = take_off_mode_of(layout, design.take_off_mode, design.reaction)
        slide = np.array([0.0] * len(layout.unknowns) + [1.0])
        self.along = slide if self.carried else self.take_off_mode.along(self.shapes)

    def _joined(self, matrix: Array) -> Array:
        return self.shapes.T @ matrix @ self.shapes if self.layout.joined else matrix

    def _given_stiffness(self) -> list[float]:
        """None, the first unknown's, each unknown's, or a whole matrix."""
        given, count = self.design.hydrostatic_stiffness, len(self.layout.unknowns)
        if isinstance(given, str) and len(values := numbers_in(given)) == count * count:
            return values
        return self.design.listed("hydrostatic_stiffness", count, "mode, or a square matrix of them")

    def _hydrostatics(self) -> Array:
        """Those of the unknowns, with the net buoyancy that their joints carry."""
        layout, replaced = self.layout, self._given_stiffness()
        if len(replaced) > len(layout.unknowns):
            return self.design.matrix("hydrostatic_stiffness", len(layout.unknowns))
        stiffness = self._joined(self._known_stiffness())
        for body, drop in drops(layout, self.shapes) if layout.joined else ():
            for j in range(len(replaced)):
                drop[j, j] = 0
            if np.count_nonzero(drop):
                stiffness += self._net_buoyancy(body) * drop
        for j, value in enumerate(replaced):
            stiffness[j, j] = value
        return stiffness

    def _known_stiffness(self) -> Array:
        """The source's, which may lack a mode's only if the user replaces it."""
        stiffness = self.masses.stiffness
        missing = [name for i, name in enumerate(self.layout.names) if math.isnan(stiffness[i, i])]
        if needed := next(filter(self.uses_stiffness_of, missing), None):
            raise WecoptError(f"{self.statics.name} has no hydrostatics for {needed}. Give hydrostatic_stiffness.")
        return np.nan_to_num(stiffness) if missing else stiffness

    def _net_buoyancy(self, body: str) -> float:
        design, solid, name = self.design, self.statics.solids[body], self.statics.name
        displaced = solid.mass if solid.volume is None else design.water_density * solid.volume
        mass = self.whole_mass(body)
        if displaced is None or mass is None:
            raise WecoptError(
                f"A joint carries its body's buoyancy less its weight, and {name} does not state both. Give "
                "displaced_volume and mass, or the joint's whole stiffness as hydrostatic_stiffness."
            )
        if solid.volume is None:
            each = " for each body" * (len(self.layout.bodies) > 1)
            self.warnings.append(
                f"{name} states no volume, so the buoyancy on the joint is taken from its mass, as if that were the "
                f"displaced one: {displaced / design.water_density:.5g} m³. Give displaced_volume{each}."
            )
        return design.gravity * (displaced - mass)

    def _add_load(self) -> None:
        """The load is at its body's origin. The last unknown is its velocity relative to the hull."""
        motion, n = self.motion(self.take_off_mode.body), len(self.layout.unknowns)
        axis = load_axis(self.layout, self.design.take_off_mode, self.tank is not None)
        self.carrier = motion[axis]
        if self.masses.ballast[self.take_off_mode.body].mass is not None:
            self.mass[:n, :n] += self.carried * motion[:ROLL].T @ motion[:ROLL]
        if self.tank:
            return
        self.mass[n, n] = self.carried
        self.mass[n, :n] = self.mass[:n, n] = self.carried * self.carrier
        # A tilt lifts a mass that has slid by s: by -s × pitch along x, and by s × roll along y.
        if axis != HEAVE:
            lift = -motion[PITCH] if axis == SURGE else motion[ROLL]
            self.stiffness[n, :n] = self.stiffness[:n, n] = self.carried * self.design.gravity * lift
