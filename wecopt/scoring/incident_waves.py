"""The regular waves that a design is asked to respond to, and a band's frequencies."""

import math
from functools import lru_cache

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.model.device import Device
from wecopt.waves.approximation import even_edges
from wecopt.waves.band import Band
from wecopt.waves.regular import Waves


def waves_for(device: Device, omega: Array, resolution: int, span: Band | None = None, faint: bool = False) -> Waves:
    """Waves in the device's water."""
    depth = getattr(device, "depth", math.inf)
    return _waves(omega.tobytes(), depth, device.gravity, device.water_density, resolution, span, faint)


@lru_cache(maxsize=64)
def _waves(omega: bytes, depth: float, g: float, rho: float, resolution: int, span: Band | None, faint: bool) -> Waves:
    """Most designs of a study start from the same frequencies, so their dispersion is solved once."""
    return Waves(np.frombuffer(omega), depth, g, rho, resolution, span, faint=faint)


def band_waves(device: Device, band: Band, resolution: int = 1, span: Band | None = None) -> Waves:
    """The waves at the two ends of the band. A wider `span` reuses the coefficients that were found for it."""
    ends = span_of(band)
    return waves_for(device, np.array(ends), resolution, span or ends)


def require_periods(device: Device, band: Band) -> None:
    shortest, longest = device.period_range()
    if band[0] < shortest * (1 - 1e-9) or band[1] > longest * (1 + 1e-9):
        raise WecoptError(
            f"Periods of {band[0]:g}-{band[1]:g} s were asked for, but this device has coefficients only for "
            f"{shortest:.6g}-{longest:.6g} s, and never extrapolates. Narrow the band, or compute more periods."
        )


@lru_cache(maxsize=16)
def band_edges(band: Band, resolution: int) -> Array:
    return even_edges(span_of(band), resolution * math.ceil(10 * math.log(band[1] / band[0])))


def span_of(band: Band) -> Band:
    """The band's frequencies, rounded as a fit's are, so that both find the same remembered coefficients."""
    return math.exp(math.log(2 * math.pi / band[1])), math.exp(math.log(2 * math.pi / band[0]))
