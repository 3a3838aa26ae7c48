"""A study bound to its device: it turns a point into a scored trial."""

import math
import time
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from wecopt.common.errors import MissingExtra, WecoptError
from wecopt.common.feasibility import TOLERANCE, Limit
from wecopt.model.data_file import DataFile
from wecopt.model.device import Device, limits_of, parameters_of
from wecopt.model.model_errors import model_errors
from wecopt.model.outputs import Reports
from wecopt.scoring.incident_waves import require_periods
from wecopt.scoring.quantities import PARKED_SHARE, power_chain, site_metrics_of
from wecopt.scoring.score import Scoring
from wecopt.scoring.solution import Solution, solve
from wecopt.study.parametrisation import Parametrisation, require_possible
from wecopt.study.scoring_rules import ScoringRules
from wecopt.study.trial import COMPLETE, FAILED, INFEASIBLE, Trial
from wecopt.study_file.attachments import attach_device, with_files
from wecopt.study_file.definition import Study
from wecopt.study_file.expressions import Expression, inequalities, respell
from wecopt.study_file.space import Point
from wecopt.study_file.waves_table import site_for

_HUGE = 1e15


class Problem:
    """`study` is the whole definition: the one given, with defaults filled in and spelling made uniform."""

    def __init__(self, study: Study) -> None:
        study, device = attach_device(study)
        given = with_files(device, study.parameters, study.path(""), study.attachments)
        files = {name.lower(): value.content for name, value in given.items() if isinstance(value, DataFile)}
        stored_site = (study.attachments or {}).get("site")
        self.site = site_for(study.waves, study.path(""), stored_site)
        if self.site:
            files["site"] = stored_site or self.site.to_dict()
        self.rules = ScoringRules(device, given, study.waves, self.site, study.take_off, study.cost)
        self._read_arithmetic(study, device, given)
        whole: dict[str, Any] = {
            "minimize": [objective.text for objective, sign in self._objectives if sign > 0],
            "maximize": [objective.text for objective, sign in self._objectives if sign < 0],
            "constraints": list(self._constraints),
            "parameters": self._parametrisation.specs(),
        }
        attachments = (study.attachments or {}) | files
        from_files = study.waves.site or attachments.keys() - {"site"}
        whole |= {"attachments": attachments or None, "folder": str(study.path("").absolute()) if from_files else None}
        self.study = Study(**study.to_dict() | whole)
        self.box = self.study.box

    def _read_arithmetic(self, study: Study, device: type[Device], given: Mapping[str, Any]) -> None:
        """Parse the objectives, constraints and parameters, and check every name in them."""
        metrics = [metric.name for metric in self.rules.metrics]
        known = {*parameters_of(device), *study.parameters, *metrics}
        self._objectives = [(Expression(respell(text, known)), sign) for text, sign in study.objectives.items()]
        self._constraints: dict[str, Expression] = {}
        for text in study.constraints:
            self._constraints |= inequalities(respell(text, known))
        expressions = [*(objective for objective, _ in self._objectives), *self._constraints.values()]
        used = {name for expression in expressions for name in expression.names}
        _explain_absent_metrics(used - known, self.rules.reports)
        self._parametrisation = Parametrisation(device, given, used | self.rules.names)
        self._hidden = set(self._parametrisation.helpers) & set(metrics)
        names = [*metrics, *self._parametrisation.names]
        for objective, _ in self._objectives:
            objective.require(names, "the objective")
        for text in self._constraints:
            Expression(text, logic=True).require(names, "the constraint")

    def columns(self) -> dict[str, dict[str, str]]:
        """The role, unit and symbol of each column of the trial table, so that reading it needs no device."""
        parametrisation, declared = self._parametrisation, self._parametrisation.declared
        columns = {}
        for name in parametrisation.names:
            role = parametrisation.role(name)
            details = declared[name].details if name in declared else None
            columns[name] = {"role": role, "unit": "", "symbol": ""}
            if details:
                columns[name] |= {"unit": details.unit, "symbol": details.symbol}
        for metric in self.rules.metrics:
            # A parameter that states a metric, as a hull's volume does, stays a parameter if it is searched.
            if metric.name not in self._hidden and metric.name not in parametrisation.searched:
                columns[metric.name] = {"role": "metric", "unit": metric.unit, "symbol": ""}
        for objective, _ in self._objectives:
            columns.setdefault(objective.text, {"role": "metric", "unit": "", "symbol": ""})
        return columns

    def design(self, point: Point) -> Device:
        return self._parametrisation.build(self.values(point))

    def scoring_at(self, point: Point) -> Scoring:
        return self.rules.scoring(self.values(point), self._parametrisation.helpers)

    def solve(self, point: Point) -> Solution:
        with model_errors():
            return solve(self.design(point), self.scoring_at(point))

    def possible_start(self) -> tuple[Device, Scoring]:
        """The design at which the study starts, with its scoring. One that is impossible is refused."""
        values = self.start_values()
        with model_errors():
            require_possible(design := self._parametrisation.build(values))
            return design, self.rules.scoring(values, self._parametrisation.helpers)

    def start_values(self) -> dict[str, Any]:
        try:
            return self.values(self.box.start)
        except ArithmeticError as error:
            raise WecoptError(f"The design cannot be built: {error}. Check its values.") from None

    def score(self, point: Point, metrics: Mapping[str, float] | None = None) -> Trial:
        """Evaluate one point, or judge it from known `metrics`. Whatever goes wrong makes a failed trial."""
        return self.score_and_solution(point, metrics)[0]

    def score_and_solution(
        self, point: Point, metrics: Mapping[str, float] | None = None
    ) -> tuple[Trial, Solution | None]:
        """The trial, and the solution that its metrics came from, if the design was solved."""
        started = time.perf_counter()
        trial, solution = Trial(point, FAILED), None
        try:
            with np.errstate(all="ignore"):
                solution = self._score(trial, metrics)
        except (Exception, SystemExit) as error:
            kind = "" if type(error) in (ArithmeticError, WecoptError) else f"{type(error).__name__}: "
            trial = Trial(point, FAILED, " ".join(f"{kind}{error}".split())[:500], trial.derived)
        trial.seconds = time.perf_counter() - started
        return trial, solution

    def survey(self) -> list[list[Limit]]:
        """The device's limits at a fixed sample of the box. Refuses a study that no search could help."""
        self.rules.require_sea()
        units = np.random.default_rng(0).uniform(-0.1, 1.1, (64, len(self.box)))
        samples, failure = [], None
        for point in [self.box.start, *map(self.box.point, units)]:
            try:
                design = self.design(point)
                samples.append(list(limits_of(design)))
            except MissingExtra:
                raise
            except Exception as error:
                failure = error
        if not samples and isinstance(failure, WecoptError):
            raise failure
        if not samples:
            raise WecoptError(f"No design can be built: {str(failure).rstrip('.')}. Check the parameters.")
        if not any(limit.broken for limit in samples[-1]):
            require_periods(design, self.study.waves.band)
        for limit in samples[0]:
            same = ([(other.name, other.margin) for other in sample] for sample in samples)
            if limit.broken and all((limit.name, limit.margin) in sample for sample in same):
                raise WecoptError(f"Every design of this study is impossible: {limit.explain()}.")
        return samples

    def values(self, point: Point) -> dict[str, Any]:
        """Every parameter's value at a point."""
        return self._parametrisation.values(dict(zip(self.box.names, point, strict=True)))

    def _score(self, trial: Trial, metrics: Mapping[str, float] | None) -> Solution | None:
        values, solution = self.values(trial.point), None
        trial.derived = {name: values[name] for name in self._parametrisation.derived}
        device = self._parametrisation.build(values)
        limits = list(limits_of(device, self._parametrisation.varying))
        if not any(limit.broken for limit in limits):
            if metrics is None:
                solution = solve(device, self.rules.scoring(values, self._parametrisation.helpers))
                metrics = solution.metrics
            trial.metrics = dict(metrics)
            for name in self._hidden:
                trial.metrics.pop(name, None)
            values |= trial.metrics
            self._set_objectives(trial, values)
            limits += [Limit(name, -excess(values)) for name, excess in self._constraints.items()]
        _set_feasibility(trial, limits)
        return solution

    def _set_objectives(self, trial: Trial, values: Mapping[str, Any]) -> None:
        for objective, sign in self._objectives:
            value = float(objective(values))
            if math.isinf(value):
                raise ArithmeticError(f"the objective '{objective.text}' is infinite")
            if objective.text not in values:
                trial.metrics[objective.text] = value
            trial.loss += (sign * value,)


def _set_feasibility(trial: Trial, limits: list[Limit]) -> None:
    broken = []
    for limit in limits:
        trial.violations[limit.name] = violation = max(-_HUGE, min(_HUGE, float(limit.violation)))
        if violation > TOLERANCE:
            broken.append(f"{limit.name}: missed by {abs(limit.margin):.4g}")
    trial.state, trial.reason = INFEASIBLE if broken else COMPLETE, "; ".join(broken)


def _explain_absent_metrics(names: set[str], reports: Reports) -> None:
    """Say which table would bring a metric that the study asks for and lacks."""
    for name in sorted(names):
        if name in (metric.name for metric in site_metrics_of(reports)):
            raise WecoptError(f'{name} needs a sea. Under [waves] add site = "FILE", or sea = {{ hs = 2, te = 8 }}.')
        if name in (metric.name for metric in (*power_chain(reports), PARKED_SHARE)):
            raise WecoptError(f"{name} needs a sea and a [take_off] table. Add them.")
        if name == "lcoe":
            raise WecoptError("lcoe needs a sea and a [cost] table. Add them.")


def scorer(definition: dict[str, Any]) -> Callable[[Point], Trial]:
    """What a worker scores with, from a whole definition. It reads no file."""
    return Problem(Study(**definition)).score
