"""The periods over which a design is worth drawing, and its curves there."""

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.model.model_errors import model_errors
from wecopt.scoring.curves import curves_at
from wecopt.scoring.solution import Solution
from wecopt.scoring.wave_resource import WaveResource
from wecopt.waves.band import Band

_TAIL = 0.005
"""The share of a site's flux that may lie beyond each end of a picture."""


def worth_drawing(solution: Solution) -> Band:
    """The band with a margin, or at a site the band and every period that carries the site's energy."""
    (low, high), resource = solution.scoring.band, solution.resource
    if resource is None:
        return 0.7 * low, 1.25 * high
    longest, shortest = resource.site.periods_between(resource.mean_flux, _TAIL)
    return min(low, shortest), max(high, longest)


def curves_over(solution: Solution, span: Band) -> dict[str, Array]:
    """The design's curves over as much of `span` as its model describes."""
    shortest, longest = solution.device.period_range()
    try:
        with model_errors():
            return curves_at(solution.device, np.linspace(max(span[0], shortest), min(span[1], longest), 400))
    except WecoptError:  # Some models hold only inside the band.
        with model_errors():
            return curves_at(solution.device, np.linspace(*solution.scoring.band, 300))


def flux_density(resource: WaveResource) -> tuple[Array, Array]:
    """Rising periods, and the site's mean flux for each second of period there."""
    period = 1 / resource.site.frequency
    return period[::-1], (resource.mean_flux / np.abs(np.gradient(period)))[::-1]


def stated_amplitude(solution: Solution) -> float | None:
    """The amplitude of the regular waves, if the curves depend on it, as they do with losses."""
    amplitude, periods = getattr(solution.device, "wave_amplitude", None), solution.scoring.band
    if not amplitude:
        return None
    smaller = solution.device.model_copy(update={"wave_amplitude": amplitude / 2})
    with model_errors():
        own, other = (
            curves_at(device, np.linspace(*periods, 9))["efficiency"] for device in (solution.device, smaller)
        )
    return None if np.allclose(own, other) else amplitude
