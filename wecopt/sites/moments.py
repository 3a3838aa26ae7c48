"""Computes height, period and energy flux of spectra in m²/Hz at frequencies in Hz, indexed [record, frequency]."""

import numpy as np

from wecopt.common.arrays import Array
from wecopt.waves.dispersion import group_velocity, wavenumber

# The centres and widths of NDBC's 47 bands, in Hz: ndbc.noaa.gov/faq/wavespectra.shtml
_NDBC_CENTRES = np.r_[0.02, 0.0325 + 0.005 * np.arange(13), 0.1 + 0.01 * np.arange(26), 0.365 + 0.02 * np.arange(7)]
_NDBC_WIDTHS = np.repeat([0.01, 0.005, 0.01, 0.02], [1, 13, 26, 7])


def ndbc_widths(frequency: Array) -> Array | None:
    """The published widths, if the frequencies are a run of NDBC's centres, perhaps rounded to 0.001 Hz."""
    first = int(np.argmin(np.abs(_NDBC_CENTRES - frequency[0])))
    run = slice(first, first + len(frequency))
    is_ndbc = len(_NDBC_CENTRES[run]) == len(frequency) >= 20 and np.abs(_NDBC_CENTRES[run] - frequency).max() < 5.1e-4
    return _NDBC_WIDTHS[run] if is_ndbc else None


def bin_widths(frequency: Array) -> Array:
    """NDBC's own widths for its bands. Other bands have edges midway between centres, and symmetric ends."""
    published = ndbc_widths(frequency)
    return np.gradient(frequency) if published is None else published


def moment(frequency: Array, density: Array, order: int) -> Array:
    """The spectral moment m_n = Σ S fⁿ Δf."""
    return density @ (frequency ** float(order) * bin_widths(frequency))


def significant_height(frequency: Array, density: Array) -> Array:
    """Hm0 = 4 √m₀, in m."""
    return 4 * np.sqrt(moment(frequency, density, 0))


def energy_period(frequency: Array, density: Array) -> Array:
    """Te = m₋₁/m₀, in s. It is NaN for a spectrum with no energy."""
    variance = moment(frequency, density, 0)
    return moment(frequency, density, -1) / np.where(variance > 0, variance, np.nan)


def energy_flux(frequency: Array, density: Array, depth: float, water_density: float, gravity: float) -> Array:
    """J = ρ g Σ S c_g Δf, in W per metre of crest. `depth` may be infinite."""
    omega = 2 * np.pi * frequency
    speed = group_velocity(omega, wavenumber(omega**2 / gravity, depth), depth)
    return water_density * gravity * (density @ (speed * bin_widths(frequency)))
