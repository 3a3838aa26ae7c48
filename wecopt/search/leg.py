"""Gives an optimiser a box, a seed, and a function that scores a batch of points.

A search is a row of legs. Each is a deterministic function of the seed, its index and the trials of earlier
legs, and never of the budget. To resume, the last leg is run again against its stored trials.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple, TypeAlias, TypeVar

import numpy as np
from greenlet import getcurrent, greenlet

from wecopt.common.arrays import Array
from wecopt.study.trial import Trial
from wecopt.study_file.space import Box, Point

T = TypeVar("T")
Ticket: TypeAlias = Callable[[], list[Trial]]
Submit: TypeAlias = Callable[[Sequence[Point]], Ticket]
"""Hands points over to be scored. Calling the ticket waits for their trials."""


class Descent(NamedTuple):
    """A local search that has ended. One that is not `converged` ran out of steps on its way down."""

    start: Trial
    end: Trial
    converged: bool = True


@dataclass(frozen=True)
class Leg:
    box: Box
    submit: Submit
    index: int
    rng: np.random.Generator
    earlier: Sequence[Trial]
    objectives: int = 1
    descents: dict[int, Descent] = field(default_factory=dict)
    """The descents that have ended, by the number of the trial that each started from."""

    def batch(self, points: Sequence[Point]) -> list[Trial]:
        return self.submit(points)()

    def score(self, units: Sequence[Array] | Array) -> list[Trial]:
        """Score points of the unit cube."""
        rows = np.asarray(units).reshape(-1, len(self.box))
        return self.batch(self.box.points(rows) if len(rows) > 1 else [self.box.point(row) for row in rows.tolist()])

    def unit(self, trial: Trial) -> Array:
        return self.box.unit(trial.point)

    def seed(self) -> int:
        return int(self.rng.integers(2**31))

    def opening(self) -> list[Trial]:
        """In the first leg, the study's start point, or an inherited trial that beats it. In later ones, nothing."""
        return [best_of([*self.batch([self.box.start]), *self.earlier])] if self.index == 0 else []

    def report(self, descent: Descent) -> Descent:
        """Record a descent, in place of any from the same start."""
        self.descents[descent.start.number] = descent
        return descent

    def through(self, submit: Submit) -> "Leg":
        """The same leg, handing its points to another function."""
        return replace(self, submit=submit)

    def watched(self, seen: list[Trial]) -> "Leg":
        """The same leg, adding to `seen` each trial that it is given."""

        def collect(ticket: Ticket) -> list[Trial]:
            trials = ticket()
            seen.extend(trials)
            return trials

        return self.through(lambda points: partial(collect, self.submit(points)))

    def side_by_side(self, tasks: Sequence[Callable[["Leg"], T]]) -> list[T]:
        """Run tasks in turn, so that the others' points are being scored while one thinks.

        scipy's optimisers call back for each value, so each task runs as a coroutine. The turns are in a fixed
        order, so the trials do not depend on how fast any is scored.
        """
        scheduler = getcurrent()
        inner = self.through(lambda points: partial(scheduler.switch, self.submit(points)))
        running = [greenlet(partial(task, inner)) for task in tasks]
        try:
            latest = [task.switch() for task in running]
            while waiting := [i for i, task in enumerate(running) if not task.dead]:
                for i in waiting:
                    latest[i] = running[i].switch(latest[i]())
            return latest
        finally:
            for task in running:
                if not task.dead:
                    task.throw()


def generator(seed: int, index: int) -> np.random.Generator:
    """The random numbers of one leg."""
    return np.random.default_rng([seed, index])


def best_of(trials: Iterable[Trial]) -> Trial:
    return min(trials, key=lambda trial: trial.merit)
