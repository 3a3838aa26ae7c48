import io
import json
from pathlib import Path

import pandas as pd
import pytest

import wecopt
from tests.helpers.support import ROW_A, small_study

WORDS = [f"{name}={value}" for name, value in ROW_A.items()]


def frame(result):
    return pd.read_csv(io.StringIO(result.out), engine="python", converters={"shortfall": float, "turbine": float})


def test_evaluate_as_json(cli):
    result = cli("evaluate", "sloshing-cylinder", *WORDS, "--periods", "5,6,7", "--format", "json")
    data = json.loads(result.out)
    assert list(data) == ["parameters", "metrics", "curves"] and data["curves"]["period"] == [5, 6, 7]
    assert data["metrics"] == wecopt.evaluate("sloshing-cylinder", **ROW_A).metrics
    assert "inside the hull" in result.err


def test_json_is_strict_in_infinite_depth(cli):
    out = cli("evaluate", "sloshing-cylinder", "depth=inf", *WORDS[1:], "--band", 4, 9, "--format", "json").out
    data = json.loads(out, parse_constant=pytest.fail)
    assert data["parameters"]["depth"] == "inf" and data["curves"]["period"][::60] == [4, 9]


def test_the_newcomers_path_fits_80_columns(cli):
    outputs = [cli("init", "starter"), cli("run", "starter.toml", "--trials", 150)]
    assert "best shortfall" in outputs[-1].err
    Path("starter.toml").unlink()
    outputs += [cli("resume", "starter", "--more", 10), cli("list"), cli("best", "starter.toml"), cli("init")]
    outputs += [cli("trials", "starter", "--sort", "trial"), cli("devices"), cli("devices", "sloshing-cylinder")]
    outputs += [cli("evaluate", "sloshing-cylinder", *WORDS)]
    assert all(0 < max(map(len, result.out.splitlines())) <= 80 for result in outputs)
    assert json.loads(cli("list", "--format", "json").out)[0]["trials"] == 160


def test_trials_sort_filter_and_full_precision(cli):
    result = wecopt.run(small_study(constraints=["max_pitch <= 14"]))
    table = frame(cli("trials", "small", "--format", "csv"))
    assert list(table.columns[:3]) == ["trial", "state", "feasible"]
    assert table.shortfall.tolist() == result.trials.shortfall.tolist()
    assert frame(cli("trials", "small", "--top", 1, "--format", "csv")).trial.tolist() == [result.best.trial]
    options = ["--where", "turbine > 1 and state == 'complete'", "--sort", "turbine", "--descending"]
    chosen = frame(cli("trials", "small", *options, "--format", "csv"))
    assert chosen.turbine.tolist() == sorted(table.turbine[table.feasible & (table.turbine > 1)], reverse=True)
    assert json.loads(cli("best", "small", "--format", "json").out).items() >= vars(result.best).items()


def test_text_cannot_become_a_formula(cli):
    wecopt.run(small_study(name="=1+1"), trials=1)
    assert frame(cli("list", "--format", "csv")).name[0] == "'=1+1"


def test_no_feasible_trial_names_the_limit_and_the_amount(cli):
    result = wecopt.run(small_study(constraints=["max_pitch <= 0.5"]))
    least = result.trials.max_pitch.min() - 0.5
    for command in ("best", "resume"):
        assert f"'max_pitch <= 0.5' by {least:.4g}" in cli(command, "small", code=2).err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["best", "smal"], "Did you mean 'small'"),
        (["resume", "small", "--store", "nowhere"], "holds none"),
        (["resume", "small", "--more", 1, "--trials", 9], "not both"),
        (["run", "missing.toml"], "no study file"),
        (["run", "results"], "Cannot read"),
        (["run", "starter", "--store", "results/small.journal"], "not a folder"),
        (["run", "starter", "--store", "results/small.journal/x"], "Cannot write to the store"),
        (["trials", "small", "--sort", "shortfal"], "Did you mean 'shortfall'"),
        (["trials", "small", "--where", "pitch < 3"], "Did you mean 'max_pitch'"),
        (["trials", "small", "--where", "turbine"], "not a comparison"),
        (["init", "table1-x"], "Did you mean"),
        (["evaluate", "sloshing-cylinder", "depth"], "key=value"),
        (["evaluate", "sloshing-cylinder", "depth=nan", *WORDS[1:]], "not a number"),
        (["evaluate", "sloshing-cylinder", "depth=10", *WORDS[1:]], "clear of the bed"),
        (["evaluate", "sloshing-cylinder", *WORDS, "--periods", "5,x"], "list of numbers"),
        (["evaluate", "sloshing-cylinder", *WORDS, "--band", 0, 5], "Give periods from"),
    ],
)
def test_mistakes(cli, arguments, message):
    wecopt.run(small_study(), trials=2)
    assert message in cli(*arguments, code=2).err


def test_init_overwrites_nothing(cli):
    Path("starter.toml").write_text("mine")
    cli("init", "starter", code=2)
    assert Path("starter.toml").read_text() == "mine"
