"""Makes a device of a structure.

A subclass is its source of coefficients, and has no mechanics of its own.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from operator import itemgetter
from typing import Any

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.feasibility import Limit
from wecopt.devices.parts.structure.coefficient_source import ModeCatalogue, Statics
from wecopt.devices.parts.structure.layout import PITCH, ROLL, Layout, lay_out
from wecopt.devices.parts.structure.mechanics import Mechanics
from wecopt.devices.parts.structure.motions import HULL_MOTIONS, motions
from wecopt.devices.parts.structure.structure_parameters import StructureParameters, text_of
from wecopt.devices.parts.structure.take_off_mode import take_off_mode_of
from wecopt.devices.parts.structure.take_off_sketch import fittings
from wecopt.model.data_file import DataFile
from wecopt.model.device import parameters_of
from wecopt.model.network import Loss, Network, TakeOff
from wecopt.model.outputs import BEST_EFFICIENCY, EFFICIENCY_LIMIT, Curve, Reports, TakeOffKind, size_outputs
from wecopt.model.shapes import Shape, View
from wecopt.panels.modes import split
from wecopt.waves.regular import Waves

_LIMITS = EFFICIENCY_LIMIT, BEST_EFFICIENCY, Curve("power_limit", "the most power that these modes can absorb", "W/m²")
_PLAIN = {float, str, bool, type(None)}
_SIZES = {size.name: size for size in size_outputs(three_dimensional=True)}


class Structure(StructureParameters):
    """A subclass defines `catalogue` or `layout_of`, and `statics`, `radiation`, `default_width` and `outline`."""

    three_dimensional = True
    take_off = "damping"
    outputs = (*_LIMITS, *HULL_MOTIONS)

    def __init__(self, /, **values: Any) -> None:
        super().__init__(**{name: value for name, value in values.items() if value is not None})
        if self.width is None:
            self.__dict__["width"] = self.default_width()

    @classmethod
    def catalogue(cls, given: Mapping[str, Any]) -> ModeCatalogue:
        """The source's modes. In a study, a value of `given` may be a range or arithmetic."""
        raise NotImplementedError

    def statics(self, modes: tuple[str, ...]) -> Statics:
        raise NotImplementedError

    def radiation(self, modes: tuple[str, ...], waves: Waves) -> tuple[Array, Array, Array | None]:
        """The water's impedance [frequency, force, motion], the exciting force, and the most power if known."""
        raise NotImplementedError

    def default_width(self) -> float:
        raise NotImplementedError

    def outline(self) -> Sequence[Shape]:
        raise NotImplementedError

    @classmethod
    def known_sizes(cls, given: Mapping[str, Any], layout: Layout) -> tuple[str, ...]:
        """Which of the displaced volume and the wetted area are known."""
        return tuple(_SIZES)

    @classmethod
    def layout_of(cls, given: Mapping[str, Any]) -> Layout:
        placed = given.get("hinge_x") is not None, given.get("hinge_z") is not None
        return lay_out(cls.catalogue(given), text_of(given["modes"]), *placed)

    @classmethod
    def reports(cls, given: Mapping[str, Any]) -> Reports:
        if any(given.get(name) is None for name in _sources(cls)):
            return super().reports(given)
        unusual = (item for item in given.items() if type(item[1]) not in _PLAIN)
        searched = {name: value.choices for name, value in unusual if hasattr(value, "choices")}
        if not searched:
            return cls._reports(given)
        # A search among choices can use only the outputs that every choice has.
        first = {**given, **{name: choices[0] for name, choices in searched.items()}}
        each = [cls._reports(first | {name: choice}) for name, choices in searched.items() for choice in choices]
        common = (output for output in each[0].outputs if all(_has(other, output.name) for other in each))
        return each[0]._replace(outputs=tuple(common))

    @classmethod
    def _reports(cls, given: Mapping[str, Any]) -> Reports:
        layout = cls.layout_of(given)
        kind: TakeOffKind = "slide"
        if given.get("tank", "none") != "none":
            kind = "piston"
        elif given.get("internal_mass") is None:
            ends = text_of(given.get("take_off_mode")), text_of(given.get("reaction"))
            kind = "hinge" if take_off_mode_of(layout, *ends).turns else "slide"
        return _reports(layout, kind, cls.known_sizes(given, layout))

    @property
    def layout(self) -> Layout:
        return self.layout_of(vars(self))

    @property
    def mechanics(self) -> Mechanics:
        return _mechanics(_HullKey(_hull_values(type(self))(vars(self)), self))

    def each_body(self, name: str) -> dict[str, float]:
        return self.by_body(name, self.layout.bodies)

    def network(self, waves: Waves) -> Network:
        mechanics, omega = self.mechanics, waves.omega
        layout, (modes, n), size = mechanics.layout, mechanics.shapes.shape, len(mechanics.along)
        water, force, most = self.radiation(layout.names, waves)
        if layout.joined:
            water = (water.reshape(-1, modes * modes) @ mechanics.pairs).reshape(-1, n, n)
            force, most = force @ mechanics.shapes, None

        impedance = np.empty((size, size, len(omega)), complex)
        impedance.real = mechanics.damping[:, :, None]
        impedance.imag = mechanics.stiffness[:, :, None] / omega - mechanics.mass[:, :, None] * omega
        impedance[:n, :n] += water.transpose(1, 2, 0)
        if mechanics.tank:
            hull, coupling, chamber = mechanics.tank.impedances(waves)
            carrier = mechanics.carrier[:, None]
            impedance[:n, :n] += carrier[:, None] * carrier * hull
            impedance[n, :n] = impedance[:n, n] = carrier * coupling
            impedance[n, n] = chamber

        def power_limit() -> Array:
            return _most_power(water.real, force) if most is None else most

        return Network(
            impedance,
            [*force.T, *[0.0] * (size - n)],
            TakeOff(mechanics.along.tolist(), self.damping, self.stiffness, restoring=mechanics.restoring),
            mechanics.reported,
            [Loss(np.eye(size)[j].tolist(), drag) for j, drag in enumerate(mechanics.drag) if drag],
            {"power_limit": power_limit, "efficiency_limit": lambda: power_limit() / (waves.flux * self.width)},
        )

    def properties(self, waves: Waves) -> dict[str, float]:
        """The sizes are those of the bodies that move."""
        mechanics = self.mechanics
        solids = [mechanics.statics.solids[body] for body in mechanics.layout.bodies]
        sizes: dict[str, list[Any]] = {
            "displaced_volume": [solid.volume for solid in solids],
            "wetted_area": [solid.wetted_area for solid in solids],
        }
        return {name: sum(values) for name, values in sizes.items() if None not in values}

    def linear_limit(self, motion: Curve) -> float:
        """A source may know no draft, so heave is judged against half the width."""
        weights = self.mechanics.reported
        if motion.name == "pitch" and list(weights.values()).count(weights["pitch"]) > 1:
            return math.inf  # A hinge reports the same angle, and one warning is enough.
        return self.width / 2 if motion.name == "heave" else super().linear_limit(motion)

    def limits(self) -> Iterator[Limit]:
        mechanics = self.mechanics
        if mechanics.tank:
            # The water's own weight is not in the matrix, and only a spring can outweigh it.
            yield Limit("the tank's spring is not negative", self.stiffness, "leave stiffness out")
        stiffness = mechanics.stiffness + self.stiffness * mechanics.along[:, None] * mechanics.along
        least = _least_stiffness(stiffness / mechanics.typical_stiffness)
        upright = "lower centre_of_gravity, widen the waterline, or " * any(
            mode.turns for mode in mechanics.layout.modes
        )
        yield Limit(
            "the body is statically stable", least, f"{upright}raise stiffness or mooring_stiffness", advisory=True
        )
        if mechanics.carried:
            share = (mechanics.whole_mass(mechanics.take_off_mode.body) or 0.0) / mechanics.carried
            yield Limit("the hull's own mass is not negative", share - 1, "lighten the internal mass or the tank")
        if self.centre_of_gravity is not None and any(mode.rigid in (ROLL, PITCH) for mode in mechanics.layout.modes):
            remedy = "raise inertia, which is about the origin, to at least mass × centre_of_gravity²"
            yield Limit(
                "the inertia is possible", mechanics.masses.spare_inertia() / self.width**2, remedy, advisory=True
            )

    def cautions(self, waves: Waves) -> Iterator[str]:
        mechanics = self.mechanics
        yield from mechanics.warnings
        if not mechanics.layout.hinges and (self.hinge_x, self.hinge_z) != (None, None):
            yield "hinge_x and hinge_z place a hinge, but modes has none. Add hinge to modes."
        for j in mechanics.layout.hinges:
            origin = mechanics.layout.catalogue.origins[mechanics.layout.unknowns[j].body]
            if origin and (level := origin[2] + mechanics.hinge(j)[1]) < -getattr(self, "depth", math.inf) * (1 + 1e-6):
                yield (
                    f"The hinge is {-level:.4g} m down, which is under the bed. hinge_z is measured from the body's "
                    f"origin, at z = {origin[2]:.4g} m, and not from the surface."
                )
        if self.drag_area is not None and not any(mechanics.drag):
            yield "drag_area is given, but there is no drag. Give drag_coefficient."
        only_turns = all(mode.turns for mode in mechanics.layout.modes)
        if only_turns and isinstance(self.mass, float) and self.inertia is None and not mechanics.warnings:
            yield "mass is in kg, and the moment of inertia follows from the hull's own. To set that, give inertia."

    def sketch(self) -> Iterator[View]:
        outline = self.outline()
        modes = ", ".join(item.partition("=")[0].strip() for item in split(self.modes))
        yield View([*outline, *fittings(self.mechanics, outline)], getattr(self, "depth", math.inf), f"Modes: {modes}")


@cache
def _sources(device: type[Structure]) -> list[str]:
    """The parameters without which the modes are not known."""
    return ["modes", *(name for name, item in parameters_of(device).items() if item.annotation is DataFile)]


@dataclass(slots=True, unsafe_hash=True)
class _HullKey:
    """A design as a cache's key. Those that differ only in the take-off's damper and spring are the same hull."""

    values: tuple[Any, ...]
    design: Structure = field(compare=False)


@cache
def _hull_values(device: type[Structure]) -> Callable[[dict[str, Any]], tuple[Any, ...]]:
    own = itemgetter(*(name for name in parameters_of(device) if name not in ("damping", "stiffness")))
    return lambda values: (device, *own(values))


@lru_cache(maxsize=8)
def _mechanics(hull: _HullKey) -> Mechanics:
    layout = hull.design.layout
    return Mechanics(hull.design, layout, hull.design.statics(layout.names))


@lru_cache(maxsize=64)
def _reports(layout: Layout, kind: TakeOffKind, sizes: tuple[str, ...]) -> Reports:
    return Reports((*_LIMITS, *motions(layout).curves, *(_SIZES[name] for name in sizes)), True, kind)


def _has(reports: Reports, name: str) -> bool:
    return any(output.name == name for output in reports.outputs)


def _least_stiffness(stiffness: Array) -> float:
    """A mode with no spring at all, such as free surge, is neutral whatever the search does, and is left out."""
    rows = stiffness.tolist()
    held = [i for i, row in enumerate(rows) if max(map(abs, row)) > 1e-6]
    if not any(rows[i][j] for i in held for j in held if i != j):
        return min((rows[i][i] for i in held), default=1.0)
    return float(np.linalg.eigvalsh([[rows[i][j] for j in held] for i in held])[0])


def _most_power(damping: Array, force: Array) -> Array:
    """X*B⁻¹X/8. Modes that make the same wave, as a round body's surge and pitch do, leave B singular."""
    scale = np.sqrt(np.abs(np.einsum("fii->fi", damping))) + 1e-100
    inverse = np.linalg.pinv(damping / (scale[:, :, None] * scale[:, None]), 1e-10, hermitian=True)
    return np.einsum("fi,fij,fj->f", force.conj() / scale, inverse, force / scale).real / 8
