"""Finds the sloshing modes of a rectangular tank that sways without tilting (Evans & Porter 2012, eqs 3.43 to 3.59).

The half-width c is 1 and the water's depth is d. Mode n has the wavenumber p = (n - ½)π and K_n = p tanh pd.
Writing 1/(1 - K/K_n) = 1 + (K/K_n)/(1 - K/K_n) in eqs 3.56, 3.58 and 3.59 splits off sums that are known, and
leaves the modes with the weights

    surge = √(2/K_n)/p²,    pressure = (-1)^(n+1) √(2/K_n)/p.

Only the sum of pressure² still converges slowly. One more mode stands for its tail, and has the tail's value and
slope at K = 0.
"""

import math
from functools import lru_cache

import numpy as np
from scipy.special import zeta

from wecopt.hydro.tanks.sloshing import SloshingModes

MOST_MODES = 2000


def rectangular_tank(d: float, highest_K: float, resolution: int) -> SloshingModes:
    """The tank's modes, enough of them for frequencies up to `highest_K`. It must not be rolled."""
    # The first term serves deep water in the tank, where K_n = p, and the second shallow, where K_n = p²d.
    reach = 4 * (highest_K + math.sqrt(highest_K / d)) + 50
    return _modes(d, resolution * min(MOST_MODES, math.ceil(reach / math.pi)))


def sloshing_K(d: float, n: int = 1) -> float:
    """K_n, from eq. 3.44."""
    p = (n - 0.5) * math.pi
    return p * math.tanh(p * d)


def slowest_mass(d: float) -> float:
    """The fraction of the water that moves with the first mode, when eq. 3.56 is read as a set of tuned masses."""
    return 2 * sloshing_K(d) / ((math.pi / 2) ** 4 * d)


def wall_rise(d: float) -> float:
    """The first mode's elevation at the wall, per unit displacement of its mass relative to the tank."""
    return 4 / math.pi * math.tanh(math.pi / 2 * d)


@lru_cache(maxsize=64)
def _modes(d: float, count: int) -> SloshingModes:
    # Beyond pd = 10, tanh pd is 1 and the tail is a Hurwitz zeta function.
    summed = count + min(10 * MOST_MODES, math.ceil(10 / (math.pi * d)))
    p = math.pi * (np.arange(summed) + 0.5)
    inverse_K = 1 / (p * np.tanh(p * d))
    squares = 2 * inverse_K / (p * p)
    value = squares[count:].sum() + 2 * zeta(3, summed + 0.5) / math.pi**3
    slope = squares[count:] @ inverse_K[count:] + 2 * zeta(4, summed + 0.5) / math.pi**4

    inverse_K[count], squares[count] = slope / value, value
    pressure = np.sqrt(squares[: count + 1])
    surge = pressure / p[: count + 1]
    pressure[1::2] *= -1
    surge[count] = 0
    return SloshingModes(
        inverse_K[: count + 1],
        surge=surge,
        roll=np.zeros(count + 1),
        pressure=pressure,
        area=2 * d,
        surge_roll_inertia=0.0,
        roll_inertia=0.0,
        surface_moments=(1.0, 1 / 2, 1 / 3),
    )
