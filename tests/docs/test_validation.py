"""The comparisons with other people's results are what the validation page says they are."""

import re
import runpy

from tests.helpers.manual import differences
from tests.helpers.support import ROOT


def test_the_page_shows_what_the_script_prints(capsys):
    runpy.run_path(str(ROOT / "docs" / "validation.py"), run_name="__main__")
    shown = "".join(re.findall(r"```text\n(.*?)```", (ROOT / "docs" / "validation.md").read_text("utf-8"), re.S))
    assert shown and not differences(shown, capsys.readouterr().out)
