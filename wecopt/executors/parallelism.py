"""Chooses an executor from `workers`, `scheduler` and a time limit."""

import os
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, closing, contextmanager
from dataclasses import dataclass
from functools import partial
from numbers import Integral

from wecopt.common.errors import WecoptError
from wecopt.executors.executor import Executor, Job, Scorer, Serial
from wecopt.executors.process_tree import children_of, kill_descendants
from wecopt.executors.processes import Processes
from wecopt.study.problem import Problem, scorer
from wecopt.study.trial import Trial
from wecopt.study_file.space import Point


@dataclass(frozen=True)
class Parallelism:
    """Who scores a study's points: this process, `workers` others, or the Dask cluster at `scheduler`."""

    workers: int = 1
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.workers, Integral) or self.workers < 1 or (self.scheduler and self.workers > 1):
            raise WecoptError(
                "Give workers as a whole number from 1, or a scheduler, whose cluster has its own workers."
            )

    def executor(self, problem: Problem, most: int | None = None) -> AbstractContextManager[Executor]:
        """`most` limits the number of processes that are started."""
        job, timeout = partial(scorer, problem.study.to_dict()), problem.study.search.timeout
        if self.scheduler:
            from wecopt.executors.cluster import Cluster

            return closing(Cluster(job, self.scheduler, timeout))
        if self.workers > 1 or timeout:
            return closing(Processes(job, most or self.workers, timeout))
        return _here(problem.score)

    def score_one(self, problem: Problem, point: Point) -> Trial:
        """Score a point apart from any search, as safely as the search's own are."""
        with self.executor(problem, most=1) as executor:
            executor.put([point])
            return executor.get()


def score_all(job: Job, points: Sequence[Point], workers: int = 1) -> Iterator[Trial]:
    """A trial for each point, in order. A point that ends its worker gives a failed one."""
    if Parallelism(workers).workers == 1 or not points:
        yield from map(job(), points)
        return
    with closing(Processes(job, min(workers, len(points)))) as pool:
        pool.put(points)
        for _ in points:
            yield pool.get()


@contextmanager
def _here(score: Scorer) -> Iterator[Executor]:
    """Scoring in this process. If it is interrupted, the programs that the model has started are ended."""
    others = children_of(os.getpid())
    try:
        yield Serial(score)
    except KeyboardInterrupt:
        kill_descendants(os.getpid(), spared=others)
        raise
