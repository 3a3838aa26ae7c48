"""The design that an analysis is about: a result's best, a study's start, or a device with its values."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, TypeAlias

from wecopt.common.errors import WecoptError, unknown, worded
from wecopt.model.device import Device, parameters_of
from wecopt.model.registry import device_names
from wecopt.store.stored_study import CHECK
from wecopt.store.study_trials import Best, StudyTrials
from wecopt.study.one_design import Evaluation, cautions
from wecopt.study.parametrisation import require_possible
from wecopt.study.problem import Problem
from wecopt.study_file.attachments import attach_device, check_device_file
from wecopt.study_file.definition import Study
from wecopt.study_file.export import starting_from
from wecopt.study_file.loading import StudyLike, as_study, bundled, with_waves
from wecopt.study_file.waves_table import WavesSection

Target: TypeAlias = StudyTrials | StudyLike | type[Device]
Where: TypeAlias = str | Sequence[str] | None
TABLES = ("take_off", "cost")
"""The tables whose keys may be given among the parameters, as `cost.units`."""


def conditions(where: Where) -> list[str]:
    return [where] if isinstance(where, str) else list(where or ())


def chosen(result: StudyTrials, where: Where = None, by: str | None = None) -> Best:
    if not isinstance(result, StudyTrials):
        raise WecoptError(f"Give a result, from wecopt.run or wecopt.load, not {result!r:.60}.")
    return result.best_where(*conditions(where), by=by)


def checked(result: StudyTrials, best: Best, own_code: bool = True) -> tuple[float | None, list[str]]:
    """The largest change in a design's metrics at twice the resolution, and its warnings.

    The change is stored for the study's best. The design is run again, unless that needs a user's `own_code`,
    since the release that stored it may have had fewer warnings to give.
    """
    check = result.stored.attributes.get(CHECK, {})
    is_stored = check.get("trial") == best.trial
    change, known = (check["change"], list(check["warnings"])) if is_stored else (None, [])
    if best.trial == result.best.trial:
        known = result.warnings
    point = result.stored.trials[best.trial].point
    try:
        if not (own_code or result.study.device in device_names()):
            raise WecoptError("Its report would run the device, and give its warnings.")
        check_device_file(result.study, required=True)
        problem = Problem(result.study)
        if is_stored:
            design = problem.evaluation(point)
            notes = cautions(design.device, design.scoring, design.metrics)
        else:
            change, notes = problem.recheck(point)
    except WecoptError as error:
        notes = [] if is_stored else [f"This design has not been checked. {error}"]
    # A stored warning that opens as a new one does is the same one, in an older wording.
    openings = [note.split()[:5] for note in notes]
    return change, [old for old in known if old.split()[:5] not in openings] + notes


def assumed(result: StudyTrials, best: Best) -> list[str]:
    """What the device assumed for a design, or nothing if the design cannot be built again."""
    try:
        check_device_file(result.study, required=True)
        design = Problem(result.study).design(result.stored.trials[best.trial].point)
        return list(type(design).notes(design))
    except WecoptError:
        return []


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
        return starting_from(target.study, chosen(target, where, by).parameters)
    if where or by:
        names = worded(python="where and by", shell="--where and --by")
        raise WecoptError(f"{names} choose among a study's trials, and this has none. Leave them out, or run it first.")
    if isinstance(target, type) or (isinstance(target, str) and is_device(target)):
        return bare_study(target)
    if isinstance(target, str) and not (target.endswith(".toml") or target in bundled()):
        error = unknown("device", target, device_names())
        raise WecoptError(f"{error} For a stored study, give wecopt.load({target!r}).")
    return as_study(target)


def subject(
    target: Target,
    values: Mapping[str, Any] | None = None,
    where: Where = None,
    by: str | None = None,
    waves: Mapping[str, Any] | None = None,
) -> tuple[Study, dict[str, Any]]:
    """A whole study that starts at the target's design with `values` changed, and that design's parameters."""
    problem = Problem(changed(with_waves(starting_study(target, where, by), waves or {}), values or {}))
    return problem.study, start_of(problem)


def evaluated(study: Study) -> Evaluation:
    """The design at which a study starts, if it is possible."""
    problem = Problem(study)
    require_possible(problem.design(problem.box.start))
    return problem.evaluation(problem.box.start)


def start_of(problem: Problem) -> dict[str, Any]:
    try:
        return problem.values(problem.box.start)
    except ArithmeticError as error:
        raise WecoptError(f"The design cannot be built: {error}. Check its values.") from None


def changed(study: Study, values: Mapping[str, Any]) -> Study:
    """The study with new values for parameters, for keys of [waves], and for keys of the `TABLES`."""
    parameters, tables = split_tables(values)
    waves = {key: parameters.pop(key) for key in wave_keys(study, parameters)}
    return with_waves(study, waves).replace(parameters=parameters, **tables)


def wave_keys(study: Study, keys: Mapping[str, Any]) -> list[str]:
    """Those of the keys that belong to [waves]. A parameter of the same name comes first."""
    found = [key for key in keys if key in WavesSection.model_fields and key not in study.parameters]
    return [key for key in found if key not in parameters_of(attach_device(study)[1])]


def split_tables(values: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The plain values, and the tables: `cost={"units": 10}` and `cost.units=10` say the same."""
    plain: dict[str, Any] = {}
    tables: dict[str, Any] = {}
    for key, value in values.items():
        table, dot, entry = key.strip().lower().replace("-", "_").partition(".")
        if dot and table not in TABLES:
            raise unknown("table", table, TABLES)
        if dot:
            tables.setdefault(table, {})[entry] = value
        elif key in TABLES and isinstance(value, Mapping):
            tables[key] = dict(value) | tables.get(key, {})
        else:
            plain[key] = value
    return plain, tables
