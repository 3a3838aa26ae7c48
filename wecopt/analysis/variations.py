"""Scoring a list of designs, each of which is a study's start with some values changed."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from threadpoolctl import threadpool_limits

from wecopt.analysis.target import changed, wave_keys
from wecopt.common.errors import WecoptError
from wecopt.executors.parallelism import score_all
from wecopt.study.one_design import cautions
from wecopt.study.problem import Problem
from wecopt.study.trial import FAILED, Trial
from wecopt.study_file.definition import Study
from wecopt.study_file.space import Choice

Row = Mapping[str, Any]
WARNINGS = "the warnings"
"""Where a trial carries its design's warnings, among its values. No parameter's name has a space."""


class _Request(NamedTuple):
    """One row. Rows with the same `settings` share a problem, in which their `numbers` are the point."""

    settings: dict[str, Any]
    numbers: dict[str, Any]

    @property
    def group(self) -> str:
        return repr((self.settings, list(self.numbers)))


def score_rows(study: Study, rows: Sequence[Row], workers: int = 1, warn: bool = False) -> tuple[Problem, list[Trial]]:
    """A problem that describes the rows' columns, and their trials, whose `derived` holds every value.

    A row that cannot be scored is a failed trial. Only a mistake that every row shares is raised.
    """
    of_waves = wave_keys(study, {key: None for row in rows for key in row})
    requests = [_request(row, of_waves) for row in rows]
    example = _first_problem(study, requests)
    order = sorted(range(len(rows)), key=lambda number: requests[number].group)
    with threadpool_limits(1):
        points: list[Any] = [requests[number] for number in order]
        scored = score_all(partial(_scorer, study, warn), points, workers)
        trials = dict(zip(order, scored, strict=True))
    return example, [trials[number] for number in range(len(rows))]


def as_table(problem: Problem, rows: Sequence[Row], trials: Sequence[Trial]) -> pd.DataFrame:
    """The trials with the columns of `Result.trials`, and their units in `attrs["units"]`."""
    columns = problem.columns()
    records = [dict(row) | trial.derived | trial.metrics for row, trial in zip(rows, trials, strict=True)]
    given = [key for key in (rows[0] if rows else ()) if key not in columns]
    names = dict.fromkeys([*given, *columns, *(name for trial in trials for name in trial.metrics)])
    table = pd.DataFrame(
        {"trial": range(len(trials)), "state": [t.state for t in trials], "feasible": [t.feasible for t in trials]}
        | {name: [record.get(name, np.nan) for record in records] for name in names}
        | {"reason": [trial.reason for trial in trials]}
    )
    table.attrs["units"] = {name: column["unit"] for name, column in columns.items()}
    return table


def _request(row: Row, of_waves: Sequence[str]) -> _Request:
    request = _Request({}, {})
    for key, given in row.items():
        value = given.item() if isinstance(given, np.generic) else given
        is_number = type(value) in (int, float) and value == value and "." not in key and key not in of_waves
        (request.numbers if is_number else request.settings)[key] = value
    return request


def _problem(study: Study, request: _Request) -> Problem:
    held = dict(zip(study.box.names, study.box.start, strict=True))
    varied = {name: Choice(choices=[value]) for name, value in request.numbers.items()}
    return Problem(changed(study, held | request.settings | varied))


def _first_problem(study: Study, requests: Iterable[_Request]) -> Problem:
    errors = []
    for request in requests:
        try:
            return _problem(study, request)
        except WecoptError as error:
            errors.append(error)
    raise errors[0]


def _scorer(study: Study, warn: bool) -> Callable[[Any], Trial]:
    latest: dict[str, Problem] = {}

    def score(request: _Request) -> Trial:
        try:
            if request.group not in latest:
                latest.clear()
                latest[request.group] = _problem(study, request)
        except WecoptError as error:
            return Trial((), FAILED, str(error))
        problem = latest[request.group]
        point = tuple(request.numbers[name] for name in problem.box.names)
        trial = problem.score(point)
        fixed = {name: value for name, value in problem.study.parameters.items() if not isinstance(value, Choice)}
        trial.derived = fixed | request.numbers | trial.derived
        if warn and trial.metrics:
            trial.derived[WARNINGS] = cautions(problem.design(point), problem.scoring_at(point), trial.metrics)
        return trial

    return score
