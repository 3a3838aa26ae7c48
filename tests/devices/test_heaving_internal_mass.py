import numpy as np
import pytest

import wecopt
from tests.helpers.solving import recheck
from tests.helpers.support import reference
from wecopt.devices.heaving_cylinder import HeavingCylinder
from wecopt.devices.heaving_internal_mass import HeavingInternalMass
from wecopt.papers.reproduce import recomputed
from wecopt.scoring.curves import curves_at

FIGURE_6 = {"radius": 3, "internal_mass_ratio": 0.75, "damping": 0.5, "stiffness": 0.5}


def curves(Ka, **changes):
    return curves_at(HeavingInternalMass(**FIGURE_6 | changes), 2 * np.pi * np.sqrt(3 / 9.81 / np.atleast_1d(Ka)))


def test_reference_table():
    for row in reference("a_semi_cylinder.csv"):
        given = {"internal_mass_ratio": row["M0_over_Mw"], "damping": row["d_hat_int"]}
        sprung, free = (curves(row["Ka"], stiffness=s, **given) for s in (row["kappa_hat"], 0))
        assert sprung["efficiency"] == pytest.approx(row["E_int"], abs=1e-6)
        assert free["best_efficiency"] == pytest.approx(row["Emax_int_nospring"], abs=1e-6)


def test_known_values():
    assert curves([0.3, 1, 2])["efficiency"] == pytest.approx([0.173543, 0.399259, 0.281972], abs=1e-6)


def test_the_damper_takes_the_power_through_the_stroke():
    found = curves([0.4, 1.5])
    damper = 0.5 * 0.75 * 1025 * np.pi * 9 / 2 * np.sqrt(9.81 / 3)
    assert found["power"] == pytest.approx(0.5 * damper * (found["stroke"] * 2 * np.pi / found["period"]) ** 2)


def test_a_locked_mass_leaves_a_freely_floating_cylinder():
    locked = curves([0.2, 0.8, 2], stiffness=1e9)
    assert locked["heave"] == pytest.approx(curves_at(HeavingCylinder(radius=3, damping=0), locked["period"])["heave"])
    assert locked["efficiency"] == pytest.approx(0, abs=1e-12)


def test_a_damper_alone_reaches_half_twice_with_a_heavy_mass_and_never_with_a_light_one():
    assert curves([1.0422, 1.2551], stiffness=0)["best_efficiency"] == pytest.approx(0.5, abs=1e-7)
    light = curves(np.linspace(0.1, 3, 600), stiffness=0, internal_mass_ratio=0.5)
    assert light["best_efficiency"].max() == pytest.approx(0.471, abs=5e-4)


@pytest.mark.parametrize(
    "changes",
    [{"radius": 0.05}, {"radius": 100}, {"internal_mass_ratio": 1}, {"damping": 1e-3, "stiffness": 3}, {"damping": 0}],
)
def test_extreme_designs_converge(changes):
    assert recheck(HeavingInternalMass(**FIGURE_6 | changes), (1.5, 40))[0] < 1e-5


def test_no_spring_gets_a_warning_and_too_much_mass_an_error():
    with pytest.warns(wecopt.WecoptWarning, match="nothing holds"):
        wecopt.evaluate("heaving-internal-mass", **FIGURE_6 | {"stiffness": 0})
    with pytest.raises(wecopt.WecoptError, match="internal_mass_ratio <= 1"):
        wecopt.evaluate("heaving-internal-mass", **FIGURE_6 | {"internal_mass_ratio": 1.1})


def test_the_printed_threshold_is_too_low():
    (threshold,) = recomputed("heaving-internal-mass").values
    assert threshold.computed == pytest.approx(0.7187, abs=5e-5)
    assert not threshold.agrees
