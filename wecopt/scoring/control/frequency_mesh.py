"""Chooses the frequencies at which a design's ports are kept, when each sea state has its own linear system.

They first resolve the response to a few dampers. Once each state's setting is known, any panel that does not
resolve the response to that is split, so a controller gains nothing by putting a sharp resonance on a node.
"""

from dataclasses import dataclass, replace

import numpy as np

from wecopt.common.arrays import Array
from wecopt.model.device import Device
from wecopt.model.outputs import Reports
from wecopt.scoring.incident_waves import waves_for
from wecopt.scoring.ports import Ports, closed, ports_of
from wecopt.scoring.regular_response import network_of
from wecopt.scoring.response_fit import NODES
from wecopt.scoring.take_off import TakeOffSettings
from wecopt.scoring.wave_resource import FrequencyRange, WaveResource
from wecopt.waves.approximation import Approximation, approximate, panel_nodes, panel_tails

TOLERANCE = 2e-3
"""For the last terms of a panel's polynomial. Its integral against a smooth spectrum is far more accurate."""


@dataclass(frozen=True)
class Panels:
    """Panels of one range of frequency, and the share of them that counts. Those after the first range are `faint`."""

    frequency_range: FrequencyRange
    centres: Array
    half_widths: Array
    share: float
    faint: bool

    def split(self, rough: Array) -> "Panels":
        centres, half = self.centres[rough, None], self.half_widths[rough] / 3
        return replace(
            self,
            centres=np.concatenate([self.centres[~rough], (centres + half[:, None] * [-2, 0, 2]).ravel()]),
            half_widths=np.concatenate([self.half_widths[~rough], half.repeat(3)]),
        )


class FrequencyMesh:
    """`ports` holds the design at the nodes. `variance` [state, node] weighs a square of its response there.

    `energy` does the same through the flux, as the power of a linear device is weighed. The two differ only
    where a measured spectrum's bands are wide.
    """

    def __init__(
        self, device: Device, reports: Reports, resource: WaveResource, settings: TakeOffSettings, parts: list[Panels]
    ) -> None:
        self._design, self._parts, self._resolution = (device, reports, resource, settings), parts, resource.resolution
        ports, weights = [], []
        for part in parts:
            omega = panel_nodes(part.centres, part.half_widths, NODES).ravel()
            waves = waves_for(device, omega, resource.resolution, part.frequency_range.span, part.faint)
            ports.append(ports_of(network_of(device, reports, waves), omega, settings))
            weights.append(part.share * resource.weights(part.centres, part.half_widths, NODES))
            weights[-1][1] /= 2 * waves.flux
        self.ports: Ports = replace(
            ports[0],
            omega=np.concatenate([part.omega for part in ports]),
            transfer=np.concatenate([part.transfer for part in ports], axis=2),
        )
        self.variance, self.energy = np.concatenate(weights, axis=2)

    def refined(self, squares: Array, rows: Array) -> "FrequencyMesh | None":
        """A finer mesh, unless this one resolves `squares` [quantity, row, node] for those rows' spectra."""
        weights = self.variance[rows]
        totals = np.einsum("qrf,rf->qr", squares, weights)[:, :, None]
        tails = panel_tails(squares.reshape(*squares.shape[:2], weights.shape[1] // NODES, NODES))
        errors = tails * np.abs(weights.reshape(len(weights), weights.shape[1] // NODES, NODES).sum(axis=2))
        rough = (errors > 2 * TOLERANCE / self._resolution**2 * totals + 1e-300).any(axis=(0, 1))
        if not rough.any():
            return None
        flags = np.split(rough, np.cumsum([len(part.centres) for part in self._parts[:-1]], dtype=int))
        return FrequencyMesh(*self._design, [part.split(flag) for part, flag in zip(self._parts, flags, strict=True)])


def first_mesh(
    device: Device,
    reports: Reports,
    resource: WaveResource,
    settings: TakeOffSettings,
    factors: tuple[float, ...] | None,
) -> FrequencyMesh:
    """A mesh for these multiples of the device's own damper, or for the best damper of each frequency."""

    def fit(frequency_range: FrequencyRange, before: Approximation | None) -> Approximation:
        def sample(omega: Array) -> Array:
            waves = waves_for(device, omega, resource.resolution, frequency_range.span, before is not None)
            ports = ports_of(network_of(device, reports, waves), omega, settings)
            power, travels = _trial_response(ports, factors)
            return np.column_stack([power / waves.flux, *travels])

        return approximate(
            sample,
            resource.edges(frequency_range.edges[0], frequency_range.edges[-1]),
            nodes=NODES,
            split=2,
            tolerance=TOLERANCE / resource.resolution**2,
            importance=resource.energy,
            size=before.size if before else 1e-290,
        )

    # Losses lower the peak and control lifts the tail, so the tail may count for more than it does in the trial.
    fits = resource.fit_ranges(fit, negligible=4e-5)[0]
    if not all(np.isfinite(fitted.fit.size).all() for fitted in fits):
        raise ArithmeticError("the response is not a finite number at some periods")
    parts = [
        Panels(frequency_range, fitted.fit.centres, fitted.fit.half_widths, fitted.share, index > 0)
        for index, (frequency_range, fitted) in enumerate(zip(resource.ranges, fits, strict=False))
    ]
    return FrequencyMesh(device, reports, resource, settings, parts)


def _trial_response(ports: Ports, factors: tuple[float, ...] | None) -> tuple[Array, Array]:
    """Without losses: the power under the first damper, and every travel² under each, [function, frequency]."""
    transfer, dampers = ports.transfer[:, :, None], []
    for index, port in enumerate(ports.take_offs):
        spring = 1j * port.stiffness / ports.omega
        if factors is None:
            dampers.append(np.abs(1 / ports.transfer[index, index] + spring)[None])
        else:
            dampers.append(port.damping * np.array(factors)[:, None])
        transfer = closed(transfer, index, dampers[-1] + spring)
    speeds = np.abs(transfer[:, -1]) ** 2
    power = np.sum([damper[0] * speed[0] for damper, speed in zip(dampers, speeds, strict=False)], axis=0)
    return power, speeds.reshape(-1, len(ports.omega)) / ports.omega**2
