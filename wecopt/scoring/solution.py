"""Solves a design once, into the one object that its metrics, warnings, tables and pictures are read from."""

from dataclasses import dataclass

from wecopt.model.device import Device, reports_of
from wecopt.model.outputs import Reports
from wecopt.scoring.control.in_seas import in_controlled_states
from wecopt.scoring.incident_waves import band_waves, require_periods
from wecopt.scoring.metrics import band_metrics, cost_metrics, site_metrics
from wecopt.scoring.regular_response import has_losses
from wecopt.scoring.response_fit import BandResponse, fit_band
from wecopt.scoring.score import Scoring
from wecopt.scoring.states import StateResponses
from wecopt.scoring.superposition import by_rebuilding, depends_on_amplitude, superposed
from wecopt.scoring.take_off import OWN
from wecopt.scoring.wave_resource import WaveResource, wave_resource


@dataclass(eq=False, slots=True)
class Solution:
    """A design's response `in_band`, and at a site the `resource` that it meets and its response in the `states`."""

    device: Device
    scoring: Scoring
    metrics: dict[str, float]
    in_band: BandResponse
    resource: WaveResource | None = None
    states: StateResponses | None = None

    @property
    def reports(self) -> Reports:
        return reports_of(self.device)

    @property
    def units(self) -> dict[str, str]:
        """Those of the metrics."""
        return {quantity.name: quantity.unit for quantity in self.scoring.quantities(self.device)}


def solve(device: Device, scoring: Scoring, resolution: int = 1) -> Solution:
    """The solution for a design that keeps to its device's limits."""
    scoring.require_sea()
    require_periods(device, scoring.band)
    if scoring.site is None:
        in_band = fit_band(device, scoring.band, resolution)
        return Solution(device, scoring, band_metrics(device, scoring.band, in_band, resolution), in_band)
    resource = wave_resource(device, scoring.site, scoring.band, resolution)
    states, in_band = _at_site(device, scoring, resource)
    if scoring.cut_out:
        states = states.park(scoring.site.hs > scoring.cut_out)
    metrics = site_metrics(device, scoring, resource, states) | band_metrics(device, scoring.band, in_band, resolution)
    return Solution(device, scoring, cost_metrics(scoring, metrics) | metrics, in_band, resource, states)


def _at_site(device: Device, scoring: Scoring, resource: WaveResource) -> tuple[StateResponses, BandResponse]:
    """The response in each sea state and in the band, by the quickest route that holds."""
    reports, band, resolution = reports_of(device), scoring.band, resource.resolution
    if reports.take_off_kind is None and (scoring.retune or depends_on_amplitude(device)):
        return by_rebuilding(device, resource, scoring.retune), fit_band(device, band, resolution)
    # A network's coefficients are found over the site's periods, and serve for the band too.
    span = resource.ranges[0].span
    if reports.take_off_kind and (
        scoring.retune or scoring.take_off or has_losses(device, band_waves(device, band, resolution, span))
    ):
        states = in_controlled_states(device, reports, resource, scoring.take_off or OWN, scoring.retune)
        return states, fit_band(device, band, resolution, span)
    return superposed(device, resource)
