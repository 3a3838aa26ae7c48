"""A hull file's coefficients, with the rows that are changed or doubted marked."""

from pathlib import Path
from typing import TYPE_CHECKING

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter

from wecopt.analysis.hull_description import HullSummary
from wecopt.report.style import BLUE, GREEN, GREY, ORANGE, RED, axis_label, literal, new_figure, tidy

if TYPE_CHECKING:
    import pandas as pd

MOST_MODES = 12
_UNITS = {
    "slides": {"added_mass": "kg", "damping": "N s/m", "force": "N/m"},
    "turns": {"added_mass": "kg m²", "damping": "N m s", "force": "N m/m"},
    "unknown": {"added_mass": "", "damping": "", "force": ""},
}


def coefficients(summary: HullSummary) -> Figure:
    """A row of added mass, damping and exciting force for each mode."""
    modes = list(summary.cleanings)[:MOST_MODES]
    figure = new_figure(11, 1.1 + 2.0 * len(modes))
    grid = figure.subplots(len(modes), 3, sharex=True, squeeze=False)
    for mode, row in zip(modes, grid, strict=True):
        rows = summary.coefficients[summary.coefficients["mode"] == mode]
        for axes, (name, unit) in zip(row, _UNITS[summary.table.motion(mode).kind].items(), strict=True):
            _draw(axes, rows, name)
            axes.set_title(f"{literal(mode)}, {axis_label(name.replace('_', ' '), unit)}", fontsize=9.5, loc="right")
    for axes in grid[-1]:
        axes.set(xlabel="period (s)", xscale="log")
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
        axes.xaxis.set_minor_formatter(NullFormatter())
    keys = {label: line for axes in grid.flat for line, label in zip(*axes.get_legend_handles_labels(), strict=True)}
    figure.legend(keys.values(), keys.keys(), loc="outside lower center", ncols=len(keys), frameon=False)
    shown = f", the first {MOST_MODES} modes" * (len(summary.cleanings) > MOST_MODES)
    figure.suptitle(f"{literal(Path(summary.name).name)}, heading {summary.table.headings[summary.heading]:g}°{shown}")
    return figure


def _draw(axes: Axes, rows: "pd.DataFrame", name: str) -> None:
    tidy(axes)
    stated, used = rows[f"file_{name}"], rows[name]
    axes.plot(rows["period"], stated, ".", color=GREY, markersize=3, label="the file's rows")
    axes.plot(rows["period"], used, color=BLUE, linewidth=1.2, label="as used")
    if name == "damping" and rows["haskind_damping"].notna().any():
        axes.plot(rows["period"], rows["haskind_damping"], ":", color=GREEN, label="implied by the force")
    doubted = rows["fault"] == "doubted"
    changed = (rows["fault"] != "") & ~doubted & (stated != used)
    for marked, marker, colour, label in ((changed, "x", RED, "changed"), (doubted, "o", ORANGE, "kept, but doubted")):
        if marked.any():
            values = stated.fillna(used)[marked]
            axes.plot(
                rows["period"][marked], values, marker, color=colour, markersize=4.5, fillstyle="none", label=label
            )
    axes.ticklabel_format(axis="y", scilimits=(-2, 4), useOffset=False)
