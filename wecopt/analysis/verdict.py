"""How far to trust a run, and whether to go on."""

import math
from dataclasses import dataclass

from wecopt.common.errors import option
from wecopt.search.descents import DescentLog
from wecopt.search.history import descends, history
from wecopt.search.settling import STILL, DescentCounts, descent_counts, front_advance
from wecopt.store.study_trials import StudyTrials
from wecopt.study.trial import FAILED


@dataclass(frozen=True)
class Verdict:
    """`settled` says that more trials are unlikely to help, and `text` gives the evidence."""

    settled: bool
    text: str

    def __str__(self) -> str:
        return self.text


def verdict(result: StudyTrials) -> Verdict:
    """Judge a study by its stored trials. No device's code is run."""
    trials = result.stored.trials
    if len(trials) >= result.study.box.size and not any(trial.state == FAILED for trial in trials):
        return Verdict(True, "Settled: every design that the study allows has been tried.")
    if not result.front:
        return Verdict(False, f"Not settled: none of its {len(trials):,} trials is feasible.")
    return _on_a_front(result) if len(result.study.objectives) > 1 else _on_one_objective(result)


def _on_one_objective(result: StudyTrials) -> Verdict:
    study, trials = result.study, result.stored.trials
    past = history(study.search, study.box, trials, DescentLog(result.stored.attributes))
    now = descent_counts(study.box, trials, past.descents)
    gain = f"it last improved at trial {now.improved} of {len(trials):,}"
    if not descends(study.search.method):
        return Verdict(
            False,
            f"Not settled: {study.search.method} makes no descents, so the best is unpolished, and {gain}. "
            f"To polish it, run the study under a new name with {option('method', 'auto')} "
            f"{option('from_', result.name)}.",
        )
    if now.starts:
        evidence = f"{now.reached} of {now.starts:,} start{'s' * (now.starts > 1)} reached the best, and {gain}."
    else:
        evidence = f"no start has been followed to its end, and {gain}."
    if past.untraced:
        evidence += f" The starts among {past.untraced:,} trials could not be traced, and are left out."
    if now.settled:
        return Verdict(True, f"Settled: {evidence} More trials are unlikely to find better.")
    return Verdict(False, f"Not settled: {evidence} {_why_unsettled(now)} {_going_on(result)}")


def _why_unsettled(now: DescentCounts) -> str:
    if not now.stalled:
        return "Too few starts have been made since then."
    if not now.explored:
        return f"{now.found_once} optima were each found only once, so there are likely more."
    return "A best that is so hard to reach may not be the only one."


def _on_a_front(result: StudyTrials) -> Verdict:
    moved = front_advance(result.study.box, result.stored.trials)
    if not moved.window:
        evidence = "all of its trials came from another study."
    elif math.isinf(moved.most):
        evidence = f"the whole front was found in the last {moved.window:,} trials."
    elif not moved.most:
        evidence = f"in the last {moved.window:,} trials the front did not move."
    else:
        objectives = zip(result.study.objectives.items(), moved.where.loss, strict=True)
        place = ", ".join(f"{name} = {float(f'{sign * loss:.4g}'):g}" for (name, sign), loss in objectives)
        evidence = (
            f"in the last {moved.window:,} trials the front advanced by {moved.mean:.2%} of its span on average, "
            f"and by {moved.most:.2%} at {place}."
        )
    if moved.settled:
        return Verdict(True, f"Settled: {evidence} More trials would mostly fill it in.")
    doubt = "It is still moving" if moved.most > STILL else "The search is too short to tell"
    return Verdict(False, f"Not settled: {evidence} {doubt}, and parts may be well short. {_going_on(result)}")


def _going_on(result: StudyTrials) -> str:
    if not result.study.search.restart:
        return "With restart = false the search makes no further starts."
    more = max(int(float(f"{len(result.stored.trials):.1g}")), 100)
    return f"Go on: resume it with {option('more', more)}."
