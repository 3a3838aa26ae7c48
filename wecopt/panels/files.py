"""Reads any hull file as plain data (`read_hull`), and makes a table in SI units of that (`open_hull`)."""

import math
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from wecopt.common.errors import WecoptError
from wecopt.panels.first_column import FileConventions, FirstColumn, inferred_conventions, with_frequencies
from wecopt.panels.long_waves import TimeConvention, in_our_convention, stiffness_warnings
from wecopt.panels.modes import body_of, motion_of
from wecopt.panels.readers import FORMATS
from wecopt.panels.readers.capytaine import from_dataset
from wecopt.panels.rigid import mass_and_centre
from wecopt.panels.table import FEWEST_ROWS, BemTable, Body, Motion, Note, rigid_motion

__all__ = ["FirstColumn", "HullOptions", "TimeConvention", "open_hull", "read_hull"]


class HullOptions(NamedTuple):
    """What the user says of a file. `turning` and `sliding` name modes as body:motion."""

    depth: float | None = None
    water_density: float | None = None
    gravity: float | None = None
    length_scale: float | None = None
    first_column: FirstColumn = "auto"
    time_convention: TimeConvention = "auto"
    turning: tuple[str, ...] = ()
    sliding: tuple[str, ...] = ()


def read_hull(source: Any) -> dict[str, Any]:
    """All that a path or Capytaine's dataset holds, as JSON data."""
    if not isinstance(source, Path):
        table, source = from_dataset(source), "The dataset"
    else:
        head = _head(source)
        read = next((known.read for known in FORMATS if known.recognises(source, head)), None)
        if read is None:
            names = [known.name for known in FORMATS]
            raise WecoptError(
                f"{source} is not a hull file that can be read. Give {', '.join(names[:-1])} or {names[-1]}."
            )
        # A code that fails at one frequency writes infinities there, and they are left to become NaN.
        with np.errstate(invalid="ignore", over="ignore"):
            table = read(source)
    if len(table.omega) < FEWEST_ROWS:
        raise WecoptError(f"{source} has numbers at fewer than {FEWEST_ROWS} frequencies. Compute more.")
    return table.packed() | {"is_dataset": None if isinstance(source, Path) else True}


def open_hull(content: dict[str, Any], name: str, options: HullOptions) -> BemTable:
    """The table in metres, with its conventions checked and its water and the motion of each mode filled in."""
    name = "the dataset" if content.get("is_dataset") else Path(name).name or name
    stated = _slice(BemTable.unpacked(content), name, options)
    table = _described(stated)
    notes = [*table.notes, *_contradictions(table, name, options), *_assumptions(table, name, options)]
    gravity, length = options.gravity or table.gravity or 9.81, options.length_scale or table.length_scale or 1.0
    table = replace(
        table,
        density=options.water_density or table.density or 1025.0,
        gravity=table.gravity or gravity,
        depth=(table.depth if table.dimensional else None) or options.depth or table.depth or math.inf,
        motions=_as_told(table, options),
    )
    if not table.dimensional:
        assert table.depth
        column = table.first_column or options.first_column
        conventions, found = inferred_conventions(table, name, FileConventions(column, length, table.depth), stated)
        table, notes = _in_metres(with_frequencies(table, conventions), length), notes + found
    table = in_our_convention(replace(table, notes=notes), name, options.time_convention)
    assert table.gravity
    return replace(
        _over_density(table),
        omega=table.omega * math.sqrt(gravity / table.gravity),
        gravity=gravity,
        length_scale=length,
        notes=table.notes + stiffness_warnings(table, name),
    )


def _head(path: Path) -> bytes:
    try:
        if path.is_dir():
            return b""
        with path.open("rb") as file:
            head = file.read(1000)
    except OSError as error:
        raise WecoptError(f"Cannot read the hull file {path}: {error.strerror}. Check the path.") from None
    if head.startswith(b"version https://git-lfs"):
        raise WecoptError(f"{path} is only Git LFS's pointer to a file. Fetch the file with 'git lfs pull'.")
    return head


def _slice(table: BemTable, name: str, options: HullOptions) -> BemTable:
    """Of a file with several depths, densities or gravities, the table for those given."""
    tables = [table, *table.slices]
    for option, field in (("depth", "depth"), ("gravity", "gravity"), ("water_density", "density")):
        values, given = list(dict.fromkeys(getattr(other, field) for other in tables)), getattr(options, option)
        if len(values) > 1:
            tables = [other for other in tables if given and math.isclose(getattr(other, field), given, rel_tol=1e-4)]
        if not tables:
            listing = ", ".join(f"{value:g}" for value in values)
            raise WecoptError(f"{name} was computed for {len(values)} values of {option}. Give one of them: {listing}.")
    return replace(tables[0], slices=[])


def _described(table: BemTable) -> BemTable:
    """With its code, motions and bodies, which a bare WAMIT file and the first stored tables lack."""
    bodies = dict(table.bodies)
    for body in map(body_of, table.modes):
        if body not in bodies:
            mass, centre = mass_and_centre(table, body)
            moment = None if mass is None or centre is None else mass * centre[2]
            bodies[body] = Body(centre_of_gravity=centre, mass=mass, weight_moment=moment)
    motions = table.motions or [
        rigid_motion(mode, None) if table.dimensional or _is_rigid(table, mode) else Motion() for mode in table.modes
    ]
    code = table.code or ("Capytaine" if table.dimensional else "WAMIT")
    return replace(table, code=code, motions=motions, bodies=bodies)


def _is_rigid(table: BemTable, mode: str) -> bool:
    """WAMIT numbers generalised modes as it does a further body's, but a body has hydrostatics of its own kind.

    It has no stiffness in surge or sway, and none that ties it to another body. A long wave lifts it by its
    stiffness in heave, and pushes it sideways a quarter of a period before.
    """
    if body_of(mode) == "1":
        return True
    assert table.c is not None
    own = {motion_of(other): i for i, other in enumerate(table.modes) if body_of(other) == body_of(mode)}
    others = [i for i in range(len(table.modes)) if i not in own.values()]
    level = [own[motion] for motion in ("surge", "sway") if motion in own]
    tied = np.abs(table.c[list(own.values())][:, others]).max(initial=0)
    if max(tied, np.abs(table.c[:, level]).max(initial=0)) > 1e-5 * np.abs(table.c).max():
        return False
    if "heave" in own and table.c[own["heave"], own["heave"]] > 0:
        lift = np.abs(table.x[[0, -1], 0, own["heave"]]) / table.c[own["heave"], own["heave"]]
        return bool((np.abs(lift - 1) < 0.5).any()) or bool(level)
    return bool(level) and len(own) > 1


def _as_told(table: BemTable, options: HullOptions) -> list[Motion]:
    motions = list(table.motions)
    for told, modes in ((Motion("turns"), options.turning), (Motion("slides"), options.sliding)):
        for i in map(table.modes.index, modes):
            motions[i] = motions[i] if motions[i].kind == told.kind else told
    return motions


def _contradictions(table: BemTable, name: str, options: HullOptions) -> list[Note]:
    """WAMIT's files are read with the user's values, and a file beside them can only advise."""
    if table.dimensional and options.length_scale not in (None, 1):
        raise WecoptError(f"length_scale is for WAMIT's files, and {name} is in SI units. Leave it out.")
    if options.first_column not in ("auto", table.first_column) and (table.dimensional or table.first_column):
        raise WecoptError(f"first_column is for WAMIT's .1 file, and {name} states its frequencies. Leave it out.")
    notes = []
    for option in ("depth", "length_scale"):
        given, stated = getattr(options, option), getattr(table, option)
        if given and stated and not math.isclose(given, stated, rel_tol=1e-3):
            text = f"{option} is {given:g} m, but {name} was computed for {stated:g} m. Leave {option} out"
            if table.dimensional or table.first_column:
                raise WecoptError(f"{text}, or compute the coefficients again.")
            notes.append(Note(f"{text} to use that."))
    return notes


def _assumptions(table: BemTable, name: str, options: HullOptions) -> list[Note]:
    notes = []
    if table.depth is None and options.depth is None:
        notes.append(
            Note(f"{name} does not state the depth, so deep water is assumed. Give depth, as inf if that is so.")
        )
    assumed = {
        "length_scale = 1 m": not (table.dimensional or table.length_scale or options.length_scale),
        "water_density = 1025 kg/m³": not (table.density or options.water_density),
        "gravity = 9.81 m/s²": not (table.gravity or options.gravity),
    }
    if listing := ", ".join(text for text, holds in assumed.items() if holds):
        notes.append(Note(f"Assumed, as {name} does not say: {listing}.", False))
    return notes


def _in_metres(table: BemTable, length: float) -> BemTable:
    arm = np.array([length if motion.kind == "turns" else 1.0 for motion in table.motions])
    arms = np.outer(arm, arm)
    return replace(
        table,
        a=table.a * arms * length**3,
        b=table.b * arms * length**3,
        x=table.x * arm * length**2,
        c=None if table.c is None else table.c * arms * length**2,
        dimensional=True,
    )


def _over_density(table: BemTable) -> BemTable:
    if not table.mass_in_kg or table.m is None or not (rho := table.density):
        return table
    bodies = {
        name: body._replace(
            mass=body.mass and body.mass / rho, weight_moment=body.weight_moment and body.weight_moment / rho
        )
        for name, body in table.bodies.items()
    }
    return replace(table, m=table.m / rho, bodies=bodies, mass_in_kg=False)
