"""Fits a design's response over frequency, finely enough to integrate it and to find its peaks."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.model.device import Device, reports_of
from wecopt.model.network import Network
from wecopt.scoring.incident_waves import band_edges, waves_for
from wecopt.scoring.quantities import motions_of
from wecopt.scoring.regular_response import motion_in
from wecopt.waves.approximation import Approximation, approximate, edges_span
from wecopt.waves.band import Band
from wecopt.waves.regular import Waves

NODES = 16


class BandResponse(NamedTuple):
    """The `fit` over the band, made with the solvers set for `span`, and the device's `network` if it has one."""

    fit: Approximation
    span: Band
    network: Network | None


class ResponseSampler:
    """Fits a design's efficiency, and the square of each motion, which is smooth where the motion has a zero.

    `network` is the last one that it asked the device for.
    """

    def __init__(self, device: Device, resolution: int = 1) -> None:
        self.device, self.resolution, self.reports = device, resolution, reports_of(device)
        self.motions = [motion.name for motion in motions_of(self.reports)]
        self.network: Network | None = None

    def columns(self, waves: Waves) -> Array:
        power, squares, self.network = motion_in(self.device, self.reports, waves)
        return np.array([power / (waves.flux * self.device.width), *(squares[name] for name in self.motions)]).T

    def fit(
        self,
        edges: Array,
        span: Band | None = None,
        importance: Callable[[Array], Array] | None = None,
        after: Approximation | None = None,
    ) -> Approximation:
        """The solvers are set for `span`. `after` is the fit that this one continues into a spectrum's faint tail."""
        span = span or edges_span(edges)
        fit = approximate(
            lambda omega: self.columns(waves_for(self.device, omega, self.resolution, span, after is not None)),
            edges,
            nodes=NODES,
            split=4,
            tolerance=1e-5 / self.resolution**2,
            importance=importance,
            size=after.size if after else 1e-290,
        )
        if not math.isfinite(sum(fit.size.tolist())):
            raise ArithmeticError("the response is not a finite number at some periods")
        return fit


def fit_band(device: Device, band: Band, resolution: int = 1, span: Band | None = None) -> BandResponse:
    """A wider `span` reuses the coefficients that were found for it."""
    sampler = ResponseSampler(device, resolution)
    fit = sampler.fit(band_edges(band, resolution), span)
    return BandResponse(fit, span or fit.span, sampler.network)
