"""Gives basis functions for the flow through a gap between a wall (t = 0) and a right-angled corner (t = 1).

v_r(t) ∝ (1 - t²)^(-1/3) C_2r^(1/6)(t) has the corner's singularity (Crowley, Porter & Evans 2014, eq. 113).
v_0 has unit integral over (0, 1), and the others have none. With F_r(x) = ∫ v_r(t) cos(xt) dt, the kinetic
energy of the flow in a long channel needs Σ_n 2/(nπ) F_r(nπγ) F_s(nπγ), where γ is the gap over the channel's
width. That series falls only as n^(-7/3), so it is summed here in closed form, as the logarithmic kernel
-ln|2 sin(πγ(t - t')/2)|/π.
"""

import math
from functools import lru_cache

import numpy as np
from scipy.special import digamma, eval_gegenbauer, gammaln, jv, rgamma, roots_gegenbauer

from wecopt.common.arrays import Array

NU = 1 / 6


class GapBasis:
    """The first `size` functions, and a Gauss rule for them."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._orders = 2 * np.arange(size)
        # F_r(x) = scale_r J_(2r+1/6)(x) / x^(1/6), with the scales chosen to keep the energies alike.
        self._scales = math.gamma(NU + 1) * 2**NU * np.sqrt(1 + self._orders)
        self._logarithm = self._logarithmic_energy()
        self.nodes, self.weighted = self._gauss(2 * size + 8)
        self._spacing = self._differences(self.nodes)
        nodes, weighted = self._gauss(12 * size)
        self.full_width_energy = self._energy(1.0, nodes, weighted, self._differences(nodes))
        self._full_width = np.empty((0, size))

    def energy(self, gamma: float) -> Array:
        """Σ_n 2/(nπ) F_r(nπγ) F_s(nπγ), for 0 < γ ≤ 1."""
        return self._energy(gamma, self.nodes, self.weighted, self._spacing)

    def transforms(self, x: Array) -> Array:
        """F_r(x), indexed [x, r], for increasing x."""
        exact = int(x.searchsorted(2.0 * len(self.nodes)))
        near = np.cos(x[:exact, None] * self.nodes).dot(self.weighted)
        return near if exact == len(x) else np.vstack([near, self._bessel(x[exact:])])

    def full_width_transforms(self, count: int) -> Array:
        """F_r(nπ) for n = 1 to `count`."""
        known = len(self._full_width)
        if count > known:
            more = self._bessel(np.pi * np.arange(known + 1, count + 1))
            self._full_width = np.vstack([self._full_width, more])
        return self._full_width[:count]

    def _bessel(self, x: Array) -> Array:
        """F_r(x) from J_(j+1/6), by the upward recurrence wherever x exceeds the order and it is stable."""
        top = 2 * self.size - 2
        low = x[x <= top, None]
        high = x[x > top]
        J = [jv(NU, high), jv(NU + 1, high)]
        for j in range(1, top):
            J.append(2 * (j + NU) / high * J[j] - J[j - 1])
        bessel = np.vstack([jv(self._orders + NU, low), np.transpose(J[::2])])
        return self._scales * bessel / x[:, None] ** NU

    def _gauss(self, count: int) -> tuple[Array, Array]:
        """Nodes in (0, 1), and the weights times each function."""
        t, w = (half[count:] for half in roots_gegenbauer(2 * count, NU))
        n = self._orders
        norms = np.exp(gammaln(n + 1) + gammaln(2 * NU) - gammaln(n + 2 * NU)) * np.sqrt(1 + n)
        polynomials = eval_gegenbauer(n, NU, t[:, None]) * norms * (-1.0) ** (n // 2)
        return t, (w / w.sum())[:, None] * polynomials

    @staticmethod
    def _differences(t: Array) -> Array:
        return t[:, None] ** 2 - t**2 + np.eye(len(t))

    def _energy(self, gamma: float, t: Array, weighted: Array, differences: Array) -> Array:
        """The kernel is ln|t - t'|, known exactly, plus a smooth part that the Gauss rule takes."""
        angle = 0.5 * np.pi * gamma * t
        sines = (2 * np.sin(angle)) ** 2
        ratio = (sines[:, None] - sines) / differences
        ratio.flat[:: len(t) + 1] = np.sin(2 * angle) * (np.pi * gamma) / t
        return self._logarithm - weighted.T.dot(np.log(ratio)).dot(weighted) / np.pi

    def _logarithmic_energy(self) -> Array:
        """-(1/π) ∫∫ v_r v_s ln|t² - t'²|, by the Weber-Schafheitlin integral of F_r F_s/x."""
        r = np.arange(self.size)
        total, difference = r[:, None] + r, r[:, None] - r
        total[0, 0] = 1  # That entry diverges, and is replaced by its finite part below.
        power = 2 * NU + 1
        integral = math.gamma(power) / 2**power * np.exp(gammaln(total) - gammaln(total + power))
        integral *= rgamma(NU + 1 + difference) * rgamma(NU + 1 - difference)
        energy = 2 / np.pi * np.outer(self._scales, self._scales) * integral
        energy[0, 0] = -(digamma(1) + digamma(power) - 2 * math.log(2) - 2 * digamma(NU + 1)) / np.pi
        return energy


gap_basis = lru_cache(maxsize=16)(GapBasis)
