"""Gives a design's take-off port at the harmonics of a periodic wave, some of which may lie beyond its coefficients."""

import math
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.model.device import Device, reports_of
from wecopt.model.network import Network
from wecopt.scoring.incident_waves import waves_for
from wecopt.scoring.ports import ports_of
from wecopt.scoring.regular_response import network_of
from wecopt.scoring.take_off import TakeOffSettings

_INSIDE = 0.05
"""How far inside an end of the range, as a share of its frequency, a second impedance is taken."""


class HarmonicPort(NamedTuple):
    """A generator force g leaves the velocity `free` × wave amplitude - `admittance` × g.

    Where a harmonic is not `known`, the wave is taken to exert no force.
    """

    admittance: Array
    free: Array
    known: Array


def harmonic_port(device: Device, omega: Array, settings: TakeOffSettings) -> HarmonicPort:
    """The port with its drivetrain, and without the device's own damper and spring."""
    shortest, longest = device.period_range()
    low, high = 2 * math.pi / longest, 2 * math.pi / shortest if shortest else math.inf
    # A file's periods have about seven digits, so a harmonic that is meant to be its last row may just miss it.
    below, above = omega < low * (1 - 1e-6), omega > high * (1 + 1e-6)
    known, step = ~below & ~above, min(1 + _INSIDE, high / low if low else math.inf)
    ends = [
        (side, np.array(pair))
        for side, pair in ((below, (low, low * step)), (above, (high, high / step)))
        if side.any()
    ]
    asked, place = np.unique(
        np.concatenate([omega[known].clip(low, high), *(pair for _, pair in ends)]), return_inverse=True
    )
    network = network_of(device, reports_of(device), waves_for(device, asked, 1))
    _require_convex(network)

    size, count = len(network.excitation), np.count_nonzero(known)
    solved = np.array([np.broadcast_arrays(*row, asked)[:-1] for row in (*network.impedance, network.excitation)])
    solved = solved[:, :, place]
    entries = np.zeros((size + 1, size, len(omega)), complex)
    entries[:, :, known] = solved[:, :, :count]
    for n, (side, pair) in enumerate(ends):
        entries[:size, :, side] = _continued(solved[:size, :, count + 2 * n :][:, :, :2], pair, omega[side])
    admittance, free = ports_of(Network(entries[:size], entries[size], network.take_off), omega, settings).thevenin()
    if not np.isfinite(admittance + free).all():
        raise ArithmeticError("the response is not a finite number at some harmonics")
    return HarmonicPort(admittance, free, known)


def _continued(impedance: Array, pair: Array, omega: Array) -> Array:
    """An impedance beyond the first of a `pair` of frequencies: the damping there, and a fixed mass and spring."""
    damping = (impedance + impedance.swapaxes(0, 1).conj()) / 2
    # For a mass and a spring, ω times the rest is linear in ω².
    end, inner = np.moveaxis((impedance - damping) * pair, 2, 0)[..., None]
    along = (omega**2 - pair[0] ** 2) / (pair[1] ** 2 - pair[0] ** 2)
    return damping[:, :, :1] + (end + (inner - end) * along) / omega


def _require_convex(network: Network) -> None:
    if len(network.take_offs) > 1:
        raise WecoptError("The best force history is found for one take-off, and this design has several.")
    if network.acting_losses:
        raise WecoptError(
            "With quadratic losses the best force history is not a convex problem. Set drag_coefficient and any other "
            "loss to 0, or score the design with control = 'optimal' under [take_off], which allows for them."
        )
