"""One trial of a stored study, built and solved again for its warnings, notes and pictures."""

from functools import cached_property

from wecopt.common.errors import WecoptError
from wecopt.compat.old_warnings import not_reworded
from wecopt.model.registry import device_names
from wecopt.scoring.resolution_check import full_check
from wecopt.scoring.solution import Solution
from wecopt.scoring.warnings import design_warnings
from wecopt.store.stored_study import CHECK
from wecopt.store.study_trials import Best, StudyTrials
from wecopt.study.problem import Problem
from wecopt.study_file.attachments import check_device_file


def may_run_device(result: StudyTrials) -> bool:
    return result.runs_own_code or result.study.device in device_names()


class ChosenDesign:
    """However much is asked of it, the design is solved at most once."""

    def __init__(self, result: StudyTrials, best: Best) -> None:
        self.result, self.best = result, best
        self._point = result.stored.trials[best.trial].point

    @cached_property
    def solution(self) -> Solution:
        return self._problem.solve(self._point)

    def notes(self) -> list[str]:
        """What the device assumed, or nothing if the design cannot be built again."""
        try:
            device = self._problem.design(self._point)
            return list(type(device).notes(device))
        except WecoptError:
            return []

    def check(self) -> tuple[float | None, list[str]]:
        """The largest change in a metric at twice the resolution, and the design's warnings.

        Both are stored for the study's best. Its warnings are still found afresh where the device may be run,
        since the release that stored it may have had fewer to give.
        """
        result, number = self.result, self.best.trial
        stored = result.stored.attributes.get(CHECK, {})
        is_stored = stored.get("trial") == number
        change, known = (stored["change"], list(stored["warnings"])) if is_stored else (None, [])
        if number == result.best.trial:
            known = result.warnings
        try:
            if not may_run_device(result):
                raise WecoptError("Its report would run the device, and give its warnings.")
            change, fresh = (change, design_warnings(self.solution)) if is_stored else full_check(self.solution)
        except WecoptError as error:
            fresh = [] if is_stored else [f"This design has not been checked. {error}"]
        return change, not_reworded(known, fresh) + fresh

    @cached_property
    def _problem(self) -> Problem:
        check_device_file(self.result.study, required=True)
        return Problem(self.result.study)
