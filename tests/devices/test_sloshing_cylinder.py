import numpy as np
import pytest
from scipy.integrate import simpson

from tests.helpers.solving import measure, recheck
from tests.helpers.support import ROW_A, ROW_C, reference
from wecopt import WecoptError, WecoptWarning, evaluate
from wecopt.devices.sloshing_cylinder import SloshingCylinder
from wecopt.hydro.submerged_cylinder import radiation
from wecopt.scoring.curves import curves_at
from wecopt.scoring.incident_waves import waves_for

BAND = (5.0, 11.0)


def design(base=ROW_C, **changes):
    return evaluate("sloshing-cylinder", **base | changes)


def extreme_designs(seed, count):
    rng = np.random.default_rng(seed)
    for _ in range(count):
        radius, f = rng.uniform(2, 20), 1 + 10 ** rng.uniform(-1.7, 0.3)
        mooring = rng.uniform(0.1, 3)
        yield SloshingCylinder(
            depth=rng.choice([np.inf, radius * (f + max(mooring, 1 + 10 ** rng.uniform(-3, 1)))]),
            radius=radius,
            roll_coupling=rng.uniform(0, 3),
            radius_over_submergence=1 / f,
            mooring_over_radius=mooring,
            wedge_over_radius=rng.choice([rng.uniform(0.02, 0.97), 1 - 10 ** rng.uniform(-3, -1)]),
            core_over_wedge=rng.choice([1, rng.uniform(0.05, 1), 1 - 10 ** rng.uniform(-6, -1)]),
            wedge_angle=rng.choice([rng.uniform(4, 175), 10 ** rng.uniform(-0.5, 1)]),
            turbine=10 ** rng.uniform(-2.5, 2.5),
        )


def test_reference_table():
    for row in reference("sloshing_cylinder.csv"):
        found = design({name: row[name] for name in ROW_A}, periods=range(5, 12))
        assert found.curves["efficiency"] == pytest.approx([row[f"efficiency_{T}s"] for T in range(5, 12)], abs=1e-5)
        for name in ("shortfall", "sloshing_period", "specific_gravity"):
            assert found.metrics[name] == pytest.approx(row[name], abs=1e-5)
        assert found.metrics["max_pitch"] == pytest.approx(row["max_pitch"], rel=1e-5)


@pytest.mark.parametrize(
    ("row", "expected"), [(ROW_A, (0.06955604, 18.58525, 4.770974)), (ROW_C, (0.7222473, 9.728885, 7.13807))]
)
def test_published_rows_against_independent_values(row, expected):
    metrics = design(row).metrics
    assert [metrics[n] for n in ("shortfall", "max_pitch", "sloshing_period")] == pytest.approx(expected, rel=1e-5)


def test_wedge_buoyancy():
    assert design(wedge_buoyancy=True).metrics["shortfall"] == pytest.approx(0.8748, abs=1e-4)


@pytest.mark.parametrize("compressible", [False, True])
def test_power_at_the_turbine_is_the_work_done_by_the_waves(compressible):
    device = SloshingCylinder(**ROW_C, air_compressibility=compressible)
    waves = waves_for(device, np.linspace(0.4, 2, 30), 1)
    hull, flux, chamber, force, air = device.terms(waves)
    U = force / (hull + flux**2 / (chamber - 1j * air * waves.omega + device.turbine * device.turbine_scale))
    work = (force * U.conj()).real / 2 - radiation(waves, 7, 7 / 0.46).damping * abs(U) ** 2 / 2
    assert curves_at(device, waves.period)["power"] == pytest.approx(work, rel=1e-8)


def test_the_best_turbine_gives_the_best_efficiency():
    curves = design(periods=[7.5]).curves
    tuned = design(periods=[7.5], turbine=curves["best_turbine"][0]).curves
    assert tuned["efficiency"] == pytest.approx(curves["best_efficiency"])
    assert tuned["efficiency"] == pytest.approx(1 / (1 + np.hypot(1, curves["reactance_ratio"])))


def test_finite_and_continuous_at_the_sloshing_period():
    period = design().metrics["sloshing_period"]
    for values in design(periods=period * np.array([1 - 1e-5, 1, 1 + 1e-5])).curves.values():
        assert values[1] == pytest.approx((values[0] + values[2]) / 2, rel=1e-5)


def test_froude_scaling():
    full, model = design(), design(depth=1, radius=0.28, band=(1, 2.2), water_density=1000)
    assert model.curves["efficiency"] == pytest.approx(full.curves["efficiency"], abs=1e-7)
    assert model.metrics["shortfall"] == pytest.approx(full.metrics["shortfall"] / 5)
    assert model.metrics["max_pitch"] == pytest.approx(full.metrics["max_pitch"] * 25)


def test_compressibility_matters_at_full_scale_and_not_in_a_model():
    def change(**size):
        efficiency = [design(**size, air_compressibility=on).curves["efficiency"] for on in (False, True)]
        return abs(efficiency[0] - efficiency[1]).max()

    assert change() > 0.01
    assert change(depth=0.0025, radius=0.0007, band=(0.05, 0.11)) < 1e-4


def test_infinite_depth_is_the_limit_of_great_depth():
    assert design(depth=np.inf).metrics == pytest.approx(design(depth=20_000).metrics, abs=1e-5)


def test_extreme_designs_are_converged_and_below_the_limit():
    for device in extreme_designs(seed=3, count=30):
        curves = curves_at(device, np.linspace(5, 11, 13))
        assert (curves["efficiency"] >= 0).all()
        assert (curves["efficiency"] <= curves["best_efficiency"] + 1e-8).all()
        assert (curves["best_efficiency"] <= 0.5).all()
        assert recheck(device, BAND)[0] < 1e-4


@pytest.mark.parametrize("changes", [{"turbine": 500}, {"radius": 14, "depth": 60, "turbine": 0.005}])
def test_sharp_resonances_against_brute_force(changes):
    device = SloshingCylinder(**ROW_C | {"radius_over_submergence": 0.3, "depth": 60} | changes)
    periods = np.linspace(5, 11, 60_001)
    curves, metrics = curves_at(device, periods, BAND), measure(device, BAND)
    assert metrics["shortfall"] == pytest.approx(simpson(0.5 - curves["efficiency"], x=periods), abs=1e-6)
    assert metrics["max_pitch"] == pytest.approx(curves["pitch"].max(), rel=1e-3)


@pytest.mark.parametrize("name", ["radius_over_submergence", "wedge_over_radius", "core_over_wedge"])
def test_changes_of_truncation_leave_no_step_that_matters(name):
    values = np.linspace(0.6, 0.7, 201)
    shortfall = [design(**{name: value}).metrics["shortfall"] for value in values]
    assert abs(np.diff(shortfall, 4)).max() < 3e-6


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"radius_over_submergence": 1}, "submerged"),
        ({"depth": 20}, "clear of the bed"),
        ({"mooring_over_radius": 1.4}, "pivot is not below"),
        ({"mass_ratio": 0.8}, "buoyant"),
        ({"core_over_wedge": 1.01}, "core is within"),
        ({"wedge_over_radius": 1}, "wedge is clear"),
        ({"wedge_buoyancy": True, "mooring_over_radius": 0.1, "core_over_wedge": 0.5}, "rights itself"),
    ],
)
def test_impossible_geometry_is_refused(changes, limit):
    with pytest.raises(WecoptError, match=limit):
        design(**changes)


def test_the_pivot_may_lie_on_the_bed():
    on_bed = design(mooring_over_radius="depth / radius - 1 / radius_over_submergence")
    assert on_bed.parameters["mooring_over_radius"] == pytest.approx(25 / 7 - 1 / 0.46)


def test_a_pivot_inside_the_hull_is_pointed_out():
    with pytest.warns(WecoptWarning, match="inside the hull"):
        design(ROW_A)


def test_periods_change_no_metric():
    assert design(periods=[0.5, 300]).metrics == design().metrics
