"""Which pictures a study or a design has, and how they are put on a page."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from matplotlib.figure import Figure, FigureBase

from wecopt.analysis.chosen_design import ChosenDesign
from wecopt.analysis.metric_order import scored_names
from wecopt.analysis.plotted_periods import curves_over, flux_density, stated_amplitude, worth_drawing
from wecopt.analysis.state_table import power_matrix
from wecopt.common.errors import WecoptError, unknown, warn
from wecopt.report import design_plots, sea_plots, search_plots, take_off_plots
from wecopt.report.drawing import draw_device
from wecopt.report.style import new_figure
from wecopt.scoring.quantities import motions_of
from wecopt.scoring.solution import Solution
from wecopt.store.selection import mentioned
from wecopt.store.study_trials import StudyTrials

Painter = Callable[[FigureBase], None]

# Each kind of picture, with what it needs.
_OF_A_DESIGN = {
    "device": "a device that has a sketch",
    "efficiency": "the device's model",
    "motion": "a device that reports a motion",
    "site": "a site",
    "power-matrix": "a site",
    "power-flow": "a [take_off]",
}
_OF_A_SEARCH = {
    "convergence": "a study",
    "pareto": "a study with two or more objectives",
    "parameters": "a study with two or more objectives, and a searched parameter",
}
KINDS = _OF_A_DESIGN | _OF_A_SEARCH


def pictures(chosen: ChosenDesign, kinds: Sequence[str] = ()) -> dict[str, Painter]:
    """The pictures named in `kinds`, or all that the study has. Those of a design show the chosen one."""
    result, best, kinds = chosen.result, chosen.best, _known(kinds)
    found: dict[str, Painter] = {}
    if not kinds or not set(kinds) <= set(_OF_A_SEARCH):
        try:
            found = _of_design(chosen.solution, _scores_the_band(result))
        except WecoptError as error:
            if kinds:
                raise
            warn(f"The design's own pictures are left out. {error}")
    if len(result.study.objectives) > 1:
        found["pareto"] = partial(search_plots.pareto, result=result, chosen=best.trial)
        if len(result.study.box):
            found["parameters"] = partial(search_plots.along_front, result=result, chosen=best.trial)
    return _picked(found | {"convergence": partial(search_plots.convergence, result=result)}, kinds, "study")


def design_pictures(design: Solution, kinds: Sequence[str] = ()) -> dict[str, Painter]:
    kinds = _known(kinds)
    return _picked(_of_design(design, design.scoring.site is None), kinds, "design")


def sheet(painters: Mapping[str, Painter]) -> Figure:
    """One figure that holds the pictures, two to a row."""
    columns = min(len(painters), 2)
    rows = math.ceil(len(painters) / columns)
    figure = new_figure(6.6 * columns, 4.8 * rows)
    parts = [figure] if len(painters) == 1 else figure.subfigures(rows, columns, squeeze=False).flat
    for paint, part in zip(painters.values(), parts, strict=False):
        paint(part)
    return figure


def _known(kinds: Sequence[str]) -> list[str]:
    listed = kinds[0] if len(kinds) == 1 and isinstance(kinds[0], list | tuple) else kinds
    spelt = [str(kind).strip().lower().replace("_", "-") for kind in listed]
    for kind in spelt:
        if kind not in KINDS:
            raise unknown("kind of picture", kind, KINDS)
    return spelt


def _picked(found: Mapping[str, Painter], kinds: Sequence[str], owner: str) -> dict[str, Painter]:
    for kind in kinds:
        if kind not in found:
            raise WecoptError(f"The picture '{kind}' needs {KINDS[kind]}. This {owner} has: {', '.join(found)}.")
    return {kind: found[kind] for kind in kinds or found}


def _scores_the_band(result: StudyTrials) -> bool:
    """Whether the band matters to the study. At a site it does only if an objective or constraint is the band's."""
    names = mentioned(scored_names(result.study, result.columns), result.columns)
    metrics = [name for name in names if result.columns[name]["role"] == "metric"]
    peaks = [name for name in metrics if name.startswith("max_") and not name.startswith("max_significant_")]
    return not result.study.waves.has_site or bool(peaks or {"shortfall", "mean_efficiency"} & set(metrics))


def _of_design(design: Solution, with_band: bool) -> dict[str, Painter]:
    device, site = design.device, design.scoring.site
    amplitude = stated_amplitude(design)
    response = design_plots.ResponseCurves(
        curves_over(design, worth_drawing(design)),
        design.scoring.band if with_band else None,
        flux_density(design.resource) if design.resource else None,
        f", in waves of amplitude {amplitude:g} m" if amplitude else "",
        design.scoring.retune or getattr(design.scoring.take_off, "control", "fixed") != "fixed",
    )
    found: dict[str, Painter] = {}
    if views := list(device.sketch()):
        found["device"] = partial(draw_device, views=views)
    found["efficiency"] = partial(design_plots.efficiency, response=response)
    if motions := [curve for curve in motions_of(device) if response.curves[curve.name].any()]:
        found["motion"] = partial(design_plots.motion, response=response, motions=motions)
    if site:
        unit = design.units["mean_power"]
        found["site"] = partial(sea_plots.scatter, site=site)
        found["power-matrix"] = lambda figure: sea_plots.power_matrix(figure, power_matrix(design), unit)
        if design.scoring.take_off:
            found["power-flow"] = partial(take_off_plots.power_flow, metrics=design.metrics, unit=unit)
    return found
