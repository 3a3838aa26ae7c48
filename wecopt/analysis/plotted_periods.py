"""The periods over which a design is worth drawing, and its curves there."""

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.model.device import Device
from wecopt.sites.site import Site
from wecopt.study.one_design import Evaluation
from wecopt.waves.band import Band

_TAIL = 0.005
"""The share of a site's flux that may lie beyond each end of a picture."""


def worth_drawing(design: Evaluation) -> Band:
    """The band with a margin, or at a site the band and every period that carries the site's energy."""
    (low, high), site = design.scoring.band, design.scoring.site
    if site is None:
        return 0.7 * low, 1.25 * high
    longest, shortest = site.periods_between(_flux(site, design.device), _TAIL)
    return min(low, shortest), max(high, longest)


def curves_over(design: Evaluation, span: Band) -> dict[str, Array]:
    """The design's curves over as much of `span` as its model describes."""
    shortest, longest = design.device.period_range()
    try:
        return design.curves_at(np.linspace(max(span[0], shortest), min(span[1], longest), 400).tolist())
    except WecoptError:  # Some models hold only inside the band.
        return design.curves_at(np.linspace(*design.scoring.band, 300).tolist())


def flux_density(site: Site, device: Device) -> tuple[Array, Array]:
    """Rising periods, and the site's mean flux for each second of period there."""
    period = 1 / site.frequency
    return period[::-1], (_flux(site, device) / np.abs(np.gradient(period)))[::-1]


def _flux(site: Site, device: Device) -> Array:
    return site.mean_variance * site.unit_flux(getattr(device, "depth", np.inf), device.water_density, device.gravity)
