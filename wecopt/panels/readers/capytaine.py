"""Reads Capytaine's results, whose time factor is exp(-iωt) as here, from a NetCDF file or an xarray dataset."""

import io
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, missing_extra
from wecopt.common.text import read_bytes
from wecopt.panels.modes import body_of, named
from wecopt.panels.rigid import mass_and_centre
from wecopt.panels.table import LARGEST_FILE, BemTable, Body, point, rigid_motion, rising

Variables: TypeAlias = dict[str, tuple[tuple[str, ...], Array]]
"""The dimensions and values of each variable."""

_PAIR = ("influenced_dof", "radiating_dof")


def recognises(path: Path, head: bytes) -> bool:
    return head.startswith((b"CDF", b"\x89HDF")) or path.suffix.lower() == ".nc"


def read_capytaine(path: Path) -> BemTable:
    data = read_bytes(path, "coefficient file", LARGEST_FILE)
    if not data.startswith((b"CDF", b"\x89HDF")):
        raise WecoptError(f"{path} is not a NetCDF file, or is truncated. Copy or export it again.")
    try:
        variables = _classic(data) if data[:4] in (b"CDF\x01", b"CDF\x02") else _modern(path)
    except WecoptError:
        raise
    except Exception as error:
        raise WecoptError(f"{path} is truncated or damaged ({error}). Copy or export it again.") from None
    return _sliced(variables, str(path))


def from_dataset(dataset: Any) -> BemTable:
    if not hasattr(dataset, "data_vars"):
        raise WecoptError(f"file must be a path or Capytaine's xarray dataset, not a {type(dataset).__name__}.")
    return _sliced(_variables(dataset), "The dataset")


def _classic(data: bytes) -> Variables:
    from scipy.io import netcdf_file

    variables: Variables = {}
    with netcdf_file(io.BytesIO(data), mmap=False, maskandscale=True) as file:
        for name, variable in file.variables.items():
            dims, values = tuple(variable.dimensions), np.array(variable.data)
            if values.dtype.kind == "S" and dims:
                dims, values = dims[:-1], np.char.decode(values.view(f"S{values.shape[-1]}")[..., 0], "utf-8")
            elif values.dtype.kind == "f":
                values = np.where(values == getattr(variable, "_FillValue", np.nan), np.nan, values)
            variables[name] = dims, values
    return variables


def _modern(path: Path) -> Variables:
    from importlib.util import find_spec

    if not find_spec("xarray") or not (find_spec("netCDF4") or (find_spec("h5netcdf") and find_spec("h5py"))):
        raise missing_extra(f"Reading the NetCDF-4 file {path}", "xarray h5netcdf h5py", "netcdf")
    import xarray

    with xarray.open_dataset(path) as dataset:
        return _variables(dataset)


def _variables(dataset: Any) -> Variables:
    return {str(name): (tuple(item.dims), np.asarray(item.values)) for name, item in dataset.variables.items()}


def _sliced(variables: Variables, source: str) -> BemTable:
    """The table of the first depth, density and gravity, with those of any others as its `slices`."""
    varied = {
        dim: size
        for name in ("water_depth", "rho", "g")
        if name in variables
        for dim, size in zip(variables[name][0], variables[name][1].shape, strict=True)
    }
    tables = []
    for position in np.ndindex(*varied.values()):
        at = dict(zip(varied, position, strict=True))
        part = {
            name: (tuple(dim for dim in dims if dim not in at), values[(*(at.get(d, slice(None)) for d in dims), ...)])
            for name, (dims, values) in variables.items()
        }
        tables.append(_with_bodies(_table(part, source), part))
    return replace(tables[0], slices=tables[1:])


def _with_bodies(table: BemTable, variables: Variables) -> BemTable:
    """Capytaine defines its six rigid modes by their names. Version 3 also stores where each body's centres are."""
    names = list(dict.fromkeys(map(body_of, table.modes)))
    stored = [str(name).lower() for name in np.ravel(variables.get("body", ((), []))[1])]

    def stated(variable: str, body: str, size: int) -> Array | None:
        dims, values = variables.get(variable, ((), np.empty(0)))
        if "body" in dims and body in stored:
            values = np.take(values, stored.index(body), dims.index("body"))
        elif len(stored or names) > 1:
            return None
        return (
            values.ravel() if values.size == size and values.dtype.kind in "fi" and np.isfinite(values).all() else None
        )

    bodies = {}
    for name in names:
        origin, displaced = stated("rotation_center", name, 3), stated("disp_mass", name, 1)
        gravity, buoyancy = (
            None if origin is None or (centre := stated(variable, name, 3)) is None else point(centre - origin)
            for variable in ("center_of_mass", "center_of_buoyancy")
        )
        mass, implied = mass_and_centre(table, name)
        gravity = gravity or implied
        bodies[name] = Body(
            None if origin is None else point(origin),
            gravity,
            buoyancy,
            None if displaced is None else float(displaced[0]) / (table.density or 1.0),
            mass,
            None if gravity is None or mass is None else mass * gravity[2],
        )
    motions = [rigid_motion(mode, bodies[body_of(mode)].origin) for mode in table.modes]
    return replace(table, motions=motions, bodies=bodies)


def _table(variables: Variables, source: str) -> BemTable:
    def take(name: str, *wanted: str) -> Array:
        """A variable with just these dimensions, in this order."""
        if name not in variables:
            raise WecoptError(
                f"{source} has no '{name}'. Give the dataset of Capytaine's fill_dataset, with both radiating_dof "
                "and wave_direction among its problems."
            )
        dims, values = variables[name]
        if "complex" in dims:
            labels = variables["complex"][1].astype(str) if "complex" in variables else ("re", "im")
            parts = dict(zip(labels, np.moveaxis(values, dims.index("complex"), 0), strict=True))
            dims, values = tuple(dim for dim in dims if dim != "complex"), parts["re"] + 1j * parts["im"]
        for dim, size in zip(dims, values.shape, strict=True):
            if dim not in wanted and size != 1:
                raise WecoptError(f"{source} has {size} values of {dim}. Keep one, by dataset.sel({dim}=...).")
        order = [dims.index(dim) for dim in (*wanted, *(dim for dim in dims if dim not in wanted)) if dim in dims]
        return values.transpose(order).reshape([values.shape[dims.index(d)] if d in dims else 1 for d in wanted])

    frequency = (*variables.get("omega", ((), None))[0], "omega")[0]
    omega = take("omega", frequency).astype(float)
    rho, g, depth = (float(take(name)) for name in ("rho", "g", "water_depth"))
    if not (rho > 0 and g > 0 and depth > 0):
        raise WecoptError(f"{source} has rho = {rho:g}, g = {g:g} and water_depth = {depth:g}. All must be above 0.")
    if "forward_speed" in variables and float(take("forward_speed")):
        raise WecoptError(f"{source} is for a body under way. Compute it with a forward_speed of 0.")
    influenced, radiating = (take(name, name).astype(str).tolist() for name in _PAIR)
    names = [name for name in radiating if name in influenced]
    if not names:
        raise WecoptError(f"{source} has no mode that is both a radiating_dof and an influenced_dof. Add one.")
    forces, motions = [influenced.index(name) for name in names], [radiating.index(name) for name in names]

    rows = rising(omega)
    kept = omega[rows]

    def matrix(name: str, *leading: str) -> Array:
        return take(name, *leading, *_PAIR)[..., forces, :][..., motions] / rho

    a, b = matrix("added_mass", frequency)[rows], matrix("radiation_damping", frequency)[rows] / kept[:, None, None]
    parts = ["excitation_force"] if "excitation_force" in variables else ["diffraction_force", "Froude_Krylov_force"]
    x = np.sum([take(name, frequency, "wave_direction", _PAIR[0])[rows][..., forces] for name in parts], axis=0)
    return BemTable(
        [named(name) for name in names],
        np.degrees(take("wave_direction", "wave_direction").astype(float)).round(6).tolist(),
        kept,
        a,
        b,
        x / (rho * g),
        matrix("hydrostatic_stiffness") / g if "hydrostatic_stiffness" in variables else None,
        matrix("inertia_matrix") if "inertia_matrix" in variables else None,
        limit_rows=not ((omega > 0) & np.isfinite(omega)).all(),
        dimensional=True,
        density=rho,
        gravity=g,
        depth=depth,
        code="Capytaine",
    )
