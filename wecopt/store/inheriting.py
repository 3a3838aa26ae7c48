"""Starts a study from an earlier one's trials.

A trial is carried over if the new study can describe the same design, in the same sea, with the same model. It is
then judged again from its stored metrics. If none can be, the best and most varied designs are scored first instead.
"""

import json
import re
from typing import Any

from wecopt.executors.executor import Scorer
from wecopt.model.device import parameters_of
from wecopt.store.matching import stated_in
from wecopt.store.rescoring import difference, representative
from wecopt.store.stored_study import HEADER, MIXED, ORIGIN, StoredStudy
from wecopt.study.parametrisation import plain
from wecopt.study.problem import Problem
from wecopt.study.trial import FAILED, INHERITED, Trial
from wecopt.study_file.attachments import attach_device
from wecopt.study_file.changes import changed_files, settings
from wecopt.study_file.definition import Study
from wecopt.study_file.space import Box, Choice, Point, Range, Value

_MOST_FIRST = 24
"""Designs to score first. They take at most a quarter of the budget."""
_NOT_PHYSICS = ("minimize", "maximize", "constraints", "search", "parameters")


def inherit(new: StoredStudy, problem: Problem, earlier: StoredStudy, score: Scorer) -> None:
    """Give a new study, whose definition is `problem`, the earlier one's trials or its first points."""
    origin: dict[str, Any] = {"study": earlier.name, "trials": len(earlier.trials)}
    designs = _Designs(earlier.study)
    reason = _changed_physics(earlier, problem.study)
    carried = {} if reason else _carried(earlier, designs, new, problem)
    if best := representative(list(carried.values())):
        # An edited module changes no definition, so one design is scored to see that the metrics still hold.
        old = earlier.trials[next(number for number, trial in carried.items() if trial is best)]
        if change := difference(old, score(best.point), earlier.attributes[HEADER]):
            reason = f"the model has changed: {change}"
    elif not reason:
        reason = "none of its scored designs is one of this study's"
    if reason:
        from wecopt.search.starts import varied

        count = max(min(_MOST_FIRST, problem.study.search.trials // 4), 1)
        chosen = varied(earlier.study.box, earlier.trials, count)
        first = dict.fromkeys(_nearest(problem.box, designs.values(trial)) for trial in chosen)
        new.attributes[ORIGIN] = origin | {"reason": reason, "first": [list(point) for point in first]}
        return
    for number, trial in enumerate(carried.values()):
        trial.number, trial.leg = number, INHERITED
        new.trials.append(trial)
    new.attributes[ORIGIN] = origin | {"carried": len(carried)}


def origin_text(origin: dict[str, Any]) -> str:
    """What a study took from the one it started from."""
    name = f"'{origin['study']}'"
    kept = f"The earlier study is kept as {name}. " * bool(origin.get("kept"))
    if "carried" in origin:
        return f"{kept}Carried over {origin['carried']:,} of the {origin['trials']:,} trials of {name}, judged again."
    first = f" Its {len(origin['first'])} best and most varied designs are scored first." * bool(origin["first"])
    return f"{kept}No trial of {name} is carried over, since {origin['reason']}.{first}"


class _Designs:
    """The value of every parameter in a stored study's trials."""

    def __init__(self, study: Study) -> None:
        self._parameters, self._searched = study.parameters, study.box.names

    def values(self, trial: Trial) -> dict[str, Any]:
        return self._parameters | dict(zip(self._searched, trial.point, strict=True)) | trial.derived


def _changed_physics(earlier: StoredStudy, study: Study) -> str | None:
    """Why no stored metric would hold in the new study, whatever the design."""
    if MIXED in earlier.attributes:
        return "it mixes the scores of two models"
    old, new = _physics(earlier.study), _physics(study)
    changed = [key for key in old | new if old.get(key) != new.get(key)]
    changed += [f"the {name} file" for name in changed_files(earlier.study, study)]
    return f"the physics has changed ({', '.join(changed)})" if changed else None


def _physics(study: Study) -> dict[str, Any]:
    """The device, the waves, the take-off, the cost: every table that is not known to leave the metrics alone."""
    return {key: value for key, value in settings(study) if key.partition(".")[0] not in _NOT_PHYSICS}


def _carried(earlier: StoredStudy, designs: _Designs, new: StoredStudy, problem: Problem) -> dict[int, Trial]:
    """The trials that are designs of the new study too, judged by it, under their old numbers."""
    physical = _physical_parameters(earlier, new, problem)
    measured = [name for name, column in new.columns.items() if column["role"] == "metric"]
    carried: dict[Point, tuple[int, Trial]] = {}
    for old in earlier.trials:
        values = designs.values(old)
        point = _nearest(problem.box, values)
        if old.state == FAILED or point in carried or not _same_design(problem, point, values, physical):
            continue
        trial = problem.score(point, {name: old.metrics[name] for name in measured if name in old.metrics})
        # One that lacks a metric that is now needed fails here, and is left for the search to find again.
        if trial.state != FAILED and (old.metrics or not trial.loss):
            trial.seconds = old.seconds
            carried[point] = old.number, trial
    return dict(carried.values())


def _physical_parameters(earlier: StoredStudy, new: StoredStudy, problem: Problem) -> set[str]:
    """The stated parameters that reach the model: the device's own, and helpers that [take_off] or [cost] name."""
    tables = json.dumps(list(_physics(problem.study).values()), ensure_ascii=False).lower()
    own = parameters_of(attach_device(problem.study)[1])
    stated = {*stated_in(earlier), *stated_in(new)} - set(problem.study.attachments or {})
    return {name for name in stated if name in own or name.lower() in re.findall(r"\w+", tables)}


def _same_design(problem: Problem, point: Point, old: dict[str, Any], physical: set[str]) -> bool:
    inside = all(old.get(name, value) == value for name, value in zip(problem.box.names, point, strict=True))
    try:
        new = problem.values(point)
    except ArithmeticError:
        return False
    return inside and all(plain(new.get(name)) == old.get(name) for name in physical)


def _nearest(box: Box, values: dict[str, Any]) -> Point:
    """The point of the box that is nearest to a design. What the design does not say takes its start value."""
    return tuple(_within(d, values.get(name)) for name, d in zip(box.names, box.dimensions, strict=True))


def _within(dimension: Range | Choice, value: Any) -> Value:
    if isinstance(dimension, Choice):
        return next((choice for choice in dimension.choices if choice == value), dimension.first())
    if not isinstance(value, int | float):
        return dimension.first()
    value = min(max(float(value), dimension.min), dimension.max)
    return round(value) if dimension.integer else value
