"""A network reduced to its ports. Everything after this is small arithmetic over frequency and sea state."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.model.network import Network, TakeOff, Turbine
from wecopt.model.outputs import TakeOffKind
from wecopt.model.system import combine, solve
from wecopt.scoring.take_off import OWN, TakeOffSettings

MOST_LOSSES = 6
"""The work in each sea state doubles with each quadratic loss."""


@dataclass(frozen=True)
class Ports:
    """`transfer[i, j]` is the velocity i under a unit load j, at each frequency, with every port left open.

    The loads are a force at each take-off, a force at each loss, and last the wave. The velocities are those of
    the same ports, and then of each of `motions`. `losses` holds the quadratic coefficients.
    """

    omega: Array
    transfer: Array
    take_offs: Sequence[TakeOff]
    losses: Array
    motions: tuple[str, ...]

    @property
    def count(self) -> int:
        return len(self.take_offs) + len(self.losses)

    def thevenin(self) -> tuple[Array, Array]:
        """The first take-off's admittance Y and free velocity u0: a force g against it leaves u0 - Y g."""
        return self.transfer[0, 0], self.transfer[0, -1]


def ports_of(network: Network, omega: Array, settings: TakeOffSettings = OWN) -> Ports:
    """The network's ports, with any drivetrain attached."""
    take_offs, losses = network.take_offs, network.acting_losses
    if len(losses) > MOST_LOSSES:
        raise WecoptError(f"A device may have at most {MOST_LOSSES} quadratic losses. Drop the smallest.")
    along = [port.along for port in take_offs] + [loss.along for loss in losses]
    solutions = solve(network.impedance, [*along, network.excitation])
    observed = [*along, *network.motions.values()]
    transfer = np.empty((len(observed), len(solutions), len(omega)), complex)
    for i, weights in enumerate(observed):
        for j, solution in enumerate(solutions):
            transfer[i, j] = combine(solution, weights)
    if settings.inertia or settings.friction or settings.stiffness:
        for port in range(len(take_offs)):
            transfer = closed(transfer, port, settings.drivetrain(omega))
    coefficients = np.array([loss.coefficient for loss in losses])
    return Ports(omega, transfer, take_offs, coefficients, tuple(network.motions))


def closed(transfer: Array, port: int, impedance: Any) -> Array:
    """The transfer matrix with an impedance across one port, by the formula of Sherman and Morrison."""
    return transfer - transfer[:, port, None] * (transfer[port] * (impedance / (1 + impedance * transfer[port, port])))


def take_off_squares(
    port: TakeOff, kind: TakeOffKind | None, damper: Any, spring: Any, speed: Any, travel: Any
) -> dict[str, Any]:
    """The squares of the take-off's own motions, given those of its port's velocity, and of that over ω."""
    if isinstance(port, Turbine):
        stroke = (damper / port.area) ** 2 * travel
        if port.air:
            stroke = stroke + (port.air / port.area) ** 2 * speed
        return {"take_off_force": speed, "stroke": stroke, "flow": damper**2 * speed}
    return {"take_off_force": damper**2 * speed + spring**2 * travel, "stroke": stroke_unit(kind) ** 2 * travel}


def stroke_unit(kind: TakeOffKind | None) -> float:
    """The reported stroke for one metre, or one radian, of travel."""
    return 180 / math.pi if kind == "hinge" else 1.0
