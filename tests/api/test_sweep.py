import json

import numpy as np
import pytest

import wecopt
from tests.helpers.support import small_study

DEVICE = "heaving-cylinder"


def test_lists_keep_their_order_and_agree_with_evaluate():
    result = wecopt.run(small_study(), trials=9)
    table = wecopt.sweep(result, turbine=[2, 1], radius=np.array([6, 8]), depth=60)
    assert list(table.columns) == list(result.trials.columns)
    assert table[["turbine", "radius"]].to_numpy().tolist() == [[2, 6], [2, 8], [1, 6], [1, 8]]
    assert table.shortfall[3] == result.evaluate(turbine=1, radius=8, depth=60).metrics["shortfall"]
    mesh = wecopt.plot(table).axes[0].collections[0]
    assert mesh.get_array()[1, 0] == table.shortfall[3]
    assert wecopt.sweep(result, "turbine").turbine.iloc[[0, 10, 20]].tolist() == pytest.approx([0.1, 1, 10])


def test_a_range_of_decades_suggests_equal_ratios(cli):
    assert "damping=0.01:100:5:log" in cli("sweep", DEVICE, "radius=5", "damping=0.01:100:5").err
    table = wecopt.sweep(DEVICE, radius=5, damping="0.01:100:5:log")
    assert table.damping.tolist() == [0.01, 0.1, 1, 10, 100]
    assert wecopt.plot(table, "mean_efficiency").axes[0].get_xscale() == "log"
    with pytest.raises(wecopt.WecoptError, match="above zero"):
        wecopt.sweep(DEVICE, radius=5, damping="0:1:log")


def test_a_key_of_the_waves_is_swept_but_a_band_is_set():
    table = wecopt.sweep(DEVICE, radius=5, damping=1, band=(4, 9), sea={"hs": 2, "te": 8}, rated_power=[10, 20])
    assert table.mean_power.tolist() == pytest.approx([10, 20])
    assert table.attrs["sweep"]["shown"] == ["mean_power"]


def test_mistakes_name_pythons_arguments():
    for keywords, message in [
        ({"damping": 1}, r"turbine=\[0.5"),
        ({"damping": []}, "empty"),
        ({"damping": [1, None]}, "a gap"),
        ({"by": "x"}, "where and"),
    ]:
        with pytest.raises(wecopt.WecoptError, match=message):
            wecopt.sweep(DEVICE, radius=5, **keywords)
    with pytest.raises(wecopt.WecoptError, match="nothing here to draw"):
        wecopt.plot(wecopt.list_devices())


def test_the_take_off_and_the_cost_are_words_or_dicts_wherever_parameters_are(cli):
    flap = {"depth": 12, "half_width": 9, "height": 9.6, "hinge_height": 2.4, "damping": 8e6}
    tables = {"take_off": {"control": "optimal"}, "cost": {"capex": 1e7, "opex": 1e5, "units": 10}}
    expected = wecopt.evaluate("flap", **flap, **tables, sea={"hs": 1, "te": 8}).metrics["lcoe"]
    words = ["flap", *(f"{key}={value}" for key, value in flap.items()), "--sea", "hs=1,te=8", "--format", "json"]
    words += ["cost.capex=1e7", "cost.opex=1e5"]
    alone = json.loads(cli("evaluate", *words, "take_off.control=optimal", "cost.units=10").out)
    rows = json.loads(cli("sweep", *words, "take_off.control=fixed,optimal", "cost.units=1,10").out)
    assert alone["metrics"]["lcoe"] == rows[3]["lcoe"] == expected < rows[1]["lcoe"]
    many = wecopt.evaluate_many("flap", {"cost.units": [10, 1]}, **flap, **tables, sea={"hs": 1, "te": 8})
    assert many.lcoe.tolist() == pytest.approx([expected, 10 * expected])
    assert "Did you mean 'take_off'" in cli("evaluate", *words, "takeoff.control=optimal", code=2).err


def test_a_choice_and_a_set_are_swept_and_infeasible_cells_are_marked():
    parameters = {"radius": {"choices": [5, 3]}, "damping": 0.5}
    study = {"device": "heaving-cylinder", "constraints": ["radius <= 4"], "parameters": parameters}
    table = wecopt.sweep(study, "radius", damping={2, 1})
    assert table[["radius", "damping"]].to_numpy().tolist() == [[5, 1], [5, 2], [3, 1], [3, 2]]
    (crosses,) = (line for line in wecopt.plot(table).axes[0].lines if line.get_label() == "infeasible")
    assert crosses.get_xdata().tolist() == [5, 5]
