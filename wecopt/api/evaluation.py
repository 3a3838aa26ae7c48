"""One design's evaluation, which draws itself and shows itself in a notebook."""

import warnings
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from wecopt.analysis.metric_order import leading
from wecopt.analysis.target import split_tables
from wecopt.common.errors import WecoptWarning
from wecopt.model.device import Device, reports_of
from wecopt.report import headline, tables
from wecopt.scoring.score import Scoring
from wecopt.study import one_design
from wecopt.waves.band import checked_periods

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


class Evaluation(one_design.Evaluation):
    """One design's `parameters`, `metrics`, `curves` and, at a site, `power_matrix`."""

    @cached_property
    def sea_states(self) -> "pd.DataFrame":
        """A row for each of the site's sea states: the take-off's settings, the powers and the amplitudes."""
        from wecopt.analysis.state_table import state_table

        return state_table(self)

    def plot(self, *kinds: str) -> "Figure":
        """One figure with these kinds of picture, such as "efficiency" and "device", or with all that there are."""
        from wecopt.report.pictures import design_pictures, sheet

        return sheet(design_pictures(self, kinds))

    def _repr_html_(self) -> str:
        from wecopt.report.html import render

        sentence, metrics = opening(self)
        return render("notebook.html", headline=sentence, paragraphs=self.notes, tables=[metrics])


def evaluate(device: str | type[Device], /, *, periods: Iterable[float] | None = None, **parameters: Any) -> Evaluation:
    """Score one design. Besides its parameters, the keywords may be `take_off`, `cost` and the keys of [waves].

    `periods` chooses where the curves are given, and changes no metric.
    """
    plain, sections = split_tables(parameters)
    design, scoring = one_design.prepare(device, plain | sections)
    return with_warnings(design, scoring, periods)


def with_warnings(design: Device, scoring: Scoring, periods: Iterable[float] | None) -> Evaluation:
    chosen = None if periods is None else checked_periods(periods)
    result = Evaluation(design, scoring, chosen)
    for caution in one_design.cautions(design, scoring, result.metrics, chosen):
        warnings.warn(caution, WecoptWarning, stacklevel=3)
    return result


def opening(design: one_design.Evaluation) -> tuple[str, tables.Table]:
    """What the design gives at its site, if it has one, and the table of its metrics."""
    metrics, units = design.metrics, {metric.name: metric.unit for metric in design.metric_kinds}
    order = leading(metrics, long=not reports_of(design.device).three_dimensional)
    return headline.sentence(headline.figures(metrics, units)), tables.metrics(metrics, units, order)
