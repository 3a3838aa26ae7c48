import numpy as np
import pytest

from wecopt.waves.dispersion import group_velocity, wavenumber


def test_wavenumber_solves_the_relation_from_shallow_to_deep():
    K = np.geomspace(1e-9, 1e4, 500)
    k = wavenumber(K, 3.0)
    assert k * np.tanh(3 * k) == pytest.approx(K, rel=1e-9)


@pytest.mark.parametrize("depth", [2.0, 30.0, 5000.0, np.inf])
def test_group_velocity_is_the_slope_of_frequency(depth):
    omega = np.linspace(0.2, 3, 20)
    low, k, high = (wavenumber((omega + step) ** 2 / 9.81, depth) for step in (-1e-4, 0, 1e-4))
    assert group_velocity(omega, k, depth) == pytest.approx(2e-4 / (high - low), rel=1e-6)
