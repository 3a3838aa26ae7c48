import io
import json
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import simpson

import wecopt
from tests.helpers.support import ROOT, ROW_A, ROW_C, shared, small_study
from wecopt.model.registry import device_names
from wecopt.scoring.solution import solve
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study, with_waves
from wecopt.waves.spectra import jonswap

SITE = ROOT / "studies" / "made-up-site.csv"
SEA = {"hs": 2, "tp": 9}


def metrics(row=ROW_A, **keys):
    return wecopt.evaluate("sloshing-cylinder", **row | keys).metrics


def listed(*states):
    Path("list.csv").write_text("Hs,Tp,weight\n" + "".join(f"{hs},{tp},{weight}\n" for hs, tp, weight in states))
    return "list.csv"


@pytest.mark.parametrize(
    ("name", "power", "flux"), [("humboldt_hs_te.csv", 9447, 29689), ("pacwave_south_hs_te.csv", 12972, 42182)]
)
def test_row_a_at_real_sites(name, power, flux):
    found = metrics(site=shared(f"data/scatter/{name}"))
    assert (found["mean_power"], found["site_flux"]) == pytest.approx((power, flux), rel=2e-4)


@pytest.mark.parametrize(
    ("device", "design", "motion"),
    [
        ("sloshing-cylinder", ROW_C, "pitch"),
        ("sloshing-cylinder", ROW_C | {"turbine": 30}, "pitch"),
        ("heaving-cylinder", {"radius": 1, "damping": 0.3}, "heave"),
    ],
)
@pytest.mark.parametrize("gamma", [1.0, 3.3])
def test_one_sea_against_direct_integration(device, design, motion, gamma):
    f = np.geomspace(0.04, 1.2, 3001)
    found = wecopt.evaluate(device, **design, sea=SEA, gamma=gamma, periods=1 / f)
    spectrum = jonswap(f, 9, gamma) / 4
    assert found.metrics["mean_power"] == pytest.approx(simpson(2 * spectrum * found.curves["power"], x=f), rel=4e-4)
    significant = 2 * simpson(spectrum * found.curves[motion] ** 2, x=f) ** 0.5
    assert found.metrics[f"significant_{motion}"] == pytest.approx(significant, rel=4e-4)


def test_a_site_changes_no_band_metric():
    alone, at_site = metrics(ROW_C), metrics(ROW_C, site=SITE)
    assert {name: at_site[name] for name in alone} == pytest.approx(alone, rel=1e-5)
    assert at_site["annual_energy"] == pytest.approx(at_site["mean_power"] * 8766 * 3600)
    assert at_site["annual_kwh"] == pytest.approx(at_site["mean_power"] * 8.766)


def test_conversion_comes_before_the_cap_in_each_sea_state():
    small, large = (metrics(sea={"hs": hs, "tp": 9})["mean_power"] for hs in (1, 4))
    found = metrics(site=listed((1, 9, 3), (4, 9, 1)), conversion_efficiency=0.8, rated_power=large / 2)
    assert found["mean_power"] == pytest.approx(0.75 * 0.8 * small + 0.25 * large / 2, rel=1e-5)


def test_retuning_finds_each_sea_states_own_best_turbine():
    def best(tp):
        study = small_study(parameters={"mooring_over_radius": 0.53}, waves={"sea": {"hs": 2, "tp": tp}})
        return wecopt.run(study, name=str(tp)).best.metrics["mean_power"]

    retuned = metrics(site=listed((2, 6, 1), (2, 15, 1)), retune=True)["mean_power"]
    assert retuned == pytest.approx((best(6) + best(15)) / 2, rel=1e-4)
    assert retuned > 1.001 * metrics(site="list.csv")["mean_power"]


def test_a_device_that_depends_on_amplitude_meets_each_state_at_its_own():
    design = {"depth": np.inf, "length": 150, "beam": 4, "half_swept_volume": 240}
    f = np.geomspace(0.04, 1.2, 2001)

    def direct(hs):
        curves = wecopt.evaluate("line-absorber", **design, wave_amplitude=hs / 8**0.5, periods=1 / f).curves
        return simpson(hs**2 / 8 * jonswap(f, 9, 1.0) * curves["power"], x=f)

    for heights in ([1, 5], np.linspace(1, 5, 41)):
        found = wecopt.evaluate("line-absorber", **design, wave_amplitude=1, site=listed(*((h, 9, 1) for h in heights)))
        assert found.metrics["mean_power"] == pytest.approx(np.mean([direct(h) for h in heights]), rel=4e-4)


def test_a_narrow_resonance_gains_nothing_by_sitting_on_a_measured_frequency():
    f = np.arange(3, 41) / 100
    rows = ["YYYY MM DD hh " + " ".join(f"{x:.3f}" for x in f), "2000 01 01 00 " + " ".join("1.00" for _ in f)]
    Path("spectra.txt").write_text("\n".join(rows) + "\n")
    design = {"depth": np.inf, "radius": 2, "radius_over_submergence": 0.15, "mass_ratio": 0.1, "damping": 0.002}
    lengths = np.linspace(5, 6.2, 9)
    power = [
        wecopt.evaluate("tethered-cylinder", **design, mooring_over_radius=length, site="spectra.txt").metrics[
            "mean_power"
        ]
        for length in lengths
    ]
    assert abs(np.diff(np.log(power), 2)).max() < 0.02


@pytest.mark.parametrize("name", device_names())
def test_every_device_is_converged_at_a_site(name):
    problem = Problem(with_waves(as_study(name), {"site": SITE}))
    design = problem.design(problem.box.start)
    coarse, fine = (solve(design, problem.scoring_at(problem.box.start), resolution).metrics for resolution in (1, 2))
    assert coarse["mean_power"] > 0
    assert coarse == pytest.approx(fine, rel=2e-4, abs=2e-4)


def test_motion_beyond_linear_theory_is_pointed_out(recwarn):
    metrics(ROW_C, sea={"hs": 1, "tp": 9})
    assert not recwarn.list
    with pytest.warns(wecopt.WecoptWarning, match="significant pitch exceeds 20 deg for 50% of the time"):
        metrics(ROW_C, site=listed((1, 9, 1), (7, 12, 1)))


def test_a_study_keeps_its_site_and_notices_another(cli):
    cli("init", "site")
    whole = wecopt.run("site.toml", "other", trials=50).trials
    cli("run", "site.toml", "--trials", 30)
    shutil.move("made-up-site.csv", "moved.csv")
    pd.testing.assert_frame_equal(wecopt.resume("site", trials=50).trials, whole, check_exact=True)
    cli("run", "site.toml", "--trials", 50, "--site", "moved.csv")
    assert "checksum of the site file" in cli("run", "site.toml", "--site", listed((1, 9, 1)), code=2).err
    assert "site-power-matrix.png" in cli("plot", "site").out


def test_the_power_matrix_weighted_by_occurrence_is_the_mean_power(cli):
    words = [f"{name}={value}" for name, value in ROW_A.items()]
    out = cli("power-matrix", "sloshing-cylinder", *words, "--site", SITE, "--format", "csv").out
    power = pd.read_csv(io.StringIO(out)).pivot(index="hs", columns="te", values="mean_power").to_numpy()
    occurrence = pd.read_csv(SITE, skiprows=1, index_col=0).to_numpy()
    found = json.loads(cli("evaluate", "sloshing-cylinder", *words, "--site", SITE, "--format", "json").out)
    assert np.nansum(power * occurrence) / np.nansum(occurrence) == pytest.approx(found["metrics"]["mean_power"])


def test_the_site_command(cli):
    Path("series.csv").write_text("time,Hs,Te\n2020-01-01,2,10\n2020-01-02,,10\n2020-01-03,2,10\n")
    found = json.loads(cli("site", "series.csv", "--format", "json").out)
    assert found["mean_flux"] == pytest.approx(1025 * 9.81**2 * 40 / (64 * np.pi), rel=1e-4)
    assert found["records"] == 2 and sum(found["skipped"].values()) == 1
    assert Path("results/series-scatter.png").exists()


@pytest.mark.parametrize(
    ("waves", "message"),
    [
        ({"rated_power": 5}, "needs a sea"),
        ({"sea": SEA, "site": "x.csv"}, "not both"),
        ({"sea": {"hs": 2}}, "exactly one of te, tp and tz"),
        ({"sea": SEA, "conversion_efficiency": 70}, "less than or equal to 1"),
        ({"sea": SEA, "spectrum": "jonswop"}, "jonswap"),
        ({"sight": "x.csv"}, "Did you mean 'site'"),
        ({"site": "x.csv"}, "x.csv"),
        ({}, "mean_power needs a sea"),
    ],
)
def test_mistakes(waves, message):
    with pytest.raises(wecopt.WecoptError, match=message):
        wecopt.run(small_study(maximize=["mean_power"], waves=waves))
