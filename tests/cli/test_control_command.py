import csv
import io
import json
from pathlib import Path

import numpy as np
import pytest

import wecopt
from tests.helpers.buoy import DRIVE, HULL, SHAFT_FRICTION, SHAFT_MASS, WINDING, amplitudes, coefficients
from tests.helpers.support import ROOT, ROW_A, reference
from wecopt.api.control import Control

pytestmark = pytest.mark.filterwarnings("ignore::wecopt.WecoptWarning")
PHASES = ROOT / "tests" / "reference" / "phases.csv"
BUOY = ["bem-body", *(f"{k}={v}" for k, v in HULL.items()), *(f"take_off.{k}={v}" for k, v in DRIVE.items())]
SEA, WAVE = {"hs": 2, "te": 8}, {"amplitude": 1, "omega": 0.7}
FLAP = {"depth": 12, "half_width": 9, "height": 9.6, "hinge_height": 2, "thickness": 0.3}


@pytest.fixture
def undrawn(monkeypatch):
    """A picture takes longer than all the rest of the command."""
    from wecopt.report.style import new_figure

    monkeypatch.setattr(Control, "plot", lambda _: new_figure(1, 1))


def buoy(**keywords):
    return wecopt.control("bem-body", **{"take_off": DRIVE} | HULL | keywords)


@pytest.mark.parametrize(
    "row", [row for row in reference("take_off.csv") if row["control"] == "unstructured"], ids=lambda row: row["case"]
)
def test_the_command_matches_wecopttool(row, cli, undrawn):
    words = ["--harmonics", int(row["n"]) - 1]
    if row["amplitude_m"]:
        words += ["--regular", f"amplitude={row['amplitude_m']},omega={row['omega1']}"]
    else:
        words += ["--sea", f"hs={row['hs_m']},te={row['te_s']}", "--fundamental", row["omega1"], "--phases", PHASES]
    for flag, key in (("--peak-force", "shaft_force_limit_N"), ("--peak-stroke", "stroke_limit_m")):
        words += [flag, row[key]] if row[key] else []
    found = json.loads(cli("control", *BUOY, *words, "--format", "json").out)["metrics"]
    assert found["mean_power"] == found["electrical_power"] == pytest.approx(row["wecopttool_W"], rel=5e-3)
    assert found["absorbed_power"] == pytest.approx(row["shaft_power_W"], rel=5e-3)
    assert found["peak_force"] == pytest.approx(row["peak_shaft_force_N"], rel=0.01)
    assert found["peak_stroke"] == pytest.approx(row["peak_stroke_m"], rel=0.01)


def test_the_history_obeys_the_equation_of_motion():
    phases = np.random.default_rng(0).uniform(0, 360, 40)
    result = buoy(sea=SEA, phases=phases, fundamental=0.05, harmonics=40, peak_generator_force=3e5, peak_stroke=1.5)
    history, omega = result.history, 0.05 * np.arange(1, 41)
    harmonic = {
        name: np.exp(1j * np.outer(omega, history.index)) @ history[name] * 2 / len(history) for name in history
    }
    wave = amplitudes(omega, 2, 8) * np.exp(1j * np.radians(phases))
    added, damping, exciting, stiffness = coefficients(omega)
    u, impedance = harmonic["velocity"], damping + 1j * (stiffness / omega - omega * (HULL["mass"] + added))
    assert harmonic["elevation"] == pytest.approx(wave, abs=1e-3)
    assert harmonic["stroke"] == pytest.approx(1j * u / omega)
    assert harmonic["force"] == pytest.approx(exciting * wave - impedance * u, abs=500)
    shaft = SHAFT_FRICTION - 1j * omega * SHAFT_MASS
    assert harmonic["force"] == pytest.approx(harmonic["generator_force"] + shaft * u)
    g = history.generator_force
    assert (g * history.velocity - WINDING * g**2).mean() == pytest.approx(result.metrics["mean_power"])
    assert history.power.mean() == pytest.approx(result.metrics["mean_power"])
    assert 0.9999 < g.abs().max() / 3e5 <= 1
    assert 0.9999 < history.stroke.abs().max() / 1.5 <= 1


def test_harmonics_beyond_the_file_add_what_they_should():
    powers = [buoy(regular=WAVE, peak_force=4e5, harmonics=n).metrics["mean_power"] for n in (1, 3, 29)]
    assert powers == pytest.approx([122_353, 136_586, 142_956], rel=2e-3)
    assert "For 6 of them the device's coefficients are continued" in buoy(regular=WAVE).summary
    with pytest.warns(wecopt.WecoptWarning, match="energy lies beyond"):
        buoy(sea={"hs": 1, "te": 4}, draws=1)


def test_with_no_limit_a_long_body_takes_half_the_wave():
    found = wecopt.control("heaving-cylinder", radius=5, regular={"height": 2, "period": 7})
    flux = 1025 * 9.81**2 * 7 / (8 * np.pi)
    assert found.metrics["mean_power"] == found.metrics["unlimited_power"] == pytest.approx(flux / 2, rel=1e-4)
    assert (found.units["mean_power"], found.units["force"]) == ("W/m", "N/m")


def test_a_hinge_is_limited_in_degrees_as_evans_found():
    """Held to the share δ of its best amplitude, a body in one harmonic gives δ(2 - δ) of its best power."""
    free = wecopt.control("flap", **FLAP, regular=WAVE).metrics
    held = wecopt.control("flap", **FLAP, regular=WAVE, harmonics=1, peak_stroke=0.3 * free["peak_stroke"])
    assert held.metrics["mean_power"] == pytest.approx(0.3 * 1.7 * free["mean_power"], rel=2e-3)
    curves = wecopt.evaluate("flap", **FLAP, damping=1, periods=[2 * np.pi / 0.7]).curves
    best = np.degrees(curves["exciting_torque"] / (2 * curves["radiation_damping"]) / 0.7)
    assert (free["peak_stroke"], held.units["stroke"]) == (pytest.approx(best[0], rel=1e-3), "deg")


def test_draws_repeat_with_their_seed_and_show_a_spread():
    few, more, other = (
        buoy(sea=SEA, peak_force=4e5, harmonics=40, **keys) for keys in ({"draws": 2}, {}, {"draws": 2, "seed": 2})
    )
    assert few.draws.equals(more.draws[:2])
    assert not set(other.draws.mean_power) & set(few.draws.mean_power)
    assert more.metrics["mean_power"] == pytest.approx(more.draws.mean_power.mean())
    assert 0.01 < more.spread.deviation["mean_power"] / more.metrics["mean_power"] < 0.1
    bound = wecopt.evaluate("bem-body", **HULL, damping=1, sea=SEA, take_off=DRIVE | {"control": "optimal"})
    assert more.draws.unlimited_power.to_numpy() == pytest.approx(bound.metrics["mean_power"], rel=3e-3)


def test_limits_that_conflict_say_by_how_much():
    with pytest.raises(
        wecopt.WecoptError, match=r"force within 100,000 N and stroke within 0.4 m .* factor of 1.5[78]"
    ):
        buoy(regular=WAVE, peak_force=1e5, peak_stroke=0.4)
    assert buoy(regular=WAVE, peak_force=1.58e5, peak_stroke=0.4 * 1.58).metrics["peak_force"] <= 1.58e5


def test_a_draw_in_which_they_conflict_is_parked():
    scattered = np.random.default_rng(0).uniform(0, 360, 30)
    with pytest.warns(wecopt.WecoptWarning, match="1 of the 2 draws are parked"):
        result = buoy(sea=SEA, harmonics=30, phases=[np.zeros(30), scattered], peak_force=2e5, peak_stroke=1)
    assert list(result.draws.parked) == [True, False]
    assert result.metrics["mean_power"] == pytest.approx(result.history.power.mean() / 2)


def test_a_study_lends_its_limits_and_its_richest_sea():
    with pytest.warns(wecopt.WecoptWarning) as warned:
        found = wecopt.control("generator", draws=1, harmonics=30).metrics
    said = " ".join(str(warning.message) for warning in warned)
    assert "the one that brings the most energy" in said
    assert "force_limit is a significant amplitude" in said
    assert [found["peak_generator_force"], found["peak_stroke"]] == pytest.approx([6e5, 2], rel=1e-4)
    lifted = wecopt.control("generator", sea=SEA, draws=1, peak_force=np.inf, peak_stroke=np.inf).metrics
    assert lifted["mean_power"] == lifted["unlimited_power"]


def test_a_limit_in_the_table_needs_no_control():
    assert buoy(regular=WAVE, take_off={"force_limit": 4e5}).metrics["peak_force"] == pytest.approx(4e5, rel=1e-4)


def test_the_command_prints_and_draws(cli):
    done = cli("control", *BUOY, "--sea", "hs=2,te=8", "--peak-force", 4e5, "--harmonics", 30, "-o", "force.svg")
    assert "deviation" in done.out
    assert "foresight" in done.out
    assert "limit" in Path("force.svg").read_text("utf-8")


def test_csv_has_the_draws_or_the_history(cli, undrawn):
    words = "control", *BUOY, "--sea", "hs=2,te=8", "--harmonics", 20, "--peak-force", 4e5, "--draws", 3
    draws = list(csv.DictReader(io.StringIO(cli(*words, "--format", "csv").out)))
    history = list(csv.DictReader(io.StringIO(cli(*words, "--history", "--format", "csv").out)))
    assert [row["draw"] for row in draws] == ["1", "2", "3"]
    assert np.mean([float(row["power"]) for row in history]) == pytest.approx(float(draws[0]["mean_power"]))
    assert "velocity" in cli(*words, "--history").out


@pytest.mark.parametrize(
    ("device", "keywords", "message"),
    [
        ("sloshing-cylinder", ROW_A | {"sea": SEA}, "air turbine"),
        ("rota", {"sea": SEA}, "no take-off port"),
        ("bristol-cylinder", {"sea": SEA}, "has several"),
        ("flap", FLAP | {"sea": SEA, "drag_coefficient": 1}, "not a convex problem"),
        ("flap", FLAP, "needs waves"),
        ("flap", FLAP | {"sea": SEA, "regular": WAVE}, "not both"),
        ("flap", FLAP | {"regular": WAVE, "draws": 3}, "draws is for a sea"),
        ("flap", FLAP | {"regular": {"amplitude": 1}}, "period in s"),
        ("flap", FLAP | {"sea": SEA, "peak_force": -1}, "peak_force"),
        ("flap", FLAP | {"sea": SEA, "peak_stroke": np.nan}, "peak_stroke"),
        ("flap", FLAP | {"sea": SEA, "phases": [10, 20]}, "2 phases for 100 harmonics"),
        ("flap", FLAP | {"sea": SEA, "phases": "absent.csv"}, "Cannot read"),
        ("flap", FLAP | {"sea": SEA, "fundamental": 1e-3}, "over the limit"),
        ("bem-body", HULL | {"regular": {"amplitude": 1, "period": 2}}, "coefficients only for"),
    ],
)
def test_what_cannot_be_done_is_refused(device, keywords, message):
    target = f"{ROOT}/studies/{device}.toml" if device in ("rota", "bristol-cylinder") else device
    with pytest.raises(wecopt.WecoptError, match=message):
        wecopt.control(target, **keywords)
