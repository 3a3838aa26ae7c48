"""Reading Capytaine's and WAMIT's files."""

import json
import runpy
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

from tests.helpers import hulls
from tests.helpers.support import ROOT, shared
from tests.hydro.finite_cylinder.partial_table import green_function_where
from wecopt import WecoptError
from wecopt.panels.modes import find_modes, named, numbered
from wecopt.panels.readers.capytaine import from_dataset, read_capytaine
from wecopt.panels.readers.wamit import read_wamit
from wecopt.panels.table import BemTable


def assert_same(table, other, tolerance=2e-6):
    assert table.modes == other.modes
    for name in ("omega", "a", "b", "x", "c"):
        ours, theirs = getattr(table, name), getattr(other, name)
        np.testing.assert_allclose(ours, theirs, rtol=tolerance, atol=1e-9, err_msg=name)


def test_every_layout_gives_the_same_table():
    data = hulls.dataset()
    table = from_dataset(data)
    by_period = data.assign_coords(period=2 * np.pi / data.omega).swap_dims(omega="period").sortby("period")
    half = data.excitation_force / 2
    for other in (
        read_wamit(Path(hulls.write_wamit(limits=True))),
        read_capytaine(Path(hulls.write_netcdf())),
        read_capytaine(Path(hulls.write_netcdf(engine="h5netcdf"))),
        from_dataset(by_period.transpose("radiating_dof", "influenced_dof", ...)),
        from_dataset(data.squeeze("wave_direction").isel(influenced_dof=[2, 0, 1]).expand_dims("rho")),
        from_dataset(data.drop_vars("excitation_force").assign(diffraction_force=half, Froude_Krylov_force=half)),
        BemTable.unpacked(json.loads(json.dumps(table.packed(), allow_nan=False))),
    ):
        assert_same(table, other)


@pytest.fixture(scope="module")
def cpt():
    """Capytaine, with as much of its table of integrals as these small hulls need."""
    capytaine = pytest.importorskip("capytaine")
    green = green_function_where(capytaine, lambda kr, kz: kr < 2)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(capytaine, "BEMSolver", partial(capytaine.BEMSolver, green_function=green))
        yield capytaine


def test_what_capytaine_itself_exports(cpt):
    mesh = cpt.mesh_sphere(radius=5, resolution=(6, 6)).immersed_part()
    body = cpt.FloatingBody(mesh, cpt.rigid_body_dofs(rotation_center=(0, 0, -2)), center_of_mass=(0, 0, -2))
    problems = xr.Dataset(coords={"period": [5.0, 8, 11], "wave_direction": [0.0], "radiating_dof": list(body.dofs)})
    data = cpt.BEMSolver().fill_dataset(problems, body, progress_bar=False)
    cpt.export_dataset("hull.nc", data)
    cpt.export_dataset("hull", data, format="wamit")
    table, wamit = from_dataset(data), read_wamit(Path("hull.1"))
    assert np.isfinite(table.x).all()
    assert_same(table, read_capytaine(Path("hull.nc")))
    # Only the symmetric parts are used, and Capytaine writes WAMIT's i and j the other way round.
    flipped = replace(wamit, a=wamit.a.transpose(0, 2, 1), b=wamit.b.transpose(0, 2, 1))
    assert_same(table, wamit if np.allclose(table.a, wamit.a, rtol=2e-6) else flipped)


def test_the_bundled_file_is_what_its_script_makes(cpt):
    made = from_dataset(runpy.run_path(str(ROOT / "studies" / "bem-buoy.py"))["solve"]([0.8]))
    table = read_wamit(ROOT / "studies" / "bem-buoy.1")
    row = np.abs(table.omega - 0.8).argmin()
    assert table.x[row] == pytest.approx(made.x[0], rel=1e-3)
    assert np.diag(table.b[row]) == pytest.approx(np.diag(made.b[0]), rel=1e-3)


@pytest.mark.parametrize(
    ("file", "added_mass", "damping", "force", "phase"),
    [
        ("wamit/sphere/sphere.1", 182660, 68440, 505620, -6.33),
        ("capytaine/sphere.nc", 184810, 69090, 504410, -6.41),
        ("wamit/rm3/rm3.1", 1426500, 595270, 1481200, -18.45),
        ("capytaine/rm3.nc", 1427500, 602490, 1474300, -18.08),
    ],
)
def test_real_files(file, added_mass, damping, force, phase):
    table = (read_wamit if file.endswith("1") else read_capytaine)(shared(f"data/{file}"))
    row = np.abs(table.omega - 0.8).argmin()
    found = 1000 * table.a[row, 2, 2], 800 * table.b[row, 2, 2], 9810 * abs(table.x[row, 0, 2])
    assert found == pytest.approx((added_mass, damping, force), rel=1e-4)
    assert np.angle(table.x[row, 0, 2], deg=True) == pytest.approx(phase, abs=0.01)


@pytest.mark.parametrize("name", ["hull.1", "hull.3", "hull.hst", "hull.nc"])
def test_a_truncated_file_is_refused(name):
    read, first = (read_capytaine, hulls.write_netcdf()) if name == "hull.nc" else (read_wamit, hulls.write_wamit())
    whole = Path(name).read_bytes()
    ends = [i + 1 for i, byte in enumerate(whole[:-20]) if byte == 10][-12:]
    for size in (0, 30, len(whole) // 2, len(whole) - 9, len(whole) - 5, *ends):
        Path(name).write_bytes(whole[:size])
        with pytest.raises(WecoptError, match=r"truncated|not a NetCDF"):
            read(Path(first))


@pytest.mark.parametrize("name", ["hull.3", "hull.hst"])
def test_a_missing_sibling_is_named(name):
    hulls.write_wamit()
    Path(name).unlink()
    with pytest.raises(WecoptError, match=f"{name}.* is missing"):
        read_wamit(Path("hull.1"))


def test_wamit_files_as_other_machines_write_them():
    path = Path(hulls.write_wamit())
    table, text = read_wamit(path), path.read_text()
    for data in (
        text.replace("\n", "\r\n").encode("utf-16"),
        text.replace("E", "D").replace(" ", "\t").encode(),
        text.partition("\n")[2].rstrip().encode("utf-8-sig"),
        text.replace("0.000000E+00", "1.000000-120").encode(),
    ):
        path.write_bytes(data)
        assert_same(table, read_wamit(path))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data.drop_vars("added_mass"), "no 'added_mass'"),
        (lambda data: data.assign_coords(forward_speed=2.0), "under way"),
        (lambda data: data.added_mass, "not a DataArray"),
    ],
)
def test_unusable_datasets(change, message):
    with pytest.raises(WecoptError, match=message):
        from_dataset(change(hulls.dataset()))


def test_spellings_of_a_mode():
    capytaine = [named(f"rm3_{body}__{motion}") for body in ("float", "spar") for motion in hulls.NAMES]
    wamit = [numbered(number) for number in (1, 3, 5, 7, 9, 11)]
    for word in ("9", "2:heave", "Body2:HEAVE", "body2__Heave", "2.heave"):
        assert find_modes(word, capytaine) == ("rm3_spar:heave",) and find_modes(word, wamit) == ("2:heave",)
    for word in ("rm3_spar__Heave", "spar:heave", " Spar heave", "RM3_spar:Heave"):
        assert find_modes(word, capytaine) == ("rm3_spar:heave",)
    assert find_modes("['Surge', 5]", wamit) == ("1:surge", "1:pitch")
    for word in ("2", "0", "keel:heave", "rm3:heave", "3:heave", "heave,3", ""):
        with pytest.raises(WecoptError, match="mode"):
            find_modes(word, capytaine)
