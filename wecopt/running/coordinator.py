"""The coordinator: it takes points from a search, has them scored, and logs the trials."""

import sys
import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from functools import partial
from typing import Any

from threadpoolctl import threadpool_limits

from wecopt.common.errors import WecoptError, option, warn, worded
from wecopt.executors.executor import Executor
from wecopt.executors.failures import FailureWatch, ModelIsDown
from wecopt.executors.parallelism import Parallelism
from wecopt.scoring.resolution_check import full_check
from wecopt.search.descents import DescentLog
from wecopt.search.driver import search
from wecopt.store.inheriting import origin_text
from wecopt.store.interface import StudyWriter
from wecopt.store.rescoring import change_warning, score_change
from wecopt.store.stored_study import CHECK, MIXED, ORIGIN, RUN_SETTINGS, StoredStudy
from wecopt.study.front import winner
from wecopt.study.problem import Problem
from wecopt.study.trial import FAILED, INHERITED, Trial
from wecopt.study_file.space import Point

_REVISING_SHARE = 0.1
"""Replacing trials may rewrite a whole journal, so they wait until that takes at most this share of the time."""


class Coordinator:
    """Takes one claimed study forward. `stopped` says why, if it gave up before the budget was spent."""

    def __init__(
        self, problem: Problem, stored: StoredStudy, writer: StudyWriter, parallelism: Parallelism, progress: bool
    ) -> None:
        self._problem, self.stored, self._writer = problem, stored, writer
        self._parallelism, self._progress = parallelism, progress
        self._metrics = {name for name, column in stored.columns.items() if column["role"] == "metric"}
        self._failures = FailureWatch(stored.trials, partial(parallelism.score_one, problem))
        self._change: str | None = None
        self.stopped: str | None = None

    def advance(self, retry_failed: bool = False, whole_budget: bool = False) -> None:
        """Search to the budget. With `whole_budget` the search does not end on converging."""
        self._keep_run_settings()
        self._introduce()
        with self._parallelism.executor(self._problem) as executor, threadpool_limits(1):
            self._change = score_change(self.stored, partial(_score_now, executor))
            if self._change:
                warn(change_warning(self.stored, self._change))
            try:
                if retry_failed:
                    self._retry(executor)
                self._search(executor, whole_budget)
            except ModelIsDown as stop:
                self.stopped = f"The run stopped early: {stop} Once that is mended, {self._how_to_retry()}."
                return
        self._check_winner()

    def warnings(self) -> list[str]:
        """What the user should know of the run, apart from its best design."""
        trials, budget = self.stored.trials, self._problem.study.search.trials
        failed = [trial for trial in trials if trial.state == FAILED]
        if self.stopped:
            return [self.stopped]
        if failed:
            first = f"The first, trial {failed[0].number}: {failed[0].reason.rstrip('.')}"
            advice = f"If the cause has passed, {self._how_to_retry()}"
            return [f"{len(failed):,} of {len(trials):,} trials failed. {first}. {advice}."]
        if trials and trials[-1].leg == INHERITED and budget <= len(trials) < self._problem.box.size:
            return [
                f"The trials taken from the earlier study fill the budget of {budget:,}, so nothing new was searched. "
                f"To search, resume with {option('more', 'N')}."
            ]
        return []

    def _keep_run_settings(self) -> None:
        asked, kept = self._problem.study.search, self.stored.study.search
        for key, attribute in RUN_SETTINGS.items():
            value = max(asked.trials, len(self.stored.trials)) if key == "trials" else getattr(asked, key)
            if value != getattr(kept, key):
                self._remember(attribute, value)

    def _introduce(self) -> None:
        """Say what was read from the site's file, and what was taken from an earlier study."""
        site, trials = self._problem.site, self.stored.trials
        lines = list(site.account) if site and self._progress else []
        if ORIGIN in self.stored.attributes and not (trials and trials[-1].leg != INHERITED):
            text = origin_text(self.stored.attributes[ORIGIN])
            lines += [text if self._progress else worded(python="", shell=text)]
        for line in filter(None, lines):
            print(line, file=sys.stderr)

    def _search(self, executor: Executor, whole_budget: bool) -> None:
        study, stored = self._problem.study, self.stored
        settings = study.search.model_copy(update={"stop": None}) if whole_budget else study.search
        first = [tuple(point) for point in stored.attributes.get(ORIGIN, {}).get("first", [])]
        descents = DescentLog(stored.attributes, self._writer.set)
        with self._bar() as watch:

            def record(trial: Trial) -> None:
                self._writer.append(self._admitted(trial))
                watch(trial)
                try:
                    if trial.state == FAILED and trial.number + 1 < settings.trials:
                        self._failures.check()
                except ModelIsDown:
                    stored.trials.append(trial)  # The search adds it only if this returns.
                    raise

            search(settings, self._problem.box, len(study.objectives), stored.trials, executor, record, first, descents)

    def _retry(self, executor: Executor) -> None:
        """Score the failed trials again. Each new one takes the place and the number of the old."""
        failed = [trial for trial in self.stored.trials if trial.state == FAILED]
        executor.put([trial.point for trial in failed])
        unsaved: list[Trial] = []
        due = time.monotonic() + 1.0
        try:
            for old in failed:
                self._failures.check()
                new = executor.get()
                new.number, new.leg = old.number, old.leg
                unsaved.append(self._admitted(new))
                self.stored.trials[old.number] = new
                if (now := time.monotonic()) > due:
                    self._writer.revise(unsaved)
                    unsaved, due = [], time.monotonic() + max(1.0, (time.monotonic() - now) / _REVISING_SHARE)
        finally:
            if unsaved:
                self._writer.revise(unsaved)

    def _admitted(self, trial: Trial) -> Trial:
        """The trial as this study holds it: with the columns it began with, whatever metrics its device has gained."""
        if not trial.metrics.keys() <= self._metrics:
            trial.metrics = {name: value for name, value in trial.metrics.items() if name in self._metrics}
        if self._change and trial.loss and MIXED not in self.stored.attributes:
            self._remember(MIXED, {"trial": trial.number, "change": self._change})
        self._failures.note(trial)
        return trial

    def _check_winner(self) -> None:
        best = winner(self.stored.trials)
        if best is None or self.stored.attributes.get(CHECK, {}).get("trial") == best.number:
            return
        try:
            change, notes = full_check(self._problem.solve(best.point))
        except WecoptError as error:
            change, notes = float("nan"), [f"The best design failed its check at higher resolution. {error}"]
        self._remember(CHECK, {"trial": best.number, "change": change, "warnings": notes})

    def _remember(self, key: str, value: Any) -> None:
        self._writer.set(key, value)
        self.stored.attributes[key] = value

    def _bar(self) -> AbstractContextManager[Callable[[Trial], None]]:
        if not self._progress:
            return nullcontext(lambda trial: None)
        from wecopt.running.progress import progress_bar

        return progress_bar(self._problem.study, self.stored.trials)

    def _how_to_retry(self) -> str:
        return f"resume with {option('retry_failed', True)}"


def _score_now(executor: Executor, point: Point) -> Trial:
    executor.put([point])
    return executor.get()
