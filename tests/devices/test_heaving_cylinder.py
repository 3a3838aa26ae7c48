import numpy as np
import pytest

from tests.helpers.solving import recheck
from tests.helpers.support import reference
from wecopt.devices.heaving_cylinder import HeavingCylinder
from wecopt.papers.reproduce import recomputed
from wecopt.scoring.curves import curves_at


def curves(Ka, damping):
    return curves_at(HeavingCylinder(radius=3, damping=damping), 2 * np.pi * np.sqrt(3 / 9.81 / np.atleast_1d(Ka)))


def test_reference_table():
    for row in reference("a_semi_cylinder.csv"):
        found = curves(row["Ka"], row["d_hat_fixed"])
        assert found["efficiency"] == pytest.approx(row["E_fixed"], abs=1e-6)
        assert found["best_efficiency"] == pytest.approx(row["Emax_fixed"], abs=1e-6)


def test_known_values():
    assert curves([0.3, 1, 2], 0.5)["efficiency"] == pytest.approx([0.203706, 0.433882, 0.060432], abs=1e-6)


def test_the_matched_damper_absorbs_half_at_resonance():
    assert curves(0.797925, 0.466668)["efficiency"] == pytest.approx(0.5, abs=1e-9)


def test_a_free_hull_rides_long_waves_and_absorbs_nothing():
    found = curves(1e-7, 0)
    assert found["heave"] == pytest.approx(1, abs=1e-5)
    assert found["power"] == 0


@pytest.mark.parametrize("radius", [0.001, 0.05, 40, 1000])
def test_any_size_converges(radius):
    assert recheck(HeavingCylinder(radius=radius, damping=0.3), (1.5, 40))[0] < 1e-6


def test_the_printed_numbers():
    values = recomputed("heaving-cylinder").values
    assert [value.computed for value in values] == pytest.approx([0.797925, 0.522429, 0.466668, 0.4570], abs=5e-5)
    assert [value.agrees for value in values] == [True, True, True, False]
