"""The ways in which a series gives its times."""

import numpy as np
import pytest

from tests.helpers.site_files import read


def series(header, stamps):
    return f"{header},Hs,Te\n" + "".join(f"{stamp},{1 + n},8\n" for n, stamp in enumerate(stamps))


@pytest.mark.parametrize(
    ("header", "stamps", "hour"),
    [
        ("year,month,day", ["2021,3,14", "2021,3,15"], 0),
        ("year,month,day,time", ["2021,3,14,06:00", "2021,3,15,06:00"], 6),
        ("date,hour", ["2021-03-14,6", "2021-03-15,6"], 6),
        ("epoch", [1615701600, 1615788000], 6),
        ("datenum", [738229.25, 738230.25], 6),
        ("date", [44269.25, 44270.25], 6),
        ("date", ["14/03/21 06:00", "15/03/21 06:00"], 6),
    ],
)
def test_dates(tmp_path, header, stamps, hour):
    expected = np.array(["2021-03-14", "2021-03-15"], "datetime64[m]").astype(float) + 60 * hour
    assert read(tmp_path, series(header, stamps)).dates == pytest.approx(expected, abs=1e-3)


def test_times_that_give_no_dates(tmp_path):
    found = read(tmp_path, series("when", [3, 6]), columns={"time": "when"})
    assert found.dates is None and any("gives no dates" in line for line in found.account)
    found = read(tmp_path, series("date", ["2021-03-14", "soon"]))
    assert found.dates is None and "Not all the times in 'date' could be read" in found.notes[0]
