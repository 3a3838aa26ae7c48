"""Applies keywords to a study: parameters, keys of [waves], and keys of [take_off] and [cost]."""

from collections.abc import Mapping
from typing import Any

from wecopt.common.errors import unknown
from wecopt.model.device import parameters_of
from wecopt.study_file.attachments import attach_device
from wecopt.study_file.definition import Study
from wecopt.study_file.loading import with_waves
from wecopt.study_file.waves_table import WavesSection

TABLES = ("take_off", "cost")
"""The tables whose keys may be given among the parameters, as `cost.units`."""


def with_overrides(study: Study, values: Mapping[str, Any]) -> Study:
    """The study with new values for parameters, for keys of [waves], and for keys of the `TABLES`."""
    study, values = with_waves_table(study, values)
    parameters, tables = split_tables(values)
    waves = {key: parameters.pop(key) for key in wave_keys(study, parameters)}
    return with_waves(study, waves).replace(parameters=parameters, **tables)


def with_waves_table(study: Study, values: Mapping[str, Any]) -> tuple[Study, dict[str, Any]]:
    """The study with a dict `waves` applied, whose keys cannot be taken for parameters, and the other values."""
    others = dict(values)
    return with_waves(study, others.pop("waves") if isinstance(others.get("waves"), Mapping) else {}), others


def wave_keys(study: Study, keys: Mapping[str, Any]) -> list[str]:
    """Those of the keys that belong to [waves]. A parameter of the same name comes first."""
    found = [key for key in keys if key in WavesSection.model_fields and key not in study.parameters]
    return [key for key in found if key not in parameters_of(attach_device(study)[1])]


def split_tables(values: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The plain values, and the tables: `cost={"units": 10}` and `cost.units=10` say the same.

    A dict `parameters` holds more values, whose names could not be keywords.
    """
    if isinstance(more := values.get("parameters"), Mapping):
        values = {**more, **{key: value for key, value in values.items() if key != "parameters"}}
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
