"""Describing a hull file."""

import csv
import io
import json
from pathlib import Path

import numpy as np
import pytest

import wecopt
from tests.helpers import hulls

CASES = Path(__file__).parents[1] / "panels" / "cases"


def spiked():
    data = hulls.dataset()
    data.excitation_force.values[16, 0, 1] *= 3
    return data


def test_the_summary_and_its_picture(cli):
    out = cli("hull", hulls.write_nemoh(hulls.OMEGA[::4]) + "/Nemoh.cal", "modes=pitch").out
    for words in ("code Nemoh", "shortest_period 2.4166 s", "1:pitch turns 0, 1, 0 0, 0, -1", "No row is changed"):
        assert words in " ".join(out.split())
    assert Path("results/run-coefficients.png").stat().st_size > 10_000


def test_json_has_what_was_assumed_and_changed(cli):
    found = json.loads(cli("hull", hulls.write_netcdf(spiked()), "modes=heave", "--format=json", "-o", "a.svg").out)
    assert found["faults"] == [{"mode": "1:heave", "fault": "irregular", "rows": 1, "periods": "7.48 s"}]
    assert (found["depth"], found["headings"], found["modes"][1]["stiffness"]) == ("inf", [0], pytest.approx(7.7e5))


def test_the_rows_are_listed_in_si_units_with_warnings_apart(cli):
    printed = cli("hull", hulls.write_wamit(), "water_density=1000", "modes=3", "--coefficients", "--format=csv")
    damping = [float(row["damping"]) for row in csv.DictReader(io.StringIO(printed.out))]
    assert damping == pytest.approx(hulls.coefficients()[1][:, 1, 1], rel=1e-5)
    assert "deep water is assumed" in printed.err


def test_the_picture_marks_just_the_changed_row():
    figure = wecopt.plot(wecopt.describe_hull(spiked(), modes="heave"))
    (marks,) = (line for line in figure.axes[2].lines if line.get_label() == "changed")
    assert marks.get_xydata() == pytest.approx(np.array([[2 * np.pi / 0.84, 3 * abs(hulls.coefficients()[2][16, 1])]]))


def test_a_file_of_several_depths_is_described_by_its_first():
    summary = wecopt.describe_hull(CASES / "several_depths.nc")
    assert summary.table.depth == 20 and "depth: 20, inf" in summary.notes[0].text


@pytest.mark.parametrize(
    ("word", "message"),
    [
        ("dept=3", "Did you mean 'depth'"),
        ("depth=-1", "above 0"),
        ("heading=5", "Choose from: 0"),
        ("first_column=k", "hertz"),
    ],
)
def test_bad_values_are_refused(cli, word, message):
    assert message in cli("hull", hulls.write_wamit(), word, code=2).err
