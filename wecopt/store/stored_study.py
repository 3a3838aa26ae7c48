"""Holds what is stored of a study, as the attributes and trials of an Optuna study.

The study's user attribute `wecopt` is its header, and docs/store-format.md lists the others. A trial's user attribute
`wecopt` holds what Optuna has no field for.
"""

import gc
import json
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from os import PathLike
from typing import Any

from wecopt.common.errors import WecoptError
from wecopt.common.feasibility import TOLERANCE
from wecopt.common.version import __version__
from wecopt.study.trial import FAILED, Trial
from wecopt.study_file.definition import Study
from wecopt.study_file.space import Choice, Point, Range

FORMAT = 1
HEADER, BUDGET, CHECK = "wecopt", "wecopt:trials", "wecopt:check"
TIMEOUT, STOP = "wecopt:timeout", "wecopt:stop"
ORIGIN, MIXED, FOLDER = "wecopt:origin", "wecopt:mixed", "wecopt:folder"
RUN_SETTINGS = {"trials": BUDGET, "timeout": TIMEOUT, "stop": STOP}
"""The attribute that holds a later value of each key of [search] that may change."""
_COMPLETE, _PRUNED, _FAIL = 1, 2, 3  # optuna.trial.TrialState


@dataclass
class StoredStudy:
    """A study as read from the store at `location`. `folder` is where its files now lie, which may have changed."""

    attributes: dict[str, Any]
    trials: list[Trial] = field(default_factory=list)
    folder: str | None = field(default=None, compare=False)
    location: str | PathLike[str] | None = field(default=None, compare=False, repr=False)

    @property
    def name(self) -> str:
        return str(self.attributes[HEADER]["study"]["name"])

    def called(self, name: str) -> "StoredStudy":
        """A copy under a name. A study's name is the one that its store knows it by, whatever it was first."""
        header = self.attributes[HEADER]
        renamed = header | {"study": header["study"] | {"name": name}}
        return StoredStudy(self.attributes | {HEADER: renamed}, list(self.trials), self.folder)

    @property
    def study(self) -> Study:
        data = self.attributes[HEADER]["study"]
        later = {key: self.attributes[name] for key, name in RUN_SETTINGS.items() if name in self.attributes}
        return Study(**data | {"search": data["search"] | later, "folder": self.folder or data.get("folder")})

    @property
    def columns(self) -> dict[str, dict[str, str]]:
        return dict(self.attributes[HEADER]["columns"])


@contextmanager
def collector_paused() -> Iterator[None]:
    """Trials hold no cycles, and searching them for some would double the time to read a large study."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


def header(study: Study, columns: dict[str, dict[str, str]], stated: Iterable[str] | None = None) -> dict[str, Any]:
    """`stated` names the parameters that the user gave, as against those left at their defaults."""
    names = list(study.parameters if stated is None else stated)
    return {"format": FORMAT, "version": __version__, "study": study.to_dict(), "columns": columns, "stated": names}


class Codec:
    """Converts between trials and the fields of Optuna's trials, for the study that a header describes."""

    def __init__(self, header: dict[str, Any]) -> None:
        if header["format"] > FORMAT:
            raise WecoptError(
                f"This study was stored in format {header['format']} by wecopt {header['version']}, and this "
                f"release reads formats up to {FORMAT}. Upgrade wecopt."
            )
        study = Study(**header["study"])
        self.name, self.objectives = study.name, study.objectives
        self.signs = list(self.objectives.values())
        self._dimensions = dict(zip(study.box.names, study.box.dimensions, strict=True))
        self.distributions = {name: json.dumps(_distribution(d)) for name, d in self._dimensions.items()}
        self.distributions_field = ',"distributions":' + json.dumps(self.distributions, separators=(",", ":"))
        self._all_real = bool(study.box.continuous.all())

    def encode(self, trial: Trial) -> dict[str, Any]:
        """All but the `distributions`, which every trial shares."""
        trial.logged = trial.logged or round(time.time(), 3)
        now = datetime.fromtimestamp(trial.logged, UTC)
        values = [sign * loss for sign, loss in zip(self.signs, trial.loss, strict=False)]
        own = {
            "number": trial.number,
            "leg": trial.leg,
            "state": trial.state,
            "reason": trial.reason,
            "derived": trial.derived,
            "violations": trial.violations,
            "seconds": round(trial.seconds, 6),
            "logged": trial.logged,
        }
        return {
            "datetime_start": (now - timedelta(seconds=trial.seconds)).isoformat(),
            "datetime_complete": now.isoformat(),
            "state": _COMPLETE if values else _FAIL if trial.state == FAILED else _PRUNED,
            "value": values[0] if len(values) == 1 else None,
            "values": values if len(values) > 1 else None,
            "params": self._params(trial.point),
            "user_attrs": trial.metrics | {HEADER: own},
            # The list form is the one that both Optuna and its dashboard read. They allow no tolerance.
            "system_attrs": {"constraints": [max(trial.violations.values(), default=0.0) - TOLERANCE]},
            "intermediate_values": {},
        }

    def decode(self, fields: dict[str, Any]) -> Trial:
        metrics = dict(fields["user_attrs"])
        own = metrics.pop(HEADER)
        values = fields["values"] or ([] if fields["value"] is None else [fields["value"]])
        loss = tuple(sign * value for sign, value in zip(self.signs, values, strict=False))
        return Trial(self.point(fields["params"]), metrics=metrics, loss=loss, **own)

    def point(self, params: dict[str, Any]) -> Point:
        if self._all_real:
            return tuple([params[name] for name in self._dimensions])
        return tuple(
            d.choices[int(params[name])] if isinstance(d, Choice) else int(params[name]) if d.integer else params[name]
            for name, d in self._dimensions.items()
        )

    def _params(self, point: Point) -> dict[str, Any]:
        if self._all_real:
            return dict(zip(self._dimensions, point, strict=True))
        return {
            name: d.choices.index(value) if isinstance(d, Choice) else value
            for (name, d), value in zip(self._dimensions.items(), point, strict=True)
        }


def _distribution(d: Range | Choice) -> dict[str, Any]:
    if isinstance(d, Choice):
        return {"name": "CategoricalDistribution", "attributes": {"choices": d.choices}}
    if d.integer:
        bounds = {"low": int(d.min), "high": int(d.max), "log": d.log, "step": 1}
        return {"name": "IntDistribution", "attributes": bounds}
    return {
        "name": "FloatDistribution",
        "attributes": {"low": d.min, "high": d.max, "log": d.log, "step": None},
    }
