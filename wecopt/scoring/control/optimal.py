"""Finds the best force in each sea state, which needs foresight and so bounds what any controller can deliver.

A force g leaves the take-off the velocity u = u0 - Y g, and each loss the velocity v = v0 - T g. With prices λ on
the square of the force, μ on that of the travel and ν on that of each v, the power less those costs is greatest at

    g = (u0/2 + μ Y* u0/ω² + Σ ν T* v0) / (Re Y + r + λ + μ |Y|²/ω² + Σ ν |T|²).

λ and μ are whatever keeps the force and the stroke to their limits. ν is what a faster v costs by raising its own
linearised resistance R, and is kept as the ratio ν/R, which is near a half.
"""

from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.scoring.control.feedback import IN_A_SEA, INSIDE, TINY
from wecopt.scoring.ports import Ports, closed
from wecopt.scoring.take_off import TakeOffSettings

MOST_ITERATIONS = 80
_CLOSE = 1e-7
_RELAPSES = 3
"""A state on the very edge of a conflict passes in and out of it as its losses change. After so many, it is parked."""


class Optimum(NamedTuple):
    """The force [row, frequency], every velocity of the ports [velocity, row, frequency], and where limits conflict."""

    force: Array
    velocities: Array
    conflict: Array


class _ForceTerms(NamedTuple):
    """g = (top + μ Y* u0/ω²) / (bottom + λ + μ |Y|²/ω²), with every array [row, frequency]."""

    top: Array
    bottom: Array
    admittance: Array
    free: Array
    winding_loss: float


def optimal_force(ports: Ports, weights: Array, settings: TakeOffSettings, stroke_unit: float) -> Optimum:
    """`weights` is each row's variance at each frequency, and `stroke_unit` the stroke for one unit of travel."""
    bounds = (INSIDE * np.array([settings.force_limit, settings.stroke_limit / stroke_unit]) / 2) ** 2
    count, rows = len(ports.losses), np.arange(len(weights))
    prices, conflict = np.zeros((2, len(rows))), np.zeros(len(rows), bool)
    hidden = _first_guess(ports, weights)
    anderson, conflicts = _AndersonAcceleration(hidden), np.zeros(len(rows), int)
    for iteration in range(MOST_ITERATIONS):
        transfer = _with_losses(ports.transfer[: ports.count], hidden[:count, rows])
        nu = hidden[count:, rows] * np.exp(hidden[:count, rows])
        terms, share = _force_terms(transfer, nu, settings.winding_loss), weights[rows]
        # While the losses are still far from settled, so may the prices be.
        steps = MOST_ITERATIONS if not count else 4 if iteration < 2 else 2
        prices[:, rows], conflict[rows], met = _priced(terms, share, ports.omega, bounds, prices[:, rows], steps)
        if not count:
            break
        force = _force(terms, ports.omega, prices[:, rows])[0]
        errors = _implied(ports, transfer, force, share, prices[1, rows], nu) - hidden[:, rows]
        hidden[:, rows] = anderson.step(rows, hidden[:, rows], errors)
        hidden[count:] = np.maximum(hidden[count:], 0)
        size = np.abs(errors).max(axis=0)
        conflicts += conflict
        given_up = (size < 1e-2) | ((conflicts[rows] > _RELAPSES) & (size < 0.1))
        rows = rows[~np.where(conflict[rows], given_up, met & (size < 10 * _CLOSE))]
        if not len(rows):
            break
    else:
        raise ArithmeticError("the optimal force did not converge")
    transfer = _with_losses(ports.transfer, hidden[:count])
    terms = _force_terms(transfer[: ports.count], hidden[count:] * np.exp(hidden[:count]), settings.winding_loss)
    if count:
        prices, at_last, _ = _priced(terms, weights, ports.omega, bounds, prices, MOST_ITERATIONS)
        conflict |= at_last
    force = _force(terms, ports.omega, prices)[0]
    return Optimum(force, transfer[:, -1] - transfer[:, 0] * force, conflict)


def _first_guess(ports: Ports, weights: Array) -> Array:
    """ln R and ν/R, [unknown, row], from the motion under the best damper of each frequency."""
    damped = closed(ports.transfer[: ports.count], 0, 1 / (np.abs(ports.transfer[0, 0]) + TINY))
    variance = np.maximum(np.abs(damped[1:, -1]) ** 2 @ weights.T, TINY)
    return np.concatenate([np.log(IN_A_SEA * ports.losses[:, None] * np.sqrt(variance)), 0.5 + 0 * variance])


def _with_losses(transfer: Array, log_resistances: Array) -> Array:
    """The transfer matrix [velocity, load, row, frequency] with each row's losses in place."""
    transfer = transfer[:, :, None]
    for port, resistance in enumerate(np.exp(log_resistances), start=1):
        transfer = closed(transfer, port, resistance[:, None])
    return transfer


def _force_terms(transfer: Array, nu: Array, winding_loss: float) -> _ForceTerms:
    admittance, free = transfer[0, 0], transfer[0, -1]
    # Where the body hardly radiates, Re Y is lost in rounding, and the motion needed is beyond all reason.
    top, bottom = free / 2, np.maximum(admittance.real, 1e-12 * np.abs(admittance)) + winding_loss
    for (push, *_, motion), price in zip(transfer[1:], nu[:, :, None], strict=True):
        priced = price * push.conj()
        top, bottom = top + priced * motion, bottom + (priced * push).real
    return _ForceTerms(top, bottom, admittance, free, winding_loss)


def _force(terms: _ForceTerms, omega: Array, prices: Array) -> tuple[Array, Array]:
    """The force, and the reciprocal of its denominator."""
    on_force, on_travel = prices[:, :, None]
    top, bottom = terms.top, terms.bottom + on_force
    if on_travel.any():
        priced = on_travel / omega**2 * terms.admittance.conj()
        top, bottom = top + priced * terms.free, bottom + (priced * terms.admittance).real
    return top * (inverse := 1 / bottom), inverse


def _priced(
    terms: _ForceTerms, weights: Array, omega: Array, bounds: Array, prices: Array, steps: int
) -> tuple[Array, Array, Array]:
    """λ and μ by Newton's method; the rows whose limits conflict; and the rows that have converged.

    It solves limit/σ = 1, which is nearly linear in the prices. The prices also minimise the dual function, so a
    step that raises that gives way to a cautious one down it. Where the power less the cost of its excesses is
    negative, no force within the limits delivers anything.
    """
    prices, rows = prices.copy(), np.arange(len(weights))
    conflict, met, limited = np.zeros(len(rows), bool), np.ones(len(rows), bool), np.isfinite(bounds)[:, None]
    bounds = np.where(limited, bounds[:, None], 0.0)
    accepted, cautious, lowest = prices.copy(), prices.copy(), np.full(len(rows), np.inf)
    for _ in range(steps if limited.any() else 0):
        now = prices[:, rows]
        squares, (a, b, d), power, priced = _sums(terms, weights, omega, now, rows)
        slack = (now * (bounds - squares)).sum(axis=0)
        over = np.where(limited, np.sqrt(squares / np.where(limited, bounds, 1)) - 1, -1.0)
        kept = priced + slack <= lowest[rows] + 1e-9 * np.abs(priced)
        conflict[rows] = kept & (power + slack < 0)
        met[rows] = np.where(now > 0, np.abs(over), over).max(axis=0) < _CLOSE
        present = np.array([a * now[0] + b * now[1], b * now[0] + d * now[1]])
        pulls = np.where(limited, present + np.array([squares * over, (squares - bounds) / 2]), -np.inf)
        bold, careful = _complementary(a, b, d, pulls.swapaxes(0, 1)).swapaxes(0, 1)
        prices[:, rows] = np.where(conflict[rows] | met[rows], now, np.where(kept, bold, cautious[:, rows]))
        cautious[:, rows] = np.where(kept, careful, accepted[:, rows] + 0.3 * (cautious[:, rows] - accepted[:, rows]))
        accepted[:, rows[kept]], lowest[rows[kept]] = now[:, kept], (priced + slack)[kept]
        rows = rows[~met[rows] & ~conflict[rows]]
        if not len(rows):
            break
    return prices, conflict | (~met if steps == MOST_ITERATIONS else False), met


def _sums(terms: _ForceTerms, weights: Array, omega: Array, prices: Array, rows: Array) -> tuple[Array, ...]:
    """In these rows: the mean squares of force and travel; minus half their slopes in the prices, which make a
    symmetric matrix [[a, b], [b, d]]; the power; and the power less the price of the losses' velocities.
    """
    if len(rows) < len(weights):
        weights = weights[rows]
        top, bottom, admittance, free = (part if len(part) == 1 else part[rows] for part in terms[:4])
        terms = _ForceTerms(top, bottom, admittance, free, terms.winding_loss)
    force, inverse = _force(terms, omega, prices)
    velocity, eased = terms.free - terms.admittance * force, weights * inverse
    lever, strength = terms.admittance.conj() / omega**2 * velocity, _product(force, force)
    squares = np.array([_sum(weights, strength), (weights * _product(velocity, velocity)) @ omega**-2]) + TINY
    slopes = np.array([_sum(eased, strength) + TINY, -_mean(eased, force, lever), _mean(eased, lever, lever) + TINY])
    power = _mean(weights, force, velocity) - terms.winding_loss * squares[0]
    return squares, slopes, power, _sum(weights, 2 * _product(force, terms.top) - terms.bottom * strength)


def _complementary(a: Array, b: Array, d: Array, wanted: Array) -> Array:
    """The x ≥ 0 for which [[a, b], [b, d]] x ≥ `wanted`, with equality wherever x > 0: [price, case, row]."""
    alone = np.maximum(wanted / np.array([a, d])[:, None], 0)
    enough = b * alone >= wanted[::-1]
    with np.errstate(all="ignore"):
        both = np.array([d * wanted[0] - b * wanted[1], a * wanted[1] - b * wanted[0]])
        both = np.fmax(both / np.maximum(a * d - b * b, 1e-12 * a * d), 0)
    return np.where(enough[0], alone * [[[1]], [[0]]], np.where(enough[1], alone * [[[0]], [[1]]], both))


def _implied(ports: Ports, transfer: Array, force: Array, weights: Array, on_travel: Array, nu: Array) -> Array:
    """ln R and ν/R as the motion implies them. ν/R is the priced power's fall with R, over twice v's variance."""
    velocities = transfer[:, -1] - transfer[:, 0] * force
    worth = np.concatenate(
        [[force - 2 * on_travel[:, None] / ports.omega**2 * velocities[0]], -2 * nu[:, :, None] * velocities[1:]]
    )
    variances, ratios = [], []
    for port, velocity in enumerate(velocities[1:], start=1):
        variances.append(_mean(weights, velocity, velocity).clip(TINY))
        fall = _mean(weights, (worth * transfer[:, port].conj()).sum(axis=0), velocity)
        ratios.append(np.maximum(fall / (2 * variances[-1]), 0))
    return np.array([*np.log(IN_A_SEA * ports.losses[:, None] * np.sqrt(variances)), *ratios])


def _mean(weights: Array, left: Array, right: Array) -> Array:
    """Σ weights Re(left* right) over frequency."""
    return _sum(weights, _product(left, right))


def _product(left: Array, right: Array) -> Array:
    return (left.conj() * right).real


def _sum(weights: Array, values: Array) -> Array:
    return np.einsum("...f,...f->...", weights, values)


class _AndersonAcceleration:
    """Anderson's acceleration of a damped fixed-point iteration, in each row on its own."""

    DEPTH, DAMPING = 2, 2 / 3

    def __init__(self, start: Array) -> None:
        self._targets, self._errors = np.zeros((2, self.DEPTH, *start.shape))
        self._count = 0

    def step(self, rows: Array, values: Array, errors: Array) -> Array:
        target = values + self.DAMPING * np.clip(errors, -4, 4)
        known = min(self._count, self.DEPTH)
        moves, changes = target - self._targets[:known, :, rows], errors - self._errors[:known, :, rows]
        slot = self._count % self.DEPTH
        self._targets[slot][:, rows], self._errors[slot][:, rows] = target, errors
        self._count += 1
        if not known or self._count % 12 == 0:  # Now and then a plain step, lest the acceleration stall.
            return target
        normal = np.einsum("air,bir->rab", changes, changes)
        normal += (1e-9 * np.trace(normal, axis1=1, axis2=2) + TINY)[:, None, None] * np.eye(known)
        mix = np.linalg.solve(normal, np.einsum("air,ir->ra", changes, errors)[:, :, None])[:, :, 0]
        jump = np.einsum("air,ra->ir", moves, mix)
        size = np.abs(errors).max(axis=0)
        return target - jump * ((size < 0.5) & (np.abs(jump).max(axis=0) < 5 * size))
