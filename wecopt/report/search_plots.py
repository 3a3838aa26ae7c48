"""Pictures of a search. They need only the stored trials."""

import itertools
import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase

from wecopt.common.arrays import Array
from wecopt.report.headline import amount
from wecopt.report.style import BLUE, GREY, ORANGE, RED, axis_label, literal, tidy
from wecopt.store.study_trials import StudyTrials
from wecopt.study_file.space import Choice

_CLOUD: dict[str, Any] = {"s": 5, "linewidths": 0, "alpha": 0.45, "rasterized": True}


def label(result: StudyTrials, name: str) -> str:
    return literal(axis_label(name, result.columns[name]["unit"]))


def convergence(figure: FigureBase, result: StudyTrials) -> None:
    """The best value so far, or for several objectives the hypervolume of the front so far."""
    axes, table = figure.subplots(), result.trials[result.trials["feasible"]]
    tidy(axes)
    axes.set(xlabel="trial", title="Convergence")
    objectives = result.study.objectives
    loss, numbers = table[list(objectives)].to_numpy(float) * list(objectives.values()), table["trial"].to_numpy()
    if len(objectives) > 1:
        counts = np.unique(np.geomspace(1, len(table), 80).round().astype(int))
        axes.plot(numbers[counts - 1], _hypervolumes(result, loss, counts), ".-", color=BLUE, markersize=3)
        axes.set(ylabel="hypervolume, as a share of the last", xscale="symlog", xlim=(0, None))
        return
    (name, sign), last = next(iter(objectives.items())), len(result.trials) - 1
    record = sign * np.minimum.accumulate(loss[:, 0])
    found = amount(record[-1], result.columns[name]["unit"])
    axes.scatter(numbers, table[name], color=GREY, label="feasible trials", **_CLOUD)
    axes.plot([*numbers, last], [*record, record[-1]], drawstyle="steps-post", color=BLUE, label="best so far")
    axes.plot(result.best.trial, record[-1], "o", color=RED, label=literal(f"best: {found}"))
    axes.set_ylabel(label(result, name))
    # A few very poor trials would flatten the rest into one line.
    least, typical, worst = np.percentile(loss[:, 0], [0, 80, 100])
    if (reach := 2 * max(typical - least, 0.05 * abs(least))) < worst - least and reach:
        axes.set_ylim(*sorted([sign * (least - 0.05 * reach), sign * (least + reach)]))
    _legend(axes)


def pareto(figure: FigureBase, result: StudyTrials, chosen: int) -> None:
    """The front over all trials. A third objective is its colour, and more have a panel for each pair."""
    table, members, objectives = result.trials, result.pareto, list(result.study.objectives)
    coloured = objectives.pop() if len(objectives) == 3 else None
    pairs = list(itertools.combinations(objectives, 2))
    grid = _grid(figure, len(pairs))
    for axes, (y, x) in zip(grid, pairs, strict=True):
        for rows, colour, name in ((~table["feasible"], ORANGE, "infeasible"), (table["feasible"], GREY, "dominated")):
            # Beside a scale of colours, another colour would be read against it.
            if table.loc[rows, [x, y]].notna().all(axis=1).any() and not (coloured and name == "infeasible"):
                axes.scatter(table.loc[rows, x], table.loc[rows, y], color=colour, label=name, **_CLOUD)
        paint: dict[str, Any] = {"c": members[coloured], "s": 16} if coloured else {"color": BLUE, "s": 9}
        dots = axes.scatter(members[x], members[y], linewidths=0, label="front", rasterized=True, **paint)
        if coloured:
            figure.colorbar(dots, ax=axes, label=label(result, coloured))
        mark = "knee" if chosen == result.best.trial else "chosen"
        axes.plot(table[x][chosen], table[y][chosen], "*", color=RED, markersize=14, label=f"{mark}: trial {chosen}")
        axes.set(xlabel=label(result, x), ylabel=label(result, y))
        # Far outliers would squeeze the front into a corner.
        for name, limit, now in ((x, axes.set_xlim, axes.get_xlim()), (y, axes.set_ylim, axes.get_ylim())):
            low, high = min(members[name].min(), table[name][chosen]), max(members[name].max(), table[name][chosen])
            if high > low:
                worse_above = result.study.objectives[name] > 0
                below, above = (0.05, 0.6) if worse_above else (0.6, 0.05)
                limit(max(now[0], low - below * (high - low)), min(now[1], high + above * (high - low)))
    grid[0].set_title("Pareto front")
    _legend(grid[0])


def along_front(figure: FigureBase, result: StudyTrials, chosen: int) -> None:
    """Each searched parameter against the first objective. A jump is a change of basin."""
    members, box, x = result.pareto, result.study.box, next(iter(result.study.objectives))
    for axes, name, dimension in zip(_grid(figure, len(box)), box.names, box.dimensions, strict=True):
        if isinstance(dimension, Choice):
            axes.set_yticks(range(len(dimension.choices)), [literal(str(choice)) for choice in dimension.choices])
            values = [dimension.choices.index(value) for value in members[name]]
        else:
            values = members[name].tolist()
            axes.set_yscale("log" if dimension.log else "linear")
            for bound in (dimension.min, dimension.max):
                axes.axhline(bound, color=GREY, linestyle=":", linewidth=1)
        axes.scatter(members[x], values, s=6, color=BLUE, linewidths=0, rasterized=True)
        axes.axvline(result.trials[x][chosen], color=RED, linewidth=1)
        axes.set_title(label(result, name), fontsize=8)
        axes.tick_params(labelsize=8)
    figure.supxlabel(f"{label(result, x)}. Dotted: search bounds. Red: trial {chosen}.", fontsize=10)
    figure.suptitle("Parameters along the front")


def _hypervolumes(result: StudyTrials, loss: Array, counts: Array) -> Array:
    import moocore

    ends = np.array([trial.loss for trial in result.front])
    span = np.ptp(ends, axis=0)
    scaled = (loss - ends.min(axis=0)) / np.where(span > 0, span, 1)
    # The exact hypervolume takes exponential time in the number of objectives.
    measure = moocore.hypervolume if loss.shape[1] <= 4 else moocore.hv_approx
    volumes = np.array([measure(moocore.filter_dominated(scaled[:n]), ref=[1.1] * loss.shape[1]) for n in counts])
    return volumes / volumes[-1]


def _grid(figure: FigureBase, count: int) -> list[Axes]:
    columns = math.ceil(math.sqrt(count))
    grid = [figure.add_subplot(math.ceil(count / columns), columns, i + 1) for i in range(count)]
    for axes in grid:
        tidy(axes)
    return grid


def _legend(axes: Axes) -> None:
    axes.figure.legend(
        *axes.get_legend_handles_labels(), loc="outside lower center", ncols=4, fontsize=9, frameon=False
    )
