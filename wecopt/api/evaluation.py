"""`wecopt.evaluate`, and the evaluation of one design that it returns."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from wecopt.analysis.state_table import power_matrix, state_table
from wecopt.analysis.target import Target, Where, target_problem
from wecopt.common.arrays import Array
from wecopt.common.errors import warn
from wecopt.model.device import Device
from wecopt.model.model_errors import model_errors
from wecopt.model.outputs import Curve, Quantity
from wecopt.report.headline import design_summary
from wecopt.scoring.curves import curves_at
from wecopt.scoring.quantities import curves_of
from wecopt.scoring.resolution_check import check_resolution
from wecopt.scoring.score import Scoring
from wecopt.scoring.solution import Solution, solve
from wecopt.scoring.warnings import design_warnings
from wecopt.study.one_design import build_design
from wecopt.study.parametrisation import plain
from wecopt.study_file.overrides import split_tables
from wecopt.waves.band import checked_periods

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


class Evaluation:
    """One design's `parameters`, `metrics`, `curves` and, at a site, `power_matrix` and `sea_states`."""

    def __init__(self, device: Device, scoring: Scoring, periods: Iterable[float] | None = None) -> None:
        self.device, self.scoring = device, scoring
        self.periods = None if periods is None else checked_periods(periods)
        self.parameters: dict[str, Any] = {name: plain(value) for name, value in device if value is not None}
        self.metrics = self.solution.metrics

    @cached_property
    def solution(self) -> Solution:
        with model_errors():
            return solve(self.device, self.scoring)

    @property
    def metric_kinds(self) -> tuple[Quantity, ...]:
        return self.scoring.quantities(self.device)

    @property
    def curve_kinds(self) -> tuple[Curve, ...]:
        return curves_of(self.device)

    @property
    def notes(self) -> list[str]:
        """What was assumed."""
        return list(type(self.device).notes(self.device))

    @cached_property
    def curves(self) -> dict[str, Array]:
        if self.periods is not None:
            return self.curves_at(self.periods)
        with model_errors():
            return curves_at(self.device, np.linspace(*self.scoring.band, 61).round(12), self.scoring.band)

    def curves_at(self, periods: Sequence[float] | Array) -> dict[str, Array]:
        with model_errors():
            return curves_at(self.device, periods)

    @cached_property
    def power_matrix(self) -> "pd.DataFrame":
        """Mean delivered power, by significant height down and period across. A cell that never occurs is nan."""
        return power_matrix(self.solution)

    @cached_property
    def sea_states(self) -> "pd.DataFrame":
        """A row for each of the site's sea states: the take-off's settings, the powers and the amplitudes."""
        return state_table(self.solution)

    def plot(self, *kinds: str) -> "Figure":
        """One figure with these kinds of picture, such as "efficiency" and "device", or with all that there are."""
        from wecopt.report.pictures import design_pictures, sheet

        return sheet(design_pictures(self.solution, kinds))

    def warn(self) -> None:
        """Give the design's warnings."""
        warn(*design_warnings(self.solution, self.periods))

    def warn_of_resolution(self) -> None:
        """Solve again at twice the resolution, and warn if a metric moves."""
        warn(*check_resolution(self.solution)[1])

    def __getstate__(self) -> dict[str, Any]:
        """The solution holds the device's own functions, which may not pickle. It is found again if it is needed."""
        return {name: value for name, value in vars(self).items() if name != "solution"}

    def __repr__(self) -> str:
        return f"Evaluation({', '.join(f'{name}={value:.6g}' for name, value in self.metrics.items())})"

    def _repr_html_(self) -> str:
        from wecopt.report.html import render

        sentence, metrics = design_summary(self.solution)
        return render("notebook.html", headline=sentence, paragraphs=self.notes, tables=[metrics])


def evaluate(device: str | type[Device], /, *, periods: Iterable[float] | None = None, **parameters: Any) -> Evaluation:
    """Score one design. Besides its parameters, the keywords may be `take_off`, `cost` and the keys of [waves].

    `periods` chooses where the curves are given, and changes no metric.
    """
    values, tables = split_tables(parameters)
    evaluation = Evaluation(*build_design(device, values | tables), periods)
    evaluation.warn()
    return evaluation


def evaluation_of(
    target: Target, changes: Mapping[str, Any], where: Where, by: str | None, periods: Iterable[float] | None = None
) -> tuple[Evaluation, str]:
    """The target's design with some values changed, and its study's name. No warning has been given yet."""
    problem = target_problem(target, changes, where, by)
    return Evaluation(*problem.possible_start(), periods), problem.study.name
