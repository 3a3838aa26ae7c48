"""Gives the JONSWAP spectrum, which with γ = 1 is Pierson-Moskowitz in Bretschneider's two-parameter form."""

from functools import cache

import numpy as np

from wecopt.common.arrays import Array


def jonswap(frequency: Array, peak_period: Array | float, gamma: float) -> Array:
    """The density, per hertz, of a spectrum whose variance is exactly 1."""
    return peak_period * _shape(frequency * peak_period, gamma) / _moment(0, gamma)


def over_peak_period(kind: str, gamma: float) -> float:
    """Te/Tp, Tz/Tp or 1, where Te = m₋₁/m₀ and Tz = √(m₀/m₂)."""
    m0 = _moment(0, gamma)
    return {"tp": 1.0, "te": _moment(-1, gamma) / m0, "tz": (m0 / _moment(2, gamma)) ** 0.5}[kind]


def _shape(x: Array, gamma: float) -> Array:
    """x is the frequency over the peak's."""
    width = np.where(x <= 1, 0.07, 0.09)
    return x**-5 * np.exp(-1.25 * x**-4) * gamma ** np.exp(-0.5 * ((x - 1) / width) ** 2)


@cache
def _moment(order: int, gamma: float) -> float:
    log_x = np.arange(-1500, 12_000) / 1000
    x = np.exp(log_x)
    return float(np.trapezoid(x ** (order + 1) * _shape(x, gamma), log_x))
