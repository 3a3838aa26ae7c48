"""`wecopt.objective`, which turns a study into a plain function for any optimiser."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import optuna
from scipy.optimize import NonlinearConstraint

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.common.feasibility import TOLERANCE
from wecopt.study.problem import Problem
from wecopt.study.trial import FAILED, Trial
from wecopt.study_file.loading import StudyLike, as_study
from wecopt.study_file.space import Choice, Range, Value

NO_VALUE = 1e100
"""What a design with no value scores, at the least. It is beyond any real one, and its square is still finite."""


class Objective:
    """The study's objective as a value to minimise, so negated if the study maximises. Nothing is stored.

    Call it with the searched values in the order of `names`, a dict of them, or an Optuna trial. In a
    sequence an integer is rounded and a choice is its index. Several objectives give a tuple.

    Attributes:
        names: the searched parameters.
        bounds: a (min, max) pair for each.
        start: the study's start values, or the middle of the range where it has none.
        constraints: the device's limits and the study's constraints, as scipy takes them.
    """

    def __init__(self, problem: Problem) -> None:
        box = self._box = problem.box
        self._score = lru_cache(maxsize=4096)(problem.score)
        self._count = len(problem.study.objectives)
        limits = [limit.name for sample in problem.survey() for limit in sample]
        self._limits = list(dict.fromkeys([*limits, *problem.study.constraints]))
        self.names = list(box.names)
        self.bounds = [(d.min, d.max) if isinstance(d, Range) else (0.0, d.size - 1.0) for d in box.dimensions]
        self.start = np.array(
            [d.first() if isinstance(d, Range) else d.choices.index(d.first()) for d in box.dimensions], float
        )
        self.constraints = [NonlinearConstraint(self._violations, -np.inf, TOLERANCE / 2)] * bool(self._limits)

    def __call__(self, x: Sequence[float] | Array | Mapping[str, Value] | optuna.trial.BaseTrial) -> Any:
        trial = self._suggest(x) if isinstance(x, optuna.trial.BaseTrial) else self._trial(x)
        loss = trial.loss or (NO_VALUE * (1 + trial.missed_by),) * self._count
        return loss[0] if self._count == 1 else loss

    def _violations(self, x: Sequence[float]) -> Array:
        trial = self._trial(x)
        unknown = -1.0 if trial.loss else trial.missed_by + (trial.state == FAILED)
        return np.array([trial.violations.get(name, unknown) for name in self._limits])

    def _trial(self, x: Sequence[float] | Array | Mapping[str, Value]) -> Trial:
        if len(x) != len(self.names) or (isinstance(x, Mapping) and set(x) != set(self.names)):
            raise WecoptError(f"Give one value for each of: {', '.join(self.names)}.")
        if isinstance(x, Mapping):
            return self._score(tuple(x[name] for name in self.names))
        return self._score(tuple(_value(d, float(v)) for d, v in zip(self._box.dimensions, x, strict=True)))

    def _suggest(self, asked: optuna.trial.BaseTrial) -> Trial:
        point: list[Any] = []
        for name, d in zip(self.names, self._box.dimensions, strict=True):
            if isinstance(d, Choice):
                point.append(asked.suggest_categorical(name, d.choices))
            elif d.integer:
                point.append(asked.suggest_int(name, int(d.min), int(d.max), log=d.log))
            else:
                point.append(asked.suggest_float(name, d.min, d.max, log=d.log))
        trial = self._score(tuple(point))
        asked.set_constraint("missed_by", trial.missed_by + (trial.state == FAILED))
        for name, value in trial.metrics.items():
            asked.set_user_attr(name, value)
        return trial


def objective(study: StudyLike) -> Objective:
    """The study as a callable with `.bounds` and `.constraints`."""
    return Objective(Problem(as_study(study)))


def _value(dimension: Range | Choice, x: float) -> Value:
    if isinstance(dimension, Choice):
        return dimension.from_unit((x + 0.5) / dimension.size)
    return round(x) if dimension.integer else x
