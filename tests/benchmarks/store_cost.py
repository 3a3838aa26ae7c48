"""The cost of logging a trial as a study grows: python -m tests.benchmarks.store_cost"""

from tempfile import TemporaryDirectory

import wecopt
from tests.benchmarks.timing import seconds, yardstick
from wecopt.store.location import open_store
from wecopt.store.records import header
from wecopt.study.files import as_study
from wecopt.study.problem import Problem

problem = Problem(as_study("table1-b"))
trial, costs = problem.score(problem.box.start), []
definition = header(problem.study, problem.columns())
with TemporaryDirectory() as folder, open_store(folder).open("table1-b", definition) as (_, log):
    for number in range(100_000):
        trial.number = number
        costs.append(seconds(log.append, trial))
        if len(costs) in (10_000, 100_000):
            cost, reading = sum(costs[-10_000:]) / 10_000, seconds(wecopt.load, "table1-b", folder)
            print(
                f"{len(costs):7,} trials: {1e3 * cost:.3f} ms to log one ({cost / yardstick():.2f} yardsticks), "
                f"{reading:.2f} s to read all"
            )
