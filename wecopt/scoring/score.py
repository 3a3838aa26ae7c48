"""What a design is scored against: the band, and the site if there is one."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, option
from wecopt.model.device import Device, reports_of
from wecopt.model.outputs import Quantity
from wecopt.scoring.band import measure, require_periods, span_of, waves_for
from wecopt.scoring.control.in_seas import in_controlled_states
from wecopt.scoring.cost import HOURS, Costing
from wecopt.scoring.quantities import (
    PARKED_SHARE,
    DeviceOrReports,
    metrics_of,
    motions_of,
    power_chain,
    site_metrics_of,
)
from wecopt.scoring.regular_response import has_losses
from wecopt.scoring.states import StateResponses
from wecopt.scoring.superposition import by_rebuilding, depends_on_amplitude, superposed
from wecopt.scoring.take_off import OWN, TakeOffSettings
from wecopt.scoring.wave_resource import WaveResource, wave_resource
from wecopt.sites.site import Site
from wecopt.waves.band import Band

YEAR = HOURS * 3600
"""Seconds."""


@dataclass(frozen=True)
class Scoring:
    """The band's metrics are those of the device's own damper. All the rest acts in the site's sea states.

    The cost's formulas see the design's parameters, `values`. A metric hides one of its name, unless that is among
    the `helpers`.
    """

    band: Band
    site: Site | None = None
    rated_power: float = math.inf
    conversion_efficiency: float = 1.0
    retune: bool = False
    cut_out: float | None = None
    take_off: TakeOffSettings | None = None
    costing: Costing | None = None
    values: Mapping[str, Any] = field(default_factory=dict)
    helpers: tuple[str, ...] = ()

    def metrics(self, subject: DeviceOrReports) -> tuple[Quantity, ...]:
        if self.site is None:
            return metrics_of(subject)
        chain = power_chain(subject) if self.take_off else ()
        parked = (PARKED_SHARE,) if self.take_off or self.cut_out else ()
        at_site = site_metrics_of(subject)
        costs = self.costing.quantities if self.costing else ()
        return (*costs, *at_site[:5], *chain, *parked, *at_site[5:], *metrics_of(subject))

    def measure(self, device: Device, resolution: int = 1) -> dict[str, float]:
        """Every metric of one valid design."""
        if self.site is None:
            self.require_sea()
            return measure(device, self.band, resolution)
        sea, probability = self.exposure(device, resolution), self.site.probability
        states, in_band = self._solve(device, sea)
        power = float(probability @ self.delivered(states))
        metrics = {
            "mean_power": power,
            "annual_energy": power * YEAR,
            "annual_kwh": power * YEAR / 3.6e6,
            "captured_share": power / (sea.total_flux * device.width),
            "site_flux": sea.total_flux,
        }
        if self.take_off:
            metrics |= {name: float(probability @ states.details[name]) for name in ("absorbed_power", "shaft_power")}
            metrics["electrical_power"] = float(probability @ states.power)
        if self.take_off or self.cut_out:
            metrics["parked_share"] = float(probability @ states.parked)
        for motion in motions_of(device):
            variance = states.variances[motion.name]
            metrics[f"significant_{motion.name}"] = 2 * math.sqrt(probability @ variance)
            metrics[f"max_significant_{motion.name}"] = 2 * math.sqrt(variance.max())
        if not math.isfinite(sum(metrics.values())):
            raise ArithmeticError("the response in some sea state is not a finite number")
        # A network's coefficients have just been found over the site's periods, and serve for the band too.
        span = sea.stretches[0].span if reports_of(device).take_off_kind else None
        metrics |= in_band or measure(device, self.band, resolution, span)
        if not self.costing:
            return metrics
        known = {**self.values, **metrics, **{name: self.values[name] for name in self.helpers}}
        return self.costing.metrics(known, (self.take_off or OWN).clip_force) | metrics

    def require_sea(self) -> None:
        if self.take_off and not self.site:
            sea = f"{option('site', 'FILE')}, or {option('sea', {'hs': 2, 'te': 8})}"
            raise WecoptError(f"[take_off] acts in sea states, so it needs a sea. Give one under [waves], or {sea}.")

    def states(self, device: Device) -> StateResponses:
        """The design in each sea state."""
        return self._solve(device, self.exposure(device))[0]

    def state_power(self, device: Device) -> Array:
        """The mean delivered power in each sea state."""
        return self.delivered(self.states(device))

    def delivered(self, states: StateResponses) -> Array:
        """Conversion loses a share of the power in whichever way it flows."""
        converted = np.minimum(states.power * self.conversion_efficiency, states.power / self.conversion_efficiency)
        return np.minimum(converted, self.rated_power)

    def exposure(self, device: Device, resolution: int = 1) -> WaveResource:
        assert self.site
        require_periods(device, self.band)
        return wave_resource(device, self.site, self.band, resolution)

    def _solve(self, device: Device, sea: WaveResource) -> tuple[StateResponses, dict[str, float] | None]:
        """The states by the quickest route that holds, and the band's metrics if that route gives them."""
        reports, in_band = reports_of(device), None
        if reports.take_off_kind is None and (self.retune or depends_on_amplitude(device)):
            states = by_rebuilding(device, sea, self.retune)
        elif reports.take_off_kind and (self.retune or self.take_off or _has_losses(device, sea)):
            states = in_controlled_states(device, reports, sea, self.take_off or OWN, self.retune)
        else:
            states, in_band = superposed(device, sea)
        return states.park(sea.site.hs > self.cut_out) if self.cut_out else states, in_band


def _has_losses(device: Device, sea: WaveResource) -> bool:
    waves = waves_for(device, np.array(span_of(sea.band)), sea.resolution, sea.stretches[0].span)
    return has_losses(device, waves)
