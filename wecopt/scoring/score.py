"""What a design is scored against: the band, and any site, take-off and prices."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, option
from wecopt.model.outputs import Quantity
from wecopt.scoring.cost import Costing
from wecopt.scoring.quantities import PARKED_SHARE, DeviceOrReports, metrics_of, power_chain, site_metrics_of
from wecopt.scoring.take_off import TakeOffSettings
from wecopt.sites.site import Site
from wecopt.waves.band import Band


@dataclass(frozen=True)
class Scoring:
    """The band's metrics are those of the device's own damper. All the rest acts in the site's sea states.

    `values` are the design's parameters, for the cost's formulas, and `helpers` those that are not the device's.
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

    def quantities(self, device: DeviceOrReports) -> tuple[Quantity, ...]:
        """Every metric that the device's designs will report."""
        if self.site is None:
            return metrics_of(device)
        chain = power_chain(device) if self.take_off else ()
        parked = (PARKED_SHARE,) if self.take_off or self.cut_out else ()
        at_site = site_metrics_of(device)
        costs = self.costing.quantities if self.costing else ()
        return (*costs, *at_site[:5], *chain, *parked, *at_site[5:], *metrics_of(device))

    def require_sea(self) -> None:
        if self.take_off and not self.site:
            sea = f"{option('site', 'FILE')}, or {option('sea', {'hs': 2, 'te': 8})}"
            raise WecoptError(f"[take_off] acts in sea states, so it needs a sea. Give one under [waves], or {sea}.")

    def delivered(self, power: Array) -> Array:
        """What a mean electrical power delivers. Conversion loses a share of it in whichever way it flows."""
        converted = np.minimum(power * self.conversion_efficiency, power / self.conversion_efficiency)
        return np.minimum(converted, self.rated_power)
