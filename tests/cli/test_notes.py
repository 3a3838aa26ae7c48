"""What the commands say beside their results."""

import json
from pathlib import Path

import pytest

import wecopt
from tests.helpers.support import ROOT
from wecopt.analysis import sensitivity_tables
from wecopt.common.errors import missing_extra

STUDY = {
    "name": "two",
    "device": "heaving-cylinder",
    "minimize": ["lcoe", "max_heave"],
    "parameters": {"radius": {"choices": [3, 5]}, "damping": {"min": 0.1, "max": 3}},
    "waves": {"sea": {"hs": 1, "te": 7}},
    "cost": {"length": 20, "structural_mass": 1e5, "rated_power": 1e5},
    "search": {"trials": 12},
}


def test_tables_of_trials(cli):
    assert "holds no studies" in cli("list").err
    wecopt.run(STUDY)
    notes = cli("trials", "two").err
    assert "Ranked by lcoe" in notes and "RM3" in notes
    assert "No trial matches" in cli("trials", "two", "--where", "radius > 9").err
    assert "Give one of them" in cli("trials", "two", "--sort", "radius", "--by", "lcoe", code=2).err
    assert "1 of 2 optima" in cli("optima", "two", "--top", 1).err


def test_a_design_of_a_users_own_device_is_not_run_by_best(cli):
    Path("own.py").write_text("from wecopt.devices.heaving_cylinder import HeavingCylinder as Own\n")
    wecopt.run(STUDY | {"device": "own.py:Own"})
    notes = [cli("best", "two", "--by", objective).err for objective in STUDY["minimize"]]
    assert any("has not been checked. Its report would run the device" in text for text in notes)
    Path("own.py").unlink()
    assert "is gone" in cli("plot", "two", "--kind", "efficiency", code=2).err


def test_a_picture_that_cannot_be_written_stops_compare_only_if_it_was_asked_for(cli):
    wecopt.run(STUDY)
    Path("results/compare.png").mkdir()
    assert "Warning: Cannot write" in cli("compare", "two").err
    assert "Error: Cannot write" in cli("compare", "two", "-o", "results/compare.png", code=2).err


def test_sobol_indices_without_their_library(cli, monkeypatch):
    def absent(*_):
        raise missing_extra("Computing Sobol indices", "SALib", "sensitivity")

    wecopt.run(STUDY | {"minimize": ["shortfall"], "waves": {}, "cost": None})
    monkeypatch.setattr(sensitivity_tables, "sobol", absent)
    monkeypatch.setattr(sensitivity_tables, "SPREAD_SAMPLES", 4)
    printed = cli("sensitivity", "two", "--format", "json")
    assert json.loads(printed.out)["sobol"] == [] and "Warning: Computing Sobol indices needs SALib" in printed.err
    assert "needs SALib" in cli("sensitivity", "two", "--sobol", 16, code=2).err


@pytest.mark.parametrize(("command", "function"), [(["table1"], "table1"), (["copy", "a", "b"], "copy")])
def test_an_interrupted_command_says_how_to_go_on(cli, monkeypatch, command, function):
    def interrupted(*_, **__):
        raise KeyboardInterrupt

    monkeypatch.setattr(wecopt, function, interrupted)
    assert "Give the same command" in cli(*command, code=130).err


def test_records_and_coefficients_as_tables(cli):
    site, hull = ROOT / "studies" / "made-up-site.csv", ROOT / "studies" / "bem-buoy.1"
    assert len(cli("site", site, "--records").out.splitlines()) == 2 + len(wecopt.site(site, records=True))
    assert "haskind_" in cli("hull", hull, "depth=inf", "axisymmetric=true", "--coefficients").out


def test_the_version_and_a_value_given_twice(cli):
    assert cli("--version").out == f"wecopt {wecopt.__version__}\n"
    assert "given twice" in cli("evaluate", "flap", "depth=1", "depth=2", code=2).err
