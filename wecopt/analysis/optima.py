"""A study's distinct optima as a table, and the parameters that have no effect at a design."""

from typing import TYPE_CHECKING, Any

from wecopt.common.errors import worded
from wecopt.search.basins import Optimum, distinct_optima
from wecopt.search.descents import DescentLog
from wecopt.search.effects import without_effect
from wecopt.search.history import descends, history
from wecopt.store.study_trials import StudyTrials

if TYPE_CHECKING:
    import pandas as pd


def no_effect(result: StudyTrials, trial: int) -> list[str]:
    """The searched parameters that the trials show to have no effect at the design with this number."""
    return without_effect(result.study.box, result.stored.trials, result.stored.trials[trial])


def optima(result: StudyTrials, by: str | None = None) -> "pd.DataFrame":
    """Each local optimum once, best first. For several objectives, the best design in each, or in `by`.

    The columns are those of `result.trials`, then `starts`, the number of descents that ended there, `bounds`, the
    active ones, and `no_effect`. `attrs["note"]` says how to read the table. No device's code is run.
    """
    chosen = result.ranking(by=by)
    several = len(result.study.objectives) > 1
    found, note = _ends_of_the_front(result, chosen) if several else _local_optima(result)
    idle = [no_effect(result, optimum.trial.number) for optimum in found]
    bounds = [result.study.box.at_bounds(optimum.trial.point) for optimum in found]
    own: dict[str, list[Any]] = {
        "starts": [optimum.starts for optimum in found],
        "bounds": [
            ", ".join(f"{name} at {end}" for name, end in ends.items() if name not in names)
            for ends, names in zip(bounds, idle, strict=True)
        ],
        "no_effect": [", ".join(names) for names in idle],
    }
    rows = result.trials.iloc[[optimum.trial.number for optimum in found]]
    table = rows.assign(**{result.free_name(name): column for name, column in own.items()})
    table.attrs["note"] = note if found else ""
    return table


def _local_optima(result: StudyTrials) -> tuple[list[Optimum], str]:
    study, trials = result.study, result.stored.trials
    past = history(study.search, study.box, trials, DescentLog(result.stored.attributes))
    found = distinct_optima(study.box, trials, past.descents, unpolished=bool(past.untraced) or not past.descents)
    notes = []
    if not past.descents:
        why = "No descent has ended" if descends(study.search.method) else f"{study.search.method} makes no descents"
        notes.append(f"{why}, so these are only the best trials of separate regions, and may not be optima.")
    elif short := len(past.descents) - sum(optimum.starts for optimum in found):
        notes.append(f"{short:,} of {len(past.descents):,} descents stopped short of any optimum.")
    if past.descents and past.untraced:
        notes.append(f"The descents among {past.untraced:,} trials could not be traced, so starts are undercounted.")
    if past.descents and len(found) > 1 and study.search.method == "auto":
        notes.append("The best is polished furthest: the others may be a little better than shown.")
    return found, " ".join(notes)


def _ends_of_the_front(result: StudyTrials, chosen: str | None) -> tuple[list[Optimum], str]:
    wanted = [i for i, name in enumerate(result.study.objectives) if chosen in (None, name) and result.front]
    ends = [min(result.front, key=lambda trial: (trial.loss[i], trial.loss)) for i in wanted]
    whole = worded(python="result.pareto", shell="'wecopt pareto'")
    note = (
        f"With several objectives every design on the front is an optimum, and {whole} lists them. This is the best "
        f"in {chosen or 'each objective'}. Starts are not counted."
    )
    return [Optimum(trial) for trial in {trial.number: trial for trial in ends}.values()], note
