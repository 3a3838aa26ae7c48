"""The command line on Windows, as far as it can be tried from here."""

import io
import sys

import pytest

import wecopt
from tests.helpers.faults import toy_study
from wecopt.cli import main
from wecopt.cli.run_commands import shell_command


def test_the_resume_hint_suits_the_shell():
    words = ["wecopt", "resume", "Håkon's study", "--store", "C:\\runs"]
    assert shell_command(words, "win32") == 'wecopt resume "Håkon\'s study" --store C:\\runs'
    assert shell_command([*words[:2], "a b"], "linux") == "wecopt resume 'a b'"


def test_redirected_output_is_utf_8(monkeypatch):
    wecopt.run(toy_study(parameters={"α": {"min": 0, "max": 1}, "x": "α"}), trials=1)
    monkeypatch.setattr(sys, "stdout", stream := io.TextIOWrapper(io.BytesIO(), encoding="cp1252"))
    with pytest.raises(SystemExit):
        main(["trials", "toy", "--format", "csv"])
    stream.flush()
    assert ",α," in stream.buffer.getvalue().decode()
