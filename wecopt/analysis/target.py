"""Finds the design that a target names: a result's best, a study's start, or a device."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from wecopt.common.errors import WecoptError, unknown, worded
from wecopt.model.device import Device
from wecopt.model.registry import device_names
from wecopt.store.study_trials import Best, StudyTrials
from wecopt.study.problem import Problem
from wecopt.study_file.attachments import check_device_file
from wecopt.study_file.definition import Study
from wecopt.study_file.export import starting_from
from wecopt.study_file.loading import StudyLike, as_study, bundled
from wecopt.study_file.overrides import with_overrides

Target: TypeAlias = StudyTrials | StudyLike | type[Device]
Where: TypeAlias = str | Sequence[str] | None


def conditions(where: Where) -> list[str]:
    return [where] if isinstance(where, str) else list(where or ())


def chosen_trial(result: StudyTrials, where: Where = None, by: str | None = None) -> Best:
    if not isinstance(result, StudyTrials):
        raise WecoptError(f"Give a result, from wecopt.run or wecopt.load, not {result!r:.60}.")
    return result.best_where(*conditions(where), by=by)


def is_device(target: object) -> bool:
    if isinstance(target, str):
        return target in device_names() or (".py" in target and not target.endswith(".toml"))
    return isinstance(target, type)


def bare_study(device: str | type[Device]) -> Study:
    name = device.__name__ if isinstance(device, type) else Path(device).stem
    return as_study({"name": name, "device": device, "parameters": {}})


def starting_study(target: Target, where: Where = None, by: str | None = None) -> Study:
    """A study whose start is the target's design. A bare device's has no parameters yet."""
    if isinstance(target, StudyTrials):
        check_device_file(target.study, required=True)
        return starting_from(target.study, chosen_trial(target, where, by).parameters)
    if where or by:
        names = worded(python="where and by", shell="--where and --by")
        raise WecoptError(f"{names} choose among a study's trials, and this has none. Leave them out, or run it first.")
    if isinstance(target, type) or (isinstance(target, str) and is_device(target)):
        return bare_study(target)
    if isinstance(target, str) and not (target.endswith(".toml") or target in bundled()):
        error = unknown("device", target, device_names())
        raise WecoptError(f"{error} For a stored study, give wecopt.load({target!r}).")
    return as_study(target)


def target_problem(target: Target, changes: Mapping[str, Any], where: Where = None, by: str | None = None) -> Problem:
    """A problem that starts at the target's design, with some values changed."""
    return Problem(with_overrides(starting_study(target, where, by), changes))
