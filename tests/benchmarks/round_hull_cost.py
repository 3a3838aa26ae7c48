"""The median cost of a `round-hull` design with all the band's metrics: python -m tests.benchmarks.round_hull_cost"""

import time

import numpy as np

from tests.benchmarks.timing import yardstick
from wecopt.study.problem import Problem
from wecopt.study_file.definition import Study

CYLINDER = "0,-4; x,-4; x,0"
TWO = {"modes": "1:heave, 2:heave", "reaction": "2:heave"}
CASES = {
    "cylinder": {"profile": CYLINDER},
    "cylinder in deep water": {"profile": CYLINDER, "depth": "inf"},
    "cone": {"profile": "0,-6; x,-2; x,0"},
    "submerged drum": {"profile": "0,-7; x,-7; x,-2; 0,-2"},
    "moonpool": {"profile": "2.5,0; 2.5,-9; x,-9; x,0"},
    "float and sunken mass": {"profile": "0,-2; x,-2; x,0", "second_profile": "0,-22; 6,-22; 6,-16; 0,-16", **TWO},
    "float and spar": {
        "profile": "3,-3; 5,-3; 2*x,-2; 2*x,0",
        "second_profile": "0,-29.1; 15,-29.1; 15,-29; 3,-29; 3,-3",
        **TWO,
    },
    "cylinder in all three modes": {"profile": CYLINDER, "modes": "heave, surge, pitch"},
    "cylinder, new damper only": {"profile": "0,-4; 5,-4; 5,0", "damping": "4e4 * x"},
}

print(f"{'':30} {'ms':>7} {'yardstick, ms':>14} {'ratio':>6}")
for name, case in CASES.items():
    parameters = {"x": {"min": 4, "max": 6}, "depth": 60, "damping": 2e5} | case
    problem = Problem(Study(name="cost", device="round-hull", maximize=["mean_efficiency"], parameters=parameters))
    costs, units = [], []
    for x in np.random.default_rng(1).uniform(4, 6, 41).tolist():
        started = time.process_time()
        trial = problem.score((x,))
        costs.append(time.process_time() - started)
        units.append(yardstick())
        assert trial.loss, trial.reason
    cost, unit = np.median(costs), np.median(units)
    print(f"{name:30} {1e3 * cost:7.2f} {1e3 * unit:14.3f} {cost / unit:6.0f}")
