import numpy as np
import pandas as pd
import pytest

import wecopt
from tests.helpers.support import ROW_A

FLAP = {"depth": 12, "half_width": 9, "hinge_height": 2.4}
SEA = {"hs": 1, "te": 8}


def test_the_same_rows_come_back_with_what_evaluate_gives():
    designs = pd.DataFrame({"height": [9.6, 2.0, 8, np.nan], "Damping": [8e6, 8e6, 2e7, 1e6]}, index=list("bacb"))
    before = designs.copy()
    table = wecopt.evaluate_many("flap", designs, sea=SEA, **FLAP)
    assert designs.equals(before) and table[designs.columns].equals(before)
    assert table.state.tolist() == ["complete", "infeasible", "complete", "failed"]
    assert "hinge" in table.reason["a"] and "nan" in table.reason.iloc[3] and np.isnan(table.mean_power["a"])
    alone = wecopt.evaluate("flap", height=8, damping=2e7, sea=SEA, **FLAP).metrics
    assert table.loc["c", list(alone)].to_dict() == alone


def test_workers_give_the_same_table():
    designs = pd.DataFrame({"radius": [4, -1, 6, 7], "damping": [0.5, 1, "radius / 4", 2]})
    serial = wecopt.evaluate_many("heaving-cylinder", designs)
    assert serial.feasible.tolist() == [True, False, True, True]
    assert serial.shortfall[2] == wecopt.evaluate("heaving-cylinder", radius=6, damping=1.5).metrics["shortfall"]
    pd.testing.assert_frame_equal(wecopt.evaluate_many("heaving-cylinder", designs, workers=2), serial)


def test_a_column_may_be_a_helper_a_sea_or_a_label():
    designs = [{"size": 3, "sea": SEA, "label": "=calm"}, {"size": 4, "sea": SEA | {"hs": 2}, "label": "rough"}]
    with pytest.warns(wecopt.WecoptWarning, match="change nothing: label"):
        table = wecopt.evaluate_many("heaving-cylinder", designs, radius="2 * size", damping=0.5)
    assert table.radius.tolist() == [6, 8] and table.label.tolist() == ["=calm", "rough"]
    assert table.site_flux[1] == pytest.approx(4 * table.site_flux[0])


def test_a_warning_stays_with_its_row():
    shared = {name: value for name, value in ROW_A.items() if name != "roll_coupling"}
    table = wecopt.evaluate_many("sloshing-cylinder", {"roll_coupling": [1], "gravity": [9.8]}, **shared)
    assert "inside the hull" in table.warnings[0]


def test_a_table_of_trials_and_an_empty_table_go_back_in():
    trials = wecopt.run("heaving-cylinder", trials=4).trials
    assert wecopt.evaluate_many("heaving-cylinder", trials).shortfall.tolist() == trials.shortfall.tolist()
    assert wecopt.evaluate_many("heaving-cylinder", trials.iloc[:0]).empty


@pytest.mark.parametrize(
    ("designs", "keywords", "message"),
    [
        ({"radius": [4], "dampng": [1]}, {}, "Did you mean 'damping'"),
        ({"radius": [4], "damping": [1]}, {"gravty": 9}, "Did you mean 'gravity'"),
        ({"radius": [4]}, {}, "Give a value for: damping"),
        ({"radius": [4], "damping": [1]}, {"radius": 5}, "given twice"),
        ({"radius": [4], "damping": [1]}, {"site": "absent.csv"}, "absent.csv"),
        ({"radius": [4], "damping": [1]}, {"workers": 0}, "workers"),
        ({"radius": 4}, {}, "not a table"),
        (np.ones((2, 2)), {}, "no names"),
    ],
)
def test_a_mistake_in_every_row_is_raised(designs, keywords, message):
    with pytest.raises(wecopt.WecoptError, match=message):
        wecopt.evaluate_many("heaving-cylinder", designs, **keywords)


def test_names_that_differ_only_in_case_stay_apart():
    table = wecopt.evaluate_many("heaving-cylinder", {"R": [3, 4]}, r=1, radius="R + r", damping=0.5)
    assert table["radius"].tolist() == [4, 5]
