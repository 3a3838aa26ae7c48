"""Evans & Porter (2012), §3d(ii): the sloshing frequencies of the rectangular tanks, and figures 11 and 12."""

import math

from wecopt.hydro.tanks.rectangular import sloshing_K
from wecopt.papers.reproduction import Chart, Reproduction, Value
from wecopt.papers.swaying import KA, SOURCE, swaying

# c/d, c/a and the turbine, from the captions.
_FIGURES: dict[str, list[tuple[int, float, float]]] = {
    "Figure 11: tanks that fit": [(4, 0.99, 10), (3, 0.984, 10), (2, 0.942, 10)],
    "Figure 12: tanks that do not fit": [(3, 1.5, 1.5), (5, 2, 0.15)],
}


def reproduce() -> Reproduction:
    # c/d, c/a, the mode and its printed Ka. The text swaps c/d and c/a for figure 12, so those follow the caption.
    quoted = [(4, 0.99, 1, "0.59"), (3, 0.986, 1, "0.76"), (2, 0.942, 1, "1.09")]
    quoted += [(3, 1.5, 1, "0.5"), (5, 2, 1, "0.23"), (5, 2, 2, "1.73")]
    values = [
        Value(f"c/d = {aspect}, c/a = {width}: Ka of mode {n}", printed, sloshing_K(1 / aspect, n) / width)
        for aspect, width, n, printed in quoted
    ]
    narrower = "The paper's tank fits, but is not the widest that does."
    values += [
        Value(f"c/d = {aspect}: widest c/a that fits", printed, 1 / math.hypot(1, 0.5 / aspect), note)
        for aspect, printed, note in ((4, "0.99", ""), (3, "0.986", ""), (2, "0.942", narrower))
    ]
    return Reproduction(SOURCE, values, [_chart(title, tanks) for title, tanks in _FIGURES.items()])


def _chart(title: str, tanks: list[tuple[int, float, float]]) -> Chart:
    lines = {}
    for aspect, width, turbine in tanks:
        curves = swaying(
            "rectangular-tank-cylinder", mass_ratio=0.15, tank_aspect=aspect, tank_over_radius=width, turbine=turbine
        )
        lines[f"c/d = {aspect}, turbine {turbine:g}"] = (KA, curves["efficiency"])
        lines[f"c/d = {aspect}, best turbine"] = (KA, curves["best_efficiency"])
    return Chart(title, "Ka", "efficiency", lines)
