"""The comparisons with other people's results are what the validation page says they are."""

import re
import runpy

import pytest

from tests.helpers.support import ROOT

NUMBER = r"[-+]?\d+\.\d+"


def test_the_page_shows_what_the_script_prints(capsys):
    runpy.run_path(str(ROOT / "docs" / "validation.py"), run_name="__main__")
    shown = "".join(re.findall(r"```text\n(.*?)```", (ROOT / "docs" / "validation.md").read_text("utf-8"), re.S))
    printed = re.findall(NUMBER, capsys.readouterr().out)
    assert len(printed) > 150
    for ours, theirs in zip(printed, re.findall(NUMBER, shown), strict=True):
        last_digit = 10.0 ** -len(theirs.partition(".")[2])
        assert float(ours) == pytest.approx(float(theirs), abs=1.01 * last_digit, rel=1e-4)
