"""A design's values on the command line reach the design, whatever they are called."""

import json
from pathlib import Path

import pytest

DEVICE = """
import wecopt

class Ramp(wecopt.Device):
    periods: float = wecopt.parameter("named like a keyword of evaluate", default=1.0)
    by: float = wecopt.parameter("named like a keyword of sweep and compare", default=1.0)
    gamma: float = wecopt.parameter("named like a key of [waves]", default=1.0)

    def curves(self, waves):
        return {"power": self.periods * self.by * self.gamma * waves.flux}
"""


def test_a_parameter_may_be_named_like_a_keyword_or_an_option(cli):
    def printed(*words):
        return json.loads(cli(*words, "--format", "json").out)

    Path("ramp.py").write_text(DEVICE)
    Path("ramp.toml").write_text('device = "ramp.py:Ramp"\n[parameters]\nperiods = 0.5\n')
    design = printed("evaluate", "ramp.py:Ramp", "periods=0.25", "--periods", "6")
    assert design["curves"]["efficiency"] == pytest.approx([0.25])
    rows = printed("sweep", "ramp.toml", "by=0.2,0.4", "gamma=0.5", "--sea", "hs=1,te=8", "--gamma", "3")
    assert [row["mean_efficiency"] for row in rows] == pytest.approx([0.05, 0.1])
    cli("run", "ramp.toml")
    assert printed("compare", "ramp", "by=0.1")[0]["mean_efficiency"] == pytest.approx(0.05)
