"""Evaluates the potential of a ring of sources whose strength goes as cos mθ.

    G_m = ∫ cos mθ / (4π distance) dθ,   round a ring of radius s, seen from radius r and a height dz away.

These are elliptic integrals. They are found by the arithmetic-geometric mean, because the radii may be complex.
"""

from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array


class Rings(NamedTuple):
    """G_0 and G_1, with the squares of the least and the greatest distance to the ring, and the product rs."""

    zeroth: Array
    first: Array
    least: Array
    greatest: Array
    product: Array

    def sources(self, order: int) -> list[Array]:
        """G_0 to G_(order + 1)."""
        if order == 0:
            return [self.zeroth, self.first]
        return [self.zeroth, self.first, ((4 + 2 * self.least / self.product) * self.first - self.zeroth) / 3]

    def dipole(self, order: int) -> tuple[Array, Array]:
        """As the ring moves along a normal n, G_m changes at the rate a n · (ring - point) - b n_r / 2s.

        These are a and b. The product is in the meridian plane.
        """
        own, other = (self.first, self.zeroth) if order else (self.zeroth, self.first)
        slope = (2 * order - 1) * (2 * self.product * (own - other) + self.least * own) / self.greatest
        return slope / self.least, slope + own


def rings(r: Array, dr: Array, dz: Array) -> Rings:
    """The rings of radius r + dr, seen from radius r."""
    product = r * (r + dr)
    least = dr * dr + dz * dz
    greatest = least + 4 * product
    a, b = _root(greatest), _root(least)
    # Gauss's sum of 2^n c², where c is half the difference of each pair of means, gives G_1 over G_0.
    mean, weight = 0.5 * (a + b), 0.5
    square = (product / mean) ** 2
    total = weight * square
    for _ in range(_steps(float((np.abs(b) / np.abs(a)).min()))):
        a, b = mean, _root(a * b)
        mean, square, weight = 0.5 * (a + b), 0.25 * (a - b) ** 2, 2 * weight
        total += weight * square
    # The steps that remain are a series in (c / mean)².
    inverse = 1 / mean
    x = square * inverse * inverse
    total += square * x * (weight / 8 + weight / 16 * x)
    zeroth = inverse * (0.5 + x * (1 / 8 + 9 / 128 * x))
    return Rings(zeroth, zeroth * total / product, least, greatest, product)


def _steps(ratio: float) -> int:
    """How many geometric means bring two numbers in this ratio so close that the series is right to 1e-9."""
    # Complex numbers of one size still differ by their angle, so there are always two steps.
    steps, ratio = 0, min(max(ratio, 1e-30), 0.4)
    while ratio < 0.92:
        steps, ratio = steps + 1, 2 * ratio**0.5 / (1 + ratio)
    return steps


def _root(x: Array) -> Array:
    """The square root of numbers whose real part is not negative, at a third of the cost of NumPy's complex one."""
    if x.dtype.kind != "c":
        return np.sqrt(x)
    root, real = np.empty_like(x), np.sqrt(0.5 * (np.abs(x) + x.real))
    root.real, root.imag = real, 0.5 * x.imag / real
    return root
