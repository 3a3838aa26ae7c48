import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import wecopt
from tests.helpers.support import small_study
from wecopt import site
from wecopt.sites.records import SeaStates
from wecopt.sites.site import reduce

CASES = Path(__file__).parent / "readers" / "cases"


def cautions(days):
    ones = np.ones(len(days))
    return reduce(SeaStates(2 * ones, 9 * ones, ones, "te", "", dates=1440.0 * np.array(days))).notes


def test_short_and_lopsided_records_earn_a_warning():
    assert "cover 200 days, which is less than a year" in cautions(range(200))[0]
    assert "lopsided" in cautions(range(365 + 120))[0]
    assert "June to August hold 0%" in cautions([day for day in range(730) if not 150 < day % 365 < 243])[0]
    assert not cautions(range(365)) and not cautions(range(3650 + 100)) and not cautions(range(15, 365, 30))


def test_the_command_says_what_was_read(cli):
    said = " ".join(cli("site", CASES / "flagged.txt").out.split())
    for words in ("'Hs (Hm0)(m)', in m", "'Tp (s)', in s", "counts the same", "'Flag' (1)", "to 2021-03-01 03:00"):
        assert words in said


def test_options_on_the_command_line(cli):
    options = "--site-where", "station_id == 'B2'", "--site-columns", "hs=WaveHeight,te=Tp", "--format", "json"
    found = json.loads(cli("site", CASES / "two-stations.csv", *options).out)
    assert (found["mean_hs"], found["mean_te"]) == (0.5, 5)
    assert "station_id == 'B2'" in found["account"][1] and found["first_date"] == "2021-03-01 00:30"


def test_the_summary_in_python():
    with pytest.warns(wecopt.WecoptWarning, match="less than a year"):
        table = site(CASES / "fp.csv", depth=30)
    assert table.loc["max_hs"].tolist() == [3, "m"] and "peak frequency" in " ".join(table.attrs["account"])
    assert site(CASES / "fp.csv", records=True).hs.tolist() == [1, 2, 3, 2]


def test_a_site_in_memory_is_scored_and_stored(tmp_path):
    table = pd.read_csv(CASES / "t02.csv", parse_dates=["time"], index_col="time")
    from_file = wecopt.evaluate("heaving-cylinder", radius=5, damping=0.5, site=CASES / "t02.csv").metrics
    for data in (table, table.to_xarray()):
        assert wecopt.evaluate("heaving-cylinder", radius=5, damping=0.5, site=data).metrics == from_file
    study = small_study(waves={"site": table})
    wecopt.run(study, tmp_path, trials=3)
    assert len(wecopt.run(study, tmp_path, trials=4).trials) == 4
    result = wecopt.resume("small", tmp_path, more=1)
    assert len(result.trials) == 5 and result.study.waves.site == "(in memory)"
    with pytest.raises(wecopt.WecoptError, match="different study"):
        wecopt.run(small_study(waves={"site": table.iloc[1:]}), tmp_path)


def test_no_cell_straddles_the_cut_out():
    random = np.random.default_rng(0)
    hs = random.weibull(2, 5000) * 2
    found = reduce(SeaStates(hs, random.uniform(5, 14, 5000), np.ones(5000), "te", ""), cut_out=3.33)
    assert found.probability[found.hs > 3.33].sum() == pytest.approx(np.mean(hs > 3.33))
