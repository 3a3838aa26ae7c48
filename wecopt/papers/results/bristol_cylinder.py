"""Evans, Jeffrey, Salter & Taylor (1979): the model in the Edinburgh tank, and the theory in figures 1 and 3."""

import math

import numpy as np
from scipy.optimize import brentq

from wecopt.common.arrays import Array
from wecopt.devices.bristol_cylinder import BristolCylinder
from wecopt.papers.reproduction import Chart, Claim, Reproduction, Value
from wecopt.scoring.curves import curves_at

_RADIUS, _GRAVITY = 0.05, 9.81
_INERTIAS = {"with the rig's inertia": (1.36, 2.26), "neutrally buoyant": (1.0, 1.0)}


def reproduce() -> Reproduction:
    rig = _model(0.8, _INERTIAS["with the rig's inertia"])

    def margin(length: float) -> float:
        return float(_efficiency(rig, np.array([length]))[0] - 0.8)

    tuned = math.pi / _Ka(1.65)
    shortest, longest = brentq(margin, 2, tuned), brentq(margin, tuned, 20)
    values = [
        Value("1.65 Hz: Ka", "0.55", _Ka(1.65)),
        Value("1.65 Hz: wavelength over diameter", "5.7", tuned),
        Value("1.5 Hz: Ka", "0.45", _Ka(1.5)),
        Value("1.5 Hz: wavelength over diameter", "7.1", math.pi / _Ka(1.5), "The paper's own Ka of 0.45 gives 7.0."),
        Value("efficiency at the tuned frequency, %", "100", 100 * (margin(tuned) + 0.8)),
        Claim("over 80% efficient down to waves of 4 diameters", "4", shortest, holds=shortest <= 4),
        Claim("over 80% efficient up to waves of 11 diameters", "11", longest, holds=longest >= 11),
    ]
    lengths = np.linspace(2, 16, 141)
    charts = [
        Chart(
            title,
            "wavelength over diameter",
            "efficiency",
            {label: (lengths, _efficiency(_model(ratio, masses), lengths)) for label, masses in _INERTIAS.items()},
        )
        for title, ratio in (("Figure 1: a/f = 4/5", 0.8), ("Figure 3: a/f = 2/3", 2 / 3))
    ]
    return Reproduction("Evans, Jeffrey, Salter & Taylor (1979)", values, charts)


def _model(radius_over_submergence: float, masses: tuple[float, float]) -> BristolCylinder:
    return BristolCylinder(
        depth=math.inf,
        radius=_RADIUS,
        radius_over_submergence=radius_over_submergence,
        tuned_period=1 / 1.65,
        surge_mass_ratio=masses[0],
        heave_mass_ratio=masses[1],
        gravity=_GRAVITY,
    )


def _Ka(hertz: float) -> float:
    return (2 * math.pi * hertz) ** 2 * _RADIUS / _GRAVITY


def _efficiency(model: BristolCylinder, lengths: Array) -> Array:
    """At wavelengths given in diameters."""
    return curves_at(model, np.sqrt(4 * np.pi * _RADIUS * lengths / _GRAVITY))["efficiency"]
