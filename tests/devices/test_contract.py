"""What every device must do. Designs are drawn from the box of the bundled study that has the device's name."""

import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import wecopt
from tests.helpers.solving import measure, recheck
from tests.helpers.support import ROOT
from wecopt.model.data_file import DataFile
from wecopt.model.device import limits_of, parameters_of
from wecopt.model.points import as_text, numbers_of
from wecopt.model.registry import device_names, find_device
from wecopt.panels.table import BemTable
from wecopt.scoring.curves import curves_at
from wecopt.scoring.quantities import curves_of, metrics_of
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study, bundled_path

pytestmark = pytest.mark.parametrize("name", device_names())

# The power of length in each unit, when gravity and density are held fixed.
FROUDE = {"m": 1, "s": 0.5, "kg": 3, "N": 3, "W": 3.5, "Pa": 1, "deg": 0, "rad": 0, "1": 0}


def exponent(unit):
    above, _, below = unit.partition("/")
    powers = {"": 1, "²": 2, "³": 3}
    return sum(
        sign * FROUDE[symbol] * powers[power]
        for sign, part in ((1, above), (-1, below))
        for symbol, power in re.findall(r"([A-Za-z1]+)([²³]?)", part)
    )


def rerun(design, scale):
    """A scale model's outlines, or the files that WAMIT would write for it: the same numbers, at other periods."""
    if hasattr(design, "profile"):
        return {"profile": as_text("profile", scale * np.array(numbers_of("profile", design.profile)))}
    files = {key: BemTable.unpacked(value.content) for key, value in design if isinstance(value, DataFile)}
    return {key: DataFile("model", replace(t, omega=t.omega / scale**0.5).packed()) for key, t in files.items()}


@cache
def designs(name):
    """The study's band, then its start design and up to eight random valid ones."""
    problem = Problem(as_study(bundled_path(name)))
    units = np.random.default_rng(7).uniform(-0.1, 1.1, (200, len(problem.box)))
    built = map(problem.design, [problem.box.start, *map(problem.box.point, units)])
    valid = [design for design in built if not any(limit.broken for limit in limits_of(design))]
    assert len(valid) > 8 and valid[0] == problem.design(problem.box.start)
    return problem.study.waves.band, valid[:9]


def test_power_is_finite_and_never_negative_or_above_the_limit(name):
    for design in designs(name)[1]:
        curves = curves_at(design, np.geomspace(*np.clip([1.5, 40], *design.period_range()), 40))
        assert list(curves)[1:] == [curve.name for curve in curves_of(design)]
        assert all(np.isfinite(values).all() and np.isrealobj(values) for values in curves.values())
        assert (curves["power"] >= 0).all() and curves["power"].max() > 0
        assert (curves["efficiency"] <= curves["efficiency_limit"] * (1 + 2e-4) + 1e-9).all()


def test_metrics_are_converged_and_match_the_curves(name):
    band, sample = designs(name)
    periods = np.linspace(*band, 9)
    for design in sample:
        assert recheck(design, band)[0] < 2e-4
        direct = curves_at(design, periods)["efficiency"]
        assert curves_at(design, periods, band)["efficiency"] == pytest.approx(direct, abs=1e-4, rel=1e-4)
        assert set(measure(design, band)) == {metric.name for metric in metrics_of(design)}


def test_froude_scaling(name):
    band, sample = designs(name)
    declared, scale, periods = parameters_of(find_device(name)), 0.25, np.linspace(*band, 5)
    for design in sample[:3]:
        powers = {key: exponent(declared[key].details.unit) for key, value in design if isinstance(value, float)}
        scaled = {key: getattr(design, key) * scale**n for key, n in powers.items()}
        model = design.model_copy(update=scaled | rerun(design, scale))
        full, small = curves_at(design, periods), curves_at(model, periods * scale**0.5)
        for curve in curves_of(design):
            expected = full[curve.name] * scale ** exponent(curve.unit)
            assert small[curve.name] == pytest.approx(expected, rel=1e-6), curve.name


def test_it_is_described_and_drawn(name):
    device = find_device(name)
    assert all(parameter.meaning for parameter in parameters_of(device).values())
    assert device.take_off is None or device.take_off in parameters_of(device)
    assert all(list(design.sketch()) for design in designs(name)[1])
    assert f"{name}.png" in (ROOT / "docs" / "devices" / f"{name}.md").read_text("utf-8")


def test_its_study_improves_on_its_start(name):
    result = wecopt.run(name, trials=200)
    assert not (result.trials.state == "failed").any()
    assert result.best.trial > 0
