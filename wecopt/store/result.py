"""A stored study as tables."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from wecopt.errors import WecoptError
from wecopt.feasibility import TOLERANCE
from wecopt.store.location import DEFAULT_STORE, Location, open_store
from wecopt.store.records import CHECK, Stored
from wecopt.study.trial import FAILED, Trial

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Best:
    """The chosen trial: its number, the value of every parameter, and its metrics."""

    trial: int
    parameters: dict[str, Any]
    metrics: dict[str, float]


class Result:
    """A study's trials, as they stood when it was run or loaded."""

    def __init__(self, stored: Stored) -> None:
        self.study = stored.study
        self.name = self.study.name
        self._stored, self._columns = stored, stored.columns
        self._searched = self.study.box.names

    def __repr__(self) -> str:
        return f"Result({self.name!r}, {len(self._stored.trials)} trials)"

    @property
    def best(self) -> Best:
        """The best feasible trial. If there is none, the error says which limit is missed."""
        trial = winner(self._stored.trials)
        if trial is None:
            raise WecoptError(why_none(self.name, self._stored.trials))
        return Best(trial.number, parameters(self._stored.columns, self.study.parameters, trial), dict(trial.metrics))

    @cached_property
    def trials(self) -> "pd.DataFrame":
        """A row for each trial: `trial`, `state`, `feasible`, the parameters, the metrics, and `reason`."""
        import pandas as pd

        trials, nan = self._stored.trials, float("nan")
        table: dict[str, Any] = {
            "trial": pd.array([trial.number for trial in trials], dtype="int64"),
            "state": [trial.state for trial in trials],
            "feasible": pd.array([trial.feasible for trial in trials], dtype="bool"),
        }
        for name, column in self._columns.items():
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
        """The feasible trials that no other dominates. With one objective, that is the best."""
        trial = winner(self._stored.trials)
        return self.trials.iloc[[trial.number] if trial else []]

    @property
    def warnings(self) -> list[str]:
        """The model's warnings about the best design, and any change found by the check at higher resolution."""
        check, trial = self._stored.attributes.get(CHECK), winner(self._stored.trials)
        return list(check["warnings"]) if check and trial and check["trial"] == trial.number else []


def load(name: str, store: Location = DEFAULT_STORE) -> Result:
    """Read a stored study. No device's code is run."""
    return Result(read_stored(name, store))


def read_stored(name: str, location: Location) -> Stored:
    """The study called `name`, which may also be given as the path of its file."""
    store = open_store(location)
    stem = name.replace("\\", "/").rpartition("/")[2].removesuffix(".toml")
    names = store.names()
    return store.read(stem if name not in names and stem in names and name.endswith(".toml") else name)


def winner(trials: list[Trial]) -> Trial | None:
    return min((trial for trial in trials if trial.feasible), key=lambda trial: trial.loss, default=None)


def parameters(columns: dict[str, dict[str, str]], specs: dict[str, Any], trial: Trial) -> dict[str, Any]:
    """Every parameter's value in one trial."""
    searched = [name for name, column in columns.items() if column["role"] == "searched"]
    return specs | dict(zip(searched, trial.point, strict=True)) | trial.derived


def why_none(name: str, trials: list[Trial]) -> str:
    """Why a study has no feasible trial, and what to do about it."""
    if not trials:
        return f"The study '{name}' has no trials yet. Carry on with 'wecopt resume'."
    opening = f"The study '{name}' has no feasible trial among {len(trials):,}."
    nearest = min(trials, key=lambda trial: trial.penalty)
    if nearest.state == FAILED:
        reason = Counter(trial.reason for trial in trials).most_common(1)[0][0]
        return f"{opening} All failed, most often with: {reason}. Mend that, and run it under a new name."
    missed = " and ".join(f"'{limit}' by {by:.4g}" for limit, by in nearest.violations.items() if by > TOLERANCE)
    return (
        f"{opening} The nearest, trial {nearest.number}, misses {missed}. Relax the constraint or widen the "
        "ranges in a new study, or search further with 'wecopt resume --more N'."
    )
