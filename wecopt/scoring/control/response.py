"""Gives the velocities of a network's ports as functions of the dampers across them.

By Cramer's rule each velocity is a ratio of two polynomials that are linear in every port's impedance. Their
coefficients are found once for a design. A setting of the dampers is then a short vector of monomials, and the
response of every sea state to every setting takes two matrix products.

A setting lists the take-offs' dampers, then the first take-off's spring, then the losses' linear resistances.
"""

from functools import cache, cached_property

import numpy as np

from wecopt.common.arrays import Array
from wecopt.scoring.ports import Ports, closed

MOST_PAIRED = 12
"""With more monomials than this, squaring the polynomials costs more than it saves."""


class PortResponse:
    """`numerators` is indexed [velocity, monomial, frequency], and `denominator` [monomial, frequency].

    Unless `sprung`, each take-off keeps its own spring, and that of a setting is ignored.
    """

    def __init__(self, ports: Ports, sprung: bool = False) -> None:
        self.ports, self.sprung = ports, sprung
        transfer = ports.transfer
        for index, port in enumerate(() if sprung else ports.take_offs):
            if port.stiffness:
                transfer = closed(transfer, index, 1j * port.stiffness / ports.omega)
        terms = _polynomials(transfer, ports.count)
        if sprung:
            without, with_damper = np.split(terms, 2, axis=1)
            terms = np.concatenate([without, with_damper, with_damper * (1j / ports.omega)], axis=1)
        self.numerators, self.denominator = terms[:-1], terms[-1]

    def monomials(self, setting: Array) -> Array:
        """From a setting [entry, ...] to [monomial, ...]."""
        count = len(self.ports.take_offs)
        result = np.empty((len(self.denominator), *setting.shape[1:]))
        result[0], filled = 1, 1
        for entry in [*range(len(setting) - 1, count, -1), *range(count - 1, -1, -1)]:
            np.multiply(result[:filled], setting[entry], out=result[filled : 2 * filled])
            filled *= 2
        if self.sprung:
            np.multiply(result[: filled // 2], setting[count], out=result[filled:])
        return result

    def speeds(self, setting: Array, count: int | None = None) -> Array:
        """The first `count` velocities' squared moduli, [velocity, row, frequency], for settings [entry, row]."""
        monomials = self.monomials(setting).T

        def squared(terms: Array) -> Array:
            return (monomials @ terms.real) ** 2 + (monomials @ terms.imag) ** 2

        return squared(self.numerators[:count]) / squared(self.denominator)

    def speeds_at(self, setting: Array, waves: Array | slice, count: int | None = None) -> Array:
        """The same where each frequency has its own setting: from [entry, ..., wave] to [velocity, ..., wave]."""
        monomials = self.monomials(setting)
        numerators = np.einsum("k...f,vkf->v...f", monomials, self.numerators[:count, :, waves])
        return np.abs(numerators / np.einsum("k...f,kf->...f", monomials, self.denominator[:, waves])) ** 2

    def mean_squares(self, setting: Array, weights: Array) -> Array:
        """Each port's speed², then each take-off's travel², summed over frequency with `weights` [row, frequency].

        It takes settings [entry, probe, row], and gives [quantity, probe, row].
        """
        if len(self.denominator) > MOST_PAIRED:
            return np.stack([(self.densities(probe) * weights).sum(axis=2) for probe in setting.swapaxes(0, 1)], 1)
        left, right, denominator, numerators, pair, owner = self._squared
        monomials = self.monomials(setting)
        pairs = np.moveaxis(monomials[left] * monomials[right], 0, -1)
        sums = np.empty((*pairs.shape[:2], len(pair)))
        # One probe at a time keeps the work in the processor's cache.
        for probe, products in enumerate(pairs):
            shares = products @ denominator
            np.matmul(np.divide(weights, shares, out=shares), numerators, out=sums[probe])
        return np.moveaxis((sums * pairs[:, :, pair]) @ owner, -1, 0)

    def densities(self, setting: Array) -> Array:
        """What `mean_squares` sums, [quantity, row, frequency], for settings [entry, row]."""
        speeds = self.speeds(setting, self.ports.count)
        return np.concatenate([speeds, speeds[: len(self.ports.take_offs)] / self.ports.omega**2])

    @cached_property
    def _squared(self) -> tuple[Array, ...]:
        """The squared moduli of the polynomials, as coefficients of the products of pairs of monomials.

        The numerators' terms that are not zero stand side by side. `pair` and `owner` say which each one is.
        """
        left, right, twice = _pairs(len(self.denominator))
        terms = np.concatenate([self.numerators[: self.ports.count], self.denominator[None]])
        real, imaginary = terms.real.copy(), terms.imag.copy()
        squares = (real[:, left] * real[:, right] + imaginary[:, left] * imaginary[:, right]) * twice
        numerators = np.concatenate([squares[:-1], squares[: len(self.ports.take_offs)] / self.ports.omega**2])
        quantity, pair = np.nonzero(numerators.any(axis=2))
        owner = np.eye(len(numerators))[quantity]
        return left, right, squares[-1], numerators[quantity, pair].T.copy(), pair, owner


@cache
def _pairs(count: int) -> tuple[Array, Array, Array]:
    left, right = np.triu_indices(count)
    return left, right, np.where(left == right, 1.0, 2.0)[:, None]


def _polynomials(transfer: Array, count: int) -> Array:
    """Each velocity's numerator and last the denominator, [row, monomial, frequency].

    They are evaluated with every port open or closed by a trial resistance, which is never singular, and
    differenced. The first port is the highest bit of a monomial's index.
    """
    frequencies = transfer.shape[-1]
    corners, determinant, trials = transfer[:, :, None], np.ones((1, frequencies), complex), []
    for port in range(count):
        own = corners[port, 0]
        trials.append(trial := 1 / (np.abs(own).max(axis=0) + 1e-100))
        growth, rest = 1 + trial * own, corners[:, 1:]
        loaded = rest - corners[:, :1] * (rest[port] * (trial / growth))
        corners = np.stack([rest, loaded], axis=3).reshape(*rest.shape[:2], -1, frequencies)
        determinant = np.stack([determinant, determinant * growth], axis=1).reshape(-1, frequencies)
    terms = np.concatenate([corners[:, 0] * determinant, determinant[None]])
    for port, trial in enumerate(trials):
        halves = terms.reshape(len(terms), 2**port, 2, -1, frequencies)
        halves[:, :, 1] -= halves[:, :, 0]
        halves[:, :, 1] /= trial
        halves[port, :, 1] = 0  # A port's numerator does not depend on its own impedance.
    return terms
