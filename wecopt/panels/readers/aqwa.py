"""Reads AQWA's ASCII database, NAME.AH1: the headings and frequencies, then sections that each start with a keyword.

All is dimensional and about each body's centre of gravity. Phases are in degrees, for the time factor exp(-iωt).
"""

import math
import re
from pathlib import Path

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.panels.modes import RIGID, body_of
from wecopt.panels.readers.fortran import Line, read_lines, truncated
from wecopt.panels.table import BemTable, Body, point, rigid_motion, rising
from wecopt.waves.dispersion import wavenumber

_KEYWORD = re.compile(r"[A-Z][A-Z_]{2,}\d*")
_READ = ("", "GENERAL", "COG", "COB", "DISPLACEMENT", "MASS", "HYDSTIFFNESS", "ADDEDMASS", "DAMPING", "FORCERAO")


def recognises(path: Path, head: bytes) -> bool:
    return path.suffix.lower() == ".ah1" or b"CREATED BY AQWA" in head


def read_aqwa(path: Path) -> BemTable:
    from scipy.linalg import block_diag

    sections = _sections(read_lines(path, "AQWA file"))

    def section(keyword: str, counts: tuple[int, ...], size: int) -> Array:
        """Its records, each of which is `size` numbers after an index from 1 for each of `counts`."""
        values, indices = sections.get(keyword, []), len(counts)
        if not values or len(values) != math.prod(counts) * (indices + size):
            raise truncated(path, f"its section {keyword} is {'not whole' if values else 'missing'}")
        records = np.reshape(values, (-1, indices + size))
        records = records[np.lexsort(records[:, :indices].T[::-1])]
        if not np.array_equal(records[:, :indices] - 1, list(np.ndindex(*counts))):
            raise truncated(path, f"the records of its section {keyword} are not numbered in turn")
        return records[:, indices:].reshape(*counts, size)

    count = len(sections.get("COG", [])) // 4
    centres = section("COG", (count,), 3)
    headings, omega = _grid(path, sections[""], count)
    depth, rho, g = _water(path, sections.get("GENERAL", []))

    def coupled(keyword: str) -> Array:
        blocks = section(keyword, (count, count, len(omega)), 36).reshape(count, count, -1, 6, 6)
        return blocks.transpose(2, 0, 3, 1, 4).reshape(-1, 6 * count, 6 * count) / rho

    mass, stiffness = (section(key, (count,), 36).reshape(-1, 6, 6) / rho for key in ("MASS", "HYDSTIFFNESS"))
    buoyancy = section("COB", (count,), 3) - centres if "COB" in sections else None
    volumes = section("DISPLACEMENT", (count,), 1)[:, 0] if "DISPLACEMENT" in sections else None
    a, b, rows = coupled("ADDEDMASS"), coupled("DAMPING"), rising(omega)
    forces = section("FORCERAO", (count, len(headings), len(omega)), 12)[:, :, rows]
    x = forces[..., :6] * np.exp(1j * np.radians(forces[..., 6:])) / (rho * g)
    x = _from_origin(x, centres, headings, wavenumber(omega[rows] ** 2 / g, depth))
    bodies = {
        str(n + 1): Body(
            origin=point(centres[n]),
            centre_of_gravity=(0.0, 0.0, 0.0),
            centre_of_buoyancy=None if buoyancy is None else point(buoyancy[n]),
            volume=None if volumes is None else float(volumes[n]),
            mass=float(mass[n, 0, 0]),
            weight_moment=0.0,
        )
        for n in range(count)
    }
    modes = [f"{body}:{motion}" for body in bodies for motion in RIGID]
    return BemTable(
        modes,
        headings.tolist(),
        omega[rows],
        a[rows],
        b[rows] / omega[rows, None, None],
        x.transpose(2, 1, 0, 3).reshape(len(rows), len(headings), -1),
        block_diag(*stiffness) / g,
        block_diag(*mass),
        dimensional=True,
        density=rho,
        gravity=g,
        depth=depth,
        code="AQWA",
        motions=[rigid_motion(mode, bodies[body_of(mode)].origin) for mode in modes],
        bodies=bodies,
    )


def _sections(lines: list[Line]) -> dict[str, list[float]]:
    """The numbers under each keyword that is used. Those before the first have the keyword ""."""
    keyword, sections = "", {"": list[float]()}
    for line in lines:
        if _KEYWORD.fullmatch(line.text):
            keyword = line.text
            sections.setdefault(keyword, [])
        elif keyword in _READ and line.text[0] not in "*#":
            sections[keyword].extend(line.numbers())
    if keyword == "FORCERAO" and len({len(line.text.rpartition(".")[2]) for line in lines[-3::2]}) > 1:
        raise truncated(lines[0].path, "it ends within a number")
    return sections


def _grid(path: Path, values: list[float], bodies: int) -> tuple[Array, Array]:
    """The headings and frequencies. Each body may repeat them, after its number and their two counts."""
    headings, frequencies = (int(value) for value in np.nan_to_num([*values, 0, 0, 0][1:3], posinf=0, neginf=0))
    size = 3 + headings + frequencies
    if min(headings, frequencies) < 1 or len(values) not in (size, size * bodies) or not np.isfinite(values).all():
        raise truncated(path, "it does not start with its headings and frequencies")
    lists = np.reshape(values, (-1, size))[:, 3:]
    if not np.allclose(lists, lists[0]):
        raise WecoptError(f"The structures in {path} have different headings or frequencies. Run them with the same.")
    return lists[0, :headings], lists[0, headings:]


def _water(path: Path, values: list[float]) -> tuple[float, float, float]:
    """Depth, ρ and g. Newer releases put the body's number first. The file names no units, but these show them."""
    for start in (1, 0):
        depth, rho, g = [*values, 0, 0, 0, 0][start : start + 3]
        if depth > 0 and 500 < rho < 2000 and 9 < g < 10.5:
            return depth, rho, g
    if len(values) < 3:
        raise truncated(path, "its section GENERAL is missing")
    raise WecoptError(f"The density and gravity in {path} are not those of water in kg and m. Run AQWA in SI units.")


def _from_origin(x: Array, centres: Array, headings: Array, k: Array) -> Array:
    """Forces, indexed [body, heading, frequency, force], with the phase of the wave at the origin.

    AQWA's phases are those of the wave at each centre of gravity, so a long wave's heave force has none. If it
    already has the phase of the wave's travel there, the forces are left alone.
    """
    directions = np.array([np.cos(np.radians(headings)), np.sin(np.radians(headings))])
    travel = np.exp(1j * (centres[:, :2] @ directions)[:, :, None] * k)
    heave = np.nan_to_num(x[:, :, :3, 2])
    already = np.abs((heave / travel[:, :, :3]).imag).sum() < 0.5 * np.abs(heave.imag).sum()
    return x if already else x * travel[..., None]
