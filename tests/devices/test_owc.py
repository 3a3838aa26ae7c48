import numpy as np
import pytest

from tests.helpers.solving import measure
from tests.helpers.support import reference
from wecopt import WecoptError, WecoptWarning, evaluate
from wecopt.devices.owc import Owc
from wecopt.devices.parts.turbine import AIR_BULK_MODULUS
from wecopt.papers.results.owc import reproduce, resonances
from wecopt.scoring.curves import curves_at

TYPICAL = {"depth": 20, "radius": 5, "draft": 7, "turbine": 1}


def at(Kb, b_over_l=8, l_over_h=0.125, **more):
    device = Owc(**{"radius": 3, "draft": 3 / b_over_l, "depth": 3 / b_over_l / l_over_h, "turbine": 1} | more)
    return {name: values[0] for name, values in curves_at(device, [2 * np.pi * np.sqrt(3 / 9.81 / Kb)]).items()}


def test_reference_table():
    for row in reference("b_owc.csv"):
        c = at(row["Kb"], row["b_over_l"], row["l_over_h"], turbine=row["d_hat"])
        expected = complex(row["mu"], row["nu"])
        assert complex(c["susceptance"], c["conductance"]) == pytest.approx(expected, rel=3e-6, abs=3e-6)
        assert c["capture_width"] * row["kb"] / 3 == pytest.approx(row["l_hat"], rel=3e-6)
        assert c["best_efficiency"] * 2 * row["kb"] == pytest.approx(row["l_hat_max"], rel=3e-6)
        assert c["best_turbine"] == pytest.approx(row["d_hat_opt"], rel=3e-6)


@pytest.mark.parametrize(
    ("shape", "expected"),
    [((1.5, 8, 0.125), (0.781084, 1.996510, 0.963031)), ((0.5, 0.5, 0.25), (-3.781240, 0.373434, 0.0922965))],
)
def test_reference_values(shape, expected):
    c = at(*shape)
    found = c["susceptance"], c["conductance"], c["efficiency"] / c["efficiency_limit"]
    assert found == pytest.approx(expected, rel=3e-6)


def test_the_papers_numbers_but_one_are_reproduced():
    values = reproduce().values
    assert [value.printed for value in values if value.agrees] == ["1.84", "2.18", "1.05", "1.04"]
    assert values[-1].computed == pytest.approx(1.25544, abs=1e-5) and values[-1].note


def test_a_matched_turbine_reaches_the_limit_at_each_resonance():
    zeros = resonances()
    assert zeros == pytest.approx([1.842478, 3.961537, 4.450384, 7.098031, 7.231932], abs=3e-6)
    for Kb in zeros:
        c = at(Kb, turbine=at(Kb)["best_turbine"])
        assert c["efficiency"] == pytest.approx(c["efficiency_limit"], rel=1e-9)


def test_long_waves_lift_an_open_column_and_compress_a_closed_one():
    opened, closed = at(1e-7, turbine=1e3), at(1e-7, turbine=0)
    assert (opened["susceptance"], opened["stroke"]) == pytest.approx((1, 1), rel=1e-5)
    assert closed["pressure"] == pytest.approx(1025 * 9.81, rel=1e-5)
    assert closed["power"] == closed["stroke"] == 0


def test_trapped_air_is_a_spring_in_series_with_gravity():
    softness = 1025 * 9.81 * 6 / AIR_BULK_MODULUS
    assert at(1e-7, turbine=0, air_height=6)["stroke"] == pytest.approx(softness / (1 + softness), rel=1e-5)


def test_extreme_proportions_are_converged():
    rng, periods = np.random.default_rng(2), np.geomspace(1.5, 40, 60)
    for i in range(20):
        radius, draft, gap, turbine = 10 ** rng.uniform([-1.3, -2, -2.5, -1], [1.6, 2, 3, 1.3])
        depth = radius * (draft + gap) if i % 4 else np.inf
        device = Owc(radius=radius, draft=radius * draft, depth=depth, turbine=turbine)
        coarse, fine = curves_at(device, periods, (1.5, 40)), curves_at(device, periods, resolution=2)
        limit = fine["efficiency_limit"]
        assert coarse["efficiency"] / limit == pytest.approx(fine["efficiency"] / limit, rel=1e-4, abs=1e-6)
        assert measure(device, (5, 11)) == pytest.approx(measure(device, (5, 11), 2), rel=2e-5, abs=1e-7)


def test_a_tube_that_reaches_the_bed_is_refused():
    with pytest.raises(WecoptError, match="clear of the bed"):
        evaluate("owc", **TYPICAL | {"draft": 20})


@pytest.mark.parametrize(("draft", "warning"), [(0.3, "air escapes"), (19.5, "would separate")])
def test_a_lip_near_the_surface_or_the_bed_gets_a_warning(draft, warning):
    with pytest.warns(WecoptWarning, match=warning):
        evaluate("owc", **TYPICAL | {"draft": draft})
