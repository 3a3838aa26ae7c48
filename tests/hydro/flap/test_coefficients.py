import numpy as np
import pytest
from scipy.special import iv, jv

from wecopt.hydro.flap.coefficients import flap_coefficients
from wecopt.hydro.flap.edge_basis import strip_matrices
from wecopt.hydro.flap.submerged import submerged_flap
from wecopt.waves.dispersion import wavenumber
from wecopt.waves.evanescent import evanescent_wavenumbers
from wecopt.waves.regular import Waves


def waves(*periods, resolution=1, span=None):
    return Waves(2 * np.pi / np.array(periods, float), 12.0, 9.81, 1025.0, resolution, span)


def by_depth_modes(K, a, b, c, P=20, N=9, modes=1200):
    """A + iB/ω from eqs 30 to 39 as they stand, with Richardson's rule on the sum over modes."""
    m, t, k = np.arange(1, 2 * P, 2), evanescent_wavenumbers(K, 1.0, modes)[0], wavenumber(K, 1.0)[0]
    G = jv(m, b * t[:, None]) / (t * np.sqrt(0.5 + np.sin(2 * t) / (4 * t)))[:, None]
    G0 = (-1) ** np.arange(P) * iv(m, k * b) / (k * np.sqrt(0.5 + np.sinh(2 * k) / (4 * k)))
    weights = np.where(np.arange(modes) < modes // 2, 1, 2)
    M = np.einsum("r,rp,rq,rnm->pnqm", weights, G, G, strip_matrices(a * t, N), optimize=True).reshape(P * N, -1)
    M = M + np.kron(np.outer(G0, G0), strip_matrices(np.array([-1j * k * a]), N)[0])
    nodes, gauss = np.polynomial.legendre.leggauss(40)
    theta = np.arccos(c / b) * (1 + nodes) / 2
    tau = 2 * (-1) ** np.arange(P) / (np.pi * m) * np.sin(np.outer(theta, m))
    moments = np.arccos(c / b) / 2 * (gauss * (b * np.cos(theta) - c) * b * np.sin(theta)) @ tau
    load = np.kron(moments, np.eye(N)[0])
    return load @ np.linalg.solve(M, load)


def test_the_submerged_flap_has_the_reference_phase():
    found = flap_coefficients(waves(7), 12, 9.6, 2.4, 0)
    assert np.ravel(found) == pytest.approx([1.624652e7, 2.041223e6, 6.18192e5 - 3.393907e6j, 0.921335], rel=1e-5)


@pytest.mark.parametrize("height", [12, 15, 12 * (1 - 1e-15)])
def test_a_flap_that_reaches_the_surface_pierces_it(height):
    A, B, X, _ = np.ravel(flap_coefficients(waves(7), 12, height, 2.4, 0))
    assert [A, B, abs(X)] == pytest.approx([1.143634e8, 8.638667e7, 2.235991e7], rel=2e-6)


@pytest.mark.parametrize(("K", "a", "b", "c"), [(0.05, 0.2, 0.95, 0), (3, 1.5, 0.97, 0.4), (1, 0.3, 0.4, 0.2)])
def test_the_contour_integral_is_the_sum_over_depth_modes(K, a, b, c):
    K = np.array([K])
    A, B, _ = submerged_flap(K, a, b, c, 0, 1)
    expected = by_depth_modes(K, a, b, c)
    assert A[0] == pytest.approx(expected.real, rel=1e-4)
    assert B * np.exp(-2 * (1 - b) * wavenumber(K, 1.0)) == pytest.approx(expected.imag, rel=1e-4)


@pytest.mark.parametrize("height", [7, 11.5, 12])
def test_haskinds_relation(height):
    sea, headings = waves(3, 7, 20), np.linspace(0, np.pi, 40, endpoint=False)
    found = [flap_coefficients(sea, 14, height, 2, heading) for heading in headings]
    mean_square = np.mean([np.abs(each.torque) ** 2 for each in found], axis=0)
    assert found[0].damping == pytest.approx(sea.wavenumber * mean_square / (8 * sea.flux), rel=1e-7)


@pytest.mark.parametrize("height", [9.6, 12])
def test_a_short_flap_is_a_dipole(height):
    sea = waves(7, 40)
    limit = flap_coefficients(sea, 0.05, height, 2.4, 0.5).capture_limit
    assert limit == pytest.approx(np.cos(0.5) ** 2 / (sea.wavenumber * 0.05), rel=1e-4)


def test_a_long_flap_is_two_dimensional():
    """The ends' effect falls as 1/a, so two lengths extrapolate it away."""

    def per_length(a):
        A, B, _, limit = np.ravel(flap_coefficients(waves(7), a, 9.6, 2.4, 0)).real
        return np.array([A / (2 * a), B / (2 * a), limit])

    assert 2 * per_length(1200) - per_length(600) == pytest.approx([7.8028e5, 2.6913e5, 0.5], rel=3e-4)


def test_a_flap_far_below_the_surface_is_a_plate_on_a_wall():
    """With its image it is a long plate moving as |s|, whose added inertia is a sum of squares."""
    a, b, m = 0.2, 0.001, np.arange(1, 2000, 2)
    A, _, _ = submerged_flap(np.array([1.0]), a, b, 0, 0, 1)
    per_length = 8 / np.pi * b**4 * np.sum(1 / (m * (m * m - 4.0) ** 2))
    assert np.pi / 4 * a * a * A / (2 * a) == pytest.approx(per_length, rel=4e-3, abs=0)


@pytest.mark.parametrize(
    ("a", "b", "c"),
    [
        (0.1, 9.6, 2.4),
        (150, 9.6, 2.4),
        (6, 9.6, 9.3),
        (6, 11.97, 0),
        (3, 0.3, 0.1),
        (0.05, 12, 0),
        (60, 12, 2.4),
        (6, 12, 11.8),
    ],
)
def test_extreme_proportions_are_converged(a, b, c):
    coarse, fine = (flap_coefficients(waves(4, 8, 40, resolution=n), a, b, c, 0.1) for n in (1, 2))
    assert np.array(coarse) == pytest.approx(np.array(fine), rel=5e-5, abs=0)


@pytest.mark.parametrize("height", [9.6, 12])
def test_interpolation_holds_over_the_periods_of_real_seas(height):
    periods = np.geomspace(1.5, 40, 15)
    direct = flap_coefficients(waves(*periods), 9, height, 2.4, 0)
    fitted = flap_coefficients(waves(*periods, span=(2 * np.pi / 40, 2 * np.pi / 1.5)), 9, height, 2.4, 0)
    assert np.array(fitted) == pytest.approx(np.array(direct), rel=3e-5, abs=0)


def test_a_factorisation_that_fails_is_an_error(monkeypatch):
    monkeypatch.setattr("wecopt.hydro.flap.submerged._unbounded", lambda aspect, P, N: -np.eye(P * N))
    with pytest.raises(ArithmeticError, match="too extreme"):
        submerged_flap(np.array([1.0]), 0.5, 0.8, 0.2, 0, 1)
