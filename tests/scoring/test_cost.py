import json
import math
import re

import pytest
from pydantic import ValidationError

import wecopt
from tests.helpers.support import reference
from wecopt import WecoptError
from wecopt.study.problem import Problem
from wecopt.study_file.cost_table import CostSection

RM3 = {"structural_mass": 687_000, "rated_power": 286_000, "peak_force": 1e6}
SCORED = {"size": 2.0, "mean_power": 1e5, "wetted_area": 300.0, "max_significant_take_off_force": 4e5}


def costing(table, three_dimensional=True, kind="slide", rated_power=None, metrics=tuple(SCORED)[1:]):
    return CostSection(**table).costing(
        parameters=["size"],
        metrics=metrics,
        three_dimensional=three_dimensional,
        take_off_kind=kind,
        rated_power=rated_power,
    )


def test_the_formula_gives_the_workbook_and_sam():
    for row in reference("cost.csv"):
        table = {"capex": row["capex_usd"], "opex": row["opex_usd_per_year"], "availability": 1, "transmission": 1}
        table |= {"units": row["units"], "fixed_charge_rate": row["fixed_charge_rate"]}
        power = row["annual_kwh"] / row["units"] / 8.766
        assert costing(table).metrics({"mean_power": power})["lcoe"] == pytest.approx(row["lcoe_usd_per_kwh"], rel=1e-6)


def test_the_default_scaling_is_mdoceans_and_near_rm3():
    for row, published in zip(reference("cost_scaling.csv"), [4.47, 1.45, 0.85, 0.76], strict=True):
        found = costing(RM3 | {"units": row["units"]}).metrics({"mean_power": row["mean_electrical_W"]})
        expected = [row[key] for key in ("capex_usd", "opex_usd_per_year", "annual_kwh", "lcoe_usd_per_kwh")]
        assert [found[key] for key in ("capex", "opex", "project_kwh", "lcoe")] == pytest.approx(expected, rel=1e-6)
        assert found["lcoe"] == pytest.approx(published, rel=0.03)


def test_a_device_that_delivers_rm3s_power_has_its_cost(cli):
    design = {"radius": 5, "damping": 0.5, "sea": {"hs": 2, "te": 8}}
    length = 85_900 / wecopt.evaluate("heaving-cylinder", **design).metrics["mean_power"]
    words = [f"cost.{key}={value}" for key, value in (RM3 | {"length": length, "units": 100}).items()]
    done = cli("evaluate", "heaving-cylinder", "radius=5", "damping=0.5", *words, "--sea=hs=2,te=8", "--format=json")
    assert json.loads(done.out)["metrics"]["lcoe"] == pytest.approx(0.76, rel=0.03)
    assert "RM3" in done.err


def test_a_searched_rating_caps_the_power_and_is_paid_for():
    parameters = {"radius": 5, "damping": 0.5, "rating": {"choices": [2e4, 4e4]}}
    cost = {"length": 20, "rated_power": "rating", "structural_mass": "100 * wetted_area * 20", "peak_force": 1e6}
    study = wecopt.Study(device="heaving-cylinder", parameters=parameters, waves={"sea": {"hs": 2, "te": 8}}, cost=cost)
    small, large = (Problem(study).score((rating,)).metrics for rating in (2e4, 4e4))
    assert [small["mean_power"], large["mean_power"]] == pytest.approx([1e3, 2e3])
    assert large["capex"] - small["capex"] == pytest.approx(2e4 * (0.4454 + 0.9099))


def test_every_key_changes_the_cost():
    table = {"structural_mass": 1e5, "rated_power": 2e5, "arm": 2, "length": 10, "units": 5}
    before = costing(table, False, "hinge").metrics(SCORED)["lcoe"]
    for key in CostSection.model_fields.keys() - {"chamber_area"}:
        value = 7 if key in ("units", "peak_cycles") else 0.3
        assert costing(table | {key: value}, False, "hinge").metrics(SCORED)["lcoe"] != before, key


@pytest.mark.parametrize(
    ("keys", "three_dimensional", "kind", "factor"),
    [
        ({}, True, "slide", 1),
        ({"length": 20}, False, "slide", 20),
        ({"arm": 4}, True, "hinge", 1 / 4),
        ({"arm": 4, "length": 20}, False, "hinge", 5),
        ({"chamber_area": 50, "length": 20}, False, "turbine", 50),
    ],
)
def test_the_peak_force_is_in_newtons_on_a_whole_unit(keys, three_dimensional, kind, factor):
    cost = costing({"structural_mass": 1e5} | keys, three_dimensional, kind, rated_power=1e5)
    assert cost.metrics(SCORED)["peak_force"] == pytest.approx(factor * 2e5 * math.sqrt(2 * math.log(1000)))
    assert cost.metrics(SCORED, clip_force=3e5)["peak_force"] == pytest.approx(factor * 3e5)


def test_a_long_device_costs_as_a_whole_one_of_its_length():
    table = {"structural_mass": 1e5, "peak_force": 1e6}
    whole = costing(table, rated_power=2e5).metrics({"mean_power": 8e4})
    by_waves = costing(table | {"length": 20}, False, rated_power=1e4)
    by_cost = costing(table | {"length": 20, "rated_power": "size * 1e5"}, False)
    for cost in (by_waves, by_cost):
        assert cost.rating(SCORED) == 1e4
        assert cost.metrics({"size": 2.0, "mean_power": 4e3}) == pytest.approx(whole)


def test_formulas_see_parameters_and_metrics():
    cost = costing({"capex": "1e6 * Size + 1000 * wetted_area", "opex": "2 * 5e4", "variable_cost": 0.01})
    assert cost.metrics(SCORED)["lcoe"] == pytest.approx((0.113 * 2.3e6 + 1e5) / (876_600 * 0.95 * 0.98) + 0.01)
    with pytest.raises(WecoptError, match="comes to -1"):
        costing({"capex": "1 - size"}).metrics(SCORED)
    with pytest.raises(ArithmeticError, match="no energy"):
        cost.metrics(SCORED | {"mean_power": 0.0})


def test_the_defaults_are_said_to_be_rm3s_only_where_they_are_used():
    assert re.search("behind capex and opex .*RM3.* indicative", *costing(RM3).warnings())
    assert re.search("behind opex are", *costing({"capex": 1e6}).warnings())
    assert not list(costing({"capex": 1e6, "opex": 1e5}).warnings())
    assert re.search("no use of structural_mass", *costing({"capex": 1, "opex": 1, "structural_mass": 1}).warnings())


@pytest.mark.parametrize(
    ("table", "device", "message"),
    [
        ({}, {}, "lacks: structural_mass .*; rated_power"),
        ({}, {"three_dimensional": False, "kind": "turbine"}, "length .*structural_mass .*rated_power .*chamber_area"),
        ({"capex": 1}, {"three_dimensional": False}, "lacks: length"),
        ({}, {"kind": "hinge"}, "arm .* or peak_force"),
        ({}, {"metrics": ["mean_power"]}, "peak_force .*does not report"),
        (RM3, {"metrics": ["shortfall"]}, "needs a sea"),
        (RM3, {"rated_power": 1e5}, "both"),
        (RM3 | {"length": 10}, {}, "two-dimensional"),
        (RM3 | {"structural_mass": "3 * weted_area"}, {}, "Did you mean 'wetted_area'"),
        (RM3 | {"rated_power": "3 * mean_power"}, {}, "Unknown name 'mean_power'"),
    ],
)
def test_what_is_missing_is_named(table, device, message):
    with pytest.raises(WecoptError, match=message):
        costing(table, **device)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"availability": 95}, "percentage"),
        ({"fixed_charge_rate": "11.3"}, "percentage"),
        ({"units": 0}, "1 or more"),
        ({"capex": math.nan}, "finite"),
        ({"capex": "-3 * 2"}, "not negative"),
        ({"capex": "1 / 0"}, "has no value"),
        ({"capex": True}, "neither"),
        ({"units": {"min": 1, "max": 9}}, "under .parameters."),
        ({"capx": 1}, "Did you mean 'capex'"),
    ],
)
def test_bad_values_are_refused(table, message):
    with pytest.raises(ValidationError, match=message):
        CostSection(**table)
