"""Models a structure whose coefficients come from a panel code's file."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import Any

from wecopt.devices.parts.hull_file import stated_mass, statics_of, width_of
from wecopt.devices.parts.hull_opening import open_hull_file
from wecopt.devices.parts.structure import Statics, Structure
from wecopt.devices.parts.structure.layout import Layout
from wecopt.devices.parts.structure.take_off_mode import is_ground
from wecopt.model.data_file import DataFile, Numbers
from wecopt.model.device import Device
from wecopt.model.parameters import parameter
from wecopt.model.shapes import Body, Dimension, Shape, View, rectangle
from wecopt.panels.files import FirstColumn, TimeConvention, read_hull
from wecopt.panels.hydrodynamics import Hydrodynamics, Radiation
from wecopt.panels.modes import motion_of, split
from wecopt.panels.table import BemTable, Note
from wecopt.waves.regular import Waves

_SIZES = {"displaced_volume": "volume", "wetted_area": "wetted_area"}


class BemBody(Structure):
    """Your own hull, from a panel code, with joints, a take-off, an internal mass or a tank."""

    later_parameters = frozenset({"drag_coefficient", "turning", "sliding"})

    file: DataFile = parameter("the results of Capytaine, WAMIT, Nemoh, AQWA or BEMIO")
    heading: float = parameter("one of the file's wave headings; by default the nearest to 0", "deg", default=None)
    turning: str = parameter("the file's modes that are rotations, where it does not say", default=None)
    sliding: str = parameter("the file's modes that are not", default=None)
    displaced_volume: Numbers = parameter(
        "of the bodies that move, or one a body; by default the file's. A metric once known",
        "m³",
        default=None,
        above=0,
    )
    wetted_area: Numbers = parameter("the same for their area under water", "m²", default=None, above=0)
    depth: float = parameter("depth of the run; by default the file's", "m", "h", default=None, above=0, infinite=True)
    length_scale: float = parameter("WAMIT's length ULEN, where no file states it", "m", "L", default=1.0, above=0)
    first_column: FirstColumn = parameter("what the first column of a .1 file holds", default="auto")
    time_convention: TimeConvention = parameter("minus or plus: the sign in the file's exp(±iωt)", default="auto")
    axisymmetric: bool = parameter("hold power to a round body's bound; by default judged from the file", default=None)
    remove_spikes: bool = parameter("bridge the spikes of irregular frequencies", default=True)
    water_density: float = parameter(
        "density of the water; by default the file's, or 1025", "kg/m³", "ρ", default=None, above=0
    )
    gravity: float = parameter(
        "acceleration of gravity; by default the file's, or 9.81", "m/s²", "g", default=None, above=0
    )

    def __init__(self, /, **values: Any) -> None:
        super().__init__(**values)
        values = vars(self)
        values.update({name: value for name, value in _stated(self.table).items() if values[name] is None})

    @classmethod
    def read_file(cls, source: Any) -> dict[str, Any]:
        return read_hull(source)

    @classmethod
    def layout_of(cls, given: Mapping[str, Any]) -> Layout:
        return open_hull_file(given).layout

    @classmethod
    def known_sizes(cls, given: Mapping[str, Any], layout: Layout) -> tuple[str, ...]:
        solids = statics_of(open_hull_file(given).table, layout.names, given["file"].name).solids.values()
        return tuple(
            name
            for name, field in _SIZES.items()
            if given.get(name) is not None or all(getattr(solid, field) is not None for solid in solids)
        )

    @property
    def table(self) -> BemTable:
        return open_hull_file(vars(self)).table

    @property
    def hydrodynamics(self) -> Hydrodynamics:
        table, layout, _ = open_hull_file(vars(self))
        return _fitted(table, layout.names, self.heading, self.axisymmetric, self.remove_spikes, self.file.name)

    def default_width(self) -> float:
        table, layout, _ = open_hull_file(vars(self))
        return width_of(table, layout.bodies[0])[0]

    def period_range(self) -> tuple[float, float]:
        return self.hydrodynamics.periods

    def radiation(self, modes: tuple[str, ...], waves: Waves) -> Radiation:
        return _radiation(self.hydrodynamics, waves)

    def statics(self, modes: tuple[str, ...]) -> Statics:
        statics = statics_of(self.table, modes, self.file.name)
        if self.displaced_volume is None or len(volumes := self.each_body("displaced_volume")) < len(statics.solids):
            return statics
        return statics._replace(solids={body: statics.solids[body]._replace(volume=v) for body, v in volumes.items()})

    def properties(self, waves: Waves) -> dict[str, float]:
        given = {name: sum(self.each_body(name).values()) for name in _SIZES if getattr(self, name) is not None}
        return super().properties(waves) | given

    def outline(self) -> list[Shape]:
        """The files hold no shape, so a box stands for the hull."""
        radius = self.width / 2
        draft = min(0.8 * radius, 0.6 * self.depth)
        level = 0.7 * draft if is_ground(self.reaction) else -1.2 * draft
        return [
            Body(rectangle(-radius, -draft, radius, draft / 2)),
            Dimension((-radius, level), (radius, level), "width"),
        ]

    def sketch(self) -> Iterator[View]:
        return (replace(view, title=f"Schematic\n{view.title}") for view in super().sketch())

    def cautions(self, waves: Waves) -> Iterator[str]:
        yield from (note.text for note in self._remarks() if note.warns)
        yield from super().cautions(waves)

    def notes(self) -> Iterator[str]:
        return (note.text for note in self._remarks() if not note.warns)

    def alternative_readings(self) -> Iterator[tuple[Device, Callable[[str, float, float], str | None]]]:
        for other in self.hydrodynamics.alternative_readings():
            yield _Reread.model_construct(**vars(self), reading=other.hydrodynamics), other.warning

    def _remarks(self) -> Iterator[Note]:
        """What was assumed, judged by what the user gave and not by what has since been filled in."""
        table, _, kinds = open_hull_file({name: getattr(self, name) for name in self.model_fields_set})
        from_the_file = self.mechanics.uses_stiffness_of
        yield from (
            note for note in (*table.notes, *kinds) if not note.stiffness_of or from_the_file(note.stiffness_of)
        )
        for body, ballast in self.mechanics.masses.ballast.items():
            if ballast.mass is None and not stated_mass(table, body) and (mass := self.mechanics.whole_mass(body)):
                text = f"The file states no mass for body {body}, so it weighs what it displaces, {mass:.6g} kg."
                yield Note(text, warns=False)
        if "width" not in self.model_fields_set:
            width, basis = width_of(table, self.layout.bodies[0])
            text = f"Efficiency is measured against a width of {width:.4g} m, {basis or 'for want of any other'}."
            yield Note(f"{text} Power does not depend on it. Give width to change it.", warns=not basis)
        motions, plain = list(map(motion_of, table.modes)), self.layout.unknowns
        for word, unknown in zip(split(self.modes), plain, strict=True):
            if motions.count(word.lower()) > 1:
                yield Note(
                    f"Several bodies have a mode '{word}', and the first is used. Write {unknown.name} to say so."
                )


class _Reread(BemBody):
    """The same design, with another reading of the file's faulty rows."""

    reading: Hydrodynamics

    @property
    def hydrodynamics(self) -> Hydrodynamics:
        return self.reading


@lru_cache(maxsize=16)
def _stated(table: BemTable) -> dict[str, float | None]:
    """The parameters that the file fills in."""
    nearest = table.headings[table.heading_position(None, "")]
    return {"water_density": table.density, "gravity": table.gravity, "depth": table.depth, "heading": nearest}


@lru_cache(maxsize=64)
def _fitted(
    table: BemTable, modes: tuple[str, ...], heading: float, axisymmetric: bool | None, remove_spikes: bool, file: str
) -> Hydrodynamics:
    return Hydrodynamics(table, modes, table.heading_position(heading, file), axisymmetric, remove_spikes)


@lru_cache(maxsize=16)
def _radiation(hydrodynamics: Hydrodynamics, waves: Waves) -> Radiation:
    """Every design of a study starts from the same waves."""
    return hydrodynamics.radiation(waves)
