"""Sorts a study's parameters into fixed, searched and derived, and builds the device from their values."""

import math
import re
from collections.abc import Collection, Mapping
from functools import cache
from graphlib import CycleError, TopologicalSorter
from numbers import Integral
from typing import Any

import numpy as np
from pydantic import TypeAdapter, ValidationError

from wecopt.common.errors import WecoptError, unknown, warn
from wecopt.common.grammar import CONSTANTS, FUNCTIONS
from wecopt.model.data_file import DataFile, Numbers
from wecopt.model.device import Device, limits_of, parameters_of
from wecopt.model.outputs import Reports, size_outputs
from wecopt.model.parameters import Parameter
from wecopt.model.points import Points, as_text
from wecopt.scoring.quantities import metrics_of
from wecopt.study_file.definition import Study
from wecopt.study_file.expressions import Expression, respell
from wecopt.study_file.formula_list import FormulaList, formula_list
from wecopt.study_file.space import Choice, Range

_NUMERIC = (float, int, float | None, int | None, Numbers)


class Parametrisation:
    """A device's parameters, sorted into fixed, searched and derived, with defaults filled in.

    A name that the device lacks is allowed as a helper if an expression, or `used`, mentions it.
    """

    def __init__(self, device: type[Device], given: Mapping[str, Any], used: Collection[str] = ()) -> None:
        given = _spelt(given, parameters_of(device))
        declared = self.declared = _declared(device, given, used)
        self.device, self.helpers = device, tuple(name for name in given if name not in declared)
        self.fixed: dict[str, Any] = {}
        self.searched: dict[str, Range | Choice] = {}
        formulas: dict[str, Expression | FormulaList] = {}
        for name, spec in given.items():
            if isinstance(spec, DataFile):
                self.fixed[name] = spec
            elif isinstance(spec, Range | Choice):
                self.searched[name] = _checked_search(spec, declared.get(name))
            elif listed := formula_list(spec, declared.get(name), {*given, *declared}):
                formulas[name] = listed
            elif _is_formula(spec, declared.get(name)):
                formulas[name] = _formula(name, respell(spec, {*given, *declared}))
            else:
                self.fixed[name] = _checked_value(spec, declared.get(name), name)
        mentioned = {*used, *(name for formula in formulas.values() for name in formula.names)}
        for name in self.helpers:
            _check_helper(name, device, mentioned)
        missing = [item for name, item in declared.items() if item.required and name not in given]
        if missing:
            listing = "; ".join(f"{item.name} ({item.meaning})" for item in missing)
            raise WecoptError(f"Give a value for: {listing}.")
        self.fixed |= {n: p.default for n, p in declared.items() if n not in given and p.default is not None}
        self.names = tuple(dict.fromkeys([*given, *self.fixed]))
        self.derived = self._ordered(formulas)
        self.varying = [name for name in declared if name in self.searched or name in self.derived]

    def role(self, name: str) -> str:
        return "searched" if name in self.searched else "derived" if name in self.derived else "fixed"

    def specs(self) -> dict[str, Any]:
        """The parameters as a study file would give them."""
        specs = self.fixed | self.searched | {name: formula.text for name, formula in self.derived.items()}
        return {name: plain(specs[name]) for name in self.names}

    def values(self, searched: Mapping[str, Any]) -> dict[str, Any]:
        """Every parameter's value. Raises `ArithmeticError` if a derived one has none."""
        values = self.fixed | dict(searched)
        for name, formula in self.derived.items():
            values[name] = formula(values)
        return values

    def build(self, values: Mapping[str, Any]) -> Device:
        return self.device(**{name: value for name, value in values.items() if name in self.declared})

    def _ordered(self, formulas: dict[str, Expression | FormulaList]) -> dict[str, Expression | FormulaList]:
        if not formulas:
            return {}
        for name, formula in formulas.items():
            formula.require(self.names, f"the parameter {name} =")
        graph = {name: sorted(formula.names & formulas.keys()) for name, formula in formulas.items()}
        try:
            return {name: formulas[name] for name in TopologicalSorter(graph).static_order()}
        except CycleError as error:
            cycle = " -> ".join(error.args[1])
            raise WecoptError(
                f"These parameters are derived from each other in a cycle: {cycle}. Fix or search one of them."
            ) from None


def plain(value: Any) -> Any:
    """A parameter's value as a study file would give it."""
    return value.name if isinstance(value, DataFile) else value


def require_possible(device: Device) -> None:
    """Refuse a design that breaks one of its device's limits."""
    for limit in limits_of(device):
        if limit.broken and limit.advisory:
            warn(f"This design cannot be built: {limit.explain()}.")
        elif limit.broken:
            raise WecoptError(f"This design is impossible: {limit.explain()}.")


def _spelt(given: Mapping[str, Any], declared: Mapping[str, Parameter]) -> dict[str, Any]:
    spelt = {}
    for key, spec in given.items():
        name = key if key in declared else respell(key.strip().replace("-", "_"), declared)
        if name not in declared and name in Study.model_fields.keys() - {"take_off", "cost"}:
            raise WecoptError(f"'{name}' is not a parameter. In a study file, move it above the first [section].")
        if name in spelt:
            raise WecoptError(f"The parameter '{name}' is given twice. Remove one.")
        spelt[name] = spec
    return spelt


def _declared(device: type[Device], given: Mapping[str, Any], used: Collection[str]) -> dict[str, Parameter]:
    """The device's parameters, without any later one whose name the study's arithmetic already uses."""
    declared = dict(parameters_of(device))
    for name in sorted(device.later_parameters & given.keys()):
        texts = (spec for spec in given.values() if isinstance(spec, str))
        if name in used or any(re.search(rf"\b{name}\b", text, re.IGNORECASE) for text in texts):
            del declared[name]
            message = (
                f"The study's arithmetic uses '{name}', so that is a helper, and not the device's parameter "
                f'of the same name. To set the parameter, give the value another name, and write {name} = "that name".'
            )
            warn(message)
    return declared


@cache
def _reserved(device: type[Device]) -> set[str]:
    """The names that no helper may have. One named like a metric that scoring adds keeps its own meaning."""
    own = {metric.name for metric in metrics_of(Reports(device.outputs, device.three_dimensional))}
    later = {size.name for size in size_outputs(True)}
    return {*CONSTANTS, *FUNCTIONS, "trial", "state", "feasible", "reason", *(own - later)}


def _check_helper(name: str, device: type[Device], mentioned: Collection[str]) -> None:
    is_metric = name in (metric.name for metric in metrics_of(device))
    if name in _reserved(device) or (is_metric and name not in mentioned):
        raise WecoptError(f"'{name}' cannot be set: it is a result or a built-in name. Constrain it, or rename it.")
    if name not in mentioned:
        raise unknown("parameter", name, parameters_of(device))


@cache
def _adapter(annotation: Any) -> TypeAdapter[Any]:
    return TypeAdapter(annotation)


def _is_formula(spec: Any, parameter: Parameter | None) -> bool:
    """Text is arithmetic, unless it is a plain number or the parameter takes text."""
    if not isinstance(spec, str):
        return False
    if parameter and (parameter.annotation not in _NUMERIC or _is_list(spec, parameter)):
        return False
    try:
        float(spec)
    except ValueError:
        return True
    return False


def _is_list(spec: Any, parameter: Parameter) -> bool:
    return parameter.annotation == Numbers and isinstance(spec, str) and "," in spec and "(" not in spec


def _as_text(given: Any, parameter: Parameter) -> Any:
    """A list is kept as text, as the command line gives it, so that it fits one cell of a table."""
    if parameter.annotation is Points:
        return as_text(parameter.name, given)
    if parameter.annotation in (str, Numbers) and isinstance(given, list | tuple | np.ndarray):
        return ",".join(map(str, given))
    whole = isinstance(given, Integral) and not isinstance(given, bool)
    return str(given) if parameter.annotation is str and whole else given


def _formula(name: str, text: str) -> Expression:
    try:
        return Expression(text)
    except WecoptError as error:
        raise WecoptError(f"{name}: {error}") from None


def _checked_value(given: Any, parameter: Parameter | None, name: str, in_range: bool = True) -> Any:
    annotation = parameter.annotation if parameter else float
    if parameter:
        if given is None and not parameter.required and parameter.default is None:
            return None
        given = _as_text(given, parameter)
        if annotation == Numbers and not _is_list(given, parameter):
            annotation = float | None
    try:
        value = _adapter(annotation).validate_python(given)
    except ValidationError as error:
        wanted = error.errors()[0]["msg"].split(", unable")[0].replace("Input should", "must")
        hint = " To search it, write { min = 1, max = 2 } or { choices = [1, 2] }." * isinstance(given, list)
        raise WecoptError(f"{name} {wanted}, not {given!r}.{hint}") from None
    if isinstance(value, float) and (math.isnan(value) or isinstance(given, bool)):
        raise WecoptError(f"{name} is {given}, which is not a number. Give a number.")
    if in_range and parameter and (limit := parameter.broken_range(value)):
        raise WecoptError(f"{name} cannot be {value:g}. Give a value for which {limit.name}.")
    return value


def _checked_search(spec: Range | Choice, parameter: Parameter | None) -> Range | Choice:
    if parameter is None:
        return spec
    name = parameter.name
    if isinstance(spec, Choice):
        choices = [_checked_value(value, parameter, name, in_range=False) for value in spec.choices]
        start = None if spec.start is None else choices[spec.choices.index(spec.start)]
        return spec.model_copy(update={"choices": choices, "start": start})
    if parameter.annotation in (int, int | None) and not spec.integer:
        raise WecoptError(f"{name} is a whole number. Add integer = true to its range.")
    if parameter.annotation not in _NUMERIC:
        raise WecoptError(f"{name} is not a number, so it has no range. Search it with {{ choices = [...] }}.")
    return spec
