"""Whether a study that is asked for is the one already stored under its name."""

from typing import Any

from wecopt.compat import first_release
from wecopt.store.stored_study import HEADER, RUN_SETTINGS, StoredStudy, header
from wecopt.study.problem import Problem
from wecopt.study_file.changes import changed_files, differences
from wecopt.study_file.definition import Study


def new_header(study: Study, problem: Problem) -> dict[str, Any]:
    """The header of a study as it was given, whose whole definition is in `problem`."""
    return header(problem.study, problem.columns(), _stated(study, problem))


def differences_from(stored: StoredStudy, study: Study, problem: Problem) -> list[str]:
    """How the study differs from the stored one. A default that neither states is no difference, even if it is new."""
    if files := changed_files(stored.study, problem.study).get("device"):
        return [files]  # The old code may no longer run, so the stored study is not rebuilt.
    old = Problem(as_stored(stored, problem.study)).study
    given = {*stated_in(stored), *_stated(study, problem)}
    return differences(old, problem.study, {*old.parameters, *problem.study.parameters} - given)


def stated_in(stored: StoredStudy) -> list[str]:
    """The parameters that the user gave, as against those left at their defaults."""
    header = stored.attributes[HEADER]
    return first_release.stated_in(stored.study) if first_release.wrote(header) else list(header["stated"])


def as_stored(stored: StoredStudy, given: Study) -> Study:
    """The definition that is run. It is the stored one, since the order of its parameters steers the search.

    How long it runs, and where its own code lies, are as given.
    """
    data = stored.study.to_dict()
    data["search"] |= {key: getattr(given.search, key) for key in RUN_SETTINGS}
    if "device" in (code := given.attachments or {}) and "device" in data.get("attachments", {}):
        data["attachments"]["device"] = code["device"]
        data |= {"device": given.device, "folder": given.folder}
    return Study(**data)


def matches(stored: StoredStudy, study: Study) -> bool:
    return not differences_from(stored, study, Problem(study))


def _stated(study: Study, problem: Problem) -> list[str]:
    given = {name.strip().lower().replace("-", "_") for name in study.parameters}
    return [name for name in problem.study.parameters if name.lower() in given]
