"""Evans & Porter (2012), section 2c: the resonances of a wide, shallow tube, and figures 3 and 4."""

import math

import numpy as np
from scipy.optimize import brentq

from wecopt.common.arrays import Array
from wecopt.devices.owc import Owc
from wecopt.papers.reproduction import Chart, Reproduction, Value
from wecopt.scoring.curves import curves_at

RADIUS, DRAFT, DEPTH = 8.0, 1.0, 8.0


def reproduce() -> Reproduction:
    zeros = resonances()
    at = _curves(zeros)
    # The zeros alternate between the broad peaks that the paper counts and narrow ones just above J1(kb) = 0.
    first, second, third = at["best_turbine"][::2]
    values = [
        Value("first resonance: Kb", "1.84", zeros[0]),
        Value("first resonance: ν", "2.18", at["conductance"][0]),
        Value("first peak: d̂ for l̂ = 1", "1.05", first),
        Value("second peak: d̂ for l̂ = 1", "1.04", second),
        Value(
            "third peak: d̂ for l̂ = 1",
            "1.24",
            third,
            f"Quoted as approximate. The peak, at Kb = {zeros[4]:.3f}, is sharp, and ν changes quickly across it.",
        ),
    ]
    Kb = np.union1d(np.linspace(0.02, 8, 800), zeros)
    Kl, curves = Kb * DRAFT / RADIUS, {turbine: _curves(Kb, turbine) for turbine in (0.25, 1.0, 4.0)}
    one = curves[1.0]
    coefficients = {"susceptance μ": (Kl, one["susceptance"]), "conductance ν": (Kl, one["conductance"])}
    widths = {f"d̂ = {turbine:g}": (Kl, c["efficiency"] / c["efficiency_limit"]) for turbine, c in curves.items()}
    widths["best real turbine"] = (Kl, one["best_efficiency"] / one["efficiency_limit"])
    charts = [
        Chart("Figure 3: b/ℓ = 8, ℓ/h = 1/8", "Kℓ", "coefficient", coefficients),
        Chart("Figure 4 (of its three d̂, the text gives only 1)", "Kℓ", "k × capture width", widths),
    ]
    return Reproduction("Evans & Porter (2012)", values, charts)


def resonances() -> Array:
    """Each Kb below 8 at which the susceptance of the paper's tube is zero."""
    Kb = np.linspace(0.5, 8, 301)
    crossings = np.flatnonzero(np.diff(np.sign(_curves(Kb)["susceptance"])))
    return np.array([brentq(lambda x: _curves(np.array([x]))["susceptance"][0], *Kb[i : i + 2]) for i in crossings])


def _curves(Kb: Array, turbine: float = 1.0) -> dict[str, Array]:
    device = Owc(radius=RADIUS, draft=DRAFT, depth=DEPTH, turbine=turbine)
    return curves_at(device, 2 * math.pi * np.sqrt(RADIUS / (device.gravity * Kb)))
