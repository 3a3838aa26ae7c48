"""Runs a method leg by leg until the budget is spent, and never scores a point twice."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from importlib import import_module

from wecopt.common.errors import WecoptError, unknown
from wecopt.executors.executor import Executor
from wecopt.search.descents import DescentLog
from wecopt.search.history import ONE_RUN_A_LEG, descends, history, whole_run
from wecopt.search.leg import Leg, Ticket, generator
from wecopt.search.settling import descent_counts, front_advance
from wecopt.study.trial import INHERITED, Trial
from wecopt.study_file.definition import SearchSection
from wecopt.study_file.space import Box, Point

METHODS = {
    "auto": "auto:auto",
    "tpe": "optuna_samplers:tpe",
    "cma-es": "optuna_samplers:cma_es",
    "nsga-ii": "optuna_samplers:nsga_ii",
    "nsga-iii": "optuna_samplers:nsga_iii",
    "qmc": "optuna_samplers:qmc",
    "random": "optuna_samplers:random",
    "differential-evolution": "scipy_methods:differential_evolution",
    "slsqp": "scipy_methods:slsqp",
    "nelder-mead": "scipy_methods:nelder_mead",
    "cobyqa": "scipy_methods:cobyqa",
    "dual-annealing": "scipy_methods:dual_annealing",
}
PARETO_METHODS = ("auto", "nsga-ii", "nsga-iii", "tpe", "qmc", "random")
_SPELLINGS = {name.replace("-", ""): name for name in METHODS}
_SPELLINGS |= {"de": "differential-evolution", "nsga2": "nsga-ii", "nsga3": "nsga-iii"}
_MOST_EMPTY_LEGS = 10
"""A search ends after this many legs in a row that find no new point."""


class _OutOfBudget(Exception):
    """The budget is used up."""


def method_name(name: str, objectives: int) -> str:
    """The method's usual spelling, if it can search for this many objectives."""
    found = _SPELLINGS.get(name.replace("-", ""))
    if found is None:
        raise unknown("search method", name, METHODS)
    if objectives > 1 and found not in PARETO_METHODS:
        raise WecoptError(
            f"{found} searches for one objective, and the study has {objectives}. Use one of "
            f"{', '.join(PARETO_METHODS)}, or turn the other objectives into constraints."
        )
    return found


def search(
    settings: SearchSection,
    box: Box,
    objectives: int,
    trials: list[Trial],
    executor: Executor,
    log: Callable[[Trial], None],
    first: Sequence[Point] = (),
    descents: DescentLog | None = None,
) -> None:
    """Add to `trials` until there are `settings.trials`, the method finds no new point, or `stop` is met.

    `log` is told of each trial as it arrives, in the order in which the points were asked for. The points in
    `first` are scored before the method starts, and it treats them as it does trials carried over from another study.
    """
    descents = descents or DescentLog({})
    queue = _ScoringQueue(trials, min(settings.trials, box.size), executor, log)
    index = max(trials[-1].leg, 0) if trials else 0
    with suppress(_OutOfBudget):
        if not queue.spent:
            queue.submit(first if len(box) else [()], INHERITED if len(box) else 0)()
        while not queue.spent and (settings.restart or index == 0):
            if trials and index > trials[-1].leg + _MOST_EMPTY_LEGS:
                break
            earlier, rng = [trial for trial in trials if trial.leg < index], generator(settings.seed, index)
            leg = Leg(box, partial(queue.submit, leg=index), index, rng, earlier, objectives)
            with suppress(_OutOfBudget):
                _run(settings.method, leg)
                if settings.method in ONE_RUN_A_LEG and (own := trials[len(earlier) :]):
                    leg.report(whole_run(own))
            descents.keep(index, leg.descents.values())
            if settings.stop and not queue.spent and _check_due(index) and _settled(settings, box, trials, descents):
                break
            index += 1


def _check_due(index: int) -> bool:
    """Whether to judge the search after this leg: after each at first, then more rarely, as it reads every trial."""
    return index % (1 + index // 16) == 0


def _settled(settings: SearchSection, box: Box, trials: list[Trial], descents: DescentLog) -> bool:
    feasible = next((trial for trial in trials if trial.feasible), None)
    if feasible is None:
        return False
    if len(feasible.loss) > 1:
        return front_advance(box, trials).settled
    return (
        descends(settings.method)
        and descent_counts(box, trials, history(settings, box, trials, descents).descents).settled
    )


def _run(method: str, leg: Leg) -> None:
    module, function = METHODS[method].split(":")
    # As a coroutine, the method cannot catch or disguise an error raised while trials are logged.
    leg.side_by_side([getattr(import_module(f"wecopt.search.{module}"), function)])


class _ScoringQueue:
    """Hands new points to the executor, as far as the budget goes, and numbers and logs their trials."""

    def __init__(self, trials: list[Trial], budget: float, executor: Executor, log: Callable[[Trial], None]) -> None:
        self._trials, self._budget, self._executor, self._log = trials, int(budget), executor, log
        self._known = {trial.point: trial for trial in trials}
        self._pending: set[Point] = set()

    @property
    def spent(self) -> bool:
        return len(self._trials) >= self._budget

    def submit(self, points: Sequence[Point], leg: int) -> Ticket:
        new = [point for point in dict.fromkeys(points) if point not in self._known and point not in self._pending]
        new = new[: self._budget - len(self._trials) - len(self._pending)]
        self._pending.update(new)
        self._executor.put(new)
        return partial(self._collect, points, leg)

    def _collect(self, points: Sequence[Point], leg: int) -> list[Trial]:
        for point in points:
            while point not in self._known:
                trial = self._executor.get()
                trial.number, trial.leg = len(self._trials), leg
                self._log(trial)
                self._trials.append(trial)
                self._known[trial.point] = trial
                self._pending.remove(trial.point)
                if self.spent:
                    raise _OutOfBudget
        return [self._known[point] for point in points]
