"""Pareto methods on case A, at 20,000 trials and five seeds: python -m tests.benchmarks.fronts

Hypervolume is against (3 s, 25 deg/m), as a share of that of the reference. The reference is the best of all
fronts and of single-objective searches at whole-degree limits on the pitch. The lag is how far a front's
shortfall is behind the reference's at the same limit.
"""

from concurrent.futures import ProcessPoolExecutor

import moocore
import numpy as np

from tests.benchmarks import timing  # noqa: F401 - one BLAS thread
from wecopt.executors.executor import Serial
from wecopt.search.driver import search
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study

METHODS, SEEDS = ("auto", "nsga-ii", "nsga-iii"), range(1, 6)


def points(study):
    problem, trials = Problem(study), []
    search(study.search, problem.box, len(study.objectives), trials, Serial(problem.score), id)
    feasible = [(t.metrics["shortfall"], t.metrics["max_pitch"]) for t in trials if t.feasible]
    return moocore.filter_dominated(np.reshape(feasible, (-1, 2)))


def shortfall(front, limits):
    return np.array([front[front[:, 1] <= limit, 0].min(initial=3) for limit in limits])


if __name__ == "__main__":
    runs = [as_study("pareto-pitch").replace(search={"method": m, "seed": s}) for m in METHODS for s in SEEDS]
    limited = [as_study("table1-a").replace(constraints=[f"max_pitch <= {limit}"]) for limit in range(2, 21)]
    with ProcessPoolExecutor() as pool:
        fronts = list(pool.map(points, runs + limited))
    reference, limits = np.vstack(fronts), np.linspace(1.7, 20, 1000)
    whole = moocore.hypervolume(reference, ref=[3, 25])
    print(f"{'method':9} seed  hypervolume  mean lag  worst lag  at pitch  within 0.03  at 14°  at 10°")
    for study, front in zip(runs, fronts, strict=False):
        lag = shortfall(front, limits) - shortfall(reference, limits)
        print(
            f"{study.search.method:9} {study.search.seed:4} {moocore.hypervolume(front, ref=[3, 25]) / whole:12.4f} "
            f"{lag.mean():9.4f} {lag.max():10.3f} {limits[lag.argmax()]:9.1f} {np.mean(lag <= 0.03):12.1%} ",
            *(f"{value:.4f} " for value in shortfall(front, [14, 10])),
        )
