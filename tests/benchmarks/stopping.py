"""How `stop = "converged"` fares: python -m tests.benchmarks.stopping [SEEDS [PROBLEM...]]

A run has found the best if it is within a thousandth of the best known value, or of 1 where that is near zero. Case B
must reach 0.436. A run that stops without it is a false stop.
"""

import sys
import warnings

import numpy as np

import tests.benchmarks.timing  # noqa: F401 - it limits the threads
from tests.helpers.multimodal import PROBLEMS, box_of, minimise
from wecopt.executors.executor import Serial
from wecopt.search.driver import search
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study

CAP = 6000
STUDIES = {"table1-b": 0.436}
"""A bundled study that is not listed is held to the best that any of its seeds, or one run to the cap, finds."""

UNSEEN = ("tethered-cylinder", "heaving-internal-mass", "rectangular-tank-cylinder", "sidewall-piston", "floating-owc")


def run(name, seed, stop="converged"):
    """The number of trials, and the least loss."""
    settings = {"seed": seed, "trials": CAP, "stop": stop}
    if name in PROBLEMS:
        function, bounds, _ = PROBLEMS[name]
        trials = minimise(function, box_of(bounds), **settings)[0]
    else:
        problem, trials = Problem(as_study(name).replace(search=settings)), []
        search(problem.study.search, problem.box, 1, trials, Serial(problem.score), id)
    return len(trials), min(trial.merit for trial in trials)


def target(name, losses):
    if name in STUDIES:
        return STUDIES[name]
    best = PROBLEMS[name][2] if name in PROBLEMS else min(*losses, run(name, 0, stop=None)[1])
    return best + 1e-3 * (abs(best) or 1)


warnings.simplefilter("ignore")
seeds = int(sys.argv[1]) if len(sys.argv) > 1 else 10
print(f"{'problem':26} {'found the best':>14} {'stopped':>8} {'false stops':>12} {'median trials':>14}")
for name in sys.argv[2:] or [*STUDIES, *UNSEEN, *PROBLEMS]:
    counts, losses = np.array([run(name, seed) for seed in range(1, seeds + 1)]).T
    found, stopped = losses <= target(name, losses), counts < CAP
    wrong = (stopped & ~found).sum()
    print(f"{name:26} {found.sum():11}/{seeds:<2} {stopped.sum():8} {wrong:12} {np.median(counts):14.0f}", flush=True)
