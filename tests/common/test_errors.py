"""A remedy names arguments in Python, and flags in a command."""

import pytest

from wecopt.common.errors import command_line, option, worded


@pytest.mark.parametrize(
    ("given", "python", "shell"),
    [
        (["store"], "store=...", "--store"),
        (["retry_failed", True], "retry_failed=True", "--retry-failed"),
        (["more", "N"], "more=N", "--more N"),
        (["from_", "old one"], "from_='old one'", "--from 'old one'"),
        (["site_columns", {"hs": "H", "tp": "T"}], "site_columns={'hs': 'H', 'tp': 'T'}", "--site-columns hs=H,tp=T"),
    ],
)
def test_an_option_is_written_as_the_caller_would(given, python, shell):
    assert option(*given) == python
    with command_line():
        assert option(*given) == shell


def test_a_failed_command_leaves_pythons_wording_behind(cli):
    assert "--store" in cli("best", "absent", code=2).err
    assert worded(python="python", shell="shell") == "python"
