"""A design over a band of periods: its curves, and the metrics that come from them."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.model.device import Device, reports_of
from wecopt.model.network import Network
from wecopt.scoring.quantities import curves_of, metrics_of, motions_of
from wecopt.scoring.regular_response import all_curves, motion_in
from wecopt.waves.approximation import Approximation, approximate, edges_span, even_edges
from wecopt.waves.band import Band
from wecopt.waves.regular import Waves

NODES = 16


def waves_for(device: Device, omega: Array, resolution: int, span: Band | None = None, faint: bool = False) -> Waves:
    """Waves in the device's water."""
    depth = getattr(device, "depth", math.inf)
    return _waves(omega.tobytes(), depth, device.gravity, device.water_density, resolution, span, faint)


@lru_cache(maxsize=64)
def _waves(omega: bytes, depth: float, g: float, rho: float, resolution: int, span: Band | None, faint: bool) -> Waves:
    """Most designs of a study start from the same frequencies, so their dispersion is solved once."""
    return Waves(np.frombuffer(omega), depth, g, rho, resolution, span, faint=faint)


def band_waves(device: Device, band: Band, resolution: int = 1) -> Waves:
    """The waves at the two ends of the band."""
    span = span_of(band)
    return waves_for(device, np.array(span), resolution, span)


def require_periods(device: Device, band: Band) -> None:
    shortest, longest = device.period_range()
    if band[0] < shortest * (1 - 1e-9) or band[1] > longest * (1 + 1e-9):
        raise WecoptError(
            f"Periods of {band[0]:g}-{band[1]:g} s were asked for, but this device has coefficients only for "
            f"{shortest:.6g}-{longest:.6g} s, and never extrapolates. Narrow the band, or compute more periods."
        )


def curves_at(
    device: Device, periods: Sequence[float] | Array, band: Band | None = None, resolution: int = 1
) -> dict[str, Array]:
    """Every curve at the given periods. If they all lie in `band`, saying so reuses its coefficients."""
    period, span = np.asarray(periods, float), band and span_of(band)
    require_periods(device, (period.min(), period.max()))
    # Taking a few periods at a time bounds the solvers' memory.
    parts = [
        all_curves(device, waves_for(device, 2 * np.pi / period[start : start + 128], resolution, span))
        for start in range(0, len(period), 128)
    ]
    names = (curve.name for curve in curves_of(device))
    return {"period": period} | {name: np.concatenate([part[name] for part in parts]) for name in names}


class Sampler:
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

    def metrics(self, band: Band, fit: Approximation, span: Band) -> dict[str, float]:
        """The metrics from a fit over the band, which was made with the solvers set for `span`."""
        device, width, integral = self.device, band[1] - band[0], fit.integral_over_period(0)
        found = {"shortfall": width / 2 - integral, "mean_efficiency": integral / width}
        for name, square in zip(self.motions, fit.maxima(1), strict=True):
            found[f"max_{name}"] = math.sqrt(max(square, 0.0))
        if self.network:
            found["take_off_damping"] = float(self.network.take_offs[0].damping)
        own = device.properties(waves_for(device, np.array(span_of(band)), self.resolution, span))
        found.update((name, float(value)) for name, value in own.items())
        for metric in metrics_of(self.reports):
            if metric.name not in found:
                found[metric.name] = _attribute(device, metric.name)
            if not math.isfinite(found[metric.name]):
                raise ArithmeticError(f"{metric.name} is {found[metric.name]}")
        return found


def _attribute(device: Device, name: str) -> float:
    value = getattr(device, name, None)
    if value is None or callable(value):
        raise WecoptError(f"{type(device).__name__}.properties must return '{name}', one of its outputs.")
    return float(value)


def measure(device: Device, band: Band, resolution: int = 1, span: Band | None = None) -> dict[str, float]:
    """Every metric of one valid design over the band. A wider `span` reuses the coefficients found for it."""
    require_periods(device, band)
    sampler = Sampler(device, resolution)
    fit = sampler.fit(band_edges(band, resolution), span)
    return sampler.metrics(band, fit, span or fit.span)


def resolve(device: Device, band: Band, resolution: int = 1) -> Approximation:
    return Sampler(device, resolution).fit(band_edges(band, resolution))


@lru_cache(maxsize=16)
def band_edges(band: Band, resolution: int) -> Array:
    return even_edges(span_of(band), resolution * math.ceil(10 * math.log(band[1] / band[0])))


def span_of(band: Band) -> Band:
    """The band's frequencies, rounded as a fit's are, so that both find the same remembered coefficients."""
    return math.exp(math.log(2 * math.pi / band[1])), math.exp(math.log(2 * math.pi / band[0]))
