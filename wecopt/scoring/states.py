"""What a design does in each sea state of a site."""

from dataclasses import dataclass, field

import numpy as np

from wecopt.common.arrays import Array


@dataclass
class StateResponses:
    """Every array has a value for each sea state. `power` is the mean that leaves the take-off or its generator.

    `variances` is by motion. `details` holds what else is known: the `damping` and `stiffness` in use, the
    `absorbed_power` and `shaft_power`, and the `clipped_share` of the time.
    """

    power: Array
    variances: dict[str, Array]
    parked: Array
    details: dict[str, Array] = field(default_factory=dict)

    def park(self, where: Array) -> "StateResponses":
        """A parked device gives no power and does not move, and its take-off has no setting."""
        parked = self.parked | where
        if not parked.any():
            return self
        details = {
            name: np.where(parked, np.nan if name in ("damping", "stiffness") else 0.0, values)
            for name, values in self.details.items()
        }
        variances = {name: np.where(parked, 0.0, values) for name, values in self.variances.items()}
        return StateResponses(np.where(parked, 0.0, self.power), variances, parked, details)
