"""A sweep's picture: lines for one parameter, and maps for two."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wecopt.analysis.sweep import Sweep
from wecopt.report.search_plots import label
from wecopt.report.style import BLUE, RED, new_figure, tidy


def sweep_figure(sweep: Sweep, shown: Sequence[str], design: Mapping[str, Any]) -> Figure:
    figure = new_figure(5.2 * len(shown), 4.4)
    for axes, name in zip(figure.subplots(1, len(shown), squeeze=False)[0], shown, strict=True):
        (_line if len(sweep.axes) == 1 else _map)(axes, sweep, name)
        here = [design[swept] for swept in sweep.axes if swept in design]
        if len(here) == 2:
            axes.plot(*here, "*", color=RED, markersize=14, label="the design", clip_on=False)
        elif len(here) == len(sweep.axes):
            axes.axvline(here[0], color=RED, linewidth=1, label="the design")
        for (swept, values), axis, scale in zip(
            sweep.axes.items(), (axes.xaxis, axes.yaxis), (axes.set_xscale, axes.set_yscale), strict=False
        ):
            axis.set_label_text(label(sweep.result, swept))
            if _geometric(values):
                scale("log")
        if axes.get_legend_handles_labels()[0]:
            axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.15), ncols=2, frameon=False, fontsize=9)
    return figure


def _line(axes: Axes, sweep: Sweep, name: str) -> None:
    (swept,), table = sweep.axes, sweep.table
    axes.plot(table[swept], table[name], ".-", color=BLUE)
    out = table[~table["feasible"] & table[name].notna()]
    if len(out):
        axes.plot(out[swept], out[name], "x", color="black", label="breaks a constraint")
    axes.set_ylabel(label(sweep.result, name))
    tidy(axes)


def _map(axes: Axes, sweep: Sweep, name: str) -> None:
    (x, xs), (y, ys) = sweep.axes.items()
    table = sweep.table
    values = table[name].to_numpy(float).reshape(len(xs), len(ys)).T
    mesh = axes.pcolormesh(_edges(xs), _edges(ys), values, cmap="viridis", rasterized=True)
    axes.figure.colorbar(mesh, ax=axes, label=label(sweep.result, name))
    out = table[~table["feasible"]]
    if len(out):
        axes.plot(out[x], out[y], "x", color="#bbbbbb", markersize=3, label="infeasible")


def _edges(values: list[float]) -> list[float]:
    """Cell edges halfway between the values, and on the first and last."""
    centres = np.nan_to_num(np.array(values, float), posinf=2 * max(v for v in [1, *values] if v < np.inf))
    if len(centres) == 1:
        return [centres[0] - 0.5, centres[0] + 0.5]
    middles = np.sqrt(centres[1:] * centres[:-1]) if _geometric(values) else (centres[1:] + centres[:-1]) / 2
    return [centres[0], *middles, centres[-1]]


def _geometric(values: list[float]) -> bool:
    return len(values) > 2 and values[0] > 0 and bool(np.isclose(values[1] ** 2, values[0] * values[2], rtol=1e-9))
