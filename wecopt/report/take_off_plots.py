"""Pictures of a take-off: where the power goes, and a force history."""

from collections.abc import Mapping

from matplotlib.axes import Axes
from matplotlib.figure import FigureBase

from wecopt.common.arrays import Array
from wecopt.report.style import BLUE, GREEN, GREY, ORANGE, RED, axis_label, tidy

# Each stage's metric and label, and what is lost on the way to it.
_STAGES = (
    ("absorbed_power", "absorbed from the waves", ""),
    ("shaft_power", "at the generator's shaft", "friction"),
    ("electrical_power", "electrical", "heat in the windings"),
    ("mean_power", "delivered", "conversion and cap"),
)


def power_flow(figure: FigureBase, metrics: Mapping[str, float], unit: str) -> None:
    """A waterfall from absorbed to delivered power."""
    absorbed = metrics["absorbed_power"]
    factor, unit = _multiple(max(abs(metrics[name]) for name, _, _ in _STAGES), unit)
    bars: list[tuple[str, float, float, str]] = []
    for name, label, loss in _STAGES:
        before, level = bars[-1][2] if bars else absorbed, metrics[name]
        lost = abs(before - level) > 1e-9 * abs(before)
        if lost:
            bars.append((loss, level, before, ORANGE))
        if lost or name != "mean_power":
            bars.append((label, 0.0, level, BLUE if level >= 0 else RED))
    axes = figure.subplots()
    for row, (_, start, end, colour) in enumerate(bars):
        axes.barh(row, (end - start) / factor, 0.7, start / factor, color=colour)
        share = f" ({(end - start) / absorbed:.0%})" if row and absorbed > 0 else ""
        place = max(start, end) / factor, row
        text = f"{(end - start) / factor:,.4g}{share}"
        axes.annotate(text, place, (4, 0), textcoords="offset points", va="center", fontsize=9)
    axes.set_yticks(range(len(bars)), [label for label, *_ in bars])
    left, right = axes.get_xlim()
    axes.set(xlabel=f"mean power ({unit})", title="Where the power goes", xlim=(left, right + 0.25 * (right - left)))
    axes.invert_yaxis()
    tidy(axes)
    axes.grid(False, axis="y")


def force_history(
    figure: FigureBase, history: Mapping[str, Array], units: Mapping[str, str], limits: Mapping[str, float], title: str
) -> None:
    """The surface, force, stroke and power through one period, with the limits dashed."""
    time, column = history["time"], figure.subplots(4, sharex=True)
    panels = {"elevation": GREY, "force": BLUE, "stroke": GREEN, "power": ORANGE}
    for axes, (name, colour) in zip(column, panels.items(), strict=True):
        factor, unit = _multiple(float(abs(history[name]).max()), units[name])
        lines = {name: (colour, "on the hull")}
        if name == "force" and "generator_force" in history:
            lines["generator_force"] = RED, "generator's"
        for line, (ink, label) in lines.items():
            label = label if len(lines) > 1 else ""
            axes.plot(time, history[line] / factor, color=ink, linewidth=1.3 if line == name else 0.7, label=label)
            if line in limits:
                _limit(axes, limits[line] / factor)
        if name == "power":
            mean = float(history[name].mean()) / factor
            axes.axhline(mean, color="black", linewidth=1, label=f"mean, {mean:,.4g} {unit}")
        if axes.get_legend_handles_labels()[0]:
            axes.legend(loc="lower right", bbox_to_anchor=(1, 0.96), ncols=3, frameon=False, fontsize=8, borderpad=0)
        axes.set(xlabel="time (s)", ylabel=axis_label(name, unit), xlim=(0, time[-1]))
        axes.label_outer()
        tidy(axes)
    column[0].set_title(title)
    figure.align_ylabels()


def _limit(axes: Axes, limit: float) -> None:
    for side, label in ((1, "limit"), (-1, "")):
        axes.axhline(side * limit, color="black", linestyle="--", linewidth=0.8, label=label)


def _multiple(largest: float, unit: str) -> tuple[float, str]:
    """A multiple of a unit of power or force that leaves the largest value at most four digits."""
    if unit[:1] not in "WN" or largest < 1e4:
        return 1.0, unit
    return (1e6, "M" + unit) if largest >= 1e7 else (1e3, "k" + unit)
