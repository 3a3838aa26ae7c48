"""Gives a basis of exponentials for the flow through a vertical gap, and its sums over a layer's depth modes.

Each function is exp(σz) on one piece of the gap and zero elsewhere. With rates σ in roughly geometric progression,
a few dozen resolve an edge of any angle and a gap thousands of radii deep at once.

Matching needs Σ_n f(k_n) (u_r, ψ_n)(u_s, ψ_n) over the orthonormal modes ψ_n = cos k_n(z + h), which converges
slowly. Instead Cauchy's integral along a line of constant Re k² gives f(k) = Re Σ_q w_q f(iκ_q)/(k² + κ_q²), and
Σ_n ψ_n(z) ψ_n(z')/(k_n² + κ²) is the Green's function of κ² - d²/dz²:

    2κ G = exp(-κ|z - z'|) + exp(-κ(z + z' + 2h)) + c(z) c(z') R/(1 - R exp(-2κH)).

The layer is H thick, c(z) = 2 exp(-κH) cosh κ(z + h), and the lid reflects with R = (κ + K)/(κ - K). Every integral
is then elementary, no root k_n is needed, and only the last term knows the frequency.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import exprel

from wecopt.common.arrays import Array


def graded_rates(length: float, feature: float, reach: float, step: float) -> Array:
    """Rates of decay from one end of a piece, from about 1/length to reach/feature.

    Their logarithms are `step` apart until they resolve `feature`. Beyond that they carry ever less energy, and
    spread out.
    """
    lowest, rates, t = 2.5 / length, [], step / 2
    while True:
        rates.append(lowest * math.sinh(t))
        if len(rates) > 2 and rates[-1] * feature > reach:
            return np.array(rates)
        t += step * (1 + 0.12 * math.log1p(rates[-1] * feature / 10))


class Contour(NamedTuple):
    """Nodes k, with κ = -ik, and weights w, for the line Re k² = centre."""

    k: Array
    weights: Array


def contour(centre: float, clearance: float, highest: float, step: float) -> Contour:
    """The trapezium rule in t, where k² = centre + i clearance sinh t, as far as |k| = `highest`."""
    t = np.arange(step / 2, math.asinh(highest**2 / clearance) + step, step)
    return Contour(np.sqrt(centre + 1j * clearance * np.sinh(t)), clearance * step / np.pi * np.cosh(t))


class Piece(NamedTuple):
    """Part of a gap, with the rates of the functions that decay from its top and from its bottom."""

    bottom: float
    top: float
    from_top: Array
    from_bottom: Array


class ExponentialBasis:
    """The functions of one or two adjoining pieces, listed upwards from the bed. Each has a largest value of 1.

    Attributes:
        flux: the integral of each function.
    """

    def __init__(self, pieces: Sequence[Piece]) -> None:
        self._bottoms, self._tops = np.array([piece[:2] for piece in pieces]).T
        self._bed = pieces[0].bottom
        rates = [np.concatenate([-piece.from_bottom, piece.from_top]) for piece in pieces]
        self._piece = np.repeat(np.arange(len(pieces)), [len(part) for part in rates])
        self._rate = np.concatenate(rates)
        self._length = (self._tops - self._bottoms)[self._piece]
        self._log_low = np.minimum(-self._rate * self._length, 0.0)
        self._log_high = np.minimum(self._rate * self._length, 0.0)
        self._low, self._high = np.exp(self._log_low), np.exp(self._log_high)
        self._together, self._below = self._piece[:, None] == self._piece, self._piece[:, None] < self._piece
        self.flux = self._against(0.0, 0.0)
        self._overlap = self._against(self._log_low[:, None], self._log_high[:, None]) * self._together

    def _against(self, log_low: Array | float, log_high: Array | float) -> Array:
        """The integral of each function times the exponential that has these logarithms at the piece's ends."""
        low, high = self._log_low + log_low, self._log_high + log_high
        return self._length * np.exp(np.maximum(low, high)) * exprel(-np.abs(high - low))

    def wave(self, k: Array, level: float) -> Array:
        """Integrals against 2 exp(-k(level + h)) cosh k(z + h), indexed [k, function], for functions below `level`."""
        k = k[:, None]
        bottom, top = (np.minimum(ends - level, 0.0)[self._piece] for ends in (self._bottoms, self._tops))
        image = 2 * (self._bed - level)
        return self._against(k * bottom, k * top) + self._against(k * (image - bottom), k * (image - top))

    def plug_energy(self, lid: float) -> Array:
        """∫ W_r W_s dz from the bed to `lid`, where W is the integral of a function from the bed upwards."""
        flux, low, rate = self.flux, self._low, self._rate
        mean = (flux - low * self._length) / rate
        within = (self._overlap - low[:, None] * flux) / rate[:, None] - mean[:, None] * low
        above = (lid - self._tops)[self._piece]
        across = self._below * flux[:, None] * (mean + above * flux)
        return self._together * (within / rate + above * flux[:, None] * flux) + across + across.T

    def mode_sums(self, k: Array, weighted: Array, lid: float) -> tuple[Array, Array]:
        """The part of each sum that comes from the first two terms of G, and the integrals of c(z).

        `weighted` holds w f(k), indexed [sum, node]. The results are indexed [sum, r, s] and [node, r].
        """
        kappa = -1j * k[:, None]
        spans = np.array([self._tops - self._bottoms, self._bottoms - self._bed, lid - self._tops])
        through, to_bed, to_lid = np.exp(-kappa * spans[:, None, :])[:, :, self._piece]
        plus, minus = 1 / (kappa + self._rate), 1 / (kappa - self._rate)
        up, down = (self._high - self._low * through) * plus, (self._low - self._high * through) * minus
        image = down * to_bed
        w = (weighted / (2 * kappa.T))[:, None, :]
        within = (weighted @ (plus * minus)).real[:, :, None] * self._overlap
        within -= ((w * (self._low * plus).T) @ down + (w * (self._high * minus).T) @ up).real
        sums = self._together * within + ((w * image.T) @ image).real
        if len(self._tops) > 1:
            across = self._below * ((w * up.T) @ down).real
            sums += across + across.transpose(0, 2, 1)
        return sums, up * to_lid + image * np.exp(-kappa * (lid - self._bed))


def lid_sums(k: Array, weighted: Array, c: Array, thickness: float, K: Array) -> Array:
    """The part of one sum that comes from the last term of G, indexed [K, r, s]. A rigid lid has K = 0."""
    felt = np.abs(c).max(axis=1) * np.abs(k) > 1e-9 * np.minimum(np.abs(k) * thickness, 1.0)
    kappa, c, K = -1j * k[felt], c[felt], K[:, None]
    w = weighted[felt] / (2 * kappa) * (kappa + K) / (-(kappa + K) * np.expm1(-2 * thickness * kappa) - 2 * K)
    left = np.ascontiguousarray(c.T) * w[:, None, :]
    # Viewed as real pairs, the real part of the product takes one real multiplication.
    right = np.ascontiguousarray(c.T.conj()).view(float)
    return (left.view(float).reshape(-1, 2 * len(kappa)) @ right.T).reshape(len(K), len(right), -1)
