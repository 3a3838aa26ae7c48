import math

import numpy as np
import pytest
from scipy.integrate import trapezoid

import wecopt
from tests.helpers.support import reference
from wecopt.papers.reproduce import recomputed

P2 = {"depth": math.inf, "length": 180, "beam": 4, "half_swept_volume": 790, "wave_amplitude": 1}


def curves(periods=(4, 8, 12, 20), **changes):
    return wecopt.evaluate("line-absorber", periods=periods, **P2 | changes).curves


def scaled_width(wavelengths, volume, kh, k=0.07, amplitude=1.3):
    period = 2 * math.pi / math.sqrt(9.81 * k * math.tanh(kh))
    size = {"length": wavelengths * 2 * math.pi / k, "half_swept_volume": volume * amplitude / k**2}
    return k * curves([period], depth=kh / k, wave_amplitude=amplitude, **size)["capture_width"][0]


def test_reference_table():
    for row in reference("f_line_absorber.csv"):
        found = scaled_width(row["l_over_wavelength"], row["V_star"], row["kh"])
        assert found == pytest.approx(row["w_star"], rel=1e-8)


def test_finite_depth_weakens_the_volume_but_not_the_limit():
    assert scaled_width(1, 2, kh=1) == pytest.approx(2.05271244, rel=1e-8)
    assert scaled_width(1, math.inf, kh=1) == pytest.approx(3.16218501, rel=1e-8)


def test_efficiency_is_measured_on_the_beam():
    narrow, wide = curves(beam=2), curves(beam=4)
    assert narrow["power"] == pytest.approx(wide["power"])
    assert narrow["efficiency"] == pytest.approx(narrow["capture_width"] / 2)


def test_no_length_is_the_point_absorber():
    assert curves(length=0)["efficiency"] == pytest.approx(curves()["point_efficiency"])
    unlimited = curves(length=0, half_swept_volume=math.inf)
    assert unlimited["capture_width"] == pytest.approx(9.81 * unlimited["period"] ** 2 / (4 * np.pi**2))


@pytest.mark.parametrize("changes", [{"half_swept_volume": 1e-5}, {"length": 1e18}, {"length": 1e18, "depth": 15}])
def test_a_small_volume_or_a_great_length_reaches_budals_bound(changes):
    found, volume = curves(wave_amplitude=1.5, **changes), (P2 | changes)["half_swept_volume"]
    bound = 1025 * 9.81 * (2 * np.pi / found["period"]) * 1.5 * (2 * volume) / 4
    assert found["power"] * 1.5**2 == pytest.approx(bound, rel=1e-5)
    assert found["efficiency"] == pytest.approx(found["budal_efficiency"], rel=1e-5)


@pytest.mark.parametrize("volume", [50, 790, math.inf])
def test_the_bounds_are_finite_and_in_order(volume):
    found = curves(np.geomspace(1.5, 40, 50), depth=30, half_swept_volume=volume)
    assert all(np.isfinite(values).all() for values in found.values())
    assert (found["point_efficiency"] < found["efficiency"]).all()
    assert (found["efficiency"] < found["budal_efficiency"]).all()
    assert (found["swept_volume"] <= volume * (1 + 1e-12)).all()
    spare = found["swept_volume"] < volume * (1 - 1e-9)
    assert spare.any() and found["efficiency"][spare] == pytest.approx(found["efficiency_limit"][spare])


def test_the_band_mean_is_exact_across_the_change_of_regime():
    periods = np.linspace(5, 11, 3001)
    result = wecopt.evaluate("line-absorber", periods=periods, **P2)
    assert result.metrics["mean_efficiency"] == pytest.approx(trapezoid(result.curves["efficiency"], periods) / 6, 1e-6)


def test_the_largest_line_of_table_2_has_volume_to_spare_in_one_wave_only():
    swept = [curves([8, 10], length=210, half_swept_volume=1700, wave_amplitude=A)["swept_volume"] for A in (1, 1.5)]
    assert (np.ravel(swept) < 1699.99).tolist() == [True, False, False, False]


def test_the_printed_numbers():
    values = recomputed("line-absorber").values
    table = [value for value in values if value.what.startswith("Table 1")]
    assert len(table) == 12
    assert all(value.computed == pytest.approx(float(value.printed), abs=5e-4) for value in table)
    gains = [value.computed for value in values if "line/" in value.what]
    assert gains == pytest.approx([3.99, 2.08, 3.16, 1.49], abs=5e-3)
    marginal = [value.computed for value in values if not value.agrees]
    assert marginal == pytest.approx([0.949 * (2 - 0.949), 1 / 1.015], abs=5e-4)


@pytest.mark.parametrize(
    ("changes", "message"),
    [({"beam": 12}, "small beside the wavelength"), ({"length": 0}, "would heave"), ({"depth": 1}, "clear of the bed")],
)
def test_warnings(changes, message):
    with pytest.warns(wecopt.WecoptWarning) as caught:
        curves(**changes)
    assert any(message in str(warning.message) for warning in caught)


@pytest.mark.filterwarnings("error")
def test_a_real_size_gets_no_warning():
    assert curves(depth=50)["power"].all()
