"""Each slip in a study is refused, with its cause and remedy."""

from pathlib import Path

import pandas as pd
import pytest

import wecopt

SEA = {"sea": {"hs": 1, "te": 7}}
OWC = {"device": "owc", "waves": SEA}


def study(parameters=None, **keys):
    values = {"radius": 5, "damping": 0.5} | (parameters or {})
    return {"device": "heaving-cylinder", "parameters": values} | keys


@pytest.mark.parametrize(
    ("radius", "message"),
    [
        ({"min": 2, "max": 2}, "min equals max"),
        ({"min": 1, "max": 2, "start": 3}, "must lie from 1 to 2"),
        ({"min": 1, "max": 2.5, "integer": True}, "needs whole numbers"),
        ({"choices": [1, 1]}, "each once"),
        ({"choices": [1, float("nan")]}, "choices holds nan"),
        ({"choices": [1, 2], "start": 3}, "one of the choices"),
        ({"min": 1, "MIN": 1, "max": 2}, "'min' is given twice"),
        (float("nan"), "nan is not a value"),
        (None, "None is not a number"),
        ("2 +", "radius: Cannot read"),
        ("2 ^ 'a'", "not plain arithmetic|arithmetic on text"),
    ],
)
def test_of_a_parameter(radius, message):
    with pytest.raises(wecopt.WecoptError, match=message):
        wecopt.run(study({"radius": radius}), None)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (5, "A study is a file's path"),
        (study(name=" "), "cannot name a study"),
        (study(minimize=["shortfall"], maximize=["shortfall"]), "listed twice"),
        (study(search=3), "must be a table"),
        (study({"Radius": 4}), "'radius' is given twice"),
        (study({"shortfall": 1}), "cannot be set"),
        (study(constraints=["max_heave == 1"]), "must use <= or >="),
        (study(constraints=["max_heave"]), "is not a comparison"),
        (study(minimize=["mean_power"]), "mean_power needs a sea"),
        (study(minimize=["shaft_power"], waves=SEA), r"needs a sea and a \[take_off\]"),
        (study(minimize=["lcoe"], waves=SEA), r"needs a sea and a \[cost\]"),
        (study(device="buoy.py"), "Name the class as well"),
        (study(device=int), "int is not a device"),
        (study(device="bem-body", parameters={"file": 3}), "must be a file's path"),
        (study(device="bem-body", parameters={"file": "(in memory)"}), "was an object in memory"),
        (study(waves={"site": 3}), "a file's path, a DataFrame"),
        (study(waves={"site": "(in memory)"}), "was an object in memory"),
        (study(waves={"site": pd.DataFrame({"hs": [0.0, 0.0], "te": [6, 7]})}), "holds no waves"),
        (study(waves={"site": "a.nc", "site_point": "95, 0"}), "give latitude and then longitude"),
        (study(waves={"site": "a.nc", "site_point": "north"}), "give latitude and then longitude"),
        (study(waves=SEA | {"spectrum": "bretschneider", "gamma": 2}), "gamma belongs to the JONSWAP"),
        (study(take_off={"control": "damper"}), "so it needs a sea"),
        (study(waves=SEA | {"retune": True}, take_off={"control": "damper"}), "both set the take-off"),
        (study(waves=SEA, take_off={"inductance": 1}), "changes the voltage"),
        (study(waves=SEA, take_off={"control": "damper", "flow_limit": 1}), "flow_limit needs"),
        (study(waves=SEA, take_off={"control": "optimal", "clip_force": 1}), "no command to clip"),
        (study(waves=SEA, take_off={"friction": 1}), "needs gear_ratio"),
        (study(waves=SEA, take_off={"gear_ratio": 1, "resistance": 1}), "needs both torque_constant"),
        (study(waves=SEA, cost={"length": 0}), "above zero"),
        (study(**OWC, take_off={"control": "optimal"}), "cannot act as a spring"),
        (study(**OWC, take_off={"gear_ratio": 2}), "has no gear_ratio"),
        (study(device="line-absorber", waves=SEA | {"retune": True}), "no take-off that can be retuned"),
    ],
)
def test_of_a_study(given, message):
    with pytest.raises(wecopt.WecoptError, match=message):
        wecopt.run(given, None)


def test_measured_spectra_take_no_shape():
    Path("spectrum.csv").write_text("frequency (Hz),density (m2/Hz)\n0.08,1\n0.1,4\n0.12,2\n0.14,1\n")
    assert wecopt.site("spectrum.csv").value["records"] == 1
    with pytest.raises(wecopt.WecoptError, match="Remove spectrum and gamma"):
        wecopt.site("spectrum.csv", gamma=2)


def test_a_missing_file_of_a_bundled_name_is_said_to_be_the_bundled_one():
    with pytest.warns(wecopt.WecoptWarning, match="the bundled study is used"):
        assert wecopt.objective("owc.toml").names == wecopt.objective("owc").names
