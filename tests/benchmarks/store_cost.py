"""Logging and reading as a study grows: python -m tests.benchmarks.store_cost [STORE]

The study is case A's Pareto study, with 2,000 real trials repeated and their objectives jittered.
"""

import os
import subprocess
import sys
import time
from dataclasses import replace
from tempfile import TemporaryDirectory

import numpy as np

from tests.benchmarks.timing import seconds, yardstick
from wecopt.store.location import open_store
from wecopt.store.stored_study import header
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study


def command(*words):
    started = time.perf_counter()
    process = subprocess.Popen([sys.executable, "-m", "wecopt", *words], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    assert status == 0
    return f"{time.perf_counter() - started:.1f} s, {usage.ru_maxrss / 1024:.0f} MB"


problem, rng, costs = Problem(as_study("pareto-pitch")), np.random.default_rng(0), []
sample = [problem.score(problem.box.point(unit)) for unit in rng.random((2000, len(problem.box)))]
with TemporaryDirectory() as folder:
    store = sys.argv[1] if len(sys.argv) > 1 else folder
    with open_store(store).open("pareto-pitch", header(problem.study, problem.columns())) as (_, log):
        for number in range(200_000):
            trial = sample[number % len(sample)]
            loss = tuple(value * (1 + 0.01 * rng.random()) for value in trial.loss)
            costs.append(seconds(log.append, replace(trial, number=number, loss=loss)))
            if len(costs) in (10_000, 100_000, 200_000):
                cost = sum(costs[-10_000:]) / 10_000
                print(f"{len(costs):,} trials: {1e3 * cost:.3f} ms to log one, {cost / yardstick():.1f} yardsticks")
                for name in ("best", "pareto", "trials"):
                    print(f"  {name} as CSV:", command(name, "pareto-pitch", "--store", store, "--format", "csv"))
