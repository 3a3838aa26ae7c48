"""Evans & Porter (2012), §3b(ii): the tethered cylinder with an internal mass, and figure 8."""

from functools import partial

import numpy as np

from wecopt.papers.reproduction import Chart, Claim, Reproduction
from wecopt.papers.swaying import KA, SOURCE, swaying


def reproduce() -> Reproduction:
    design = partial(swaying, "internal-mass-cylinder", mass_ratio=0.15, internal_mass_ratio=0.6)
    fixed = {d: design(damping=d, stiffness=0.5)["efficiency"] for d in (0.0625, 0.125, 0.25, 0.5, 1)}
    best = max(fixed, key=lambda d: np.trapezoid(fixed[d], KA))
    lines = {f"damping {d:g}": (KA, curve) for d, curve in fixed.items()}
    lines["best damping, no spring"] = (KA, design(damping=1, stiffness=0)["best_efficiency"])
    return Reproduction(
        SOURCE,
        [Claim("of dampings a factor of 2 apart, 0.25 has the best mean for Ka < 2", "0.25", best, holds=best == 0.25)],
        [Chart("Figure 8: stiffness 0.5", "Ka", "efficiency", lines)],
    )
