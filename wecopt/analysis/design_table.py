"""Reads a user's table of designs as variations, and adds their results to its rows."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from typing import Any

import pandas as pd

from wecopt.analysis.variations import vary
from wecopt.common.errors import WecoptError, unknown
from wecopt.model.device import parameters_of
from wecopt.model.parameters import Parameter
from wecopt.study_file.attachments import attach_device
from wecopt.study_file.definition import Study
from wecopt.study_file.expressions import respell
from wecopt.study_file.overrides import TABLES
from wecopt.study_file.waves_table import WavesSection

_MARKS = ["state", "feasible", "reason", "warnings"]
_PREFIXES = tuple(f"{table}." for table in TABLES)


def scored_table(study: Study, designs: Any, shared: Mapping[str, Any], workers: int) -> tuple[pd.DataFrame, list[str]]:
    """The rows with their results, and the warnings about them all. `study` holds what is `shared`."""
    given, declared = _as_frame(designs), parameters_of(attach_device(study)[1])
    inputs = _inputs(given, declared, shared)
    if not len(given):
        return given.reindex(columns=list(dict.fromkeys([*given, *_MARKS]))), []
    cells = zip(*(given[column].tolist() for column in inputs), strict=True) if inputs else [()] * len(given)
    rows = [_row(dict(zip(inputs.values(), values, strict=True)), declared) for values in cells]
    variations = vary(study, rows, workers, warn=True)
    scored, common = variations.table(), variations.shared_warnings()
    scored["warnings"] = [" ".join(text for text in own or () if text not in common) for own in variations.warnings]
    roles = {name: column["role"] for name, column in variations.problem.columns().items()}
    worked_out = [name for name in scored.columns if roles.get(name) == "derived" and name not in inputs.values()]
    metrics = [name for name in roles if roles[name] == "metric"] + [n for t in variations.trials for n in t.metrics]
    added = [name for name in dict.fromkeys([*worked_out, *metrics, *_MARKS]) if name not in inputs]
    if unused := [str(column) for column in given if column not in [*inputs, *added, "trial"]]:
        common.append(f"These columns are not parameters, so they change nothing: {', '.join(unused)}.")
    if "feasible" not in given and (lost := [name for name in added if name in given]):
        common.append(f"These columns are replaced by results of the same name: {', '.join(lost)}.")
    table = given.drop(columns=added, errors="ignore").assign(**{name: scored[name].to_numpy() for name in added})
    table.attrs = {"units": scored.attrs["units"]}
    return table, common


def _as_frame(designs: Any) -> pd.DataFrame:
    try:
        frame = pd.DataFrame(designs)
    except (ValueError, TypeError) as error:
        raise WecoptError(f"The designs are not a table ({error}). Give a DataFrame with a row for each.") from None
    if len(frame) and not any(isinstance(column, str) for column in frame):
        raise WecoptError("The designs' columns have no names. Name each after its parameter.")
    if frame.columns.has_duplicates:
        raise WecoptError(f"The column {frame.columns[frame.columns.duplicated()][0]} is there twice. Remove one.")
    return frame


def _inputs(given: pd.DataFrame, declared: Mapping[str, Parameter], shared: Mapping[str, Any]) -> dict[str, str]:
    """The columns that say something of a design, each with the name that it stands for."""
    in_formulas = _words([value for key, value in shared.items() if key not in WavesSection.model_fields])
    found: dict[str, str] = {}
    for column in (column for column in given if isinstance(column, str)):
        name = respell(column.strip().replace("-", "_"), declared)
        if name in {*declared, *in_formulas, *WavesSection.model_fields} or name.startswith(_PREFIXES):
            if name in shared or name in found.values():
                raise WecoptError(f"{name} is given twice, as a column and as a keyword or column. Remove one.")
            found[column] = name
    missing = [name for name in declared if name not in {*found.values(), *shared}]
    for column in given.columns:
        # A column that is nearly a parameter's name is a slip, and would leave the parameter at its default.
        if column not in found and get_close_matches(str(column).lower(), missing, cutoff=0.85):
            raise unknown("parameter", str(column), declared)
    return found


def _words(value: Any) -> set[str]:
    """Every name that a formula in the value might use."""
    if isinstance(value, Mapping | list | tuple):
        return set().union(*map(_words, value.values() if isinstance(value, Mapping) else value))
    return set(re.findall(r"[^\W\d]\w*", value)) if isinstance(value, str) else set()


def _row(cells: dict[str, Any], declared: Mapping[str, Parameter]) -> dict[str, Any]:
    """An empty cell leaves out what may be left out. Anywhere else it is nan, which fails its row."""
    row = {}
    for name, value in cells.items():
        if pd.isna(value) is not True:
            row[name] = value
        elif name in declared and (declared[name].required or declared[name].default is not None):
            row[name] = float("nan")
    return row
