import numpy as np
import pytest
from scipy.integrate import quad
from scipy.special import gamma as gamma_function

from wecopt.sites import moments
from wecopt.sites.records import SeaStates, Spectra
from wecopt.sites.site import MOST_STATES, Site, reduce
from wecopt.waves.spectra import jonswap, over_peak_period


def deep_flux(site):
    return site.mean_variance @ site.unit_flux(np.inf, 1025, 9.81)


def test_pierson_moskowitz_has_its_closed_forms():
    f = np.linspace(0.05, 0.5, 20)
    assert jonswap(f, 8, 1.0) == pytest.approx(5 / 8**4 / f**5 * np.exp(-1.25 / (8 * f) ** 4))
    assert over_peak_period("te", 1.0) == pytest.approx(gamma_function(1.25) / 1.25**0.25)
    assert over_peak_period("tz", 1.0) == pytest.approx((1.25 * np.pi) ** -0.25)


def test_jonswap_has_unit_variance_and_the_usual_period_ratios():
    assert quad(lambda f: float(jonswap(np.array(f), 8, 3.3)), 0.02, 30, points=[0.125, 1])[0] == pytest.approx(1)
    assert [over_peak_period(kind, 3.3) for kind in ("te", "tz")] == pytest.approx([0.903, 0.777], abs=1e-3)


@pytest.mark.parametrize("gamma", [1.0, 3.3])
@pytest.mark.parametrize("kind", ["te", "tp", "tz"])
def test_deep_water_flux_whichever_period_is_given(kind, gamma):
    period = 9 / over_peak_period("te", gamma) * over_peak_period(kind, gamma)
    site = reduce(SeaStates(np.array([2.0]), np.array([period]), np.ones(1), kind, ""), gamma)
    assert deep_flux(site) == pytest.approx(1025 * 9.81**2 * 4 * 9 / (64 * np.pi), rel=2e-5)


def test_gathering_a_long_series_keeps_its_flux():
    rng = np.random.default_rng(0)
    hs, te, weight = rng.weibull(2, 20_000) * 2, rng.uniform(5, 14, 20_000), rng.random(20_000)
    site = reduce(SeaStates(hs, te, weight, "te", ""))
    assert len(site.hs) < 2 * MOST_STATES and site.probability.sum() == pytest.approx(1)
    assert deep_flux(site) == pytest.approx(
        1025 * 9.81**2 / (64 * np.pi) * np.average(hs**2 * te, weights=weight), 2e-5
    )


def test_gathering_spectra_keeps_their_flux_and_storing_changes_nothing():
    f, density = np.linspace(0.03, 0.4, 38), np.random.default_rng(0).random((3000, 38)) ** 4
    density[0] = 0
    site = reduce(Spectra(f, density, np.arange(3000), ""))
    flux = site.mean_variance @ site.unit_flux(30, 1025, 9.81)
    assert flux == pytest.approx(moments.energy_flux(f, density, 30, 1025, 9.81).mean(), rel=1e-6)
    assert (Site.from_dict(site.to_dict()).variance == site.variance).all()


@pytest.mark.parametrize("hs", [0.0, 2.0])
@pytest.mark.parametrize("longest", [5, 14])
def test_a_long_series_of_calm_or_identical_seas(hs, longest):
    te = np.linspace(5, longest, 2 * MOST_STATES)
    site = reduce(SeaStates(np.full(len(te), hs), te, np.ones(len(te)), "te", ""))
    assert set(site.hs) == {hs} and site.probability.sum() == pytest.approx(1)
    assert deep_flux(site) == pytest.approx(1025 * 9.81**2 / (64 * np.pi) * hs**2 * te.mean(), rel=1e-4)
