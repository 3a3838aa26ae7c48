"""A design's efficiency, power and RAOs at chosen periods."""

from collections.abc import Sequence

import numpy as np

from wecopt.common.arrays import Array
from wecopt.model.device import Device
from wecopt.scoring.incident_waves import require_periods, span_of, waves_for
from wecopt.scoring.quantities import curves_of
from wecopt.scoring.regular_response import all_curves
from wecopt.waves.band import Band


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
