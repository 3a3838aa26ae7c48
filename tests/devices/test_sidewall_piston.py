import math

import numpy as np
import pytest
from scipy.integrate import trapezoid

import wecopt
from tests.helpers.solving import recheck
from tests.helpers.support import reference
from wecopt.devices.sidewall_piston import SidewallPiston
from wecopt.model.shapes import Line
from wecopt.papers.reproduce import recomputed
from wecopt.scoring.curves import curves_at

TYPICAL = {"depth": 6, "half_width": 6, "wall_length": 12, "thickness": 0.6, "damping": 1, "stiffness": 0.5}


def period(kb, device):
    k = np.atleast_1d(kb) / device.half_width
    return 2 * np.pi / np.sqrt(9.81 * k * np.tanh(k * device.depth))


def curves(kb, **changes):
    device = SidewallPiston(**TYPICAL | changes)
    return curves_at(device, period(kb, device))


def test_reference_table():
    for row in reference("d_sidewall_piston.csv"):
        h = 6 / row["b_over_h"]
        shape = {"depth": h, "wall_length": 6 * row["l_over_b"], "thickness": h * row["t_over_h"]}
        found = curves(row["kb"], damping=row["d_hat"], stiffness=row["kappa_hat"], **shape)
        assert found["efficiency"] == pytest.approx(row["width_over_2b"], rel=1e-6)
        assert found["efficiency"] / found["efficiency_limit"] == pytest.approx(row["l_hat"], rel=1e-6)
        best = curves(row["kb"], stiffness=0, **shape)["best_efficiency"]
        assert best / found["efficiency_limit"] == pytest.approx(row["l_hat_max"], rel=1e-6)


def test_known_values():
    assert curves([0.25, 1, 3])["efficiency"] == pytest.approx([0.954711838, 0.777233078, 0.755644287], rel=1e-6)


def test_the_damper_takes_the_power_in_si_units():
    found = curves([0.3, 1.7], depth=15, damping=0.4)
    speed = found["stroke"] * 2 * np.pi / found["period"]
    assert found["power"] == pytest.approx(0.5 * 0.4 * 2 * 1025 * 15**2 * math.sqrt(6 * 9.81) * speed**2)


def test_a_shallow_piston_that_fills_its_channel_absorbs_everything_when_matched():
    # Long waves meet a resistance of 2ρbh√(gh), so d̂ = √(b/h).
    found = curves(1e-3, depth=1.5, thickness=0, stiffness=0, damping=2, channel_half_width=6)
    assert found["efficiency"] == pytest.approx(1, abs=1e-6)
    assert found["stroke"] == pytest.approx(6 / (1e-3 * 1.5), rel=1e-5)


@pytest.mark.parametrize(("channel", "limit"), [(math.inf, 1 / (1 - math.exp(-1))), (15, 2.5 / (2 - 0.4))])
def test_the_best_damper_and_spring_reach_the_limit(channel, limit):
    settings = {"wall_length": 5, "channel_half_width": channel}
    best = [curves(0.5, stiffness=s, **settings)["best_efficiency"][0] for s in np.linspace(0, 1, 201)]
    assert curves(0.5, **settings)["efficiency_limit"] == pytest.approx(limit)
    assert limit * (1 - 1e-4) < max(best) <= limit


def test_best_efficiency_is_that_of_the_best_damper():
    found = [curves(0.8, damping=d)["efficiency"][0] for d in np.geomspace(0.1, 10, 201)]
    assert max(found) == pytest.approx(curves(0.8)["best_efficiency"][0], rel=1e-4)


def test_walls_longer_by_half_a_wavelength_change_nothing():
    assert curves(1.2, wall_length=12 + 6 * np.pi / 1.2)["power"] == pytest.approx(curves(1.2)["power"])


@pytest.mark.parametrize(("channel", "end"), [(math.inf, np.pi), (12, np.pi / 2)])
def test_the_power_fades_out_beyond_the_theory(channel, end):
    power = curves(end * np.array([1 - 1e-12, 1 + 1e-12, 1.05, 1.101, 20]), channel_half_width=channel)["power"]
    assert power[1] == pytest.approx(power[0], rel=1e-4)
    assert 0 < power[2] < power[0] / 2
    assert not power[3:].any()


@pytest.mark.parametrize("end", [5.002, 6.5, 10.998])
def test_a_band_that_crosses_the_cut_off_is_integrated_and_gets_a_warning(end):
    wide = TYPICAL | {"depth": 300, "half_width": 9.81 * end**2 / (4 * np.pi), "wall_length": 60}
    periods = np.linspace(5, 11, 6001)
    with pytest.warns(wecopt.WecoptWarning, match=f"periods above {end:.4g} s"):
        result = wecopt.evaluate("sidewall-piston", periods=periods, **wide)
    mean = trapezoid(result.curves["efficiency"], periods) / 6
    assert result.metrics["mean_efficiency"] == pytest.approx(mean, abs=1e-5)


@pytest.mark.parametrize(
    "changes",
    [{"depth": 500}, {"depth": 0.3}, {"half_width": 0.05}, {"half_width": 60}, {"wall_length": 150}, {"damping": 0.01}],
)
def test_extreme_proportions_converge(changes):
    assert recheck(SidewallPiston(**TYPICAL | changes), (1.5, 40))[0] < 1e-4


def test_short_walls_get_a_warning_and_a_narrow_channel_an_error():
    with pytest.warns(wecopt.WecoptWarning, match="lengthen the walls"):
        wecopt.evaluate("sidewall-piston", **TYPICAL | {"wall_length": 1})
    with pytest.raises(wecopt.WecoptError, match="within the channel"):
        wecopt.evaluate("sidewall-piston", channel_half_width=5, **TYPICAL)


def test_the_printed_limits():
    assert [value.computed for value in recomputed("sidewall-piston").values] == pytest.approx([1, 0.5, 1], abs=1e-4)


def test_a_channel_is_drawn_only_if_there_is_one():
    def lines(**changes):
        plan, _ = SidewallPiston(**TYPICAL | changes).sketch()
        return {line.points[0][1] for line in plan.shapes if isinstance(line, Line)}

    assert lines(channel_half_width=15) - lines() == {-15, 15}
