"""Scores variations of a design: a study's start, with some values changed in each.

Sweeps, sensitivities and tables of designs all score through here.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.executors.parallelism import score_all
from wecopt.scoring.warnings import design_warnings
from wecopt.study.problem import Problem
from wecopt.study.trial import FAILED, Trial
from wecopt.study_file.definition import Study
from wecopt.study_file.overrides import wave_keys, with_overrides
from wecopt.study_file.space import Choice

Changes = Mapping[str, Any]
_WARNINGS = "the warnings"
"""Where a trial carries its design's warnings back from a worker, among its values. No parameter's name has a space."""


@dataclass(frozen=True)
class Variations:
    """A trial for each of the `changes`. `problem` describes their columns."""

    problem: Problem
    changes: Sequence[Changes]
    trials: Sequence[Trial]

    @property
    def warnings(self) -> list[list[str] | None]:
        """Each design's warnings, if they were asked for and it could be solved."""
        return [trial.derived.get(_WARNINGS) for trial in self.trials]

    def shared_warnings(self) -> list[str]:
        """Those that every solved design gives word for word, as of the site or the prices."""
        solved = [found for found in self.warnings if found is not None]
        return [text for text in solved[0] if all(text in found for found in solved)] if len(solved) > 1 else []

    def objectives(self) -> Array:
        """Indexed [variation, objective], with nan where a design has no value."""
        signs = list(self.problem.study.objectives.values())
        return np.array([trial.loss or [np.nan] * len(signs) for trial in self.trials]) * signs

    def table(self) -> pd.DataFrame:
        """The trials with the columns of `Result.trials`, and their units in `attrs["units"]`."""
        columns, trials = self.problem.columns(), self.trials
        records = [dict(row) | trial.derived | trial.metrics for row, trial in zip(self.changes, trials, strict=True)]
        given = [key for key in self.changes[0] if key not in columns]
        names = dict.fromkeys([*given, *columns, *(name for trial in trials for name in trial.metrics)])
        table = pd.DataFrame(
            {"trial": range(len(trials)), "state": [t.state for t in trials], "feasible": [t.feasible for t in trials]}
            | {name: [record.get(name, np.nan) for record in records] for name in names}
            | {"reason": [trial.reason for trial in trials]}
        )
        table.attrs["units"] = {name: column["unit"] for name, column in columns.items()}
        return table


def vary(study: Study, changes: Sequence[Changes], workers: int = 1, warn: bool = False) -> Variations:
    """Score the study's start under each of the changes. Each trial's `derived` holds every value.

    Search bounds do not apply, and derived parameters follow their formulas unless they are changed themselves. A
    variation that cannot be scored is a failed trial, and only a mistake that all share is raised.
    """
    of_waves = wave_keys(study, {key: None for row in changes for key in row})
    variations = [_Variation.of(row, of_waves) for row in changes]
    example = _first_problem(study, variations)
    order = sorted(range(len(changes)), key=lambda number: variations[number].group)
    with threadpool_limits(1):
        points: list[Any] = [variations[number] for number in order]
        trials = dict(zip(order, score_all(partial(_scorer, study, warn), points, workers), strict=True))
    return Variations(example, changes, [trials[number] for number in range(len(changes))])


def vary_in_box(problem: Problem, units: Array) -> Variations:
    """Score points of the search's unit cube."""
    points = [problem.box.point(unit) for unit in units]
    with threadpool_limits(1):
        trials = [problem.score(point) for point in points]
    return Variations(problem, [dict(zip(problem.box.names, point, strict=True)) for point in points], trials)


class _Variation(NamedTuple):
    """Those with the same `settings` share a problem, in which their `numbers` are the point."""

    settings: dict[str, Any]
    numbers: dict[str, Any]

    @classmethod
    def of(cls, changes: Changes, of_waves: Sequence[str]) -> "_Variation":
        variation = cls({}, {})
        for key, given in changes.items():
            value = given.item() if isinstance(given, np.generic) else given
            is_number = type(value) in (int, float) and value == value and "." not in key and key not in of_waves
            (variation.numbers if is_number else variation.settings)[key] = value
        return variation

    @property
    def group(self) -> str:
        return repr((self.settings, list(self.numbers)))

    def problem(self, study: Study) -> Problem:
        held = dict(zip(study.box.names, study.box.start, strict=True))
        varied = {name: Choice(choices=[value]) for name, value in self.numbers.items()}
        return Problem(with_overrides(study, held | self.settings | varied))


def _first_problem(study: Study, variations: Iterable[_Variation]) -> Problem:
    errors = []
    for variation in variations:
        try:
            return variation.problem(study)
        except WecoptError as error:
            errors.append(error)
    raise errors[0]


def _scorer(study: Study, warn: bool) -> Callable[[Any], Trial]:
    latest: dict[str, Problem] = {}

    def score(variation: _Variation) -> Trial:
        try:
            if variation.group not in latest:
                latest.clear()
                latest[variation.group] = variation.problem(study)
        except WecoptError as error:
            return Trial((), FAILED, str(error))
        problem = latest[variation.group]
        trial, solution = problem.score_and_solution(tuple(variation.numbers[name] for name in problem.box.names))
        fixed = {name: value for name, value in problem.study.parameters.items() if not isinstance(value, Choice)}
        trial.derived = fixed | variation.numbers | trial.derived
        if warn and solution:
            trial.derived[_WARNINGS] = design_warnings(solution)
        return trial

    return score
