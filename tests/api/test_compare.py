"""A flap is a whole device, in W, and a cylinder is one metre of a long one, in W/m."""

import math
from pathlib import Path

import pytest

import wecopt

SEA = {"sea": {"hs": 1, "te": 8}}
FLAP = {"depth": 12, "half_width": 9, "height": 9.6, "hinge_height": 2.4, "thickness": 2, "damping": 8e6}


def pair(flap=SEA, cylinder=SEA):
    return (
        wecopt.run({"name": "a", "device": "flap", "parameters": FLAP, "waves": flap}),
        wecopt.run(
            {"name": "b", "device": "heaving-cylinder", "parameters": {"radius": 5, "damping": 1}, "waves": cylinder}
        ),
    )


def test_power_is_given_by_width_and_by_volume(cli):
    results = pair()
    with pytest.warns(wecopt.WecoptWarning, match="units of mean_power.*by power_per_metre"):
        table = wecopt.compare(*results)
    flap, cylinder = (result.best.metrics["mean_power"] for result in results)
    assert table.power_per_metre.tolist() == pytest.approx([flap / 18, cylinder])
    assert table.power_per_volume.tolist() == pytest.approx([flap / (18 * 7.2 * 2), cylinder / (math.pi * 25 / 2)])
    figure = wecopt.plot(table)
    assert [len(axes.lines) for axes in figure.axes] == [2, 2, 2]
    rows = [line.split() for line in cli("compare", "a", "b").out.splitlines() if line.startswith("mean_power")]
    assert [row[1:] for row in rows] == [["W", f"{flap:.0f}"], ["W/m", f"{cylinder:.0f}"]]
    assert Path("results/compare.png").exists()


def test_without_a_site_the_power_is_the_bands():
    table = wecopt.compare(*pair(flap={}))
    power = wecopt.evaluate("heaving-cylinder", radius=5, damping=1).curves["power"]
    assert table.band_power_per_metre[1] == pytest.approx((power[1:] + power[:-1]).mean() / 2, rel=1e-3)
    assert math.isnan(table.power_per_metre[0])


def test_unlike_seas_are_flagged_and_can_be_made_one():
    results = pair(flap={"sea": {"hs": 2, "te": 8}})
    with pytest.warns(wecopt.WecoptWarning, match="different seas.*site="):
        apart = wecopt.compare(*results)
    together = wecopt.compare(*results, **SEA)
    assert (apart.mean_power / together.mean_power).tolist() == pytest.approx([4, 1], rel=1e-5)


def test_the_command_runs_a_users_code_only_for_a_picture(cli):
    Path("noisy.py").write_text(
        "from wecopt.devices.heaving_cylinder import HeavingCylinder\n"
        "class Noisy(HeavingCylinder):\n"
        "    def cautions(self, waves):\n"
        "        return ()\n"
        "    def period_range(self):\n"
        "        open('ran', 'w').close()\n"
        "        return 0, 1e9\n"
    )
    wecopt.run({"name": "own", "device": "noisy.py:Noisy", "parameters": {"radius": 5, "damping": 1}, "waves": SEA})
    Path("ran").unlink()
    assert "power_per_metre" in cli("compare", "own").out and not Path("ran").exists()
    cli("compare", "own", "-o", "own.svg")
    assert Path("ran").exists() and Path("own.svg").exists()


def test_different_bands_are_not_comparable():
    study = {"device": "heaving-cylinder", "parameters": {"radius": 5, "damping": 0.5}}
    results = [wecopt.run(study, None, waves={"band": band}) for band in ((5, 11), (6, 9))]
    with pytest.warns(wecopt.WecoptWarning, match="score different bands"):
        assert wecopt.compare(*results)["band"].tolist() == ["5-11", "6-9"]
