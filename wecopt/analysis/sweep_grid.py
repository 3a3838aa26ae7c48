"""Reads the values of a sweep into a grid of variations, and scores it."""

import itertools
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd

from wecopt.analysis.metric_order import in_reading_order, scored_names
from wecopt.analysis.variations import vary
from wecopt.common.errors import WecoptError, unknown, warn, worded
from wecopt.model.device import parameters_of
from wecopt.study.problem import Problem
from wecopt.study_file.attachments import attach_device
from wecopt.study_file.definition import Study
from wecopt.study_file.expressions import respell
from wecopt.study_file.overrides import split_tables, with_overrides, with_waves_table
from wecopt.study_file.space import Choice, Range

MOST_POINTS = 100_000
POINTS = 21
DECADES = 100
"""Even steps over a range this wide, as a ratio, put nine in ten of them in its top decade."""
_PAIRS = ("band", "site_point")
"""Keys whose one value is a pair."""


def sweep_table(study: Study, values: Mapping[str, Any], bare: bool) -> pd.DataFrame:
    """A row for each point of the grid, with the last axis varying fastest. A `bare` study is only a device."""
    study, values = with_waves_table(study, values)
    plain, tables = split_tables(values)
    known = [*study.parameters, *parameters_of(attach_device(study)[1])]
    given = {respell(key.replace("-", "_"), known): value for key, value in plain.items()}
    given |= {f"{table}.{key}": value for table, entries in tables.items() for key, value in entries.items()}
    given = {key: _as_list(value) for key, value in given.items()}
    axes = {key: _axis(study, key, value) for key, value in given.items() if _is_swept(key, value)}
    if len(axes) not in (1, 2):
        example = worded(python="turbine=[0.5, 1, 2]", shell="turbine=0.5:3 or turbine=0.5:3:11")
        raise WecoptError(f"Give one or two parameters to sweep, as in {example}.")
    if (size := math.prod(map(len, axes.values()))) > MOST_POINTS:
        raise WecoptError(f"The sweep has {size:,} points, over the limit of {MOST_POINTS:,}. Use fewer.")
    study = with_overrides(study, {table: {} for table in tables} | {k: v for k, v in given.items() if k not in axes})
    rows = [dict(zip(axes, point, strict=True)) for point in itertools.product(*axes.values())]
    variations = vary(study, rows)
    problem, trials = variations.problem, variations.trials
    if not any(trial.loss for trial in trials):
        raise WecoptError(f"No point of the sweep can be evaluated ({trials[0].reason}). Change its range.")
    possible = [row for row, trial in zip(rows, trials, strict=True) if trial.loss]
    # A warning that both ends give is true of the whole sweep.
    warn(*vary(study, [possible[0], possible[-1]], warn=True).shared_warnings())
    table, columns = variations.table(), problem.columns()
    shown = [name for name in scored_names(problem.study, columns) if name not in axes and not bare]
    metrics = next(trial.metrics for trial in trials if trial.metrics)
    table.attrs["sweep"] = {
        "study": study.name,
        "swept": list(axes),
        "shown": shown or [in_reading_order(metrics, long=not problem.rules.reports.three_dimensional)[0]],
        "design": {} if bare else _design(study, axes),
    }
    return table


def _design(study: Study, axes: Iterable[str]) -> dict[str, Any]:
    """The design's own value on each axis, where it has one."""
    try:
        start = Problem(study).start_values()
    except WecoptError:  # The study leaves what is swept unset.
        return {}
    return {name: start[name] for name in axes if name in start}


def _as_list(value: Any) -> Any:
    if isinstance(value, set | frozenset):
        return sorted(value)
    return list(value) if isinstance(value, Iterator) else value


def _is_swept(key: str, value: Any) -> bool:
    if not isinstance(value, str):
        is_list = isinstance(value, list | tuple | range | np.ndarray | pd.Series | pd.Index) and key not in _PAIRS
        # An outline is a list of pairs.
        return is_list and not any(isinstance(item, list | tuple | np.ndarray) and np.ndim(item) == 1 for item in value)
    pieces = [piece.strip().lower() for piece in re.split("[,:]", value)]
    if len(pieces) == 1 or key == "take_off.control":
        return not value or len(pieces) > 1
    # Formulas, outlines, paths and lists of modes have commas and colons too.
    words = [piece for piece in pieces if piece[:1].isalpha() and piece not in ("log", "inf", "nan", "true", "false")]
    return not (words or ";" in value or "(" in value)


def _axis(study: Study, name: str, given: Any) -> list[Any]:
    if not isinstance(given, str):
        values = [value.item() if isinstance(value, np.generic) else value for value in given]
        if not values:
            raise WecoptError(f"The list for {name} is empty. Give the values to sweep.")
        if any(value is None or value != value for value in values):
            raise WecoptError(f"The list for {name} has a gap, None or nan. Remove it.")
        return values
    if not given:
        return _search_range(study, name)
    if name == "take_off.control":
        return [word.strip() for word in given.split(",")]
    try:
        values = _spaced(name, given) if ":" in given else _listed(given)
        if any(map(math.isnan, values)):
            raise ValueError
    except ValueError:
        raise WecoptError(
            f"Cannot sweep {name}={given}. Write low:high, low:high:count with a count from 2 to {MOST_POINTS:,}, "
            "or a list such as 1,2,5. A range above zero may end in :log."
        ) from None
    return sorted(set(values))


def _search_range(study: Study, name: str) -> list[Any]:
    spec = study.parameters.get(name)
    if isinstance(spec, Choice):
        return list(spec.choices)
    if spec is None:
        raise unknown("parameter", name, study.parameters)
    if not isinstance(spec, Range):
        example = worded(python=f"{name}=[1, 2]", shell=f"{name}=1:2")
        raise WecoptError(f"{name} is not searched, so give its range, as in {example}.")
    return list(dict.fromkeys(spec.from_unit(unit) for unit in np.linspace(0, 1, POINTS).tolist()))


def _listed(text: str) -> list[Any]:
    words = [word.strip().lower() for word in text.split(",")]
    return [word == "true" if word in ("true", "false") else float(word) for word in words]


def _spaced(name: str, text: str) -> list[float]:
    """The values meant by `low:high[:count][:log]`."""
    first, second, *rest = (word.strip().lower() for word in text.split(":"))
    low, high, log = float(first), float(second), "log" in rest
    (count,) = [int(word) for word in rest if word != "log"] or [POINTS]
    if not 2 <= count <= MOST_POINTS or not (0 if log else -math.inf) < low < high < math.inf:
        raise ValueError
    if not log and count > 2 and 0 < DECADES * low <= high:
        spaced = worded(python=f"{name}='{text}:log'", shell=f"{name}={text}:log")
        message = f"{name} spans decades, and even steps pass over the lower ones. For equal ratios, write {spaced}."
        warn(message)
    return [float(f"{value:.12g}") for value in (np.geomspace if log else np.linspace)(low, high, count)]
