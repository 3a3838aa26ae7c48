"""Reads the HDF5 file that WEC-Sim's BEMIO writes, whichever panel code it read.

Moments are about each body's centre of gravity, and the time factor is exp(+iωt), so x is conjugated. The
coefficients are scaled as in `BemTable`, except in the oldest files, which are dimensional. There are no masses.
"""

import math
from importlib.util import find_spec
from itertools import count, takewhile
from pathlib import Path
from typing import Any

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, missing_extra
from wecopt.panels.modes import RIGID, body_names, body_of
from wecopt.panels.readers.fortran import truncated
from wecopt.panels.table import BemTable, Body, Note, point, rigid_motion, rising


def recognises(path: Path, head: bytes) -> bool:
    """NetCDF-4 starts with the same bytes, so the groups decide."""
    named = path.suffix.lower() in (".h5", ".hdf5")
    if not head.startswith(b"\x89HDF") or not find_spec("h5py"):
        return named and not head.startswith(b"CDF")
    import h5py

    try:
        with h5py.File(path) as file:
            return "simulation_parameters" in file or (named and "added_mass" not in file)
    except (OSError, RuntimeError, KeyError):
        return named


def read_bemio(path: Path) -> BemTable:
    if not find_spec("h5py"):
        raise missing_extra(f"Reading BEMIO's file {path}", "h5py", "netcdf")
    import h5py

    try:
        with h5py.File(path) as file:
            return _table(file, path)
    except WecoptError:
        raise
    except (OSError, RuntimeError, KeyError, ValueError, TypeError, IndexError) as error:
        raise truncated(path, str(error).strip("'\"")) from None


def _table(file: Any, path: Path) -> BemTable:
    from scipy.linalg import block_diag

    groups = [file[name] for name in takewhile(file.__contains__, (f"body{n}" for n in count(1)))]
    if "simulation_parameters" not in file or not groups:
        raise WecoptError(f"{path} lacks the groups simulation_parameters and body1. Give the file that BEMIO wrote.")
    run, notes = file["simulation_parameters"], []
    omega, headings = _values(run, "w").ravel(), _values(run, "wave_dir").ravel()
    rho, g, depth = (_scalar(run, name) for name in ("rho", "g", "water_depth"))

    def stacked(name: str, columns: int) -> Array:
        """Indexed [frequency, force, motion or heading]."""
        parts = [_values(group, f"hydro_coeffs/{name}").reshape(-1, columns, len(omega)) for group in groups]
        return np.concatenate(parts).transpose(2, 0, 1)

    sizes = [len(group["hydro_coeffs/added_mass/all"]) for group in groups]
    a, b = stacked("added_mass/all", sum(sizes)), stacked("radiation_damping/all", sum(sizes))
    x = (stacked("excitation/re", len(headings)) - 1j * stacked("excitation/im", len(headings))).transpose(0, 2, 1)
    c = block_diag(*(_stiffness(group, size) for group, size in zip(groups, sizes, strict=True)))
    names = body_names([_text(group, "properties/name") for group in groups])
    bodies = {name: _body(group) for name, group in zip(names, groups, strict=True)}
    modes = [
        f"{name}:{RIGID[i] if i < 6 <= size else f'mode{i + 1}'}"
        for name, size in zip(names, sizes, strict=True)
        for i in range(size)
    ]

    rows = rising(omega)
    a, b, x = a[rows], b[rows], x[rows]
    if _is_dimensional(run, a, c, next(iter(bodies.values()))):
        if rho is None or g is None:
            notes.append(Note(f"{path.name} is dimensional, and is taken to be for 1000 kg/m³ and 9.81 m/s²."))
        rho, g = rho or 1000.0, g or 9.81
        a, b, x, c = a / rho, b / (rho * omega[rows, None, None]), x / (rho * g), c / (rho * g)
    return BemTable(
        modes,
        headings.tolist(),
        omega[rows],
        a,
        b,
        x,
        c,
        limit_rows=len(rows) < len(omega),
        dimensional=True,
        density=rho,
        gravity=g,
        depth=depth or (math.inf if "water_depth" in run else None),
        code="BEMIO",
        motions=[rigid_motion(mode, bodies[body_of(mode)].origin) for mode in modes],
        bodies=bodies,
        notes=notes,
    )


def _values(group: Any, name: str) -> Array:
    if name not in group:
        raise KeyError(f"it has no {group.name}/{name}")
    return np.asarray(group[name][()], float)


def _text(group: Any, name: str) -> str:
    value = np.ravel(group[name][()])[0] if name in group else ""
    return (value.decode(errors="replace") if isinstance(value, bytes) else str(value)).strip("\0 ")


def _scalar(group: Any, name: str) -> float | None:
    """A number above 0, which may be stored as text."""
    text = _text(group, name).lower()
    value = math.inf if text.startswith("inf") else float(text or 0)
    return value if value > 0 else None


def _stiffness(group: Any, size: int) -> Array:
    c = np.squeeze(_values(group, "hydro_coeffs/linear_restoring_stiffness"))
    return np.pad(c, (0, size - len(c)), constant_values=np.nan)


def _body(group: Any) -> Body:
    gravity, buoyancy, volume = (
        _values(group, name).ravel() if name in group else None
        for name in ("properties/cg", "properties/cb", "properties/disp_vol")
    )
    return Body(
        origin=None if gravity is None else point(gravity),
        centre_of_gravity=(0.0, 0.0, 0.0),
        centre_of_buoyancy=None if gravity is None or buoyancy is None else point(buoyancy - gravity),
        volume=None if volume is None else float(volume[0]),
        weight_moment=0.0,
    )


def _is_dimensional(run: Any, a: Array, c: Array, body: Body) -> bool:
    """As `scaled` says. Without it, the sizes show: in kg, even the least added mass is many times the volume."""
    if "scaled" in run:
        return _text(run, "scaled").lower() in ("1", "1.0", "true")
    if not body.volume:
        return True
    least = np.nanmedian(np.abs(a[:, range(3), range(3)]), axis=0).min()
    # Likewise the stiffness in heave, which is the waterplane's area if scaled, and ten thousand times that if not.
    return bool(least > 20 * body.volume or c[2, 2] > 1000 * body.volume ** (2 / 3))
