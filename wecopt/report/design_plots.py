"""Pictures of one design's response."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.lines import Line2D

from wecopt.common.arrays import Array
from wecopt.model.outputs import Curve
from wecopt.report.style import BLUE, GREEN, GREY, ORANGE, RED, literal, tidy
from wecopt.waves.band import Band


@dataclass(frozen=True)
class ResponseCurves:
    """A design's curves, and what they are drawn against.

    `band` is shaded where it is scored, and `flux`, a site's periods and its energy at each, where there is one.
    `waves` says what the curves are for, where that changes them. They are for the device's own damper, which
    at a site may be `replaced` by a control.
    """

    curves: dict[str, Array]
    band: Band | None
    flux: tuple[Array, Array] | None
    waves: str
    replaced: bool


def efficiency(figure: FigureBase, response: ResponseCurves) -> None:
    axes, curves, period = figure.subplots(), response.curves, response.curves["period"]
    own = "with the fixed damper, not the control" if response.replaced else "this design"
    axes.plot(period, curves["efficiency"], color=BLUE, linewidth=2, label=own, zorder=3)
    if "best_efficiency" in curves:
        axes.plot(period, curves["best_efficiency"], "--", color=ORANGE, label="damping retuned at each period")
    if "efficiency_limit" in curves:
        axes.plot(period, curves["efficiency_limit"], ":", color="black", linewidth=1.1, label="theoretical limit")
    # A small body's limit grows with the wavelength, and would flatten the design's own curve.
    reached = curves.get("best_efficiency", curves["efficiency"]) if response.replaced else curves["efficiency"]
    top = min(axes.get_ylim()[1], max(0.55, 2.5 * float(reached.max())))
    _backdrop(axes, response)
    axes.set(ylabel="efficiency", ylim=(0, top), title=f"Efficiency{response.waves}")
    _legend(figure, [axes], 2)


def motion(figure: FigureBase, response: ResponseCurves, motions: Sequence[Curve]) -> None:
    """A panel for each unit, so that a body's heave and its take-off's stroke can be compared."""
    units = list(dict.fromkeys(curve.unit for curve in motions))
    column = figure.subplots(len(units), squeeze=False, sharex=True)[:, 0]
    colours = cycle([BLUE, ORANGE, RED, GREY, "black"])
    for axes, unit in zip(column, units, strict=True):
        # Two are often the same curve, and the later one's dashes let both be seen.
        for curve, dashes in zip((curve for curve in motions if curve.unit == unit), cycle(["-", "--", ":", "-."])):
            period, size = response.curves["period"], response.curves[curve.name]
            axes.plot(period, size, dashes, color=next(colours), linewidth=2, label=literal(curve.name))
        _backdrop(axes, response)
        axes.set(ylabel=literal(unit), ylim=(0, None))
        axes.label_outer()
    damper = "\nwith the fixed damper, not the control" if response.replaced else ""
    column[0].set_title(f"Motion per metre of amplitude{response.waves}{damper}")
    _legend(figure, column, 3)


def _backdrop(axes: Axes, response: ResponseCurves) -> None:
    period = response.curves["period"]
    if response.band:
        axes.axvspan(*response.band, color=BLUE, alpha=0.08, linewidth=0, label="scored band")
    if response.flux:
        density = np.interp(period, *response.flux, left=0, right=0)
        shade: dict[str, Any] = {"color": GREEN, "alpha": 0.16, "linewidth": 0, "label": "where the site's energy lies"}
        # Its height is a share of the frame, so it leaves the curves' scale alone.
        axes.fill_between(period, 0.9 * density / response.flux[1].max(), transform=axes.get_xaxis_transform(), **shade)
    axes.set(xlabel="wave period (s)", xlim=(period[0], period[-1]))
    tidy(axes)


def _legend(figure: FigureBase, panels: Iterable[Axes], columns: int) -> None:
    """One legend for all the panels, with the curves before the shading."""
    entries = {artist.get_label(): artist for axes in panels for artist in axes.get_legend_handles_labels()[0]}
    shown = sorted(entries.values(), key=lambda artist: not isinstance(artist, Line2D))
    figure.legend(handles=shown, loc="outside lower center", ncols=columns, frameon=False, fontsize=9)
