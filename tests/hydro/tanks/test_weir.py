import numpy as np
import pytest
from scipy.integrate import quad

from wecopt.hydro.tanks.weir import excess_over_crest, spill


@pytest.mark.parametrize(("r", "expected"), [(0, (0.278209, 0.228828)), (0.5, (0.067781, 0.061970))])
def test_independent_values(r, expected):
    assert np.ravel(spill(np.array([1.0 - r]), r)[:2]) == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize("crest", [0, 0.01, 1.2, 2.999])
def test_against_quadrature(crest):
    def mean(power, p):
        integral = quad(lambda t: (3 * np.cos(t) - crest) ** power * np.cos(t) ** p, 0, np.arccos(crest / 3), epsabs=0)
        return integral[0] / np.pi

    expected = [mean(1.5, 0), mean(1.5, 1), 1.5 * mean(0.5, 2)]
    assert np.ravel(spill(np.array([3.0 - crest]), crest)) == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("crest", [1e-6, 1, 100])
def test_the_root_is_found_at_any_scale(crest):
    rng = np.random.default_rng(0)
    impedance = 10 ** rng.uniform(-10, 10, 2000) * np.exp(0.5j * np.pi * np.clip(rng.uniform(-1.2, 1.2, 2000), -1, 1))
    drive = crest * abs(impedance) * (1 + 10 ** rng.uniform(-12, 8, 2000))
    excess = excess_over_crest(drive, impedance, crest)
    assert (excess > 0).all()
    assert abs(spill(excess, crest).force + (excess + crest) * impedance) == pytest.approx(drive, rel=1e-12, abs=0)


def test_a_root_that_is_not_reached_is_an_error(monkeypatch):
    monkeypatch.setattr("wecopt.hydro.tanks.weir._MOST_STEPS", 1)
    with pytest.raises(ArithmeticError, match="did not converge"):
        excess_over_crest(np.array([3.0]), np.array([1 + 1j]), 1.0)
