"""A stored study outlives changes to wecopt's devices and bundled studies."""

import shutil
from pathlib import Path

import pytest

import wecopt
from tests.helpers.support import ROOT
from wecopt.compat import first_release
from wecopt.model import registry
from wecopt.study_file import loading

RELEASED = ROOT / "tests" / "released" / "f8d7b69"
STUDY = {"name": "toy", "device": "owc", "minimize": ["x"], "parameters": {"x": {"min": 0, "max": 1}}}


class Before(wecopt.Device):
    x: float = wecopt.parameter("x")
    scale: float = wecopt.parameter("scale", default=1.0)

    def curves(self, waves):
        return {"power": 0.5 * waves.flux}


class After(Before):
    outputs = (wecopt.Quantity("volume", "a new metric"),)
    scale: float | None = wecopt.parameter("by default judged from the rest", default=None)
    gained: float = wecopt.parameter("a new parameter", default=2.0)

    def properties(self, waves):
        return {"volume": 3.0}


def test_a_device_may_gain_defaults_and_metrics(monkeypatch):
    monkeypatch.setattr(registry, "_load", lambda name: Before)
    before = wecopt.run(STUDY, trials=4)
    wecopt.run(STUDY | {"parameters": STUDY["parameters"] | {"scale": 5}}, name="stated", trials=2)
    monkeypatch.setattr(registry, "_load", lambda name: After)
    after = wecopt.run(STUDY, trials=20)
    assert list(after.trials.columns) == list(before.trials.columns) and not after.trials.isna().any(axis=None)
    assert after.best.trial >= 4 and after.best.metrics.keys() == before.best.metrics.keys()
    with pytest.raises(wecopt.WecoptError, match=r"parameters\.scale: stored 5\.0, now not set"):
        wecopt.run(STUDY, name="stated")
    with pytest.raises(wecopt.WecoptError, match=r"parameters\.gained: stored 2\.0, now 3\.0"):
        wecopt.run(STUDY | {"parameters": STUDY["parameters"] | {"gained": 3}})


def test_a_rewritten_bundled_study_carries_on_with_the_stored_one(monkeypatch):
    shutil.copytree(RELEASED, "results")
    Path("flap.toml").write_text((RELEASED / "flap.toml").read_text().replace("max = 24", "max = 30"))
    rewritten = Path("flap.toml").rename("bundled.toml").absolute()
    rewritten.write_text('name = "flap"\n' + rewritten.read_text())
    for module in (loading, first_release):
        monkeypatch.setattr(module, "bundled", lambda: {"flap": rewritten})
    with pytest.warns(wecopt.WecoptWarning, match="has been rewritten"):
        result = wecopt.run("flap", trials=7)
    assert len(result.trials) == 7 and result.study.parameters["half_width"].max == 24
    with pytest.raises(wecopt.WecoptError, match=r"search\.seed"):
        wecopt.run("flap", seed=2)
    shutil.copy(rewritten, Path("results/mine.toml"))
    with pytest.raises(wecopt.WecoptError, match="half_width"):
        wecopt.run("results/mine.toml")
