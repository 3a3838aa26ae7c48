"""The cylinders with a length. Hulls are deep and few, since each takes seconds to solve."""

import math
import os
import shutil
import subprocess
import sys
import warnings

import numpy as np
import pytest

import wecopt
from tests.devices.test_contract import exponent
from tests.helpers.solving import recheck
from tests.hydro.finite_cylinder.partial_table import green_function_where
from wecopt.common import disk_cache
from wecopt.devices.internal_mass_cylinder import InternalMassCylinder
from wecopt.devices.sloshing_cylinder import SloshingCylinder
from wecopt.hydro.finite_cylinder import coefficients as finite_cylinder
from wecopt.hydro.finite_cylinder import green as capytaine_green
from wecopt.hydro.finite_cylinder.mesh import Hull, SurgeSolver
from wecopt.hydro.submerged_cylinder import radiation
from wecopt.scoring.curves import curves_at
from wecopt.scoring.incident_waves import waves_for
from wecopt.scoring.quantities import curves_of
from wecopt.study import one_design
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study
from wecopt.waves.regular import Waves

HULL = {"depth": math.inf, "radius": 7, "radius_over_submergence": 0.5, "mooring_over_radius": 2}
TANK = {"roll_coupling": 2, "wedge_over_radius": 0.8, "core_over_wedge": 0.5, "wedge_angle": 100, "turbine": 0.8}
MASS = {"internal_mass_ratio": 0.6, "damping": 0.25, "stiffness": 0.5}
ENDLESS = {"sloshing-cylinder": HULL | TANK, "internal-mass-cylinder": HULL | MASS}
LENGTH = 14
SHAPE = Hull(2.0, 2.0, math.inf)
both = pytest.mark.parametrize("name", ENDLESS)


def finite(name="sloshing-cylinder", **changes):
    return ENDLESS[name] | {"length": LENGTH} | changes


def build_design(name, keywords):
    return one_design.build_design(name, keywords)[0]


def forget():
    finite_cylinder._spline.cache_clear()
    finite_cylinder.require_solver.cache_clear()
    finite_cylinder._announced.clear()


@pytest.fixture(scope="module", autouse=True)
def cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        folder = tmp_path_factory.mktemp("cache")
        patch.setenv("WECOPT_CACHE", str(folder))
        yield folder
    forget()
    capytaine_green.green_function.cache_clear()


@pytest.fixture(scope="module")
def capytaine(cache):
    """The package, with its table in the cache. No hull here is longer than 16 times the way to its image."""
    try:
        package = capytaine_green.capytaine()
    except wecopt.WecoptError:
        pytest.skip("Capytaine is not installed")
    green = green_function_where(package, lambda kr, kz: (kr < 1 - 20 * kz) & (1e-4 < -kz < 50))
    name = "-".join(map(str, ("capytaine", package.__version__, *capytaine_green.TABLE)))
    disk_cache.remembered(name, lambda: green.tabulated_integrals)
    return package


needs_capytaine = pytest.mark.usefixtures("capytaine")


@both
def test_length_is_listed_and_changes_nothing_unless_given(name, cli):
    assert "\nlength " in cli("devices", name).out
    assert "length" not in wecopt.evaluate(name, **ENDLESS[name]).parameters
    assert "length" not in Problem(as_study(name)).study.parameters


@pytest.mark.parametrize("device", [SloshingCylinder, InternalMassCylinder])
def test_a_length_makes_it_three_dimensional(device):
    endless, whole = ({c.name: c.unit for c in curves_of(device.reports(given))} for given in ({}, {"length": 14}))
    assert endless["power"] == "W/m³" and "capture_width" not in endless
    assert whole.items() >= {"power": "W/m²", "capture_width": "m"}.items()


def test_a_helper_called_length_gives_no_ends_to_a_cylinder_that_has_none():
    design = HULL | {"length": 14, "damping": "length / 100"}
    assert "capture_width" not in wecopt.evaluate("tethered-cylinder", **design).curves


@needs_capytaine
def test_a_long_cylinder_approaches_the_two_dimensional_one():
    periods, lengths = np.linspace(5, 9, 9), (14, 112, 224)
    for name, endless in ENDLESS.items():
        plane = wecopt.evaluate(name, periods=periods, **endless).curves
        solid = [wecopt.evaluate(name, periods=periods, **finite(name, length=size)).curves for size in lengths]
        for curve in "power", "pitch", "efficiency_limit", "best_efficiency":
            values = [c[curve] / (size if curve == "power" else 1) for c, size in zip(solid, lengths, strict=True)]
            errors = [np.abs(value - plane[curve]).max() / plane[curve].max() for value in values]
            assert errors[2] < 0.55 * errors[1] < errors[0] and errors[2] < 0.1, (name, curve)

    # The ends add a fixed amount, so the middle half of the longest hull is two-dimensional.
    designs = [build_design("sloshing-cylinder", finite(length=size)) for size in lengths[1:]]
    waves = waves_for(designs[0], 2 * np.pi / periods, 1)
    short, long = (np.array(design.water.radiation(waves)) for design in designs)
    for middle, expected, tolerance in zip(
        2 * long - short, radiation(waves, 7, 14), (0.005, 0.02, 0.005), strict=True
    ):
        assert middle == pytest.approx(np.abs(expected), rel=tolerance)


@pytest.mark.parametrize("depth", [math.inf, 4.0])
def test_it_agrees_with_capytaine_used_in_the_ordinary_way(capytaine, depth):
    k, meshes = 0.6, []
    green = capytaine.Delhommeau.__new__(capytaine.Delhommeau)
    vars(green).update(vars(capytaine_green.green_function()))
    del green.find_best_exponential_decomposition
    green.finite_depth_prony_decomposition_method = "fortran"
    solver = capytaine.BEMSolver(green_function=green, method="direct")
    for n in 1, 2:
        mesh = capytaine.mesh_horizontal_cylinder(length=2, radius=1, resolution=(3 * n, 16 * n, 6 * n))
        mesh = mesh.rotated_z(np.pi / 2).translated_z(-2)
        body = capytaine.FloatingBody(mesh, dofs=capytaine.rigid_body_dofs(only=["Surge"]))
        water = {"body": body, "wavenumber": k, "water_depth": depth, "rho": 1, "g": 1}
        radiated = solver.solve(capytaine.RadiationProblem(**water))
        problem = capytaine.DiffractionProblem(**water)
        force = solver.solve(problem).forces["Surge"] + capytaine.bem.airy_waves.froude_krylov_force(problem)["Surge"]
        meshes.append([radiated.added_mass["Surge"], radiated.radiation_damping["Surge"] / problem.omega, abs(force)])
    mass, beam, _, damping = SurgeSolver(SHAPE._replace(h=depth), 1)(k)
    coarse, fine = np.array(meshes)
    assert (4 * fine - coarse) / 3 == pytest.approx([mass, damping, math.sqrt(beam)], rel=0.01)


@needs_capytaine
@pytest.mark.parametrize("depth", [math.inf, 4.0])
def test_the_damping_from_the_far_field_is_that_from_the_pressure(depth):
    surge = SurgeSolver(SHAPE._replace(h=depth), 1)
    for k in 0.005, 0.1, 0.5, 1.2:
        waves = Waves(np.array([math.sqrt(k * math.tanh(k * depth))]), depth, 1.0, 1.0)
        _, _, mean, damping = surge(k)
        assert k * mean / (8 * waves.flux * waves.omega) == pytest.approx(damping, rel=5e-4)


@needs_capytaine
def test_the_table_follows_the_solver_between_its_rows():
    surge, k = SurgeSolver(SHAPE, 1), np.array([1e-4, 0.037, 0.41, 0.93, 1.7])
    mass, beam, _, damping = np.array([surge(value) for value in k]).T
    water = finite_cylinder.finite_radiation(Waves(np.sqrt(k), math.inf, 1.0, 1.0), 1.0, SHAPE)
    assert 2 * water.added_mass == pytest.approx(mass, rel=1e-4)
    assert 2 * water.excitation == pytest.approx(np.sqrt(beam), rel=1e-4)
    assert 2 * water.damping == pytest.approx(damping * np.sqrt(k), rel=2e-3)


@needs_capytaine
@both
def test_the_limit_is_the_three_dimensional_one_at_every_period(name):
    design, periods = build_design(name, finite(name)), np.geomspace(0.2, 400, 300)
    curves, waves = curves_at(design, periods), waves_for(design, 2 * np.pi / periods, 1)
    assert all(np.isfinite(values).all() for values in curves.values())
    assert (curves["efficiency"] >= 0).all() and (curves["efficiency"] <= curves["best_efficiency"] + 1e-12).all()
    assert (curves["best_efficiency"] <= curves["efficiency_limit"]).all()
    assert curves["capture_width"] == pytest.approx(LENGTH * curves["efficiency"])
    _, damping, force = (values[periods > 1.5] for values in design.water.radiation(waves))
    assert (damping > 0).all()
    assert (curves["efficiency_limit"] * waves.flux)[periods > 1.5] == pytest.approx(force**2 / (8 * damping))
    # A small body in surge captures a crest of 2/k.
    assert (curves["efficiency_limit"] * LENGTH * waves.wavenumber)[periods > 40] == pytest.approx(2, rel=1e-3)


@needs_capytaine
def test_the_best_take_off_gives_the_best_efficiency_and_the_matched_one_the_limit():
    def at(name, **changes):
        curves = wecopt.evaluate(name, periods=[7], **finite(name, **changes)).curves
        return {key: values.item() for key, values in curves.items()}

    tank, mass = at("sloshing-cylinder"), at("internal-mass-cylinder")
    assert at("sloshing-cylinder", turbine=tank["best_turbine"])["efficiency"] == pytest.approx(tank["best_efficiency"])
    matched = at("internal-mass-cylinder", damping=mass["matched_damping"], stiffness=mass["matched_stiffness"])
    assert matched["efficiency"] == pytest.approx(mass["efficiency_limit"]) and matched["efficiency"] > 1


@needs_capytaine
@both
def test_the_check_solves_the_hull_again_and_agrees(name):
    assert 1e-7 < recheck(build_design(name, finite(name)), (5.0, 11.0))[0] < 2e-4


@needs_capytaine
@both
def test_sites_losses_and_retuning(name):
    def metrics(**changes):
        return wecopt.evaluate(name, sea={"hs": 2, "te": 8}, **finite(name, **changes)).metrics

    plain = metrics()
    power = plain["mean_power"]
    assert plain["captured_share"] == pytest.approx(power / (LENGTH * plain["site_flux"]))
    assert metrics(drag_coefficient=1e-7)["mean_power"] == pytest.approx(power, rel=1e-4)
    assert metrics(drag_coefficient=1)["mean_power"] < 0.99 * power
    assert metrics(retune=True)["mean_power"] > power


@needs_capytaine
@both
def test_a_scale_model_shares_the_table(name, cache):
    periods = np.array([5.0, 8.0, 11.0])
    design = build_design(name, finite(name))
    full, files = curves_at(design, periods), set(cache.iterdir())
    small = curves_at(build_design(name, finite(name, radius=0.07, length=0.14)), periods / 10)
    assert set(cache.iterdir()) == files
    for curve in curves_of(design):
        assert small[curve.name] == pytest.approx(full[curve.name] * 0.01 ** exponent(curve.unit), rel=1e-6)


@needs_capytaine
def test_results_are_identical_from_a_warm_damaged_or_unwritable_cache(monkeypatch, tmp_path, capfd):
    def results(first):
        """The curves, and the number of times the user was told of a solution."""
        forget()
        design = build_design("sloshing-cylinder", finite())
        with warnings.catch_warnings(record=True, action="always") as told:
            curves_at(design, [first])
            curves = curves_at(design, [5.0, 8.0])
        return [values.tobytes() for values in curves.values()], sum("roughly" in str(w.message) for w in told)

    capytaine_green.green_function()
    monkeypatch.setenv("WECOPT_CACHE", str(tmp_path / "cache"))
    expected, told = results(3.0)
    assert told == 1 and results(30.0) == (expected, 0)
    (table,) = (tmp_path / "cache").glob("*-r1")
    table.write_bytes(table.read_bytes()[:-8] + bytes(8))
    assert results(20.0) == (expected, 1) and results(3.0) == (expected, 0)
    monkeypatch.setenv("WECOPT_CACHE", str(table / "not a folder"))
    assert results(9.0) == (expected, 1)
    assert capfd.readouterr().out == ""


@needs_capytaine
def test_a_table_that_is_not_finite_is_an_error(monkeypatch):
    monkeypatch.setattr(finite_cylinder, "SurgeSolver", lambda *_: lambda k: (math.nan, 1.0, 1.0, 1.0))
    monkeypatch.setattr(finite_cylinder, "_spline_through", lambda *_: lambda x: 0.0)
    with pytest.raises(ArithmeticError, match="no finite result"):
        finite_cylinder._solve(SHAPE, 1)


def test_a_second_hull_gets_one_warning_about_searching():
    forget()
    with pytest.warns(wecopt.WecoptWarning) as told:
        for length, resolution in (2, 1), (2, 2), (3, 1), (4, 1):
            finite_cylinder._announce(SHAPE._replace(length=length), resolution)
    assert ["slow, and not smooth" in str(warning.message) for warning in told] == [False, True]


@needs_capytaine
def test_a_cached_hull_needs_no_capytaine(monkeypatch):
    expected = wecopt.evaluate("sloshing-cylinder", **finite()).metrics
    forget()
    monkeypatch.setitem(sys.modules, "capytaine", None)
    monkeypatch.setattr(finite_cylinder, "_solve", None)
    assert wecopt.evaluate("sloshing-cylinder", **finite()).metrics == expected


def test_a_missing_extra_is_one_message_and_stores_nothing(monkeypatch, cli, tmp_path):
    forget()
    monkeypatch.setitem(sys.modules, "capytaine", None)
    assert cli("run", "finite-cylinder", "--store", "store", code=2).err.count("pip install") == 1
    assert not list(tmp_path.iterdir())
    with pytest.raises(wecopt.WecoptError, match=r"^A cylinder with a length .* needs capytaine"):
        wecopt.evaluate("sloshing-cylinder", **finite(length=15))


@needs_capytaine
@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"length": 5000}, "resolves the hull"),
        ({"radius_over_submergence": 0.99}, "resolves the hull"),
        ({"radius_over_submergence": 1}, "is submerged"),
        ({"length": 1}, "not a disc"),
        ({"length": 0}, "length > 0"),
        ({"length": math.inf}, "length is finite"),
    ],
)
def test_a_hull_that_cannot_be_solved_is_refused(changes, limit):
    with pytest.raises(wecopt.WecoptError, match=limit):
        wecopt.evaluate("sloshing-cylinder", **finite(**changes))


@needs_capytaine
def test_the_bundled_search_runs_on_a_cheaper_hull():
    parameters = dict(as_study("finite-cylinder").parameters) | {key: HULL[key] for key in list(HULL)[:3]}
    study = as_study("finite-cylinder").replace(parameters=parameters | {"length": LENGTH})
    result = wecopt.run(study, trials=40, store="result")
    assert not (result.trials.state == "failed").any() and result.best.trial > 0


@needs_capytaine
def test_two_processes_share_one_solution(cache, tmp_path):
    # A read-only home folder, and a cache that has everything but this hull at its first resolution.
    fresh = shutil.copytree(cache, tmp_path / "fresh", ignore=shutil.ignore_patterns("*-r1"))
    (tmp_path / "home").touch()
    environment = {**os.environ, "WECOPT_CACHE": str(fresh), "CAPYTAINE_CACHE_DIR": str(tmp_path / "home")}
    code = f"import wecopt; inf = 1e999; print(wecopt.evaluate('sloshing-cylinder', **{finite()}).metrics)"
    options = {"env": environment | {"TMPDIR": str(tmp_path)}, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    processes = [subprocess.Popen([sys.executable, "-c", code], text=True, **options) for _ in range(2)]
    out, err = zip(*(process.communicate() for process in processes), strict=True)
    assert set(out) == {f"{wecopt.evaluate('sloshing-cylinder', **finite()).metrics}\n"}, err
    assert "".join(err).count("Solving the hull") == 1


@pytest.mark.parametrize("damage", [b"", b"junk", bytes(200)])
def test_the_cache_replaces_a_damaged_file(damage, monkeypatch, tmp_path):
    monkeypatch.setenv("WECOPT_CACHE", str(tmp_path))
    (tmp_path / "array").write_bytes(damage)
    assert disk_cache.remembered("array", lambda: np.arange(3.0)).tolist() == [0, 1, 2]
    assert disk_cache.load("array").tolist() == [0, 1, 2] and not list(tmp_path.glob("*.part"))
