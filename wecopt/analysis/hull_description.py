"""What a hull file holds, what was assumed in reading it, and which of its rows are changed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

import numpy as np

from wecopt.common.errors import WecoptError, unknown
from wecopt.panels.cleaning import Cleaning, Faults, clean
from wecopt.panels.files import FirstColumn, HullOptions, TimeConvention, open_hull, read_hull
from wecopt.panels.haskind import force_scale, implied_damping
from wecopt.panels.hydrodynamics import period_ranges
from wecopt.panels.modes import find_modes, split
from wecopt.panels.table import BemTable, Body, Note, Point

if TYPE_CHECKING:
    import pandas as pd

_NUMBERS = ("heading", "depth", "water_density", "gravity", "length_scale")
_WORDS = {
    "first_column": get_args(FirstColumn),
    "time_convention": get_args(TimeConvention),
    "axisymmetric": ("true", "false"),
    "remove_spikes": ("true", "false"),
}
_LISTS = ("modes", "turning", "sliding")


@dataclass(frozen=True, eq=False)
class HullSummary:
    """`cleanings` has the rows of each mode shown, with its position among those it was cleaned with."""

    name: str
    table: BemTable
    heading: int
    is_round: bool
    cleanings: dict[str, tuple[Cleaning, int]]
    notes: list[Note]

    @property
    def facts(self) -> list[tuple[str, Any, str]]:
        """Quantity, value and unit."""
        table = self.table
        return [
            ("code", table.code, ""),
            ("depth", table.depth, "m"),
            ("water_density", table.density, "kg/m³"),
            ("gravity", table.gravity, "m/s²"),
            ("length_scale", table.length_scale, "m"),
            ("periods", len(table.omega), ""),
            ("shortest_period", 2 * math.pi / float(table.omega[-1]), "s"),
            ("longest_period", 2 * math.pi / float(table.omega[0]), "s"),
            ("headings", table.headings, "deg"),
            ("axisymmetric", self.is_round, ""),
        ]

    @property
    def describes_bodies(self) -> bool:
        """Whether the file says anything of its bodies but their names."""
        return any(body != Body() for body in self.table.bodies.values())

    @cached_property
    def bodies(self) -> "pd.DataFrame":
        """In kg and m. The origin has z up from still water, and the centres are measured from it."""
        import pandas as pd

        rho = self.table.density or math.nan
        rows = [
            (name, body.mass and body.mass * rho, body.volume, *(_text(centre) for centre in body[:3]))
            for name, body in self.table.bodies.items()
        ]
        columns = ["body", "mass", "volume", "origin", "centre_of_gravity", "centre_of_buoyancy"]
        return pd.DataFrame(rows, columns=columns).astype({"mass": float, "volume": float})

    @cached_property
    def modes(self) -> "pd.DataFrame":
        """Each mode's own mass and stiffness in SI units, which are moments if it turns."""
        import pandas as pd

        table = self.table
        assert table.density and table.gravity
        mass, stiffness = (
            np.diag(m) if m is not None else np.full(len(table.modes), np.nan) for m in (table.m, table.c)
        )
        return pd.DataFrame(
            {
                "mode": table.modes,
                "kind": [motion.kind for motion in table.motions],
                "axis": [_text(motion.axis) for motion in table.motions],
                "through": [_text(motion.point) for motion in table.motions],
                "mass": table.density * mass,
                "stiffness": table.density * table.gravity * stiffness,
            }
        )

    @cached_property
    def faults(self) -> "pd.DataFrame":
        """For each mode and kind of fault, the number of rows and their periods."""
        import pandas as pd

        rows = [
            (mode, fault, int(mask[:, i].sum()), period_ranges(cleaning.raw.omega, mask[:, i]))
            for mode, (cleaning, i) in self.cleanings.items()
            for fault, mask in cleaning.faults._asdict().items()
            if mask[:, i].any()
        ]
        return pd.DataFrame(rows, columns=["mode", "fault", "rows", "periods"])

    @cached_property
    def coefficients(self) -> "pd.DataFrame":
        """Each mode's own coefficients as they are used, in SI units for exp(-iωt), beside those of the file."""
        import pandas as pd

        return pd.concat([pd.DataFrame(self._columns(mode)) for mode in self.cleanings], ignore_index=True)

    def _columns(self, mode: str) -> dict[str, Any]:
        (cleaning, i), table = self.cleanings[mode], self.table
        assert table.density and table.gravity and table.depth
        rho, omega = table.density, cleaning.raw.omega
        force = rho * table.gravity / force_scale(omega, table.gravity, table.depth)
        columns: dict[str, Any] = {"mode": mode, "period": 2 * np.pi / omega}
        for prefix, rows in (("", cleaning.used), ("file_", cleaning.raw)):
            stated = np.where(cleaning.faults.missing[:, i] & bool(prefix), np.nan, 1)
            columns[f"{prefix}added_mass"] = stated * rho * rows.a[:, i, i]
            columns[f"{prefix}damping"] = stated * rho * omega * rows.b[:, i, i]
            columns[f"{prefix}force"] = stated * force * np.abs(rows.x[:, i])
            columns[f"{prefix}phase"] = stated * np.angle(rows.x[:, i], deg=True)
        columns["haskind_damping"] = rho * omega * cleaning.implied[:, i]
        return columns | {"fault": np.select([mask[:, i] for mask in cleaning.faults], Faults._fields, "")}


def summarise(file: Any, given: Mapping[str, Any]) -> HullSummary:
    """`given` holds those parameters of `bem-body` that concern the file."""
    values = {name: _checked(name, value) for name, value in given.items() if value is not None}
    is_path = isinstance(file, str | PathLike)
    content, name = read_hull(Path(file).expanduser() if is_path else file), str(file) if is_path else "the dataset"
    lists: dict[str, Any] = {key: find_modes(values.pop(key), content["modes"]) for key in _LISTS if key in values}
    heading, modes = values.pop("heading", None), lists.pop("modes", None)
    axisymmetric, spikes = values.pop("axisymmetric", None), values.pop("remove_spikes", True)
    first, notes = _first_slice(BemTable.unpacked(content), values)
    table = open_hull(content, name, HullOptions(**first, **values, **lists))
    position = table.heading_position(heading, name)
    groups = [modes] if modes else [(mode,) for mode in _driven(table, position)]
    cleanings: dict[str, tuple[Cleaning, int]] = {}
    for group in groups:
        cleaning = clean(table, [table.modes.index(mode) for mode in group], position, axisymmetric, spikes)
        cleanings |= {mode: (cleaning, i) for i, mode in enumerate(group)}
    notes += table.notes
    if table.limit_rows:
        notes.append(Note("Rows at zero or infinite frequency are not used.", False))
    if lacking := period_ranges(table.omega, ~np.isfinite(table.b.sum(axis=(1, 2)) + table.x[:, position].sum(axis=1))):
        notes.append(Note(f"The rows at {lacking} have NaN, and are not used.", False))
    return HullSummary(name, table, position, implied_damping(table, axisymmetric).is_round, cleanings, notes)


def _checked(name: str, value: Any) -> Any:
    if name in _LISTS:
        return ",".join(split(str(value)))
    if name in _WORDS:
        if (word := str(value).lower()) not in _WORDS[name]:
            raise unknown(name, str(value), _WORDS[name])
        return {"true": True, "false": False}.get(word, word)
    if name not in _NUMBERS:
        raise unknown("parameter", name, [*_NUMBERS, *_WORDS, *_LISTS])
    try:
        number = float(value)
    except (TypeError, ValueError):
        number = math.nan
    if not (math.isfinite(number) or name == "depth") or not (number > 0 or name == "heading"):
        raise WecoptError(f"{name} is {value}. Give a number{' above 0' * (name != 'heading')}.")
    return number


def _first_slice(table: BemTable, given: dict[str, Any]) -> tuple[dict[str, Any], list[Note]]:
    """A design must choose among a file's depths or densities. A description takes the first, and lists the rest."""
    first, notes = {}, []
    for option, field in (("depth", "depth"), ("water_density", "density"), ("gravity", "gravity")):
        values = list(dict.fromkeys(getattr(other, field) for other in (table, *table.slices)))
        if len(values) > 1 and option not in given:
            first[option], listing = values[0], ", ".join(f"{value:g}" for value in values)
            notes.append(Note(f"The file has several values of {option}: {listing}. The first is shown.", False))
    return first, notes


def _driven(table: BemTable, heading: int) -> list[str]:
    """The modes whose force is more than a mesh's asymmetry gives, among those that slide or turn as they do."""
    force = np.nan_to_num(np.abs(table.x[:, heading])).max(axis=0)
    kinds = np.array([motion.kind for motion in table.motions])
    driven = [mode for i, mode in enumerate(table.modes) if force[i] > 0.02 * force[kinds == kinds[i]].max()]
    return driven or table.modes


def _text(point: Point | None) -> str:
    return "" if point is None else ", ".join(f"{round(value, 3) + 0.0:.4g}" for value in point)
