"""Pictures over a site's sea states."""

from typing import TYPE_CHECKING

import numpy as np
from matplotlib.figure import FigureBase

from wecopt.common.arrays import Array
from wecopt.sites.site import Site

if TYPE_CHECKING:
    import pandas as pd


def scatter(figure: FigureBase, site: Site) -> None:
    heights, periods, probability, _ = site.grid(site.hs)
    percent = np.where(probability > 0, 100 * probability, np.nan)
    _cells(figure, heights, periods, percent, site.period_kind, "Occurrence of sea states", "% of the time", "Blues")


def power_matrix(figure: FigureBase, matrix: "pd.DataFrame", unit: str) -> None:
    factor, unit = power_unit(matrix, unit)
    heights, periods, kind = matrix.index.to_numpy(), matrix.columns.to_numpy(), str(matrix.columns.name)
    _cells(
        figure, heights, periods, matrix.to_numpy() / factor, kind, "Power matrix", f"mean power ({unit})", "Oranges"
    )


def power_unit(matrix: "pd.DataFrame", unit: str) -> tuple[float, str]:
    """A multiple of the watt in which the largest cell has two to four digits."""
    largest = np.nanmax(np.abs(matrix.to_numpy()))
    return (1e6, "M" + unit) if largest >= 1e7 else (1e3, "k" + unit) if largest >= 1e4 else (1.0, unit)


def _cells(
    figure: FigureBase, heights: Array, periods: Array, values: Array, kind: str, title: str, label: str, colours: str
) -> None:
    axes, largest = figure.subplots(), np.nanmax(np.abs(values))
    rows, columns = np.nonzero(~np.isnan(values))
    (x, across), (y, down) = _edges(periods), _edges(heights)
    spaced = np.full((len(y) - 1, len(x) - 1), np.nan)
    spaced[down[rows], across[columns]] = values[rows, columns]
    mesh = axes.pcolormesh(x, y, spaced, cmap=colours, vmin=-0.12 * largest, vmax=largest)
    figure.colorbar(mesh, ax=axes, label=label).ax.set_ylim(bottom=0)
    if max(values.shape) <= 28:
        for row, column in zip(rows, columns, strict=True):
            value = values[row, column]
            text = f"{value:.0f}" if abs(value) >= 10 else f"{value:.1f}" if abs(value) >= 0.05 else "·"
            ink = "white" if value > 0.55 * largest else "black"
            axes.text(periods[column], heights[row], text, color=ink, fontsize=6.5, ha="center", va="center")
    axes.set(xlabel=f"{kind.title()} (s)", ylabel="Hs (m)", title=title)


def _edges(centres: Array) -> tuple[Array, Array]:
    """Cell edges, and the cell of each centre. A gap of two typical steps or more is left empty."""
    gaps = np.diff(centres)
    step = float(np.median(gaps)) if len(gaps) else 0.2 * centres[0]
    edges, cells = [centres[0] - step / 2], [0]
    for left, gap in zip(centres, gaps, strict=False):
        edges += [left + step / 2, left + gap - step / 2] if gap > 1.9 * step else [left + gap / 2]
        cells.append(len(edges) - 1)
    return np.array([*edges, centres[-1] + step / 2]), np.array(cells)
