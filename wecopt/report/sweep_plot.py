"""A sweep's picture: lines for one parameter, and maps for two."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wecopt.analysis.sweep_grid import DECADES
from wecopt.common.arrays import Array
from wecopt.common.errors import unknown
from wecopt.report.style import BLUE, RED, axis_label, literal, new_figure, tidy


@dataclass(frozen=True)
class _Axis:
    """Where a swept quantity's values lie. Words, truth values and infinity are set side by side, with `names`."""

    values: list[Any]
    places: Array
    log: bool = False
    names: list[str] | None = None

    def at(self, column: Sequence[Any]) -> Array:
        return self.places[[self.values.index(value) for value in column]]

    def edges(self) -> Array:
        """Cell edges halfway between the values, and on the first and last."""
        places = self.places
        if self.names or len(places) == 1:
            return np.append(places - 0.5, places[-1] + 0.5)
        middles = np.sqrt(places[1:] * places[:-1]) if self.log else (places[1:] + places[:-1]) / 2
        return np.array([places[0], *middles, places[-1]])


def shown_metrics(table: pd.DataFrame, asked: Sequence[str]) -> list[str]:
    numeric = list(table.select_dtypes("number").columns)
    for name in asked:
        if name not in numeric:
            raise unknown("metric", name, numeric)
    return list(asked or table.attrs["sweep"]["shown"])


def sweep_figure(table: pd.DataFrame, asked: Sequence[str] = ()) -> Figure:
    """A panel for each metric that is `asked` for, or else for what the study scores."""
    shown, design = shown_metrics(table, asked), table.attrs["sweep"]["design"]
    swept = {name: _axis(table[name].tolist()) for name in table.attrs["sweep"]["swept"]}
    columns = len(shown) if len(shown) <= 3 else math.ceil(math.sqrt(len(shown)))
    rows = math.ceil(len(shown) / columns)
    figure = new_figure(5.2 * columns, 4.4 * rows)
    for number, name in enumerate(shown, start=1):
        axes = figure.add_subplot(rows, columns, number)
        (_line if len(swept) == 1 else _map)(axes, table, swept, name)
        for (key, axis), drawn, scale in zip(
            swept.items(), (axes.xaxis, axes.yaxis), ("xscale", "yscale"), strict=False
        ):
            axes.set(**{scale: "log" if axis.log else "linear"})
            drawn.set_label_text(_label(table, key))
            if axis.names:
                drawn.set_ticks(axis.places, axis.names)
        _mark(axes, [_place(axis, design.get(key)) for key, axis in swept.items()])
        if axes.get_legend_handles_labels()[0]:
            axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.15), ncols=2, frameon=False, fontsize=9)
    return figure


def _axis(column: list[Any]) -> _Axis:
    values = list({repr(value): value for value in column}.values())
    if not all(type(value) in (int, float) and math.isfinite(value) for value in values):
        names = [literal(f"{value:g}" if isinstance(value, float) else str(value)) for value in values]
        return _Axis(values, np.arange(len(values), dtype=float), names=names)
    places = np.array(sorted(values), float)
    if len(places) < 3 or places[0] <= 0:
        return _Axis(sorted(values), places)
    ratios, steps = places[1:] / places[:-1], np.diff(places)
    uneven_over_decades = places[-1] >= DECADES * places[0] and not np.allclose(steps, steps[0])
    return _Axis(sorted(values), places, log=bool(np.allclose(ratios, ratios[0]) or uneven_over_decades))


def _place(axis: _Axis, value: Any) -> float:
    if axis.names:
        return axis.at([value])[0] if value in axis.values else math.nan
    return value if isinstance(value, int | float) else math.nan


def _mark(axes: Axes, here: list[float]) -> None:
    if not np.isfinite(here).all():
        return
    if len(here) == 2:
        axes.plot(*here, "*", color=RED, markersize=14, label="the design", clip_on=False)
    else:
        axes.axvline(here[0], color=RED, linewidth=1, label="the design")


def _line(axes: Axes, table: pd.DataFrame, swept: dict[str, _Axis], name: str) -> None:
    ((key, axis),) = swept.items()
    x, y = axis.at(table[key].tolist()), table[name].to_numpy(float)
    order = np.argsort(x)
    axes.plot(x[order], y[order], "o" if axis.names else ".-", color=BLUE)
    if (out := ~table["feasible"].to_numpy() & ~np.isnan(y)).any():
        axes.plot(x[out], y[out], "x", color="black", label="breaks a constraint")
    axes.set_ylabel(_label(table, name))
    tidy(axes)


def _map(axes: Axes, table: pd.DataFrame, swept: dict[str, _Axis], name: str) -> None:
    across, down = swept.values()
    x, y = (axis.at(table[key].tolist()) for key, axis in swept.items())
    values = np.full((len(down.places), len(across.places)), np.nan)
    values[np.searchsorted(down.places, y), np.searchsorted(across.places, x)] = table[name]
    mesh = axes.pcolormesh(across.edges(), down.edges(), values, cmap="viridis", rasterized=True)
    axes.figure.colorbar(mesh, ax=axes, label=_label(table, name))
    if (out := ~table["feasible"].to_numpy()).any():
        axes.plot(x[out], y[out], "x", color="#bbbbbb", markersize=3, label="infeasible")


def _label(table: pd.DataFrame, name: str) -> str:
    return literal(axis_label(name, table.attrs["units"].get(name, "")))
