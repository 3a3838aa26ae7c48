"""Studies' best designs side by side, in figures that are fair between long devices and finite ones."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from wecopt.analysis.chosen_design import may_run_device
from wecopt.analysis.metric_order import in_reading_order
from wecopt.analysis.plotted_periods import curves_over, worth_drawing
from wecopt.analysis.target import Where, chosen_trial, conditions, target_problem
from wecopt.common.errors import WecoptError, option, worded
from wecopt.model.model_errors import model_errors
from wecopt.scoring.solution import Solution, solve
from wecopt.scoring.warnings import design_warnings
from wecopt.store.selection import objective_called
from wecopt.store.study_trials import StudyTrials
from wecopt.study.problem import Problem
from wecopt.study_file.definition import Study

ABOUT = ("study", "device", "band", "site", "trials", "trial", "ranked_by")
FAIR = {
    "power_per_metre": "W/m",
    "power_per_volume": "W/m³",
    "band_power_per_metre": "W/m",
    "band_power_per_volume": "W/m³",
}
"""The mean power at the site, and the band's mean in regular waves of 1 m amplitude, over width and over volume."""
MIXED_UNITS = "The units of"
"""How the warning about them opens."""


@dataclass
class _Entry:
    """One study's column of the comparison. `design` is there if its device was run."""

    study: Study
    columns: Mapping[str, Mapping[str, str]]
    about: dict[str, Any]
    metrics: dict[str, float] = field(default_factory=dict)
    parameters: dict[str, Any] = field(default_factory=dict)
    design: Solution | None = None
    warnings: list[str] = field(default_factory=list)


def _mixed_units(table: pd.DataFrame) -> list[str]:
    """A warning if some column is in one unit for one device and in another for the next."""
    mixed = [
        name for name in table.columns if len({units[name] for units in table.attrs["units"] if name in units}) > 1
    ]
    fair = " and ".join(name for name in table.columns if name in FAIR)
    advice = f" Compare their power by {fair}." if fair else ""
    return [f"{MIXED_UNITS} {', '.join(mixed)} differ between these devices.{advice}"] if mixed else []


def comparison_table(
    results: Sequence[StudyTrials], where: Where, by: str | None, changes: Mapping[str, Any]
) -> tuple[pd.DataFrame, list[str]]:
    """The table and its warnings. A study whose device may not be run gives only what was stored."""
    if not results or not all(isinstance(result, StudyTrials) for result in results):
        example = worded(python="wecopt.compare(result, wecopt.load('other'))", shell="wecopt compare one other")
        raise WecoptError(f"Give the studies to compare, as in {example}.")
    if by is not None:
        objective_called(by, {name for result in results for name in result.study.objectives})
    entries = [_entry(result, where, by, changes) for result in results]
    in_band = not all(entry.study.waves.has_site for entry in entries)
    fair = [_fair(entry, in_band) for entry in entries]
    records = [e.metrics | e.parameters | f | e.about for e, f in zip(entries, fair, strict=True)]
    columns = {name: column for entry in entries for name, column in entry.columns.items()}
    metrics = dict.fromkeys((name for name, column in columns.items() if column["role"] == "metric"), 0.0)
    objectives = [name for entry in entries for name in entry.study.objectives if name != "shortfall"]
    names = [name for name in ABOUT if name != "ranked_by" or any(name in entry.about for entry in entries)]
    names += [name for name in FAIR if any(name in figures for figures in fair)]
    names = list(dict.fromkeys([*names, *in_reading_order(metrics, objectives), *columns]))
    # As objects, whole numbers and truth values stay what they are beside the gaps.
    table = pd.DataFrame([[record.get(name) for name in names] for record in records], columns=names, dtype=object)
    table = table.assign(**{n: table[n].astype(float) for n in names if n in metrics or n in FAIR})
    table.attrs["units"] = [{n: c["unit"] for n, c in e.columns.items()} | FAIR | {"band": "s"} for e in entries]
    table.attrs["curves"] = _curves(entries)
    messages = [f"{entry.about['study']}: {message}" for entry in entries for message in entry.warnings]
    return table.infer_objects(), [*messages, *_unlike_seas(entries), *_mixed_units(table)]


def _entry(result: StudyTrials, where: Where, by: str | None, changes: Mapping[str, Any]) -> _Entry:
    entry = _Entry(result.study, result.columns, {"study": result.name, "trials": len(result.stored.trials)})
    try:
        # A study with one objective is ranked by that, whatever ranks the others.
        by = by if len(result.study.objectives) > 1 else None
        best = chosen_trial(result, where, by)
        if not changes:
            entry.metrics, entry.parameters = best.metrics, best.parameters
        entry.about["trial"] = best.trial
        if len(result.study.objectives) > 1:
            entry.about["ranked_by"] = result.ranking(*conditions(where), by=by) or "knee"
        if changes or may_run_device(result):
            _solve(entry, target_problem(result, changes, where, by))
    except WecoptError as error:
        if changes and "trial" in entry.about and entry.design is None:
            raise WecoptError(f"{result.name}: {error}") from None
        entry.warnings.append(str(error))
    waves = entry.study.waves
    entry.about |= {"device": entry.study.device, "band": "{:g}-{:g}".format(*waves.band), "site": _site(entry.study)}
    return entry


def _solve(entry: _Entry, problem: Problem) -> None:
    entry.study, entry.parameters = problem.study, problem.start_values()
    with model_errors():
        entry.design = solve(*problem.possible_start())
    entry.columns, entry.metrics = problem.columns(), entry.design.metrics | entry.metrics
    entry.warnings += design_warnings(entry.design)
    if not entry.metrics.get("displaced_volume"):
        entry.warnings.append("It reports no displaced_volume, so it has no power for each cubic metre.")


def _fair(entry: _Entry, in_band: bool) -> dict[str, float]:
    """A long device's power and volume are both for one metre, so their ratio is like a finite one's."""
    metrics, found = entry.metrics, {}
    volume = metrics.get("displaced_volume") or np.nan
    if "captured_share" in metrics:
        found["power_per_metre"] = metrics["captured_share"] * metrics["site_flux"]
        found["power_per_volume"] = metrics["mean_power"] / volume
    if in_band and entry.design:
        band = entry.design.scoring.band
        curves = curves_over(entry.design, band)
        power = float(np.trapezoid(curves["power"], curves["period"])) / (band[1] - band[0])
        found["band_power_per_metre"] = power / entry.design.device.width
        found["band_power_per_volume"] = power / volume
    return found


def _curves(entries: Sequence[_Entry]) -> list[dict[str, Any]]:
    """Each design's curves over the same periods, as plain data."""
    designs = [(entry, entry.design) for entry in entries if entry.design]
    ends = [end for _, design in designs for end in worth_drawing(design)]
    found = []
    for entry, design in designs:
        curves = curves_over(design, (min(ends), max(ends)))
        shown = {"period": curves["period"], "efficiency": curves["efficiency"]}
        shown["per_metre"] = curves["power"] / design.device.width
        if volume := entry.metrics.get("displaced_volume"):
            shown["per_volume"] = curves["power"] / volume
        found.append({"study": entry.about["study"]} | {name: curve.tolist() for name, curve in shown.items()})
    return found


def _unlike_seas(entries: Sequence[_Entry]) -> Iterator[str]:
    if len({entry.study.waves.band for entry in entries}) > 1:
        band = worded(python="band=(5, 11)", shell="--band 5 11")
        yield f"The studies score different bands, so the band's figures are not comparable. Give one, as {band}."
    sites = [(entry.study.attachments or {}).get("site") for entry in entries if entry.study.waves.has_site]
    if len({site["variance"] for site in sites if site}) > 1:
        yield f"The studies have different seas, so their powers are not comparable. Give one with {option('site')}."


def _site(study: Study) -> str | None:
    if study.waves.sea:
        return ", ".join(f"{key}={value:g}" for key, value in study.waves.sea if value)
    return Path(study.waves.site).name if study.waves.site else None
