"""One design of bem-body in the band, for several structures: python -m tests.benchmarks.structure_cost"""

import time

import numpy as np

from tests.benchmarks.timing import yardstick
from tests.helpers.support import ROOT, SHARED
from wecopt import Study
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study


def between(low, high):
    return {"min": low, "max": high, "log": low > 0}


BUOY = {"file": str(ROOT / "studies" / "bem-buoy.1"), "depth": np.inf, "mass": 320700, "inertia": 3e6}
STRUCTURES = {
    "a buoy in heave": BUOY | {"modes": "heave", "damping": between(1e4, 1e6)},
    "a buoy on an arm of any length": BUOY
    | {"modes": "hinge", "hinge_x": between(-20, -8), "hinge_z": 5, "displaced_volume": 312.9}
    | {"damping": between(1e6, 1e8)},
    "a buoy in three modes, with a mass": BUOY
    | {"modes": "surge,heave,pitch", "internal_mass": between(1e4, 5e4), "stiffness": between(6e4, 1e5)}
    | {"damping": between(1e4, 1e6)},
    "the OSWEC": {"file": str(SHARED / "data/capytaine/oswec.nc"), "modes": "hinge", "hinge_z": -5, "inertia": 1.85e6}
    | {"mass": between(1e5, 2e5), "displaced_volume": 297.4, "damping": between(1e6, 1e8)},
    "RM3 in heave": {"file": str(SHARED / "data/capytaine/rm3.nc"), "modes": "3,9", "reaction": "9"}
    | {"damping": between(1e5, 1e7)},
    "RM3 with shared surge and pitch": {"file": str(SHARED / "data/wamit/rm3/rm3.1"), "reaction": "2:heave"}
    | {"modes": "1:heave,2:heave,all:surge,all:pitch", "inertia": [2.13e7, 9.44e7], "damping": between(1e5, 1e7)},
}


def studies():
    yield "the bundled study", as_study("bem-body")
    for name, parameters in STRUCTURES.items():
        if SHARED.exists() or not parameters["file"].startswith(str(SHARED)):
            yield name, Study(name="cost", device="bem-body", parameters=parameters)


def cost(problem):
    """The median CPU time of a valid design, in yardsticks."""
    costs, units = [], []
    for unit in np.random.default_rng(1).random((300, len(problem.box))):
        started = time.process_time()
        if problem.score(problem.box.point(unit)).loss:
            costs.append(time.process_time() - started)
            units.append(yardstick())
    return np.median(costs) / np.median(units)


if __name__ == "__main__":
    for name, study in studies():
        print(f"{name:36} {cost(Problem(study)):5.1f}")
