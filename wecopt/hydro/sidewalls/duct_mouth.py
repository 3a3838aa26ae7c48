"""Gives the reflection of a wave that runs along a duct to its open mouth (Evans & Porter 2012, §3c).

The duct is two thin, semi-infinite walls 2b apart that fill the depth. R is the ratio of the reflected potential to
the incident one at the mouth. The paper gives only |R|; the phase is that of the same Wiener-Hopf solutions:

    open sea:               R = -exp(-kb) exp(2ikδ),   kδ = (kb/π)[1 - γ + ln(2π/kb)] - S(kb),
    channel of width 2a:    R = -(c/a) exp(2ikδ),      kδ = (k/π)[b ln(a/b) + c ln(a/c)] + S(ka) - S(kb) - S(kc).

Here δ is the end correction, c = a - b, γ is Euler's constant and S(x) = Σ_n [asin(x/nπ) - x/nπ]. They hold until a
second symmetric mode propagates, at kb = π in the open sea and ka = π in a channel.
"""

import math

import numpy as np
from scipy.special import binom, xlogy, zeta

from wecopt.common.arrays import Array

# The first terms of S are summed as they stand, and the rest through the Taylor series of asin, to 1e-12.
_DIRECT = np.arange(1, 5)
_ODD = np.arange(3, 15, 2)
_TAIL = binom(_ODD - 1, _ODD // 2) / (2.0 ** (_ODD - 1) * _ODD) * zeta(_ODD, len(_DIRECT) + 1)


def cut_off(b: float, a: float = math.inf) -> float:
    """The wavenumber at which the theory ends."""
    return math.pi / (b if math.isinf(a) else a)


def reflection(k: Array, b: float, a: float = math.inf) -> Array:
    """R for half-width b, in a channel of half-width a. Beyond `cut_off` it keeps its value there."""
    k = np.minimum(k, cut_off(b, a))
    if math.isinf(a):
        kb = k * b
        phase = kb / np.pi * (1 - np.euler_gamma + np.log(2 * np.pi / kb)) - _arcsines(kb)
        return -np.exp(2j * phase - kb)
    c = max(a - b, 0.0)
    phase = -k / np.pi * (xlogy(b, b / a) + xlogy(c, c / a)) + _arcsines(k * a) - _arcsines(k * b) - _arcsines(k * c)
    return -c / a * np.exp(2j * phase)


def _arcsines(x: Array) -> Array:
    """S(x), for x up to π."""
    s = np.minimum(x / np.pi, 1.0)[:, None]
    return (np.arcsin(s / _DIRECT) - s / _DIRECT).sum(axis=1) + s**_ODD @ _TAIL
