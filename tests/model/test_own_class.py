"""The slips that are easy to make in writing a device's class, and helpers that share a later parameter's name."""

import math

import pytest

import wecopt
from wecopt import Device, Loss, Network, Quantity, TakeOff, parameter
from wecopt.model import session_class

SEA = {"hs": 1, "te": 7}


def device(**members):
    return type("Slip", (Device,), {"__module__": __name__, "curves": lambda self, w: {"power": w.flux / 4}} | members)


def with_network(network):
    return type("Slip", (Device,), {"__module__": __name__, "network": network})


@pytest.mark.parametrize(
    ("kind", "message"),
    [
        (type("Empty", (Device,), {"__module__": __name__}), "must define network"),
        (device(three_dimensional=True), "must define width"),
        (device(outputs=(Quantity("mass", "its mass"),)), "properties must return 'mass'"),
        (device(outputs=(Quantity("mass", "its mass"),), properties=lambda self, w: {"mass": math.nan}), "mass is nan"),
        (device(curves=lambda self, w: 1 / 0), "could not be evaluated: division by zero"),
        (with_network(lambda self, w: {}), "must return a wecopt.Network"),
        (with_network(lambda s, w: Network([[1]], [1], TakeOff([1], 1), losses=[Loss([1], 1)] * 7)), "at most 6"),
    ],
)
def test_a_slip_is_named(kind, message):
    with pytest.raises(wecopt.WecoptError, match=message):
        wecopt.evaluate(kind)


class Later(Device):
    take_off = "share"
    later_parameters = frozenset({"scale"})
    share: float = parameter("the efficiency", at_least=0)
    scale: float = parameter("a factor on it", default=1.0)
    count: int = parameter("a whole number", default=1)
    label: str = parameter("a word", default="a")
    wave_amplitude: float = parameter("which it ignores", default=1.0)

    def curves(self, waves):
        return {"power": self.share * self.scale * waves.flux}


def test_a_word_in_a_formula_stays_a_helper():
    assert wecopt.evaluate(Later, share=0.2, scale=2).metrics["mean_efficiency"] == pytest.approx(0.4)
    with pytest.warns(wecopt.WecoptWarning, match="so that is a helper"):
        assert wecopt.evaluate(Later, share="0.1 * scale", scale=2).metrics["mean_efficiency"] == pytest.approx(0.2)


def test_curves_in_one_sea():
    assert wecopt.evaluate(Later, share=0.2, sea=SEA).metrics["captured_share"] == pytest.approx(0.2, rel=1e-3)
    with pytest.raises(wecopt.WecoptError, match="set above zero"):
        wecopt.evaluate(Later, share=0, sea=SEA, retune=True)


@pytest.mark.parametrize(("name", "message"), [("count", "Add integer = true"), ("label", "has no range")])
def test_a_range_must_suit_its_parameter(name, message):
    with pytest.raises(wecopt.WecoptError, match=message):
        wecopt.objective({"device": Later, "parameters": {"share": 0.1, name: {"min": 1, "max": 3}}})


def test_a_study_takes_the_class_and_no_file_can_name_it():
    with pytest.raises(wecopt.WecoptError, match="Give the class Later"):
        wecopt.Study(device=Later(share=0.1), parameters={})
    result = wecopt.run({"device": Later, "parameters": {"share": 0.1}}, None)
    assert wecopt.evaluate("session:Later", share=0.1).metrics == result.best.metrics
    with pytest.raises(wecopt.WecoptError, match="Put the class in a file"):
        result.write_study("later.toml")


@pytest.mark.parametrize(
    ("copy", "message"),
    [
        (None, "class of another Python session"),
        ({"token": "none", "python": "2.7", "pickle": ""}, r"needs Python 2\.7"),
        ({"token": "none", "python": session_class._PYTHON, "pickle": ""}, "Its stored copy failed"),
    ],
)
def test_a_copy_that_cannot_be_used(copy, message):
    with pytest.raises(wecopt.WecoptError, match=message):
        session_class.load("session:Gone", copy)
