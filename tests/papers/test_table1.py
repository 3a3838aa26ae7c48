"""Table 1 is what the manual's copy and the README say it is. To renew the copy, see docs/architecture.md."""

import io
import re
from pathlib import Path

import pandas as pd
import pytest

import wecopt
from tests.helpers.support import ROOT

KEPT = pd.read_csv(ROOT / "docs" / "table1.csv")


def test_the_command_gives_the_kept_table(cli):
    table = pd.read_csv(io.StringIO(cli("table1", "--format", "csv").out))
    shortfall = table.set_index(["design", "case"]).shortfall.round(4)
    assert shortfall["published"].tolist() == [0.0696, 0.6786, 0.7222]
    assert shortfall["nearest"].tolist() == [0.0548, 0.6782, 0.7161]
    assert (shortfall["best"] <= [0.0479, 0.4348, 0.7161]).all()

    written = pd.read_csv("results/table1.csv")
    pd.testing.assert_frame_equal(written, table, rtol=1e-5)
    # An optimum is flat, so another processor's rounding moves its place far more than its value.
    pd.testing.assert_frame_equal(written, KEPT, rtol=1e-2)
    assert written.shortfall.tolist() == pytest.approx(KEPT.shortfall.tolist(), abs=2e-5)

    assert Path("results/table1.png").read_bytes().startswith(b"\x89PNG")
    assert len(pd.read_csv("results/table1-curves.csv")) == 9 * 61
    assert "0.4348" in cli("table1").out and len(wecopt.load("table1-b").trials) == 4000
    pd.testing.assert_frame_equal(wecopt.table1(), table)


def test_the_readme_shows_the_kept_table():
    rows = re.findall(r"^\| [ABC] \|.*", (ROOT / "README.md").read_text("utf-8"), re.M)
    assert [float(value) for row in rows for value in re.findall(r"(\d\.\d{4}) s", row)] == KEPT.shortfall.round(
        4
    ).tolist()
