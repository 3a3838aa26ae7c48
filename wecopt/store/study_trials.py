"""A stored study's trials as tables, with its front and its best design."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import floor, log10
from statistics import median
from typing import TYPE_CHECKING, Any

from wecopt.common.errors import WecoptError, option, worded
from wecopt.common.feasibility import TOLERANCE
from wecopt.store.rescoring import mixed_warning
from wecopt.store.selection import mentioned, objective_called, where
from wecopt.store.stored_study import CHECK, MIXED, StoredStudy
from wecopt.study.front import front, knee
from wecopt.study.trial import FAILED, Trial

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Best:
    """The chosen trial: its number, the value of every parameter, and its metrics.

    `active` holds `bounds`, each searched parameter that lies at its "min" or "max", and `constraints`, the
    constraints and limits that have next to no slack.
    """

    trial: int
    parameters: dict[str, Any]
    metrics: dict[str, float]
    active: dict[str, Any]


class StudyTrials:
    """A study's trials, as they stood when it was run or loaded."""

    stopped: str | None = None
    """Why the run that gave this result ended early, if its model stopped working."""
    runs_own_code: bool = True
    """Whether a device that a user wrote may be run, for figures that are not stored."""

    def __init__(self, stored: StoredStudy) -> None:
        self.study = stored.study
        self.name = self.study.name
        self.stored, self.columns = stored, stored.columns
        self._searched = self.study.box.names

    def __repr__(self) -> str:
        return f"Result({self.name!r}, {len(self.stored.trials)} trials)"

    @cached_property
    def front(self) -> list[Trial]:
        return front(self.stored.trials)

    @cached_property
    def best(self) -> Best:
        """The best feasible trial, or the knee of a front. If there is none, the error says why."""
        if not self.front:
            raise WecoptError(why_none(self.name, self.stored.trials))
        return self._describe(knee(self.front))

    def best_where(self, *conditions: str, by: str | None = None) -> Best:
        """The best feasible trial that meets the conditions, in the objective that `ranking` names."""
        objective = self.ranking(*conditions, by=by)
        if objective is None or not self.front:
            return self.best
        candidates = self._meeting(conditions) if conditions else self.front
        first = list(self.study.objectives).index(objective)
        return self._describe(min(candidates, key=lambda trial: (trial.loss[first], trial.loss)))

    def ranking(self, *conditions: str, by: str | None = None) -> str | None:
        """The objective that picks a design: `by`, or else the first that no condition names. None is for `best`."""
        objectives = list(self.study.objectives)
        if by is not None:
            return objective_called(by, objectives)
        if not conditions:
            return None
        named = mentioned(conditions, self.columns)
        return next((name for name in objectives if name not in named), objectives[0])

    def free_name(self, name: str) -> str:
        """A name for a column of wecopt's own, such as `knee`, that leaves a user's helper of that name alone."""
        return self.free_name(f"{name}_") if name in self.columns else name

    def _meeting(self, conditions: Sequence[str]) -> list[Trial]:
        feasible = self.trials[self.trials["feasible"]]
        table = where(feasible, conditions)
        if table.empty:
            spans = feasible[mentioned(conditions, feasible.columns)].select_dtypes("number")
            reach = "".join(f" {n} runs from {v.min():.5g} to {v.max():.5g}." for n, v in spans.items())
            raise WecoptError(f"No feasible trial has {' and '.join(conditions)}.{reach} Relax the condition.")
        return [self.stored.trials[number] for number in table["trial"].tolist()]

    def _describe(self, trial: Trial) -> Best:
        values = self.study.parameters | dict(zip(self._searched, trial.point, strict=True)) | trial.derived
        active = {
            "bounds": self.study.box.at_bounds(trial.point),
            "constraints": _tight(trial, self.stored.trials, self.study.constraints),
        }
        return Best(trial.number, values, dict(trial.metrics), active)

    @cached_property
    def trials(self) -> "pd.DataFrame":
        """A row for each trial: `trial`, `state`, `feasible`, the parameters, the metrics, and `reason`."""
        import pandas as pd

        trials, nan = self.stored.trials, float("nan")
        table: dict[str, Any] = {
            "trial": pd.array([trial.number for trial in trials], dtype="int64"),
            "state": [trial.state for trial in trials],
            "feasible": pd.array([trial.feasible for trial in trials], dtype="bool"),
        }
        for name, column in self.columns.items():
            if column["role"] == "fixed":
                table[name] = [self.study.parameters[name]] * len(trials)
            elif column["role"] == "searched":
                position = self._searched.index(name)
                table[name] = [trial.point[position] for trial in trials]
            elif column["role"] == "derived":
                table[name] = [trial.derived.get(name, nan) for trial in trials]
            else:
                table[name] = [trial.metrics.get(name, nan) for trial in trials]
        return pd.DataFrame(table | {"reason": [trial.reason for trial in trials]})

    @property
    def pareto(self) -> "pd.DataFrame":
        """The feasible trials that no other dominates, best first, with a column that marks the `knee`."""
        table = self.trials.iloc[[trial.number for trial in self.front]]
        return table.assign(**{self.free_name("knee"): table["trial"] == (self.best.trial if self.front else -1)})

    @property
    def warnings(self) -> list[str]:
        """What to know before trusting the best design: the model's warnings, and any fault found in its scores."""
        attributes = self.stored.attributes
        found = [mixed_warning(self.name, attributes[MIXED])] if MIXED in attributes else []
        if not self.front:
            return found
        if attributes.get(CHECK, {}).get("trial") == self.best.trial:
            found += attributes[CHECK]["warnings"]
        return found + _unheeded(self.stored.trials[self.best.trial], self.stored.trials, self.study.constraints)


def _tight(trial: Trial, trials: list[Trial], stated: list[str]) -> list[str]:
    """The conditions whose slack is below a thousandth of their typical size over the study.

    A device's limit that the search cannot move is left out.
    """
    sample, found = _sample(trials), []
    for name, violation in trial.violations.items():
        seen = [other.violations[name] for other in [trial, *sample] if name in other.violations]
        movable = name in stated or max(seen) - min(seen) > TOLERANCE
        if movable and -violation <= 10 * TOLERANCE + 1e-3 * median(map(abs, seen)):
            found.append(name)
    return found


def _unheeded(trial: Trial, trials: list[Trial], stated: list[str]) -> list[str]:
    """A warning for each constraint that is in such small numbers that the tolerance lets the trial break it."""
    sizes = {name: max(abs(other.violations.get(name, 0.0)) for other in [trial, *_sample(trials)]) for name in stated}
    return [
        f"The best design misses the constraint '{name}' by {trial.violations[name]:.3g}, which passes only because it "
        f"is below the tolerance of {TOLERANCE:g}. Multiply both sides by {10 ** -floor(log10(size)):g}."
        for name, size in sizes.items()
        if trial.violations.get(name, 0.0) > 1e-3 * size
    ]


def _sample(trials: list[Trial]) -> list[Trial]:
    return trials[:: 1 + len(trials) // 500]


def why_none(name: str, trials: list[Trial]) -> str:
    """Why a study has no feasible trial, and what to do about it."""
    resume = worded(python="wecopt.resume", shell="'wecopt resume'")
    if not trials:
        return f"The study '{name}' has no trials yet. Carry on with {resume}."
    opening = f"The study '{name}' has no feasible trial among {len(trials):,}."
    nearest = min(trials, key=lambda trial: trial.penalty)
    if nearest.state == FAILED:
        reason = Counter(trial.reason for trial in trials).most_common(1)[0][0]
        return (
            f"{opening} All failed, most often with: {reason}. Mend that, and resume with "
            f"{option('retry_failed', True)}, or run the changed study with {option('overwrite', True)}."
        )
    missed = " and ".join(f"'{limit}' by {by:.4g}" for limit, by in nearest.violations.items() if by > TOLERANCE)
    return (
        f"{opening} The nearest, trial {nearest.number}, misses {missed}. Relax the constraint or widen the "
        f"ranges and run it with {option('from_', name)}, or search further by {resume} with {option('more', 'N')}."
    )
