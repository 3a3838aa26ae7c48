import numpy as np
import pytest
from scipy.optimize import brentq

from tests.helpers.support import reference
from wecopt.devices.parts.structure.tank import Tank
from wecopt.hydro.tanks.rectangular import rectangular_tank, sloshing_K, slowest_mass, wall_rise
from wecopt.hydro.tanks.sloshing import SloshingModes
from wecopt.waves.regular import Waves


def coefficients(d, K):
    """A_u/M_t, q_u/c and ρg A_p/c."""
    added_mass, flux, compliance = rectangular_tank(d, K, 1).coefficients(np.array([K]), 1.0, 0.0)
    return [added_mass[0] / (2 * d), flux[0], compliance[0]]


def test_reference_table():
    for row in reference("c_tethered_cylinder.csv"):
        expected = [row["Au_over_Mt"], row["qu_over_c"], row["Ap_rho_g_over_c"]]
        assert coefficients(1 / row["c_over_d"], row["Ka"] * row["c_over_a"]) == pytest.approx(expected, rel=5e-6)


@pytest.mark.parametrize("d", [0.003, 0.05, 0.4, 20])
@pytest.mark.parametrize("K", [0.002, 0.9, 6, 70])
def test_against_the_printed_series(d, K):
    n = np.arange(1, 200_001)
    p = (n - 0.5) * np.pi
    gain = 1 / (1 - K / (p * np.tanh(p * d)))
    tail = 2 / (np.pi**2 * n[-1])
    expected = [1 + 2 * K / d * gain @ p**-4, -2 * K * gain @ ((-1.0) ** n / p**3), 2 * gain @ p**-2 + tail]
    assert coefficients(d, K) == pytest.approx(expected, rel=1e-5, abs=1e-5)


@pytest.mark.parametrize("d", [0.1, 0.5, 3])
def test_the_first_mode_as_a_tuned_mass(d):
    K = sloshing_K(d) * (1 - 1e-6)
    added_mass, flux, _ = coefficients(d, K)
    assert rectangular_tank(d, K, 1).fundamental == pytest.approx(sloshing_K(d))
    assert added_mass * 1e-6 == pytest.approx(slowest_mass(d), rel=1e-4)
    # The mean of the mode's shape, sin(πx/2), is 2/π.
    assert flux * 1e-6 == pytest.approx(2 / np.pi * wall_rise(d), rel=1e-4)


def test_the_compliance_is_never_exactly_zero():
    """With one mode at K = 1, it is 2 + K/(1 - K)."""
    modes = SloshingModes(*np.ones((4, 1)), 1.0, 0.0, 0.0, (2.0, 1.0, 1.0))
    assert 0 < abs(modes.coefficients(np.array([2.0]), 1.0, 0.0).compliance[0]) < 1e-7


@pytest.mark.parametrize("d", [0.25, 0.5, 1])
def test_a_hull_feels_no_step_at_the_mode_with_the_chambers_shut(d):
    def inertia(K):
        """Of a tank of unit size, with a turbine of unit damping."""
        waves = Waves(np.sqrt([K]), np.inf, 1.0, 1.0, span=(1.0, 3.0))
        hull, coupling, chamber = Tank(1.0, 1.0, (d,)).impedances(waves)
        return hull - coupling**2 / (chamber + 1)

    modes, between = rectangular_tank(d, 9.0, 1), (1.01 * sloshing_K(d), 0.99 * sloshing_K(d, 2))
    K = brentq(lambda K: modes.coefficients(np.array([K]), 1.0, 0.0).compliance[0], *between, xtol=1e-15)
    assert inertia(K) == pytest.approx((inertia(K * (1 - 1e-5)) + inertia(K * (1 + 1e-5))) / 2, rel=1e-6)
