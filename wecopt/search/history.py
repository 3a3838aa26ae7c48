"""Lists a study's descents from its record, or works them out again without scoring where it has none."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import groupby

import numpy as np

from wecopt.search.descents import DescentLog
from wecopt.search.leg import Descent, Leg, Ticket, best_of, generator
from wecopt.study.trial import INHERITED, Trial
from wecopt.study_file.definition import SearchSection
from wecopt.study_file.space import Box, Point

ONE_RUN_A_LEG = ("slsqp", "nelder-mead", "cobyqa", "cma-es", "differential-evolution", "dual-annealing")
"""The methods whose every leg is one run from a fresh start, which counts as a descent."""

_SAME_POINT = 1e-7
"""Another machine's arithmetic moves a point by less than this in the unit cube, and a slope's step is larger."""


@dataclass
class History:
    """`untraced` counts the trials whose descents are unknown."""

    descents: list[Descent] = field(default_factory=list)
    untraced: int = 0


def descends(method: str) -> bool:
    return method == "auto" or method in ONE_RUN_A_LEG


def whole_run(trials: Sequence[Trial]) -> Descent:
    """A leg's trials as one descent."""
    return Descent(trials[0], best_of(trials))


def history(settings: SearchSection, box: Box, trials: Sequence[Trial], log: DescentLog) -> History:
    """The descents of a study with one objective."""
    found = History()
    if not descends(settings.method) or not len(box):
        return found
    for index, group in groupby(trials, key=lambda trial: trial.leg):
        own = list(group)
        if index == INHERITED:
            continue
        if (recorded := log.read(index, trials)) is not None:
            found.descents += recorded
        elif settings.method == "auto":
            replay = _Replay(box, trials[: own[0].number], own)
            found.descents += replay.descents(settings.seed, index)
            found.untraced += replay.unmatched
        elif own[-1] is not trials[-1] or (not settings.restart and len(trials) < settings.trials):
            found.descents.append(whole_run(own))
    return found


class _NeverScored(Exception):
    """The search asks for a point that was never scored: the run ended here, or it took another path."""


class _Replay:
    """Runs a leg of `auto` again, and answers it from the trials that it stored."""

    def __init__(self, box: Box, earlier: Sequence[Trial], own: Sequence[Trial]) -> None:
        self._box, self._earlier, self._own = box, earlier, own
        self._known = {trial.point: trial for trial in earlier}
        self.unmatched = len(own)

    def descents(self, seed: int, index: int) -> list[Descent]:
        from wecopt.search.auto import auto

        leg = Leg(self._box, self._submit, index, generator(seed, index), self._earlier)
        with suppress(_NeverScored):
            leg.side_by_side([auto])
        return list(leg.descents.values())

    def _submit(self, points: Sequence[Point]) -> Ticket:
        for point in points:
            if point not in self._known and self.unmatched and self._is_next(point):
                self._known[point] = self._known[self._own[-self.unmatched].point] = self._own[-self.unmatched]
                self.unmatched -= 1

        def collect() -> list[Trial]:
            if any(point not in self._known for point in points):
                raise _NeverScored
            return [self._known[point] for point in points]

        return collect

    def _is_next(self, point: Point) -> bool:
        """New points were stored in the order in which they were asked for."""
        stored = self._own[-self.unmatched].point
        return point == stored or bool(np.abs(self._box.unit(point) - self._box.unit(stored)).max() < _SAME_POINT)
