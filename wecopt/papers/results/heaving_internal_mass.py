"""Evans & Porter (2012), §3b(i): the internal mass that reaches an efficiency of 1/2, and figures 5 and 6."""

from scipy.optimize import minimize_scalar

from wecopt.common.arrays import Array
from wecopt.devices.heaving_internal_mass import HeavingInternalMass
from wecopt.papers.reproduction import Chart, Reproduction, about
from wecopt.papers.results.heaving_cylinder import KA, against_Ka, scaled_impedance


def reproduce() -> Reproduction:
    threshold = about(
        "with no spring, E reaches 1/2 from about M0/Mw = 0.5",
        "0.5",
        minimize_scalar(_resonant_mass, bounds=(0.85, 2)).fun,
        "It is true that less than 0.5 is not enough, but the threshold is higher.",
    )
    masses = {f"M0/Mw = {m:g}": (KA, _curves(m, 0)["best_efficiency"]) for m in (0.25, 0.5, 0.75, 0.85)}
    springs = {f"stiffness {s:g}": (KA, _curves(0.75, s)["efficiency"]) for s in (0, 0.5, 1, 2)}
    springs["best damper, no spring"] = masses["M0/Mw = 0.75"]
    charts = [
        Chart("Figure 5: the best damper, with no spring", "Ka", "efficiency", masses),
        Chart("Figure 6: M0/Mw = 0.75, damping 0.5", "Ka", "efficiency", springs),
    ]
    return Reproduction("Evans & Porter (2012)", [threshold], charts)


def _resonant_mass(Ka: float) -> float:
    """The M0/Mw that makes Z1 of eq 3.7 real: D + ν²/D."""
    Z = scaled_impedance(Ka)
    return abs(Z) ** 2 / -Z.imag


def _curves(mass: float, stiffness: float) -> dict[str, Array]:
    return against_Ka(HeavingInternalMass(radius=1, internal_mass_ratio=mass, damping=0.5, stiffness=stiffness))
