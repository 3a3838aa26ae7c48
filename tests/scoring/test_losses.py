import numpy as np
import pytest
from scipy.integrate import solve_ivp

import wecopt
from tests.helpers.support import ROW_A, ROW_C
from wecopt.devices.flap import Flap
from wecopt.devices.sloshing_cylinder import SloshingCylinder
from wecopt.hydro.submerged_cylinder import radiation
from wecopt.scoring.control.feedback import IN_A_SEA, IN_A_WAVE
from wecopt.scoring.curves import curves_at
from wecopt.scoring.incident_waves import waves_for
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study
from wecopt.waves.spectra import jonswap

LOSSY = ["sloshing-cylinder", "internal-mass-cylinder", "tethered-cylinder", "rectangular-tank-cylinder", "flap"]
FLAP = {"depth": 12, "half_width": 12, "height": 9.6, "hinge_height": 2.4, "damping": 4e6}
SEA = {"hs": 2, "tp": 9}


@pytest.mark.parametrize("compressible", [False, True])
def test_the_waves_work_is_the_turbines_power_plus_both_losses(compressible):
    device = SloshingCylinder(
        **ROW_C, drag_coefficient=0.8, gap_loss=2, wave_amplitude=1.5, air_compressibility=compressible
    )
    waves = waves_for(device, np.linspace(0.5, 1.3, 15), 1)
    curves, (hull, flux, chamber, force, air) = curves_at(device, waves.period), device.terms(waves)
    U = 1.5 * np.radians(curves["pitch"]) * device.mooring * waves.omega
    Q = 1.5 * curves["stroke"] * 7 * (1 - 0.76 * 0.88) * waves.omega
    jet = Q / (7 * 0.24) - Q / (7 * (1 - 0.76 * 0.88))
    mean_cube = 4 / (3 * np.pi)
    by_drag, by_gap = mean_cube * 0.5 * 1025 * 0.8 * 14 * U**3, mean_cube * 0.5 * 1025 * 2 * jet**2 * Q
    # The phase of U, from the linear resistances that dissipate as much.
    path = 1 / (2 * by_gap / Q**2 + 1 / (device.turbine * device.turbine_scale - 1j * air * waves.omega))
    velocity = 1.5 * force / (hull + 2 * by_drag / U**2 + flux**2 / (chamber + path))
    assert abs(velocity) == pytest.approx(U, rel=1e-8)
    work = 1.5 * (force * velocity.conj()).real / 2 - radiation(waves, 7, 7 / 0.46).damping * U**2 / 2
    assert (by_drag + by_gap > 0.01 * work).any()
    assert 1.5**2 * curves["power"] + by_drag + by_gap == pytest.approx(work, rel=1e-8)


@pytest.mark.parametrize("name", LOSSY)
def test_losses_vanish_with_their_coefficients_or_the_amplitude(name):
    problem = Problem(as_study(name))
    design = problem.values(problem.box.start)
    none = wecopt.evaluate(name, **design, sea=SEA).metrics
    tiny = dict.fromkeys({"drag_coefficient", "gap_loss"} & design.keys(), 1e-9)
    assert wecopt.evaluate(name, **design | tiny, sea=SEA).metrics == pytest.approx(none, rel=1e-4)
    ripples = wecopt.evaluate(name, **design | {"drag_coefficient": 1, "wave_amplitude": 1e-9}).metrics
    assert ripples["shortfall"] == pytest.approx(none["shortfall"], abs=1e-5)
    real = wecopt.evaluate(name, **design | {"drag_coefficient": 1}, sea=SEA).metrics
    assert real["mean_power"] < none["mean_power"] and real["shortfall"] > none["shortfall"]


def test_without_a_wedge_the_gap_loses_nothing():
    lossy, plain = (wecopt.evaluate("sloshing-cylinder", **ROW_A, gap_loss=loss).metrics for loss in (3, 0))
    assert lossy == pytest.approx(plain)


def test_the_flap_against_time_integration_of_its_true_drag():
    period, amplitude, omega = 9.0, 1.0, 2 * np.pi / 9
    curves = wecopt.evaluate("flap", **FLAP, drag_coefficient=1, wave_amplitude=amplitude, periods=[period]).curves
    A, B, X = (curves[name][0] for name in ("added_inertia", "radiation_damping", "exciting_torque"))
    inertia, restoring = Flap(**FLAP).mechanics
    s = (np.arange(2000) + 0.5) * 7.2 / 2000
    quadratic = np.mean(0.5 * 1025 * 24 * s**3) * 7.2

    def motion(t, y):
        torque = amplitude * X * np.cos(omega * t) - (B + 4e6) * y[1] - quadratic * abs(y[1]) * y[1] - restoring * y[0]
        return y[1], torque / (inertia + A)

    last = period * (19 + np.arange(200) / 200)
    speed = solve_ivp(motion, (0, 20 * period), (0, 0), t_eval=last, rtol=1e-8, atol=1e-10).y[1]
    assert curves["power"][0] == pytest.approx(4e6 * np.mean(speed**2), rel=5e-3)
    assert curves["power"][0] < 0.5 * wecopt.evaluate("flap", **FLAP, periods=[period]).curves["power"][0]


def test_in_a_sea_the_linear_drag_dissipates_what_the_true_one_would():
    speed = abs(np.random.default_rng(0).normal(size=400_000))
    assert pytest.approx(np.mean(speed**3), rel=1e-2) == IN_A_SEA
    assert pytest.approx(2 * np.mean(abs(np.sin(np.arange(1000) * np.pi / 500)) ** 3)) == IN_A_WAVE


@pytest.mark.parametrize(
    ("device", "design", "name", "curve"),
    [
        ("flap", FLAP | {"drag_coefficient": 2}, "damping", "best_damping"),
        ("sloshing-cylinder", ROW_C | {"drag_coefficient": 1, "gap_loss": 2}, "turbine", "best_turbine"),
    ],
)
def test_the_best_curves_are_what_retuning_gives_with_the_losses(device, design, name, curve):
    def at(period, **changes):
        return {
            key: value[0] for key, value in wecopt.evaluate(device, **design | changes, periods=[period]).curves.items()
        }

    for period in (6, 9):
        best = at(period)
        less, tuned, more = (at(period, **{name: best[curve] * factor})["efficiency"] for factor in (0.99, 1, 1.01))
        assert tuned == pytest.approx(best["best_efficiency"], rel=1e-8) and less < tuned > more
        assert tuned < 0.99 * at(period, drag_coefficient=0)["best_efficiency"]


def test_a_sea_with_drag_against_plain_iteration_on_a_fine_grid():
    f = np.geomspace(0.04, 0.5, 600)
    c = wecopt.evaluate("flap", **FLAP, periods=1 / f).curves
    inertia, restoring = Flap(**FLAP).mechanics
    omega, drag = 2 * np.pi * f, 0.0
    Z = c["radiation_damping"] + 4e6 + 1j * (restoring / omega - omega * (inertia + c["added_inertia"]))
    for _ in range(60):
        variance = np.trapezoid(jonswap(f, 9, 1.0) / 4 * abs(c["exciting_torque"] / (Z + drag)) ** 2, f)
        drag = np.sqrt(8 / np.pi * variance) * 0.5 * 1025 * 4 * 24 * 7.2**4 / 4
    found = wecopt.evaluate("flap", **FLAP, drag_coefficient=4, sea=SEA).metrics
    assert found["mean_power"] == pytest.approx(4e6 * variance, rel=4e-4)


def test_losses_take_all_of_the_thin_baffles_advantage():
    best = wecopt.run("losses", trials=500).best
    assert best.metrics["shortfall"] == pytest.approx(0.7538, abs=2e-4)
    assert best.parameters["core_over_wedge"] > 0.9
