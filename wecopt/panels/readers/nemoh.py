"""Reads a folder of Nemoh 2 or 3: Nemoh.cal, two tables in Results, and the mesh tool's hydrostatics in Mesh.

All is in SI units, with phases in radians and the time factor exp(-iωt). Nemoh.cal lists each body's motions and
forces as `kind ax ay az x y z`, where kind 1 slides along the axis and kind 2 turns about it through the point.
"""

import math
import re
from collections.abc import Iterator
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.panels.modes import RIGID, body_names
from wecopt.panels.readers.fortran import Line, beside, numbers, read_lines, truncated
from wecopt.panels.rigid import displacement
from wecopt.panels.table import BemTable, Body, Motion, Note, point, rigid_motion, rising


class _CalBody(NamedTuple):
    mesh: str
    motions: list[Motion]
    forces: list[Motion]


def recognises(path: Path, head: bytes) -> bool:
    return path.is_dir() or path.suffix.lower() in (".cal", ".tec")


def read_nemoh(path: Path) -> BemTable:
    from scipy.linalg import block_diag

    folder = path if path.is_dir() else path.parent if path.suffix.lower() == ".cal" else path.parent.parent
    settings = path if path.suffix.lower() == ".cal" else _required(folder, "Nemoh.cal")
    (rho, g, depth), listed, heading_count = _settings(settings)
    results = _required(folder, "Results")
    motions = [(n, motion) for n, body in enumerate(listed) for motion in body.motions]
    forces = [(n, force) for n, body in enumerate(listed) for force in body.forces]
    moving = [i for i, motion in enumerate(motions) if motion in forces]
    loaded = [forces.index(motions[i]) for i in moving]
    if not moving:
        raise WecoptError(f"{settings} lists no degree of freedom with its matching force. Add one, and run it again.")

    omega, _, radiation = _zones(_required(results, "RadiationCoefficients.tec"), len(motions), len(forces))
    forces_path = _required(results, "ExcitationForce.tec")
    force_omega, titles, excitation = _zones(forces_path, heading_count, len(forces))
    if omega.shape != force_omega.shape or not np.allclose(omega, force_omega, rtol=1e-4):
        raise truncated(forces_path, "its frequencies are not those of RadiationCoefficients.tec")
    rows = rising(omega)
    radiation = radiation[moving][:, rows][:, :, loaded].transpose(1, 2, 0, 3) / rho
    excitation = excitation[:, rows][:, :, loaded].transpose(1, 0, 2, 3)

    modes, bodies, blocks, masses, notes = [], {}, [], [], list[Note]()
    for n, name in enumerate(body_names([body.mesh for body in listed])):
        if own := [motions[i][1] for i in moving if motions[i][0] == n]:
            modes += [f"{name}:{motion}" for motion in _names(own)]
            bodies[name], c = _hydrostatics(folder, n, len(listed), own, rho, notes)
            masses.append(_masses(bodies[name], own))
            blocks.append(c / (rho * g))
    c, m = block_diag(*blocks), block_diag(*masses)
    return BemTable(
        modes,
        [_heading(title) for title in titles],
        omega[rows],
        radiation[..., 0],
        radiation[..., 1] / omega[rows, None, None],
        excitation[..., 0] * np.exp(1j * excitation[..., 1]) / (rho * g),
        None if np.isnan(np.diag(c)).all() else c,
        None if np.isnan(np.diag(m)).all() else m,
        limit_rows=len(rows) < len(omega),
        dimensional=True,
        density=rho,
        gravity=g,
        depth=depth or math.inf,
        code="Nemoh",
        motions=[motions[i][1] for i in moving],
        bodies=bodies,
        notes=notes,
    )


def _required(folder: Path, name: str) -> Path:
    if found := beside(folder, name):
        return found
    remedy = "Give a file, or the folder of a Nemoh run" if name == "Nemoh.cal" else "Run Nemoh's postProc there"
    raise WecoptError(f"{folder / name} is missing. {remedy}.")


def _settings(path: Path) -> tuple[list[float], list[_CalBody], int]:
    """ρ, g and the depth; the bodies; and the number of headings."""
    lines: Iterator[Line] = (line for line in read_lines(path, "Nemoh file") if not line.text.startswith(("--", "#")))

    def count() -> int:
        line = next(lines)
        (value,) = line.leading(1)
        if value < 0 or value % 1:
            raise line.garbled("a count")
        return int(value)

    try:
        water = [next(lines).leading(1)[0] for _ in range(3)]
        next(lines).leading(2)
        bodies = []
        for _ in range(count()):
            mesh = PureWindowsPath(next(lines).text.partition("!")[0].strip(" \t'\"")).stem
            next(lines).leading(2)
            motions = [_motion(next(lines)) for _ in range(count())]
            forces = [_motion(next(lines)) for _ in range(count())]
            for _ in range(count()):
                next(lines)
            bodies.append(_CalBody(mesh, motions, forces))
        next(lines).leading(3)
        headings = count()
    except StopIteration:
        raise truncated(path, "it ends before its wave directions") from None
    if not (water[0] > 0 and water[1] > 0 and water[2] >= 0):
        raise truncated(path, "its density, gravity or depth is not above 0")
    return water, bodies, headings


def _motion(line: Line) -> Motion:
    kind, *values = line.leading(7)
    length = math.hypot(*values[:3])
    if kind not in (1, 2) or not math.isclose(length, 1, rel_tol=1e-2):
        raise line.garbled("1 or 2, a unit axis and a point")
    return Motion("slides", point(values[:3])) if kind == 1 else Motion("turns", point(values[:3]), point(values[3:]))


def _names(motions: list[Motion]) -> list[str]:
    """The usual name for the first motion along or about each axis, and mode1, mode2 and so on for others."""
    usual = {rigid_motion(name, None)[:2]: name for name in RIGID}
    return [usual.pop(motion[:2], f"mode{number}") for number, motion in enumerate(motions, 1)]


def _zones(path: Path, zones: int, forces: int) -> tuple[Array, list[Line], Array]:
    """The frequencies, each zone's title, and the pairs of numbers, indexed [zone, frequency, force, pair]."""
    lines = read_lines(path, "Nemoh file")
    starts = [i for i, line in enumerate(lines) if line.text.lower().startswith("zone")]
    if len(starts) != zones or not starts:
        raise truncated(path, f"it has {len(starts)} zones where Nemoh.cal implies {zones}")
    tables = []
    for start, end in zip(starts, [*starts[1:], len(lines)], strict=True):
        # Some compilers wrap long rows, so a zone is read as one list.
        values = [value for line in lines[start + 1 : end] for value in line.numbers()]
        stated = re.search(r"\bI\s*=\s*(\d+)", lines[start].text)
        if not stated or not values or len(values) != int(stated[1]) * (1 + 2 * forces):
            raise truncated(path, f"the zone at line {lines[start].number} lacks a row of {forces} forces a frequency")
        tables.append(np.reshape(values, (-1, 1 + 2 * forces)))
    column = tables[0][:, 0]
    if not all(np.array_equal(table[:, 0], column) for table in tables):
        raise truncated(path, "its zones have different frequencies")
    pairs = np.array(tables)[:, :, 1:].reshape(zones, len(column), forces, 2)
    return _omega(column, path, lines[: starts[0]]), [lines[start] for start in starts], pairs


def _omega(column: Array, path: Path, head: list[Line]) -> Array:
    found = re.search(r'VARIABLES\s*=\s*"[^"(]*\((rad/s|Hz|s)\)', " ".join(line.text for line in head), re.IGNORECASE)
    if not found:
        raise truncated(path, 'it does not start with the unit of frequency, as in VARIABLES="w (rad/s)"')
    with np.errstate(divide="ignore"):
        return {"rad/s": column, "hz": 2 * np.pi * column, "s": 2 * np.pi / column}[found[1].lower()]


def _heading(title: Line) -> float:
    found = re.search(r"beta\s*=\s*(\S+?)\s*deg", title.text, re.IGNORECASE)
    if not found or not numbers(found[1]):
        raise title.garbled("a title with a heading, beta")
    return numbers(found[1])[0]


def _hydrostatics(
    folder: Path, n: int, count: int, motions: list[Motion], rho: float, notes: list[Note]
) -> tuple[Body, Array]:
    """Body n, and its stiffness in these motions.

    The mesh tool's matrix is about the centre of gravity. Carried to another axis, it is that of a body that weighs
    what it displaces.
    """
    endings = [f"_{n}.dat", *[".dat"] * (count == 1)]
    mesh = beside(folder, "Mesh") or folder
    matrix, centres = (beside(mesh, *(stem + ending for ending in endings)) for stem in ("KH", "Hydrostatics"))
    origin = next((motion.point for motion in motions if motion.point), None)
    body, about = Body(origin), origin or (0.0, 0.0, 0.0)
    if centres:
        buoyancy, gravity, volume, mass = _centres(centres)
        origin, about = origin or point(gravity), point(gravity)
        relative = point(gravity - origin)
        body = Body(origin, relative, point(buoyancy - origin), volume, mass and mass / rho, volume * relative[2])
    if not matrix:
        return body, np.full((len(motions),) * 2, np.nan)
    if not centres:
        notes.append(
            Note(f"With no Hydrostatics.dat, {matrix.name} is taken to be about the axes in Nemoh.cal.", False)
        )
    values = [value for line in read_lines(matrix, "Nemoh file") for value in line.numbers()]
    if len(values) != 36:
        raise truncated(matrix, f"it has {len(values)} of 36 numbers")
    moves = np.array([displacement(motion, about) for motion in motions])
    return body, moves @ np.reshape(values, (6, 6)) @ moves.T


def _centres(path: Path) -> tuple[Array, Array, float, float | None]:
    """The centres of buoyancy and gravity, the volume, and the mass that version 3 adds."""
    text = " ".join(line.text for line in read_lines(path, "Nemoh file"))
    stated = {name: numbers(value) for name, value in re.findall(r"(\w+)\s*=\s*(\S+)", text)}
    names = ["XF", "YF", "ZF", "XG", "YG", "ZG", "Displacement", *["Mass"] * ("Mass" in text)]
    # Nemoh prints these with an exponent, and a line break after it.
    if re.search(rb"= *0\.?\d*(E[-+]?\d?)?\Z", path.read_bytes()):
        raise truncated(path, "it ends within a number")
    if lacking := [name for name in names if not stated.get(name) or not math.isfinite(stated[name][0])]:
        raise truncated(path, f"it has no number for {lacking[0]}")
    values = np.array([stated[name][0] for name in names])
    return values[:3], values[3:6], float(values[6]), float(values[7]) if "Mass" in names else None


def _masses(body: Body, motions: list[Motion]) -> Array:
    """The mass matrix, without the moments of inertia, which are not stated."""
    if body.mass is None or body.origin is None or body.centre_of_gravity is None:
        return np.full((len(motions),) * 2, np.nan)
    centre = point(np.add(body.origin, body.centre_of_gravity))
    moves = np.array([displacement(motion, centre)[:3] for motion in motions])
    mass = body.mass * moves @ moves.T
    turning = [i for i, motion in enumerate(motions) if motion.kind == "turns"]
    mass[turning, turning] = np.nan
    return mass
