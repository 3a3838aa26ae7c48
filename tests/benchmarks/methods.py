"""Trials to reach a shortfall of 0.436 s on case B: python -m tests.benchmarks.methods [SEEDS [METHOD...]]"""

import sys
import warnings

import numpy as np

from tests.benchmarks.timing import seconds
from wecopt.executors.executor import Serial
from wecopt.search.driver import METHODS, search
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study


class Reached(Exception):
    pass


def until_reached(problem, trials):
    def stop(trial):
        if trial.merit <= 0.436:
            raise Reached

    try:
        search(problem.study.search, problem.box, 1, trials, Serial(problem.score), stop)
    except Reached:
        trials.append(None)


warnings.simplefilter("ignore")
seeds = int(sys.argv[1]) if len(sys.argv) > 1 else 10
print(f"{'method':24} {'reached':>8} {'median trials':>14} {'most':>6} {'ms a trial':>11}")
for method in sys.argv[2:] or METHODS:
    counts, spent, total = [], 0.0, 0
    for seed in range(1, seeds + 1):
        trials = []
        spent += seconds(
            until_reached, Problem(as_study("table1-b").replace(search={"method": method, "seed": seed})), trials
        )
        total += len(trials)
        if trials[-1] is None:
            counts.append(len(trials))
    median, most = (f"{np.median(counts):.0f}", max(counts)) if counts else ("-", "-")
    print(f"{method:24} {len(counts):5}/{seeds:<2} {median:>14} {most:>6} {1e3 * spent / total:11.1f}", flush=True)
