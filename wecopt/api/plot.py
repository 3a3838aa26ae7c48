"""`wecopt.plot`, which draws the tables that the other functions return."""

import pandas as pd
from matplotlib.figure import Figure

from wecopt.analysis.hull_description import HullSummary
from wecopt.common.errors import WecoptError
from wecopt.report import hull_plot, sea_plots
from wecopt.report.compare_plot import compare_figure
from wecopt.report.style import new_figure
from wecopt.report.sweep_plot import sweep_figure
from wecopt.sites.site import Site


def plot(table: pd.DataFrame | HullSummary, /, *metrics: str) -> Figure:
    """Draw a table from `sweep`, `compare` or `site`, or a hull's description. `metrics` choose a sweep's panels."""
    if isinstance(table, HullSummary):
        return hull_plot.coefficients(table)
    held = table.attrs if isinstance(table, pd.DataFrame) else {}
    if "sweep" in held and len(table):
        return sweep_figure(table, metrics)
    studies = table.get("study", table.index).tolist() if held else []
    if curves := [design for design in held.get("curves", ()) if design["study"] in studies]:
        return compare_figure(curves)
    if "site" in held:
        figure = new_figure(8, 5.5)
        sea_plots.scatter(figure, Site.from_dict(held["site"]))
        return figure
    raise WecoptError(
        "There is nothing here to draw. Give a table from wecopt.sweep, wecopt.compare or wecopt.site. "
        "A result or an evaluation draws itself, as in result.plot('efficiency')."
    )
