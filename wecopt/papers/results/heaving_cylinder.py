"""Evans & Porter (2012), §2b(i): the resonance of the half-immersed cylinder, and figure 1."""

import math

import numpy as np
from scipy.optimize import brentq, minimize_scalar

from wecopt.common.arrays import Array
from wecopt.devices.heaving_cylinder import HeavingCylinder
from wecopt.devices.parts.floating_cylinder import FloatingCylinder
from wecopt.hydro.semi_immersed_cylinder import heave_coefficients
from wecopt.papers.reproduction import Chart, Claim, Reproduction, Value
from wecopt.scoring.curves import curves_at

KA = np.linspace(0.01, 2.5, 250)


def reproduce() -> Reproduction:
    resonance = brentq(lambda Ka: scaled_impedance(Ka).imag, 0.5, 1.2)
    nu = scaled_impedance(resonance).real
    least = minimize_scalar(lambda Ka: abs(scaled_impedance(Ka)) * math.sqrt(Ka), bounds=(0.5, 1.2)).fun
    values = [
        Value("resonance: Ka", "0.797", resonance),
        Value("resonance: ν", "0.523", nu),
        Value("resonance: best damping", "0.467", nu * math.sqrt(resonance)),
        Claim(
            "no damping below 0.467 is the best at any Ka",
            "0.467",
            least,
            "The paper takes |Z| at resonance, but it is least at a slightly higher frequency.",
            holds=least >= 0.466,
        ),
    ]
    curves = {d: against_Ka(HeavingCylinder(radius=1, damping=d)) for d in (0.125, 0.25, 0.5, 1, 2)}
    lines = {f"damping {d:g}": (KA, found["efficiency"]) for d, found in curves.items()}
    lines["best damping"] = (KA, curves[1]["best_efficiency"])
    return Reproduction("Evans & Porter (2012)", values, [Chart("Figure 1", "Ka", "efficiency", lines)])


def scaled_impedance(Ka: float) -> complex:
    """Z/(Mw ω) = ν - iD of the freely floating cylinder."""
    (mu,), (nu,) = heave_coefficients(np.array([Ka]))
    return complex(nu, 4 / (math.pi * Ka) - 1 - mu)


def against_Ka(device: FloatingCylinder) -> dict[str, Array]:
    return curves_at(device, 2 * np.pi * np.sqrt(device.radius / (device.gravity * KA)))
