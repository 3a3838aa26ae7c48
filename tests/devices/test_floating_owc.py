import numpy as np
import pytest

from tests.helpers.solving import measure
from tests.helpers.support import reference
from tests.helpers.tube_elements import element_terms
from wecopt import WecoptError, evaluate
from wecopt.devices.floating_owc import CoupledCoefficients, FloatingOwc
from wecopt.scoring.curves import curves_at
from wecopt.scoring.incident_waves import waves_for


def buoy(b=0.5, T=0.5, l=2.5, h=5.0, turbine=1.0):
    """A design with ρ = g = a = 1."""
    shape = {"radius": 1, "tube_over_radius": b, "draft": T, "tube_length": l - T}
    return FloatingOwc(**shape, depth=h, turbine=turbine, gravity=1, water_density=1)


def terms(device, K):
    return CoupledCoefficients(*np.array(device.terms(waves_for(device, np.sqrt([K]), 1)))[:, 0])


def widths(device, K, curve="efficiency"):
    """k times the capture width."""
    curves = curves_at(device, 2 * np.pi / np.sqrt(np.atleast_1d(K)))
    return curves[curve] / curves["efficiency_limit"]


def test_the_plain_annulus_matches_the_reference_table():
    for row in reference("g_floating_owc.csv"):
        K, b, T = row["Ka"], row["b_over_a"], row["T_over_a"]
        device = buoy(b, T, T, row["h_over_a"], row["lambda_hat"] * T**0.5)
        Z, H, Y, X, Q = terms(device, K)
        added_mass = -Z.imag / K**0.5 - np.pi * (1 - b * b) * (T - 1 / K)
        found = [added_mass, Z.real, Y.real, -Y.imag / K**0.5, H.real, H.imag, abs(X), abs(Q), *widths(device, K)]
        names = ["A_nd", "B_nd", "G_nd", "D_nd", "H_re", "H_im", "Xs_abs", "Qs_abs", "k_width"]
        assert found == pytest.approx([row[name] for name in names], rel=1e-4)


def test_reference_values():
    device = buoy(T=1.5, l=1.5, turbine=0.5 * 1.5**0.5)
    assert terms(device, 0.4).flux == pytest.approx(-0.3612545 + 0.1081464j, rel=1e-4)
    assert widths(device, 0.5) == pytest.approx(0.0550371, rel=1e-4)


@pytest.mark.parametrize(
    ("K", "shape"), [(0.8, (0.5, 0.5, 2.5, 5)), (1.2, (0.9, 0.3, 2, 2.2)), (0.5, (0.2, 1, 1.05, 3))]
)
def test_a_collar_with_a_tube_matches_finite_elements(K, shape):
    device = buoy(*shape)
    found, expected = terms(device, K), CoupledCoefficients(*element_terms(K, *shape))
    assert found[:3] == pytest.approx(expected[:3], rel=1e-5)
    assert abs(found.force) == pytest.approx(abs(expected.force), rel=1e-5)
    assert found.inflow / found.force == pytest.approx(expected.inflow / expected.force, rel=2e-5)
    Z, H, Y, X, Q = expected
    U, P = np.linalg.solve([[Z, H], [-H, Y + device.turbine_scale]], [X, Q])
    curves = curves_at(device, [2 * np.pi / K**0.5])
    assert curves["power"] == pytest.approx(device.turbine_scale * abs(P) ** 2 / 2, rel=3e-5)
    assert curves["heave"] == pytest.approx(abs(U) / K**0.5, rel=3e-5)


@pytest.mark.parametrize("K", [0.1, 0.4, 1.5])
def test_two_resonances_share_the_limit_of_one(K):
    Z, H, Y, X, Q = terms(buoy(), K)
    assert H.imag**2 == pytest.approx(Z.real * Y.real, rel=1e-9)
    assert 1j * Z.real * Q / X == pytest.approx(H.imag, rel=1e-9)
    seen, turbine = Y + H * H / Z, buoy().turbine_scale
    assert widths(buoy(), K) == pytest.approx(4 * turbine * seen.real / abs(turbine + seen) ** 2, rel=1e-9)
    best = buoy(turbine=abs(seen) / turbine)
    assert widths(best, K) == pytest.approx(widths(buoy(), K, "best_efficiency"), rel=1e-9)


def test_it_rides_long_waves():
    _, H, Y, _, _ = terms(buoy(), 1e-7)
    assert (H.real, -Y.imag / 1e-7**0.5) == pytest.approx((-np.pi / 4, np.pi / 4), rel=1e-5)
    curves = curves_at(buoy(), [1e4])
    assert curves["heave"] == pytest.approx(1, abs=1e-5) and curves["stroke"] < 1e-5


def test_a_long_tube_separates_the_resonances_and_widens_the_band():
    K = np.linspace(0.3, 1.2, 91)
    assert widths(buoy(T=1.5, l=1.5), K, "best_efficiency").mean() < 0.05
    assert widths(buoy(), K, "best_efficiency").mean() == pytest.approx(0.70, abs=0.005)


def test_extreme_proportions_are_converged():
    rng, K = np.random.default_rng(4), np.geomspace(0.01, 7, 60)
    for i in range(20):
        thin, T, skirt, gap, turbine = 10 ** rng.uniform([-3, -2, -4, -2.5, -1], [-0.3, 1.5, 2, 3, 1.3])
        device = buoy(thin if i % 2 else 1 - thin, T, T + skirt, T + skirt + gap if i % 5 else np.inf, turbine)
        fine = curves_at(device, 2 * np.pi / np.sqrt(K), resolution=2)
        assert widths(device, K) == pytest.approx(fine["efficiency"] / fine["efficiency_limit"], rel=1e-4, abs=1e-6)
        assert measure(device, (5, 11)) == pytest.approx(measure(device, (5, 11), 2), rel=5e-5, abs=1e-7)


def test_the_mean_efficiency_is_smooth_in_the_geometry():
    means = [measure(buoy(l=l), (5, 11))["mean_efficiency"] for l in np.linspace(2, 3, 101)]
    assert np.abs(np.diff(means, 4)).max() < 1e-6


@pytest.mark.parametrize(
    ("change", "limit"),
    [
        ({"tube_length": 46}, "clear of the bed"),
        ({"tube_over_radius": 0.9999}, "collar has a width"),
        ({"tube_over_radius": 1e-4}, "tube has a bore"),
        ({"tube_length": -1}, "tube_length >= 0"),
    ],
)
def test_impossible_shapes_are_refused(change, limit):
    with pytest.raises(WecoptError, match=limit):
        evaluate(
            "floating-owc", **{"depth": 50, "radius": 8, "tube_over_radius": 0.5, "draft": 4, "turbine": 1} | change
        )
