import warnings

import numpy as np
import pytest

import wecopt
from tests.helpers.support import reference
from wecopt.devices.flap import Flap
from wecopt.papers.reproduce import recomputed

DESIGN = {"depth": 12, "half_width": 12, "height": 9.6, "hinge_height": 2.4, "damping": 8e6}
COLUMNS = {
    "added_inertia": "added_inertia",
    "radiation_damping": "radiation_damping",
    "exciting_torque": "exciting_torque_abs",
    "efficiency_limit": "max_capture_factor",
}


def flap(**changes):
    return wecopt.evaluate("flap", **DESIGN | changes)


def test_the_reference_table():
    for row in reference("flap.csv"):
        lengths = {name: row[f"{name}_m"] for name in ("depth", "half_width", "height", "hinge_height")}
        curves = flap(**lengths, heading=row["heading_deg"], periods=[row["period_s"]]).curves
        assert [curves[name][0] for name in COLUMNS] == pytest.approx([row[key] for key in COLUMNS.values()], rel=2e-5)


def test_an_oblique_wave_on_a_long_flap():
    curves = flap(half_width=24, height=10.8, heading=30, periods=[5]).curves
    assert [curves[name][0] for name in COLUMNS] == pytest.approx([5.314303e7, 3.100102e7, 5.353219e6, 0.1110216], 2e-5)


@pytest.mark.parametrize(
    ("height", "half_width", "actual", "optimal"),
    [(10.8, 6, 0.32, 0.65), (9.6, 12, 0.41, 0.56), (7.2, 24, 0.13, 0.22), (12, 6, 0.46, 0.62), (12, 24, 0.08, 0.61)],
)
def test_the_mean_capture_factors_of_the_default_slab(height, half_width, actual, optimal):
    result = flap(height=height, half_width=half_width)
    assert result.metrics["mean_efficiency"] == pytest.approx(actual, abs=0.006)
    assert np.trapezoid(result.curves["best_efficiency"], result.curves["period"]) / 6 == pytest.approx(
        optimal, abs=0.006
    )


def test_the_papers_quoted_values():
    assert [round(value.computed, 1) for value in recomputed("flap").values] == [0.3, 0.7]


@pytest.mark.parametrize("height", [9.6, 13])
def test_tuning_reaches_the_optimal_and_then_the_maximum_capture_factor(height):
    design = {"height": height, "heading": 20, "periods": [7]}
    first = {name: values[0] for name, values in flap(**design).curves.items()}
    assert first["efficiency"] < first["best_efficiency"] < first["efficiency_limit"]
    assert flap(**design, damping=first["best_damping"]).curves["efficiency"] == pytest.approx(first["best_efficiency"])
    resonant = {"inertia": 1e6, "restoring_moment": (1e6 + first["added_inertia"]) * (2 * np.pi / 7) ** 2}
    tuned = flap(**design, **resonant, damping=first["radiation_damping"]).curves
    assert tuned["efficiency"] == pytest.approx(first["efficiency_limit"])


def test_the_power_is_what_the_damper_takes_from_the_pitch():
    curves = flap().curves
    rate = np.radians(curves["pitch"]) * 2 * np.pi / curves["period"]
    assert curves["power"] == pytest.approx(0.5 * 8e6 * rate**2)
    assert curves["capture_width"] == pytest.approx(24 * curves["efficiency"])


def test_inertia_and_restoring_moment_replace_the_slabs():
    water = 1025 * 24 * 1.8 * 7.2
    slab = {"inertia": 0.15 * water * (7.2**2 / 3 + 1.8**2 / 12), "restoring_moment": 0.85 * water * 9.81 * 3.6}
    size = {"displaced_volume": 24 * 7.2 * 0.2, "wetted_area": 2 * 24 * 7.2 + 2 * (24 + 7.2) * 0.2}
    assert flap(**slab, thickness=0.2, specific_gravity=3).metrics == pytest.approx(flap().metrics | size)
    assert Flap(**DESIGN, inertia=0).mechanics == pytest.approx((0, slab["restoring_moment"]))
    assert Flap(**DESIGN, restoring_moment=0).mechanics == pytest.approx((slab["inertia"], 0))


def test_freeboard_has_weight_and_no_buoyancy():
    level, tall = (Flap(**DESIGN | {"height": height}).mechanics for height in (12, 14))
    assert tall[0] > level[0]
    assert level[1] - tall[1] == pytest.approx(0.15 * 1025 * 24 * 1.8 * 2 * 9.81 * 10.6)


@pytest.mark.parametrize("height", [9.6, 12])
def test_headings_are_symmetric_and_an_edge_on_wave_does_nothing(height):
    for heading in (-35, 145, 325):
        assert flap(height=height, heading=heading).metrics == pytest.approx(flap(height=height, heading=35).metrics)
    assert flap(height=height, heading=1e-6).metrics == pytest.approx(flap(height=height).metrics)
    assert flap(height=height, heading=90).metrics["mean_efficiency"] < 1e-25


def test_a_flap_that_the_waves_do_not_reach_has_finite_curves():
    curves = flap(depth=3000, thickness=1, periods=[1.5, 7]).curves
    assert all(np.isfinite(values).all() for values in curves.values())
    assert curves["power"][0] == 0 and curves["efficiency_limit"][0] == pytest.approx(0.5, abs=0.03)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"hinge_height": 9.6}, "hinge is under water and below the top"),
        ({"height": 15, "hinge_height": 13}, "hinge is under water and below the top"),
        ({"specific_gravity": 1.1}, "rights itself"),
        ({"height": 30}, "rights itself"),
        ({"depth": np.inf}, "depth is finite"),
        ({"inertia": -1}, "inertia >= 0"),
    ],
)
def test_impossible_designs_are_refused(changes, message):
    with pytest.raises(wecopt.WecoptError, match=message):
        flap(**changes)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"height": 11.6}, "less than 5% of the depth"),
        ({}, "25% of the flap's wetted height, but the waves are solved for a thin plate"),
        ({"thickness": 0.37, "inertia": 1e6, "restoring_moment": 1e7}, "thin plate"),
        ({"half_width": 0.002, "thickness": 0.001}, "more terms than the solver allows"),
    ],
)
def test_designs_outside_the_theory_get_a_caution(changes, message):
    with pytest.warns(wecopt.WecoptWarning, match=message):
        flap(**changes)


@pytest.mark.parametrize("height", [10.8, 12])
def test_an_ordinary_design_gets_no_caution(height):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        flap(height=height, thickness=0.4, restoring_moment=1e7, damping=4e7)
    assert not caught
