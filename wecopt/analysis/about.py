"""Scoring designs that differ from a given one in a few parameters."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from threadpoolctl import threadpool_limits

from wecopt.common.errors import unknown
from wecopt.study.problem import Problem
from wecopt.study.trial import Trial
from wecopt.study_file.definition import Study
from wecopt.study_file.space import Choice


class About:
    """A study with its searched parameters held at a design, and the `varied` ones set by hand.

    Derived parameters follow their formulas unless they are varied themselves. Search bounds do not apply.
    """

    def __init__(self, study: Study, design: Mapping[str, Any], varied: Sequence[str]) -> None:
        for name in varied:
            if name not in design:
                raise unknown("parameter", name, design)
        held = {name: design[name] for name in study.box.names}
        self.problem = Problem(study.replace(parameters=held | {n: Choice(choices=[design[n]]) for n in varied}))
        self._order = [list(varied).index(name) for name in self.problem.box.names]

    def score(self, points: Iterable[Sequence[Any]]) -> list[Trial]:
        """A trial for each set of values of the varied parameters."""
        with threadpool_limits(1):
            return [self.problem.score(tuple(point[i] for i in self._order)) for point in points]
