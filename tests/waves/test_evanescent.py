import numpy as np
import pytest
from scipy.optimize import brentq

from wecopt.waves.evanescent import evanescent_wavenumbers


@pytest.mark.parametrize("mode", [1, 2, 7, 300])
def test_roots_match_a_bracketing_search(mode):
    depth = 12.0
    Kh = np.geomspace(1e-8, 1e8, 97)
    bracket = (mode - 0.6) * np.pi, (mode + 0.1) * np.pi
    expected = [brentq(lambda x, y=y: x * np.sin(x) + y * np.cos(x), *bracket, xtol=1e-15) for y in Kh]
    roots = evanescent_wavenumbers(Kh / depth, depth, 300)
    assert roots.shape == (97, 300)
    assert roots[:, mode - 1] * depth == pytest.approx(expected, rel=1e-14)


def test_long_and_short_waves_give_a_rigid_lid_and_an_open_end():
    long, short = evanescent_wavenumbers(np.array([0.0, 1e30]), 2.0, 5) * 2.0 / np.pi
    assert long == pytest.approx([1, 2, 3, 4, 5], rel=1e-14)
    assert short == pytest.approx([0.5, 1.5, 2.5, 3.5, 4.5], rel=1e-14)
