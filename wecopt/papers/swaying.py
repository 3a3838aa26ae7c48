"""The tethered cylinder that Evans & Porter (2012) use in figures 7, 8, 11 and 12."""

import math
from typing import Any

import numpy as np

from wecopt.api.evaluation import evaluate
from wecopt.common.arrays import Array

SOURCE = "Evans & Porter (2012)"
# The points crowd where the mooring's own resonance makes a very narrow peak.
KA = np.concatenate([np.linspace(0.02, 0.12, 1500, endpoint=False), np.linspace(0.12, 2.0, 377)])

# The paper gives no depth. With the radius equal to g, Ka is ω².
_HULL: dict[str, Any] = {"depth": math.inf, "radius": 9.81, "radius_over_submergence": 0.8, "mooring_over_radius": 3}


def swaying(device: str, **parameters: Any) -> dict[str, Array]:
    """A device's curves at `KA`, in the paper's hull unless `parameters` change it."""
    return evaluate(device, periods=2 * np.pi / np.sqrt(KA), **_HULL | parameters).curves
