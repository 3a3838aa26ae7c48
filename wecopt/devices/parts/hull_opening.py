"""Opens a hull file as a design's parameters ask, and settles whether each mode slides or turns."""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple, get_args

import numpy as np

from wecopt.common.errors import WecoptError
from wecopt.devices.parts.hull_file import catalogue_of
from wecopt.devices.parts.structure.layout import Layout, lay_out
from wecopt.devices.parts.structure.structure_parameters import text_of
from wecopt.model.data_file import DataFile
from wecopt.model.points import split_at_commas
from wecopt.panels.files import FirstColumn, HullOptions, TimeConvention, open_hull
from wecopt.panels.modes import TRANSLATIONS, find_modes, motion_of
from wecopt.panels.table import BemTable, Note


class _FileParameters(NamedTuple):
    """The parameters whose values decide how a file is opened."""

    file: DataFile
    modes: Any
    turning: Any
    sliding: Any
    depth: Any
    water_density: Any
    gravity: Any
    length_scale: Any
    first_column: Any
    time_convention: Any


class OpenedHull(NamedTuple):
    """`notes` say what was assumed of the modes' kinds."""

    table: BemTable
    layout: Layout
    notes: tuple[Note, ...]


class _ModeKinds(NamedTuple):
    turning: tuple[str, ...]
    sliding: tuple[str, ...]
    notes: tuple[Note, ...]


def open_hull_file(given: Mapping[str, Any]) -> OpenedHull:
    """`given` may be a study's parameters, not yet checked. A value that is searched or invalid is passed over."""
    get = given.get
    placed = get("hinge_x") is not None, get("hinge_z") is not None
    arguments = (placed, _is_one(get("mass")), get("inertia") is not None, *map(get, _FileParameters._fields))
    try:
        return _opened(*arguments)
    except TypeError:
        # A study's lists cannot be a cache's keys. A design holds them as text.
        return _opened.__wrapped__(*arguments)


def _is_one(mass: Any) -> bool:
    """Whether it is one number, formula or range, and not a list."""
    if isinstance(mass, str):
        return len(split_at_commas(mass)) == 1
    return mass is not None and not (isinstance(mass, (list, tuple, np.ndarray)) and np.array(mass, object).size > 1)


def _size(value: Any) -> float | None:
    try:
        return float(value) if float(value) > 0 else None
    except (TypeError, ValueError):
        return None


@lru_cache(maxsize=64)
def _opened(placed: tuple[bool, bool], one_mass: bool, inertia: bool, *values: Any) -> OpenedHull:
    parameters = _FileParameters(*values)
    turns, slides = (
        () if not text_of(listed) else find_modes(str(text_of(listed)), parameters.file.content["modes"])
        for listed in (parameters.turning, parameters.sliding)
    )
    if both := set(turns) & set(slides):
        raise WecoptError(f"{both.pop()} is listed in both turning and sliding. Keep it in one.")
    length = _size(parameters.length_scale)
    options = HullOptions(
        _size(parameters.depth),
        _size(parameters.water_density),
        _size(parameters.gravity),
        None if length == 1 else length,
        parameters.first_column if parameters.first_column in get_args(FirstColumn) else "auto",
        parameters.time_convention if parameters.time_convention in get_args(TimeConvention) else "auto",
        turns,
        slides,
    )
    table, modes = _table(parameters.file, options), text_of(parameters.modes)
    kinds = _settle_kinds(table, lay_out(catalogue_of(table), modes, *placed), one_mass, inertia)
    table = _table(parameters.file, options._replace(turning=turns + kinds.turning, sliding=slides + kinds.sliding))
    return OpenedHull(table, lay_out(catalogue_of(table), modes, *placed), kinds.notes)


@lru_cache(maxsize=16)
def _table(file: DataFile, options: HullOptions) -> BemTable:
    return open_hull(file.content, file.name, options)


def _settle_kinds(table: BemTable, layout: Layout, one_mass: bool, inertia: bool) -> _ModeKinds:
    """The kinds of the unknown modes in use.

    A moment of inertia shows that a mode turns, and a mass that it slides, if no other mode could take that number.
    """
    unknown = [mode for mode in layout.modes if table.motion(mode.name).kind == "unknown"]
    # Modes 7 to 9 of WAMIT are a second body's slides or generalised modes, and either is measured in metres.
    doubtful = [mode for mode in unknown if motion_of(mode.name) not in TRANSLATIONS]
    first = [mode for mode in layout.modes if layout.bodies[0] in mode.bodies]
    candidates, sure = [mode for mode in first if mode in doubtful], [mode for mode in first if mode not in doubtful]
    shown = None
    if candidates and inertia and not any(mode.turns for mode in sure):
        shown = "turn", "inertia", "sliding"
    elif candidates and one_mass and all(mode.turns for mode in sure):
        shown = "slide", "mass", "turning"
    if shown and len(candidates) > 1:
        listing = " and ".join(mode.name for mode in candidates)
        raise WecoptError(f"The file does not say whether {listing} slide or turn. List each in sliding or turning.")

    settled: dict[str, list[str]] = {"turn": [], "slide": []}
    notes = []
    for mode in doubtful:
        unsaid = f"The file does not say whether {mode.name} slides or turns"
        if shown and mode in candidates:
            settled[shown[0]].append(mode.name)
            text = "{}. It is taken to {}, since {} is given. If it does not, list it in {}."
            notes.append(Note(text.format(unsaid, *shown), warns=False))
        else:
            unit = "degrees" if mode.turns else "metres"
            notes.append(Note(f"{unsaid}, and its motion is given in {unit}. List it in sliding or turning."))
    return _ModeKinds(tuple(settled["turn"]), tuple(settled["slide"]), tuple(notes))
