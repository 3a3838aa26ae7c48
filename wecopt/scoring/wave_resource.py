"""A site's wave resource for one kind of device: in its depth, and within the periods at which it responds."""

import math
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.model.device import Device
from wecopt.scoring.incident_waves import band_edges, span_of
from wecopt.sites.site import Site
from wecopt.waves.approximation import Approximation, edges_span
from wecopt.waves.averaging import Averager
from wecopt.waves.band import Band

_TAILS = (2e-3, 2e-4, 0.0)
"""The share of the flux above each range of frequency. Later ranges are solved only if they can matter."""


class FrequencyRange(NamedTuple):
    """Panels' `edges` in log frequency, the site's frequencies just under their `top`, and what lies above them."""

    edges: Array
    top: slice
    flux_above: float
    variance_above: float

    @property
    def span(self) -> Band:
        return edges_span(self.edges)


class RangeFit(NamedTuple):
    """The fit over one range, and the share of it that counts."""

    fit: Approximation
    share: float


class WaveResource:
    """`state_flux` is indexed [state, frequency]. `outside` is the share of the flux beyond the device's periods."""

    def __init__(
        self, site: Site, band: Band, water: tuple[float, float, float], periods: Band, resolution: int
    ) -> None:
        _keep_freed_memory()
        self.site, self.band, self.resolution = site, band, resolution
        self.averager, self._x = Averager(site.omega), np.log(site.omega)
        unit_flux = site.unit_flux(*water)
        self.state_flux, self.mean_flux = site.variance * unit_flux, site.mean_variance * unit_flux
        self.total_flux = float(self.mean_flux.sum())
        known = (site.frequency * periods[0] <= 1) & (site.frequency * periods[1] >= 1)
        self.outside = float(self.mean_flux[~known].sum()) / self.total_flux
        self.ranges = [self._range(edges) for edges in self._divide(periods)]
        density = self.mean_flux / np.gradient(self._x)
        self._energy = np.sqrt(density / density.max())
        self._weights = lru_cache(maxsize=512)(self._panel_weights)

    def energy(self, x: Array) -> Array:
        """The root of the flux about log frequency x, over its largest value."""
        return np.interp(x, self._x, self._energy)

    def importance(self, x: Array) -> Array:
        """How finely to resolve a panel at log frequency x: fully in the band, and elsewhere as its energy asks."""
        low, high = np.log(span_of(self.band))
        return np.where((x > low) & (x < high), 1.0, 0.006 * self.energy(x) + 1e-6)

    def fit_ranges(
        self, fit: Callable[[FrequencyRange, Approximation | None], Approximation], negligible: float = 1e-4
    ) -> tuple[list[RangeFit], Array]:
        """Fit the ranges that matter. Also returns the functions' means about each of the site's frequencies.

        `fit` is given a range and the fit before it. Its first function is an efficiency, and the rest squares.
        """
        fits: list[RangeFit] = []
        means, share = np.zeros((len(self._x), 1)), 1.0
        for part in self.ranges:
            fits.append(RangeFit(fit(part, fits[-1].fit if fits else None), share))
            means = means + share * np.maximum(self.averager.means(fits[-1].fit), 0)
            totals, at_most = 2 * self.site.mean_variance @ means + 1e-300, means[part.top].max(axis=0, initial=0)
            totals[0] = self.mean_flux @ means[:, 0] + 1e-300
            missed = at_most / totals * [part.flux_above, *[part.variance_above] * (len(totals) - 1)]
            # The next range fades in as what it could add stops being negligible, so the metrics have no step.
            share *= min(max(float(missed.max()) * self.resolution**4 / negligible - 1, 0.0), 1.0)
            if not share:
                break
        return fits, means

    def weights(self, centres: Array, half_widths: Array, nodes: int) -> Array:
        """What a value at each node of some panels counts for, [variance or flux, state, node]."""
        panels = zip(centres.tolist(), half_widths.tolist(), strict=True)
        return np.concatenate([self._weights(centre, half, nodes) for centre, half in panels], axis=2)

    def _panel_weights(self, centre: float, half: float, nodes: int) -> Array:
        lines, block = self.averager.block(centre, half, nodes)
        return np.array([self.site.variance[:, lines] @ block, self.state_flux[:, lines] @ block])

    def _divide(self, periods: Band) -> list[Array]:
        """The edges of each range. The first holds the band's own panels, and all but 1e-6 of the flux below."""
        x, below = self._x, np.cumsum(self.mean_flux) / self.total_flux
        low, high = np.log(span_of(self.band))
        start = x[max(int(np.searchsorted(below, 1e-6)) - 1, 0)]
        stops = [x[min(int(np.searchsorted(below, 1 - tail)) + 1, len(x) - 1)] for tail in _TAILS]
        known = math.log(2 * math.pi / min(periods[1], 1e9)), math.log(2 * math.pi / max(periods[0], 1e-9))
        start, *stops = np.clip([min(start, low), *np.maximum(stops, high)], *known).tolist()
        first = [self.edges(start, low)[:-1], band_edges(self.band, self.resolution), self.edges(high, stops[0])[1:]]
        rest = (self.edges(*ends) for ends in pairwise(stops))
        return [np.concatenate(first), *(edges for edges in rest if len(edges) > 1)]

    def edges(self, low: float, high: float) -> Array:
        """Equal panels between two log frequencies, each at most a third wide."""
        return np.linspace(low, high, 1 + self.resolution * max(math.ceil(3 * (high - low) - 1e-6), 0))

    def _range(self, edges: Array) -> FrequencyRange:
        near, end = np.searchsorted(self._x, [edges[-1] - 0.06, edges[-1] - 1e-9]).tolist()
        above = self._x > edges[-1]
        flux, variance = self.mean_flux[above].sum(), self.site.mean_variance[above].sum()
        return FrequencyRange(edges, slice(max(near - 1, 0), end), float(flux), float(variance))


def _keep_freed_memory() -> None:
    """Once it has freed one large block, glibc keeps smaller ones for reuse. Otherwise it hands each array of
    states by frequencies back to the system, and fetching those pages again takes a sixth of a design's time.
    """
    np.empty(2**21)


_remembered = lru_cache(maxsize=16)(WaveResource)


def wave_resource(device: Device, site: Site, band: Band, resolution: int = 1) -> WaveResource:
    water = getattr(device, "depth", math.inf), device.water_density, device.gravity
    return _remembered(site, band, water, device.period_range(), resolution)
