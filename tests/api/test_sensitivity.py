"""The objective here is arithmetic over the parameters, so every answer is known."""

import json

import pytest

import wecopt

STUDY = {
    "name": "sum",
    "device": "heaving-cylinder",
    "maximize": ["3 * radius + 4 * damping"],
    "parameters": {"radius": {"min": 4, "max": 5}, "damping": {"min": 1, "max": 2}},
    "search": {"trials": 60},
}


def test_slopes_spread_and_sobol_indices_of_a_linear_objective(cli):
    wecopt.run(STUDY)
    options = ["--tolerance", "radius=2%", "--tolerance", "damping=0.3", "--sobol", 256]
    found = json.loads(cli("sensitivity", "sum", *options, "--format", "json").out)
    assert [row["slope"] for row in found["effects"]] == pytest.approx([3, 4])
    assert [row["change_down"] for row in found["effects"]] == pytest.approx([-0.3, -1.2])
    (spread,) = found["spread"]
    assert (spread["mean"], spread["deviation"]) == pytest.approx((23, ((0.3**2 + 1.2**2) / 3) ** 0.5), rel=1e-3)
    for kind in ("first_order", "total"):
        assert [row[kind] for row in found["sobol"]] == pytest.approx([9 / 25, 16 / 25], abs=0.02)


def test_beside_a_limit_the_slope_is_one_sided_and_builds_are_counted(cli):
    wecopt.run(STUDY | {"maximize": ["-4 * damping"], "parameters": {"radius": 4, "damping": {"min": 0, "max": 2}}})
    found = json.loads(cli("sensitivity", "sum", "--sobol", 0, "--format", "json").out)
    assert found["effects"][0]["slope"] == pytest.approx(-4) and found["effects"][0]["change_down"] is None
    assert found["spread"][0]["possible"] == pytest.approx(0.5, abs=0.01)


def test_python_gives_each_part_as_a_table():
    result = wecopt.run(STUDY)
    effects = wecopt.sensitivity(result, tolerance={"radius": "2%", "damping": 0.3})
    assert effects.change_down.tolist() == pytest.approx([-0.3, -1.2])
    assert wecopt.sensitivity(result).tolerance.tolist() == pytest.approx([0.05, 0.02])
    with pytest.raises(wecopt.WecoptError, match="Did you mean 'spread'"):
        wecopt.sensitivity(result, "spred")
