"""Pictures of the recomputed results."""

import pandas as pd
from matplotlib.figure import Figure

from wecopt.papers.reproduction import Reproduction
from wecopt.report.style import BLUE, GREY, ORANGE, new_figure, tidy

_LINES = {"published": (GREY, "--"), "nearest": (ORANGE, "-"), "best": (BLUE, "-")}


def table1_figure(table: pd.DataFrame) -> Figure:
    cases: dict[str, list[dict]] = {}
    for row, curves in zip(table.to_dict("records"), table.attrs["curves"], strict=True):
        cases.setdefault(row["case"], []).append(row | curves)
    figure = new_figure(11, 5.8)
    top, bottom = figure.subplots(2, len(cases), sharex=True, sharey="row")
    for (case, designs), efficiency, pitch in zip(cases.items(), top, bottom, strict=True):
        for row in designs:
            design = row["design"]
            colour, dashes = _LINES[design]
            label = f"{design}: {row['shortfall']:.4f} s"
            style = {"color": colour, "linestyle": dashes, "linewidth": 3.2 if design == "nearest" else 1.6}
            efficiency.plot(row["period"], row["efficiency"], label=label, **style)
            pitch.plot(row["period"], row["pitch"], **style)
        given = designs[0]
        efficiency.set_title(
            f"Case {case}: b = {given['radius']:g} m, h = {given['depth']:g} m, δ = {given['roll_coupling']:g}"
        )
        efficiency.axhline(0.5, color="black", linewidth=0.8, linestyle=":")
        efficiency.legend(title="shortfall", loc="best", frameon=False)
        pitch.set_xlabel("wave period (s)")
        tidy(efficiency)
        tidy(pitch)
    top[0].set(ylabel="efficiency (limit 1/2)", ylim=(0, 0.52))
    bottom[0].set(ylabel="pitch (deg per m of amplitude)", ylim=(0, None))
    return figure


def reproduction_figure(device: str, reproduction: Reproduction) -> Figure:
    charts = reproduction.charts
    figure = new_figure(5.8 * len(charts), 4.6)
    figure.suptitle(f"{device}, after {reproduction.source}", fontsize=11)
    for axes, chart in zip(figure.subplots(1, len(charts), squeeze=False)[0], charts, strict=True):
        for label, (x, y) in chart.lines.items():
            axes.plot(x, y, label=label)
        axes.set(xlabel=chart.x_label, ylabel=chart.y_label)
        if all(min(y) >= 0 for _, y in chart.lines.values()):
            axes.set_ylim(bottom=0)
        axes.set_title(chart.title, fontsize=10)
        axes.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, -0.16), ncols=3, frameon=False)
        tidy(axes)
    return figure
