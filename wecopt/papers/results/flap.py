"""Noad & Porter: the two capture factors that the text quotes, and figure 2.

The paper gives neither the flap's inertia and restoring moment nor the unit of its λ = 8. Here they are those
of the device's default slab, and 8e6 N m s. Means are over periods of 5 to 11 s.
"""

import numpy as np
from scipy.optimize import minimize_scalar

from wecopt.api.evaluation import Evaluation, evaluate
from wecopt.papers.reproduction import Chart, Reproduction, about

_DEPTH, _BAND = 12.0, (5.0, 11.0)
_HEIGHTS, _HALF_WIDTHS = (0.9, 0.8, 0.6), (0.5, 1.0, 2.0)
_FACTORS = {"actual": "efficiency", "optimal": "best_efficiency", "maximum": "efficiency_limit"}


def reproduce() -> Reproduction:
    designs = {(b, a): _flap(b, a, 8e6) for b in _HEIGHTS for a in _HALF_WIDTHS}
    mean = float(np.mean([design.metrics["mean_efficiency"] for design in designs.values()]))
    tuned = minimize_scalar(lambda power: -_flap(1, 1, 10**power).metrics["mean_efficiency"], bounds=(6, 9))
    assumed = "The paper does not give the inertia, the restoring moment or the unit of λ."
    values = [
        about("figure 2: the nine flaps' mean capture factor is about 0.3", "0.3", mean, assumed),
        about("a surface-piercing flap's is about 0.7 (a = h, best λ)", "0.7", -float(tuned.fun), assumed),
    ]
    charts = [
        Chart(
            f"Figure 2, b/h = {b:g}, with an assumed slab and λ = 8e6 N m s",
            "wave period (s)",
            "capture factor",
            {
                f"a/h = {a:g}: {factor}": (designs[b, a].curves["period"], designs[b, a].curves[curve])
                for a in _HALF_WIDTHS
                for factor, curve in _FACTORS.items()
            },
        )
        for b in _HEIGHTS
    ]
    return Reproduction("Noad & Porter, A fully submerged flap-type wave energy converter", values, charts)


def _flap(b: float, a: float, damping: float) -> Evaluation:
    lengths = {"half_width": a * _DEPTH, "height": b * _DEPTH, "hinge_height": 0.2 * _DEPTH}
    return evaluate("flap", band=_BAND, periods=np.linspace(*_BAND, 241), depth=_DEPTH, damping=damping, **lengths)
