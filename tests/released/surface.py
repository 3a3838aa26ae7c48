"""The public surface as plain data. `python -m tests.released.surface` prints it, to be kept at a release."""

import contextlib
import csv
import inspect
import io
import json
import re
import tempfile
import warnings
from typing import get_args

from typer.main import get_command

import wecopt
from tests.helpers.support import ROOT, ROW_A, small_study
from wecopt.cli import main
from wecopt.cli.app import app

SITE = str(ROOT / "studies" / "made-up-site.csv")
HULL = str(ROOT / "studies" / "bem-buoy.1")
CONTROL = ["control", "heaving-cylinder", "radius=5", "--regular", "amplitude=1,period=8"]
DESIGN = [f"{name}={value}" for name, value in ROW_A.items()]
TABLES = ("waves", "search", "take_off", "cost")
COMMANDS = {
    "devices": ["devices"],
    "one device": ["devices", "flap"],
    "evaluate": ["evaluate", "sloshing-cylinder", *DESIGN, "--sea", "hs=1,te=8"],
    "resume": ["resume", "small", "--more", "1", "--quiet"],
    "list": ["list"],
    "best": ["best", "small"],
    "trials": ["trials", "small"],
    "pareto": ["pareto", "front"],
    "compare": ["compare", "small", "front"],
    "sweep": ["sweep", "small", "turbine=1:2:2"],
    "sensitivity": ["sensitivity", "small", "--sobol", "16"],
    "site": ["site", SITE],
    "site records": ["site", SITE, "--records"],
    "power-matrix": ["power-matrix", "small", "--site", SITE],
    "settings": ["power-matrix", "small", "--site", SITE, "--settings"],
    "optima": ["optima", "small"],
    "hull": ["hull", HULL, "depth=inf"],
    "hull coefficients": ["hull", HULL, "depth=inf", "--coefficients"],
    "control": CONTROL,
    "control history": [*CONTROL, "--history"],
    "reproduce": ["reproduce", "heaving-cylinder"],
}


def printed(*arguments):
    with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.redirect_stderr(io.StringIO()) as err:
        try:
            main(list(arguments))
        except SystemExit as stop:
            assert not stop.code, err.getvalue()
    return out.getvalue()


def paths(data, prefix=""):
    """Every key of nested JSON, as a dotted path."""
    if isinstance(data, list):
        return {path for item in data for path in paths(item, prefix)}
    if isinstance(data, dict):
        return {path for key, item in data.items() for path in {prefix + key} | paths(item, f"{prefix}{key}.")}
    return set()


def arguments():
    """Each public callable's arguments in order, with their kinds and simple defaults."""
    found = {name: getattr(wecopt, name) for name in wecopt.__all__ if name != "Study"}
    return {
        name: [
            [p.name, p.kind.name, repr(p.default) if isinstance(p.default, int | float | str | None) else ""]
            for p in inspect.signature(item).parameters.values()
        ]
        for name, item in found.items()
        if callable(item) and name != "Device" and not name.startswith("Wecopt")
    }


def attributes():
    """Those that the manual gives for each object that a function returns. It writes to the current folder."""
    result = wecopt.run("heaving-cylinder", None, trials=3, waves={"sea": {"hs": 1, "te": 7}})
    returned = {
        "result": result,
        "best": result.best,
        "verdict": result.verdict,
        "evaluation": result.evaluate(),
        "objective": wecopt.objective("heaving-cylinder"),
        "control": wecopt.control(result, draws=1, harmonics=20),
        "hull": wecopt.describe_hull(HULL, depth=float("inf")),
    }
    named = set(re.findall(r"[`.](\w+)[`(]", (ROOT / "docs" / "python.md").read_text("utf-8")))
    return {name: sorted(named & set(dir(item))) for name, item in returned.items()}


def flags():
    return {
        name: sorted(
            flag for option in command.params for flag in [*option.opts, *option.secondary_opts] if "-" in flag
        )
        for name, command in get_command(app).commands.items()
    }


def study_keys():
    fields = wecopt.Study.model_fields
    tables = {name: (get_args(fields[name].annotation) or [fields[name].annotation])[0] for name in TABLES}
    return sorted([*fields, *(f"{name}.{key}" for name, table in tables.items() for key in table.model_fields)])


def device_names():
    """The parameters with their defaults, the metrics and the curves of each device."""
    listed = [row["device"] for row in json.loads(printed("devices", "--format", "json"))]
    return {
        name: sorted(
            f"{row['kind']} {row['name']}" + (f" = {row['default']}" if row["default"] is not None else "")
            for row in json.loads(printed("devices", name, "--format", "json"))
        )
        for name in listed
    }


def output_keys():
    """The CSV columns and JSON keys of each command. It writes to the current folder."""
    wecopt.run(small_study(), trials=20)
    wecopt.run(small_study(name="front", minimize=["shortfall", "max_pitch"]), trials=20)
    found = {}
    for name, words in COMMANDS.items():
        found[f"{name} csv"] = sorted(next(csv.reader(io.StringIO(printed(*words, "--format", "csv")))))
        found[f"{name} json"] = sorted(paths(json.loads(printed(*words, "--format", "json"))))
    return found


def scores():
    """Each device's metrics at its bundled study's start: in the band and at a site, with losses and retuning."""
    found = {}
    for device, names in device_names().items():
        start = wecopt.run(device, trials=1)
        declared = {line.split()[1] for line in names if line.startswith("parameter")}
        design = {name: start.trials[name].tolist()[0] for name in start.study.parameters if name in declared}
        design = {name: str(value) if value == float("inf") else value for name, value in design.items()}
        cases = {"band": {}, "site": {"site": "made-up-site.csv"}}
        if device not in ("rota", "line-absorber"):
            cases["retuned"] = cases["site"] | {"retune": True}
        if "drag_coefficient" in declared:
            losses = {"drag_coefficient": 1.0} | ({"gap_loss": 1.0} if "gap_loss" in design else {})
            losses |= {"drag_area": 50.0} if device == "bem-body" else {}
            cases |= {f"{case} with losses": keys | losses for case, keys in cases.items()}
        with contextlib.chdir(ROOT / "studies"):
            metrics = {case: wecopt.evaluate(device, **design | keys).metrics for case, keys in cases.items()}
        rounded = {case: {name: float(f"{v:.7g}") for name, v in values.items()} for case, values in metrics.items()}
        found[device] = {"design": design, "cases": {case: [cases[case], rounded[case]] for case in cases}}
    return found


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder), warnings.catch_warnings(action="ignore"):
        parts = (arguments, attributes, flags, study_keys, device_names, output_keys, scores)
        print(json.dumps({"names": wecopt.__all__} | {part.__name__: part() for part in parts}, indent=1))
