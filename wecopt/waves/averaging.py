"""Averages a fitted curve about each frequency of a spectrum.

A spectrum is known at a row of frequencies, and taken as linear between them. So a curve counts by its mean under
the triangle at each frequency, never by its value there, and a narrow resonance gains nothing by sitting on one.
"""

from functools import lru_cache

import numpy as np
from numpy.polynomial.legendre import leggauss

from wecopt.common.arrays import Array
from wecopt.waves.approximation import Approximation, panel_weights

_NODES, _WEIGHTS = leggauss(9)


class Averager:
    """The triangles of one increasing set of frequencies. Designs share most panels, so those are remembered."""

    def __init__(self, omega: Array) -> None:
        self._x = np.log(omega)
        self._areas = np.diff(np.r_[self._x[0], (self._x[1:] + self._x[:-1]) / 2, self._x[-1]])
        self.block = lru_cache(maxsize=4096)(self._integrate)

    def means(self, fit: Approximation) -> Array:
        """The mean of each function under each triangle, [frequency, function]. Beyond the fit it is zero."""
        result = np.zeros((len(self._x), fit.values.shape[2]))
        for centre, half, values in zip(fit.centres.tolist(), fit.half_widths.tolist(), fit.values, strict=True):
            lines, block = self.block(centre, half, len(values))
            result[lines] += block @ values
        return result

    def _integrate(self, centre: float, half: float, nodes: int) -> tuple[slice, Array]:
        """The frequencies that a panel reaches, and the matrix from values at its nodes to their means."""
        x = self._x
        first = max(int(np.searchsorted(x, centre - half, "right")) - 1, 0)
        last = min(int(np.searchsorted(x, centre + half)), len(x) - 1)
        lines, block = slice(first, last + 1), np.zeros((last + 1 - first, nodes))
        if last > first:
            knots = x[lines]
            ends = np.clip(knots, centre - half, centre + half)
            lengths = np.diff(ends)[:, None] / 2
            points = ends[:-1, None] + lengths * (1 + _NODES)
            rising = (points - knots[:-1, None]) / np.diff(knots)[:, None]
            basis = panel_weights((points - centre) / half, nodes) * (lengths * _WEIGHTS)[:, :, None]
            block[1:] += np.einsum("iq,iqn->in", rising, basis)
            block[:-1] += np.einsum("iq,iqn->in", 1 - rising, basis)
        return lines, block / self._areas[lines, None]
