"""Reads the water, the length scale and the bodies of a WAMIT run from NAME.mmx and the head of NAME.out.

Volumes and centres are dimensional, and in each body's own axes, which are turned by PHIBODY about the vertical.
"""

import math
import re
from dataclasses import dataclass, field, replace
from itertools import takewhile
from pathlib import Path

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.panels.readers.fortran import Line, beside, numbers, read_lines, truncated
from wecopt.panels.rigid import mass_matrix
from wecopt.panels.table import BemTable, Body, Motion, Note, Point, point, rigid_motion

PERIOD = re.compile(r"Wave period[^=]*=\s*(\S+)", re.IGNORECASE)
_RESTORING = {"C(3,3),C(3,4),C(3,5):": 2, "C(4,4),C(4,5),C(4,6):": 3, "C(5,5),C(5,6):": 4}


@dataclass
class RunBody:
    """`mass` is over ρ if the run has `in_kg` false. `external` is whether it was given a spring or a damper."""

    volume: float
    origin: Point | None = None
    angle: float = 0.0
    buoyancy: Point | None = None
    gravity: Point | None = None
    stiffness: Array = field(default_factory=lambda: np.zeros((6, 6)))
    mass: Array | None = None
    in_kg: bool = False
    external: bool = False


@dataclass
class Run:
    path: Path
    gravity: float
    length_scale: float
    depth: float | None
    density: float | None
    bodies: list[RunBody]


def read_run(lines: list[Line]) -> Run | None:
    """None if these are not lines of WAMIT's."""
    head = list(takewhile(lambda line: not PERIOD.match(line.text), lines))
    gravity, length = _stated(head, "Gravity"), _stated(head, "Length scale")
    if gravity is None or length is None:
        if any(line.text.startswith("WAMIT") for line in head):
            raise truncated(lines[0].path, "it states no gravity and length scale")
        return None
    starts = [i for i, line in enumerate(head) if line.text.startswith("Volumes")]
    spans = zip(starts, [*starts[1:], len(head)], strict=False)
    bodies = [_body(head[start - 1 : end], end == len(head)) for start, end in spans]
    if not bodies:
        raise truncated(lines[0].path, "it describes no body")
    density = _stated(head, "Water density")
    # A density of 1 stands for none: WAMIT prints it when the masses are given over ρ.
    density = density if density and density > 500 else None
    return Run(lines[0].path, gravity, length, _stated(head, "Water depth"), density, bodies)


def with_siblings(table: BemTable, mode_numbers: Array, path: Path, out: Run | None = None) -> BemTable:
    """The table with all that the .out and .mmx beside `path` add. Without them it is unchanged."""
    notes: list[Note] = []
    out = out or _sibling_run(table, path, ".out", notes)
    mmx = None if notes else _sibling_run(table, path, ".mmx", notes)
    run = out or mmx
    if run is None:
        return replace(table, notes=notes)
    if out and mmx and len(out.bodies) == len(mmx.bodies):
        for body, other in zip(out.bodies, mmx.bodies, strict=True):
            if other.mass is not None:
                body.mass, body.in_kg, body.external = other.mass, other.in_kg, other.external
    motions = _motions(table, mode_numbers, run, notes)
    mass, in_kg = _masses(run, notes)
    index = np.minimum(mode_numbers - 1, len(mass) - 1)
    names = " and ".join(source.path.name for source in (out, mmx) if source)
    notes.append(Note(f"The length scale, {'depth, ' * bool(run.depth)}gravity and bodies are from {names}.", False))
    if any(body.external for body in run.bodies):
        notes.append(Note(f"The external springs and dampers in {names} are not used. Give them as parameters."))
    return replace(
        table,
        m=None if np.isnan(mass).all() else mass[np.ix_(index, index)],
        mass_in_kg=in_kg,
        density=run.density,
        gravity=run.gravity,
        depth=run.depth,
        length_scale=run.length_scale,
        motions=motions,
        bodies={str(n + 1): _described(body, mass[6 * n, 6 * n]) for n, body in enumerate(run.bodies)},
        notes=notes,
    )


def _sibling_run(table: BemTable, path: Path, ending: str, notes: list[Note]) -> Run | None:
    """The results stand without their siblings, so one that cannot be used is only reported."""
    sibling = beside(path.parent, path.stem + ending)
    try:
        run = read_run(read_lines(sibling, "WAMIT file")) if sibling else None
    except WecoptError as error:
        notes.append(Note(f"{path.stem}{ending} is not used. {str(error).replace(str(sibling), 'it')}"))
        return None
    if run and ending == ".out" and table.c is not None and "1:heave" in table.modes:
        i = table.modes.index("1:heave")
        if not math.isclose(table.c[i, i], run.bodies[0].stiffness[2, 2], rel_tol=1e-3, abs_tol=1e-3):
            notes.append(Note(f"{run.path.name} is not used: its stiffness in heave shows it to be from another run."))
            return None
    return run


def _stated(lines: list[Line], label: str) -> float | None:
    for line in lines:
        if found := re.search(rf"(?<!of ){label}:\s*(\S+)", line.text):
            value = math.inf if found[1].lower() == "infinite" else next(iter(numbers(found[1])), math.nan)
            if not value > 0:
                raise line.garbled(f"a {label.lower()} above 0")
            return value
    return None


def _body(lines: list[Line], last: bool) -> RunBody:
    """From the line before its volumes, which in a .out gives its position."""
    body = RunBody(float(np.median(_after_label(lines[1], 3))))
    for i, line in enumerate(lines):
        if i == 0 and "XBODY" in line.text:
            *origin, angle = line._replace(text=re.sub(r"[A-Z]+BODY\s*=", " ", line.text)).numbers(4)
            body.origin, body.angle = point(origin), math.radians(angle)
        elif line.text.startswith("Center of Buoyancy"):
            body.buoyancy = point(_after_label(line, 3))
        elif line.text.startswith("Center of Gravity"):
            body.gravity = point(_after_label(line, 3))
        elif (row := _RESTORING.get(line.text[: line.text.find(":") + 1])) is not None:
            values = _after_label(line, 2 if row == 4 else 3)
            body.stiffness[row, row : row + len(values)] = values
        elif line.text.startswith("Radii of gyration"):
            radii = np.array([_after_label(line, 3), *_rows(lines, i + 1, 2, 3)])
            body.mass = mass_matrix(body.volume, body.gravity or (0, 0, 0), body.volume * radii * np.abs(radii))
        elif "external mass matrix" in line.text:
            body.mass, body.in_kg = np.array(_rows(lines, i + 1, 6, 6)), True
        elif "MASS(I,J)" in line.text:
            _list_matrices(body, line, lines[i + 1 :])
    # The terms in yaw come from the weight, and have no mirror image.
    body.stiffness[:5, :5] += np.triu(body.stiffness[:5, :5], 1).T
    text, is_mmx = " ".join(line.text for line in lines), lines[0].path.suffix.lower() == ".mmx"
    for label in ("Center of Buoyancy", "Center of Gravity", *(("MASS(I,J)",) if is_mmx else ("XBODY", *_RESTORING))):
        # Bodies whose masses are given together have one matrix, after the last.
        if label not in text and (label != "MASS(I,J)" or last):
            raise truncated(lines[0].path, f"a body lacks its line '{label}'")
    return body


def _list_matrices(body: RunBody, title: Line, lines: list[Line]) -> None:
    """A .mmx lists i, j and the mass over ρ, or else the mass, damping and stiffness in the user's units."""
    body.in_kg = "/RHO" not in title.text
    listed = takewhile(lambda line: line.text[0].isdigit(), lines)
    rows = np.array([line.numbers(5 if body.in_kg else 3) for line in listed])
    size = math.isqrt(len(rows))
    if size < 6 or size * size != len(rows):
        raise truncated(title.path, "a mass matrix is not whole")
    body.mass, body.external = rows[:, 2].reshape(size, size), bool(rows[:, 3:].any())


def _after_label(line: Line, count: int) -> list[float]:
    return line.numbers(count, max(line.text.rfind(":"), line.text.rfind(")")) + 1)


def _rows(lines: list[Line], start: int, rows: int, columns: int) -> list[list[float]]:
    if start + rows > len(lines):
        raise truncated(lines[0].path, "a mass matrix is not whole")
    return [line.numbers(columns) for line in lines[start : start + rows]]


def _motions(table: BemTable, mode_numbers: Array, run: Run, notes: list[Note]) -> list[Motion]:
    """Generalised modes are numbered after their body's six, so they move those of every later body."""
    rigid = 6 * len(run.bodies)
    if len(run.bodies) > 1 and mode_numbers.max() > rigid:
        rigid = 6
        notes.append(Note("This run has generalised modes and several bodies. Name the modes above 6 by number."))
    motions = [Motion()] * len(mode_numbers)
    for i in np.flatnonzero(mode_numbers <= rigid):
        body = run.bodies[(mode_numbers[i] - 1) // 6]
        motion = rigid_motion(table.modes[i], body.origin)
        motions[i] = motion._replace(axis=_turned(motion.axis, body.angle))
    return motions


def _masses(run: Run, notes: list[Note]) -> tuple[Array, bool]:
    """The matrix of all modes, with a last row and column of NaN for any beyond it, and whether it is in kg."""
    from scipy.linalg import block_diag

    stated = [body for body in run.bodies if body.mass is not None]
    in_kg = any(body.in_kg for body in stated)
    blocks = [_in_metres(body, run.length_scale) for body in run.bodies]
    if len(stated) == 1 and len(whole := _in_metres(stated[0], run.length_scale)) >= 6 * len(run.bodies):
        blocks = [whole]
    elif any(body.in_kg != in_kg for body in stated) or any(len(block) > 6 for block in blocks[:-1]):
        blocks = [np.full((6, 6), np.nan)] * len(blocks)
        notes.append(Note("The bodies' masses are not stated alike, and are not used.", False))
    mass = block_diag(*blocks)
    # Zero is the placeholder of a run that was only wanted for its forces.
    unknown = np.flatnonzero(np.diag(mass) == 0)
    mass[unknown, unknown] = np.nan
    mass = np.pad(mass, (0, 1))
    mass[-1, -1] = np.nan
    return (np.full_like(mass, np.nan) if np.isnan(np.diag(mass)).all() else mass), in_kg and mass[0, 0] > 0


def _in_metres(body: RunBody, length: float) -> Array:
    """A body whose mass is over ρ floats freely, so its volume shows whether the length scale was divided out."""
    if body.mass is None:
        return np.full((6, 6), np.nan)
    if body.in_kg or not math.isclose(body.mass[0, 0] * length**3, body.volume, rel_tol=1e-2):
        return body.mass
    arm = np.ones(len(body.mass))
    arm[3:6] = length
    return body.mass * length**3 * np.outer(arm, arm)


def _described(body: RunBody, mass: float) -> Body:
    stated = float(mass) if mass > 0 else None
    height = body.gravity[2] if body.gravity else None
    moment = 0.0 if height == 0 else None if height is None or stated is None else stated * height
    centres = _turned(body.gravity, body.angle), _turned(body.buoyancy, body.angle)
    return Body(body.origin, *centres, body.volume, stated, moment)


def _turned(vector: Point | None, angle: float) -> Point | None:
    if vector is None:
        return None
    level = complex(*vector[:2]) * complex(math.cos(angle), math.sin(angle))
    return point(np.round([level.real, level.imag, vector[2]], 12))
