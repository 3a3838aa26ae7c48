"""A doubt about a device's data is voiced only if it moves the power."""

import math
import warnings

import pytest

import wecopt
from wecopt.devices.heaving_cylinder import HeavingCylinder


def said(factor, **keys):
    """The warnings of a cylinder whose other reading has this factor on its damper."""

    def warning(result, used, other):
        return f"{result}: {other / used:.3f}" if not abs(other / used - 1) <= 0.01 else None

    class Unbounded(HeavingCylinder):
        def network(self, waves):
            raise ArithmeticError

    class Doubted(HeavingCylinder):
        def alternative_readings(self):
            rival = Unbounded if math.isinf(factor) else HeavingCylinder
            yield rival(radius=5, damping=min(factor, 2) * self.damping), warning

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        wecopt.evaluate(Doubted, radius=5, damping=1e-4, **keys)
    return [text for item in caught if (text := str(item.message)).startswith("the ")]


def test_a_small_change_is_not_voiced():
    assert not said(1.005, sea={"hs": 1, "te": 8}, periods=[6, 8])


@pytest.mark.parametrize(
    ("keys", "expected"),
    [({}, ["the mean efficiency: 1.100"]), ({"sea": {"hs": 1, "te": 8}}, ["the mean power: 1.100"])],
)
def test_the_result_that_the_user_asked_for_is_compared(keys, expected):
    assert said(1.1, **keys) == expected


def test_chosen_periods_are_compared_too():
    assert "the power at 8 s: 1.100" in said(1.1, periods=[8])


def test_a_reading_that_cannot_be_scored_has_no_bound():
    assert said(math.inf) == ["the mean efficiency: inf"]


def test_a_generator_that_draws_power_is_pointed_out():
    generator = {"gear_ratio": 1, "torque_constant": 1, "resistance": 1}
    with pytest.warns(wecopt.WecoptWarning, match="generator draws power for 100% of the time"):
        design = wecopt.evaluate("heaving-cylinder", radius=5, damping=0.5, sea={"hs": 1, "te": 8}, take_off=generator)
    assert design.metrics["electrical_power"] < 0 < design.metrics["shaft_power"]
