"""A solved design's metrics: in the band, and at a site its power, motions and cost."""

import math
from collections.abc import Mapping

from wecopt.common.errors import WecoptError
from wecopt.model.device import Device, reports_of
from wecopt.scoring.cost import HOURS
from wecopt.scoring.incident_waves import band_waves
from wecopt.scoring.quantities import metrics_of, motions_of
from wecopt.scoring.response_fit import BandResponse
from wecopt.scoring.score import Scoring
from wecopt.scoring.states import StateResponses
from wecopt.scoring.take_off import OWN
from wecopt.scoring.wave_resource import WaveResource
from wecopt.waves.band import Band

YEAR = HOURS * 3600
"""Seconds."""


def band_metrics(device: Device, band: Band, response: BandResponse, resolution: int) -> dict[str, float]:
    """The efficiency's integral, each motion's peak, and the device's own properties."""
    reports, width, integral = reports_of(device), band[1] - band[0], response.fit.integral_over_period(0)
    found = {"shortfall": width / 2 - integral, "mean_efficiency": integral / width}
    for motion, square in zip(motions_of(reports), response.fit.maxima(1), strict=True):
        found[f"max_{motion.name}"] = math.sqrt(max(square, 0.0))
    if response.network:
        found["take_off_damping"] = float(response.network.take_offs[0].damping)
    own = device.properties(band_waves(device, band, resolution, response.span))
    found.update((name, float(value)) for name, value in own.items())
    for metric in metrics_of(reports):
        if metric.name not in found:
            found[metric.name] = _attribute(device, metric.name)
        if not math.isfinite(found[metric.name]):
            raise ArithmeticError(f"{metric.name} is {found[metric.name]}")
    return found


def site_metrics(device: Device, scoring: Scoring, resource: WaveResource, states: StateResponses) -> dict[str, float]:
    found = _power_metrics(device, scoring, resource, states) | _motion_metrics(device, resource, states)
    if not math.isfinite(sum(found.values())):
        raise ArithmeticError("the response in some sea state is not a finite number")
    return found


def cost_metrics(scoring: Scoring, metrics: Mapping[str, float]) -> dict[str, float]:
    """The cost's formulas see the design's parameters and its other metrics. A helper outranks a metric of its name."""
    if not scoring.costing:
        return {}
    known = {**scoring.values, **metrics, **{name: scoring.values[name] for name in scoring.helpers}}
    return scoring.costing.metrics(known, (scoring.take_off or OWN).clip_force)


def _power_metrics(
    device: Device, scoring: Scoring, resource: WaveResource, states: StateResponses
) -> dict[str, float]:
    probability = resource.site.probability
    power = float(probability @ scoring.delivered(states.power))
    found = {
        "mean_power": power,
        "annual_energy": power * YEAR,
        "annual_kwh": power * YEAR / 3.6e6,
        "captured_share": power / (resource.total_flux * device.width),
        "site_flux": resource.total_flux,
    }
    if scoring.take_off:
        found |= {name: float(probability @ states.details[name]) for name in ("absorbed_power", "shaft_power")}
        found["electrical_power"] = float(probability @ states.power)
    if scoring.take_off or scoring.cut_out:
        found["parked_share"] = float(probability @ states.parked)
    return found


def _motion_metrics(device: Device, resource: WaveResource, states: StateResponses) -> dict[str, float]:
    found = {}
    for motion in motions_of(device):
        variance = states.variances[motion.name]
        found[f"significant_{motion.name}"] = 2 * math.sqrt(resource.site.probability @ variance)
        found[f"max_significant_{motion.name}"] = 2 * math.sqrt(variance.max())
    return found


def _attribute(device: Device, name: str) -> float:
    value = getattr(device, name, None)
    if value is None or callable(value):
        raise WecoptError(f"{type(device).__name__}.properties must return '{name}', one of its outputs.")
    return float(value)
