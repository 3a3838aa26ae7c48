"""The finite cylinder's accuracy, and the time that a hull takes: python -m tests.benchmarks.finite_cylinder

For each hull, 30 random designs are checked at twice the resolution, from 5 to 11 s. The cache is a temporary one.
"""

import math
import os
import tempfile
import time
import warnings

import numpy as np
from threadpoolctl import threadpool_limits

from tests.helpers.solving import recheck
from wecopt.hydro.finite_cylinder.green import green_function
from wecopt.scoring.curves import curves_at
from wecopt.study.one_design import build_design

HULLS = [(28, 0.7, 30), (14, 0.8, math.inf), (70, 0.5, math.inf), (21, 0.6, 21), (21, 0.9, math.inf)]

with tempfile.TemporaryDirectory() as cache, threadpool_limits(1), warnings.catch_warnings(action="ignore"):
    os.environ["WECOPT_CACHE"] = cache
    green_function()
    print("length   b/f  depth  solve, s  check, s  median change  largest change  efficiency past the table")
    for length, ratio, depth in HULLS:
        hull = {"radius": 7, "length": length, "radius_over_submergence": ratio, "depth": depth}
        names = "mooring_over_radius", "roll_coupling", "wedge_over_radius", "core_over_wedge", "wedge_angle", "turbine"
        draws = np.random.default_rng(0).uniform([1, 0, 0.4, 0.5, 20, 0.2], [1.3, 2, 0.9, 1, 140, 3], (30, 6))
        designs = [build_design("sloshing-cylinder", hull | dict(zip(names, row, strict=True)))[0] for row in draws]
        seconds = []
        for resolution in 1, 2:
            started = time.process_time()
            curves_at(designs[0], [8.0], resolution=resolution)
            seconds.append(time.process_time() - started)
        changes = [recheck(design, (5.0, 11.0))[0] for design in designs]
        shortest = 2 * math.pi * math.sqrt(7 / 9.81 / designs[0].proportions.shortest_wave)
        past = max(curves_at(design, shortest * np.linspace(0.6, 1, 400))["efficiency"].max() for design in designs)
        print(
            f"{length:6} {ratio:5} {depth:6} {seconds[0]:9.0f} {seconds[1]:9.0f} {np.median(changes):14.0e} "
            f"{max(changes):15.0e} {past:26.0e}",
            flush=True,
        )
