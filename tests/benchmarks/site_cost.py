"""The median cost of a new design at a site, in yardsticks: python -m tests.benchmarks.site_cost [FILE]

The bundled made-up site is the default. A limit is twice the significant amplitude under the best damper.
"""

import sys
from dataclasses import replace

import numpy as np

from tests.benchmarks.timing import seconds, yardstick
from tests.helpers.support import ROOT
from wecopt.model.registry import device_names
from wecopt.scoring.solution import solve
from wecopt.scoring.take_off import TakeOffSettings
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study, with_waves

SITE = sys.argv[1] if len(sys.argv) > 1 else ROOT / "studies" / "made-up-site.csv"
LOSSES = {"flap": {"drag_coefficient": 1}, "sloshing-cylinder": {"drag_coefficient": 1, "gap_loss": 1}}
LOSSES |= {"internal-mass-cylinder": LOSSES["flap"]}


def cost(name, losses=None, retune=False, control=None, designs=30):
    problem = Problem(with_waves(as_study(name), {"site": SITE, "retune": retune}).replace(parameters=losses))
    scoring, ratios = problem.scoring_at(problem.box.start), []
    if control:
        free = solve(problem.design(problem.box.start), replace(scoring, take_off=TakeOffSettings("damper"))).metrics
        limits = 2 * free["significant_take_off_force"], 2 * free["significant_stroke"]
        scoring = replace(scoring, take_off=TakeOffSettings(control, *limits))
    for unit in np.random.default_rng([1, bool(losses), retune, len(control or "")]).random(
        (50 * designs, len(problem.box))
    ):
        design = problem.design(problem.box.point(unit))
        if len(ratios) < designs and not any(limit.broken for limit in design.limits()):
            ratios.append(seconds(solve, design, scoring) / yardstick())
    return f"{np.median(ratios):10.0f}"


print(f"{'study':28}{'fixed':>10}{'retune':>10}{'losses':>10}{'both':>10}")
for name in device_names():
    row = [cost(name, designs=15), cost(name, retune=True, designs=15) if name not in ("rota", "line-absorber") else ""]
    row += [cost(name, LOSSES[name], retune) for retune in (False, True) if name in LOSSES]
    print(f"{name:28}{''.join(row)}", flush=True)

CONTROLS = ("damper", "spring-damper", "optimal")
print(f"\n{'with both limits':34}{'damper':>10}{'spring':>10}{'optimal':>10}")
for name, losses in [
    ("bem-body", None),
    *((n, d) for n in ("flap", "internal-mass-cylinder") for d in (None, LOSSES[n])),
]:
    print(f"{name + ', drag' * bool(losses):34}{''.join(cost(name, losses, control=c) for c in CONTROLS)}", flush=True)
