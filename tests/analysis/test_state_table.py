import numpy as np
import pytest

import wecopt
from tests.helpers.support import ROOT
from wecopt.report.style import new_figure
from wecopt.report.take_off_plots import power_flow

pytestmark = pytest.mark.filterwarnings("ignore::wecopt.WecoptWarning")
SITE = ROOT / "studies" / "made-up-site.csv"
DRIVE = {"gear_ratio": 20, "torque_constant": 5, "resistance": 0.05, "friction": 3}


@pytest.fixture(scope="module")
def design():
    table = DRIVE | {"control": "spring-damper", "force_limit": 3e4, "stroke_limit": 1.5}
    return wecopt.evaluate("heaving-cylinder", radius=5, damping=0.5, site=SITE, take_off=table, rated_power=5e3)


def test_the_states_add_up_to_the_metrics(design):
    table = design.sea_states
    for name in ("mean_power", "absorbed_power", "shaft_power", "electrical_power"):
        assert table.probability @ table[name] == pytest.approx(design.metrics[name])
    assert 0 < table.probability @ table.parked == pytest.approx(design.metrics["parked_share"])
    assert (table.damping.isna() == table.parked).all()
    assert table.significant_take_off_force.max() == pytest.approx(3e4, rel=1e-5)
    assert [table.attrs["units"][name] for name in ("damping", "stiffness")] == ["N s/m²", "N/m²"]


def test_a_plain_design_has_states_too():
    table = wecopt.evaluate("heaving-cylinder", radius=5, damping=0.5, sea={"hs": 2, "tp": 9}).sea_states
    assert list(table)[:4] == ["hs", "tp", "probability", "mean_power"]
    assert "shaft_power" not in table
    with pytest.raises(wecopt.WecoptError, match="need a site"):
        _ = wecopt.evaluate("heaving-cylinder", radius=5, damping=0.5).sea_states


def test_the_picture_accounts_for_all_the_power(design):
    power_flow(figure := new_figure(6, 4), design.metrics, "W/m")
    widths = np.array([bar.get_width() for bar in figure.axes[0].patches])
    assert widths[0] == pytest.approx(design.metrics["absorbed_power"])
    assert widths[1::2].sum() + design.metrics["mean_power"] == pytest.approx(widths[0])
