import math
import warnings

import numpy as np
import pandas as pd
import pytest
from typer.testing import CliRunner

import wecopt
from tests.helpers.outlines import CYLINDER, FLOAT, SPAR
from tests.helpers.support import reference
from wecopt.cli.app import app
from wecopt.devices.round_hull import RoundHull
from wecopt.hydro.round_hull import coefficients
from wecopt.model.shapes import Body
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study

RHO_G = 1025 * 9.81
BUOY = {"profile": CYLINDER, "depth": 30, "damping": 2e5}
RM3 = {"profile": FLOAT, "second_profile": SPAR, "depth": 60, "modes": "1:heave,2:heave", "reaction": "2:heave"}
STUDY = """
device = "round-hull"
maximize = ["mean_efficiency"]
[parameters]
depth = 12
radius = { min = 2, max = 6 }
draft = { min = 1, max = 14, start = 3 }
profile = [[0, "-draft"], ["max(Radius, 1)", "-draft"], ["radius", 0]]
damping = 2e5
[search]
trials = 8
"""


def tabulated(case, modes, period):
    """The reference's impedance and force."""
    impedance, force = np.zeros((len(modes),) * 2, complex), np.zeros(len(modes), complex)
    for row in reference("round_hull.csv"):
        if (row["case"], row["period"]) == (case, period) and {row["mode"], row["other"]} <= set(modes):
            i, j = modes.index(row["mode"]), modes.index(row["other"])
            impedance[i, j] = impedance[j, i] = row["damping"] - 2j * math.pi / period * row["added_mass"]
            if i == j:
                force[i] = complex(row["force_real"], row["force_imag"])
    return impedance, force


def velocities(case, modes, period, mass, stiffness, damping):
    omega, (impedance, force) = 2 * math.pi / period, tabulated(case, modes, period)
    return np.linalg.solve(impedance - 1j * omega * np.array(mass) + 1j * np.array(stiffness) / omega + damping, force)


def test_a_float_and_spar_absorb_what_the_reference_coefficients_give():
    mass = 1025 * math.pi * np.diag([231 + 1 / 3, 283.5])
    damper = 1.2e6 * np.array([[1, -1], [-1, 1]])
    u = velocities("float-and-spar", ["1:heave", "2:heave"], 8, mass, RHO_G * math.pi * np.diag([91, 9]), damper)
    found = wecopt.evaluate("round-hull", **RM3, damping=1.2e6, periods=[8])
    assert found.curves["power"][0] == pytest.approx(0.6e6 * abs(u[0] - u[1]) ** 2, rel=3e-4)
    assert found.metrics["displaced_volume"] == pytest.approx(mass.sum() / 1025)


@pytest.mark.parametrize("height", [None, -3.0])
def test_surge_and_pitch_are_those_of_a_uniform_solid_with_its_centre_where_it_is_put(height):
    volume, z = 100 * math.pi, height or -2.0
    mass = 1025 * volume * np.array([[1, z], [z, 25 / 4 + 16 / 12 + z * z]])
    stiffness = np.diag([0, RHO_G * (math.pi * 625 / 4 + volume * (-2 - z))])
    u = velocities("cylinder", ["1:surge", "1:pitch"], 6.5, mass, stiffness, np.diag([2e5, 0]))
    curves = wecopt.evaluate("round-hull", **BUOY, modes="surge,pitch", centre_of_gravity=height, periods=[6.5]).curves
    expected = np.abs(u) * 6.5 / (2 * math.pi) * [1, 180 / math.pi]
    assert [curves["surge"][0], curves["pitch"][0]] == pytest.approx(expected, rel=3e-4)


def test_a_tuned_buoy_captures_a_wavelength_over_two_pi():
    impedance = tabulated("cylinder", ["1:heave"], 5)[0][0, 0]
    omega = 2 * math.pi / 5
    spring = omega * (omega * 1025 * 100 * math.pi - impedance.imag) - RHO_G * 25 * math.pi
    curves = wecopt.evaluate("round-hull", **BUOY | {"damping": impedance.real}, stiffness=spring, periods=[5]).curves
    assert curves["capture_width"][0] == pytest.approx(9.81 / omega**2, rel=2e-4)
    assert curves["efficiency"][0] == pytest.approx(curves["efficiency_limit"][0], rel=1e-6)


@pytest.mark.parametrize(
    "profile",
    [
        [[0, -4], [5, -4], [5, 0]],
        np.array([[5.0, 0], [5, -4], [0, -4]]),
        pd.DataFrame({"r": [0, 5, 5], "z": [-4, -4, 0]}),
        "[[0, -4], [5, -4], [5, 0]]",
        "(0, -4), (5, -4), (5, 0)",
        "0 −4\n5 −4\n5 0\n",
        " 0, -4 ; 5,-4.0; 5,0;",
        "0,-2*2; hypot(3, 4),-4; 5,0",
    ],
)
def test_a_profile_may_be_written_in_any_ordinary_way(profile):
    assert wecopt.evaluate("round-hull", **BUOY | {"profile": profile}).metrics == pytest.approx(
        wecopt.evaluate("round-hull", **BUOY).metrics
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"profile": "0,-4; 5; 5,0"}, "Point 2 of profile is '5'"),
        ({"profile": [0, -4, 5, -4, 5, 0]}, "Point 1 of profile"),
        ({"profile": 5}, "not a list of points"),
        ({"profile": ""}, "at least two points"),
        ({"profile": "0,-4; nan,-4; 5,0"}, "Point 2 of profile .* finite"),
        ({"profile": "0,-4; radios,-4; 5,0"}, "Unknown name 'radios'"),
        ({"profile": [[0, -4], [{"min": 1, "max": 2}, 0]]}, "holds a range"),
        ({"depth": 3}, r"above the bed.*point 1 of profile, \(0, -4\)"),
        ({"modes": "2:heave"}, "2:heave"),
        ({"band": (0.1, 5)}, "only for"),
    ],
)
def test_bad_input_is_refused(changes, message):
    with pytest.raises(wecopt.WecoptError, match=message):
        wecopt.evaluate("round-hull", **BUOY | changes)


def test_a_body_that_would_capsize_is_infeasible_only_if_it_may_pitch():
    """The metacentre is 0.44 m below the surface."""

    def broken(modes, height):
        return [limit for limit in RoundHull(**BUOY, modes=modes, centre_of_gravity=height).limits() if limit.broken]

    assert broken("heave,pitch", -0.43)
    assert not broken("heave,pitch", -0.445)
    assert not broken("heave,surge", 2.0)


def test_a_mass_that_would_not_float_there_is_pointed_out():
    with pytest.warns(wecopt.WecoptWarning, match="displaces 3.2201e"):
        wecopt.evaluate("round-hull", **BUOY, mass=2e5)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        wecopt.evaluate("round-hull", **BUOY, mass=2.2e5, internal_mass=1e5, stiffness=1e4)


def test_a_new_take_off_solves_nothing(monkeypatch):
    wecopt.evaluate("round-hull", **BUOY)
    monkeypatch.setattr(coefficients, "radiate", None)
    assert wecopt.evaluate("round-hull", **BUOY | {"damping": 1e4}, stiffness=1e5).metrics["max_heave"] > 1


def test_the_picture_is_the_outline_to_scale():
    bodies = [shape for shape in RoundHull(**RM3, damping=1e6).outline() if isinstance(shape, Body)]
    areas = [abs(x @ np.roll(z, 1) - z @ np.roll(x, 1)) / 2 for x, z in (np.array(body.points).T for body in bodies)]
    assert areas == pytest.approx([6 * 29 + 3, 18.5, 18.5])


def test_a_searched_outline_is_stored_tabulated_swept_and_exported(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "shape.toml").write_text(STUDY)
    result = wecopt.run("shape.toml")
    assert wecopt.run("shape.toml").trials.equals(result.trials)
    assert "failed" not in set(result.trials.state)

    table = CliRunner().invoke(app, ["trials", "shape", "--format", "csv"]).stdout
    (tmp_path / "trials.csv").write_text(table)
    row = pd.read_csv("trials.csv").iloc[result.best.trial]
    again = wecopt.evaluate("round-hull", profile=row.profile, depth=12, damping=2e5)
    assert again.metrics == pytest.approx(result.best.metrics)

    swept = wecopt.sweep(result, draft=[2, 13])
    assert swept.profile[0].startswith("0,-2; ")
    assert "above the bed" in swept.reason[1]

    result.write_study("winner.toml")
    problem = Problem(as_study("winner.toml"))
    assert problem.score(problem.box.start).metrics == pytest.approx(result.best.metrics)


def test_a_list_of_masses_may_be_arithmetic():
    found = wecopt.evaluate("round-hull", **RM3, damping=1e6, share=0.9, mass=["7e5 / share", "max(9e5, share)"])
    assert found.metrics == pytest.approx(
        wecopt.evaluate("round-hull", **RM3, damping=1e6, mass=[7e5 / 0.9, 9e5]).metrics
    )
