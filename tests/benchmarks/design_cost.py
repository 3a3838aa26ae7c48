"""The median cost of one new design, with all its metrics: python -m tests.benchmarks.design_cost [STUDY...]"""

import sys

import numpy as np

from tests.benchmarks.timing import yardstick
from wecopt.model.registry import device_names
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study

print(f"{'study':28} {'ms':>7} {'yardstick, ms':>14} {'ratio':>6}")
for name in sys.argv[1:] or ["table1-b", *device_names(), "losses"]:
    problem = Problem(as_study(name))
    costs, units = [], []
    for unit in np.random.default_rng(1).random((500, len(problem.box))):
        trial = problem.score(problem.box.point(unit))
        if trial.loss:
            costs.append(trial.seconds)
            units.append(yardstick())
    cost, unit = np.median(costs), np.median(units)
    print(f"{name:28} {1e3 * cost:7.2f} {1e3 * unit:14.3f} {cost / unit:6.1f}")
