"""Crowley, Porter & Evans (2014): the derived columns of Table 1, quoted values, and figures 8 and 9."""

import math

from wecopt.hydro.tanks.annular import annular_tank
from wecopt.papers.reproduction import Chart, Reproduction, Value, about
from wecopt.papers.table1 import published_design

_PRINTED = {"A": ("4.8", "0.64"), "B": ("3.3", "0.64"), "C": ("7.1", "0.38")}


def reproduce() -> Reproduction:
    designs = {case: published_design(case) for case in _PRINTED}
    values = []
    for case, (period, gravity) in _PRINTED.items():
        metrics = designs[case].metrics
        values.append(Value(f"Table 1 {case}: sloshing period, s", period, metrics["sloshing_period"]))
        values.append(Value(f"Table 1 {case}: specific gravity", gravity, metrics["specific_gravity"]))
    unknown = "The paper does not give the radius of gyration."
    values += [
        about("row A pitches by about 16° for each metre at most", "16", designs["A"].metrics["max_pitch"], unknown),
        Value("a/b = 0.9: sloshing Kb", "0.66", _sloshing(0.9, 0.9, 90), "Quoted as approximate."),
        Value("figure 6: sloshing period, s", "9.5", _period(0.5, 0.8, 144), "Quoted as approximate."),
        Value("figure 7: sloshing period, s", "6", _period(0.5, 0.625, 36)),
    ]
    lines = {f"case {case}": (d.curves["period"], d.curves["efficiency"]) for case, d in designs.items()}
    chart = Chart("Figures 8a and 9a: the designs of Table 1", "wave period (s)", "efficiency", lines)
    return Reproduction("Crowley, Porter & Evans (2014)", values, [chart])


def _sloshing(a: float, c: float, angle: float) -> float:
    return annular_tank(a, c, math.radians(angle) / 2, 1.0, 1).fundamental


def _period(a: float, c: float, angle: float) -> float:
    return 2 * math.pi * math.sqrt(7 / (9.81 * _sloshing(a, c, angle)))
