import pytest

import wecopt
from tests.helpers.support import ROOT

BUOY = {"file": ROOT / "studies" / "bem-buoy.1", "modes": "heave", "depth": float("inf"), "mass": 320_700}


def test_a_stroke_limit_that_costs_more_than_it_gives():
    generator = {"gear_ratio": 5, "torque_constant": 12.5, "resistance": 0.05}
    with pytest.warns(wecopt.WecoptWarning, match="takes more power than it gives"):
        found = wecopt.control(
            "bem-body", **BUOY, take_off=generator, regular={"amplitude": 1, "period": 8}, peak_stroke=0.05
        )
    assert found.metrics["mean_power"] < 0 and repr(found).startswith("Control(mean_power=-")


def test_a_stroke_that_rests_on_continued_coefficients():
    with pytest.warns(wecopt.WecoptWarning, match="rests on how they are continued"):
        wecopt.control("bem-body", **BUOY, regular={"amplitude": 1, "period": 6}, peak_stroke=0.3)
