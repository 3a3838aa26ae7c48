"""Evans & Porter (2012), §3b(ii): the tethered cylinder on an outside damper, and figure 7."""

import numpy as np

from wecopt.papers.reproduction import Chart, Claim, Reproduction, Value
from wecopt.papers.swaying import KA, SOURCE, swaying


def reproduce() -> Reproduction:
    best = {
        ratio: swaying("tethered-cylinder", mass_ratio=0.75, damping=1, radius_over_submergence=ratio)[
            "best_efficiency"
        ]
        for ratio in (0.5, 0.8, 0.9, 0.95)
    }
    fixed = {d: swaying("tethered-cylinder", mass_ratio=0.75, damping=d)["efficiency"] for d in (0.25, 0.5, 1, 2, 4)}
    plateau = float(KA[np.argmax(best[0.95] * (KA > 0.2))])
    best_damping = max(fixed, key=lambda d: fixed[d].max())
    values = [
        Value("a/f = 0.95: Ka of the near resonance", "0.6", plateau),
        Claim("of dampings a factor of 2 apart, 1 has the highest peak", "1", best_damping, holds=best_damping == 1),
    ]
    lines = {f"damping {d:g}": (KA, curve) for d, curve in fixed.items()} | {"best damping": (KA, best[0.8])}
    charts = [
        Chart("Figure 7a: the best damping", "Ka", "efficiency", {f"a/f = {r:g}": (KA, c) for r, c in best.items()}),
        Chart("Figure 7d: a/f = 0.8", "Ka", "efficiency", lines),
    ]
    return Reproduction(SOURCE, values, charts)
