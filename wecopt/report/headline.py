"""What a study or a design comes to, in a sentence and in an engineer's units."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from wecopt.analysis.metric_order import SITE_HEADLINES, in_reading_order
from wecopt.common.errors import option
from wecopt.report import tables

if TYPE_CHECKING:
    from wecopt.scoring.solution import Solution
    from wecopt.store.study_trials import Best, StudyTrials

# For each unit, its multiples from the smallest, with how many of the unit make one.
_MULTIPLES = {
    "W": {"W": 1.0, "kW": 1e3},
    "kWh": {"kWh": 1.0, "MWh": 1e3},
    "J": {"kWh": 3.6e6, "MWh": 3.6e9},
    "N": {"N": 1.0, "kN": 1e3},
}
_WORDS = {"annual_kwh": "annual energy", "annual_energy": "annual energy"}
"""These are shown in MWh, which their own names would contradict."""


class Headline(NamedTuple):
    name: str
    amount: str


def amount(value: float, unit: str) -> str:
    """Such as `226.3 kW` for 226,312 W."""
    base = unit.partition("/")[0]
    per = unit.removeprefix(base)
    multiples = list(_MULTIPLES.get(base, {base: 1.0}).items())
    shown, size = next((item for item in reversed(multiples) if abs(value) >= item[1]), multiples[0])
    value /= size
    return f"{value:,.0f} {shown}{per}".strip() if 1e3 <= abs(value) < 1e12 else f"{value:.4g} {shown}{per}".strip()


def figures(values: Mapping[str, float], units: Mapping[str, str], objectives: Sequence[str] = ()) -> list[Headline]:
    """The objectives, and then a site's power, energy and cost."""
    first = sorted(objectives, key=lambda name: name not in SITE_HEADLINES)
    names = [name for name in dict.fromkeys([*first, *SITE_HEADLINES]) if name in values]
    if "shortfall" in names and values["shortfall"] < 0:
        # Beyond an efficiency of 1/2 the shortfall ranks designs as well as ever, but tells a reader nothing.
        names = list(dict.fromkeys("mean_efficiency" if name == "shortfall" else name for name in names))
    if {"annual_energy", "annual_kwh"} <= set(names):
        names.remove("annual_kwh")
    return [Headline(_WORDS.get(name, name), amount(values[name], units.get(name, ""))) for name in names]


def of_best(result: "StudyTrials", best: "Best") -> list[Headline]:
    units = {name: column["unit"] for name, column in result.columns.items()}
    values = {name: best.parameters[name] for name in result.study.objectives if name in best.parameters}
    return figures(values | best.metrics, units, list(result.study.objectives))


def sentence(shown: Sequence[Headline]) -> str:
    return ", ".join(f"{name} = {text}" for name, text in shown)


def summary(result: "StudyTrials", best: "Best", where: Sequence[str] = (), by: str | None = None) -> str:
    """Which trial this is, and how it was picked."""
    count, objectives = len(result.stored.trials), result.study.objectives
    opening = f"Trial {best.trial} of {result.name} ({result.study.device})"
    meeting = f" with {' and '.join(where)}" if where else ""
    if len(objectives) == 1:
        return f"{opening} is the best{meeting}, of {count:,} trials."
    if (objective := result.ranking(*where, by=by)) is None:
        return f"{opening} is the knee of a front of {len(result.front):,}, from {count:,} trials."
    end = "least" if objectives[objective] > 0 else "greatest"
    return f"{opening} has the {end} {objective}{meeting}, of {count:,} trials."


def other_rankings(result: "StudyTrials", where: Sequence[str], by: str | None) -> str:
    """How to rank by another objective, if the one that ranked was not the user's own choice."""
    objective = result.ranking(*where)
    others = [name for name in result.study.objectives if name != objective]
    if by or objective is None or not others:
        return ""
    return f"Ranked by {objective}. For another objective, add {' or '.join(option('by', name) for name in others)}."


def design_summary(solution: "Solution") -> tuple[str, tables.Table]:
    """What the design gives at its site, if it has one, and the table of its metrics."""
    metrics, units = solution.metrics, solution.units
    order = in_reading_order(metrics, long=not solution.reports.three_dimensional)
    return sentence(figures(metrics, units)), tables.metrics(metrics, units, order)
