"""Pictures and pages of studies with choices, failures, a site in memory, or a model that holds only in its band."""

import pandas as pd
import pytest

import wecopt


class InBandOnly(wecopt.Device):
    share: float = wecopt.parameter("the efficiency")

    def curves(self, waves):
        if self.share > 0.3 or waves.period.max() > 11.001:
            raise ValueError("no data")
        return {"power": self.share * waves.flux}


def test_a_model_is_drawn_where_it_holds_and_its_failures_are_reported():
    result = wecopt.run({"device": InBandOnly, "parameters": {"share": {"choices": [0.2, 0.4]}}}, None)
    assert result.plot("efficiency").axes[0].get_xlim() == (5, 11)
    assert "The first: ValueError: no data" in result.report("page.html").read_text("utf-8")


def test_a_front_over_choices_at_a_site_in_memory():
    site = pd.DataFrame({"hs": [1.0, 2.0], "te": [7.0, 9.0]})
    study = {
        "device": "heaving-cylinder",
        "maximize": ["annual_energy"],
        "minimize": ["radius"],
        "parameters": {"radius": {"choices": [5, 3]}, "damping": 0.5},
        "waves": {"site": site},
    }
    wecopt.run(study, workers=2)
    result = wecopt.load("study")
    assert [label.get_text() for label in result.plot("parameters").axes[0].get_yticklabels()] == ["5.0", "3.0"]
    assert result._repr_html_().count("annual energy =") == 1
    alone = wecopt.evaluate("heaving-cylinder", **result.best.parameters, site=site)
    assert result.best.metrics == pytest.approx(alone.metrics)
