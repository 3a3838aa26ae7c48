"""`wecopt.run` and `resume`: which study is meant, and how it stands with what is stored."""

import itertools
from collections.abc import Mapping
from functools import partial
from typing import Any

from wecopt.api.result import Result
from wecopt.common.errors import WecoptError, option, warn
from wecopt.compat.carrying_on import to_carry_on
from wecopt.executors.parallelism import Parallelism
from wecopt.running.coordinator import Coordinator
from wecopt.search.driver import method_name
from wecopt.store.inheriting import inherit
from wecopt.store.interface import Store, StudyWriter
from wecopt.store.location import DEFAULT_STORE, Location, open_store, read_stored, require_name, stored_name
from wecopt.store.matching import as_stored, differences_from, matches, new_header
from wecopt.store.memory import MemoryStore
from wecopt.store.moved import way_to_folder, with_folder_found
from wecopt.store.rescoring import score_change
from wecopt.store.stored_study import HEADER, MIXED, ORIGIN, StoredStudy
from wecopt.study.problem import Problem
from wecopt.study_file.attachments import check_device_file
from wecopt.study_file.changes import changed_error
from wecopt.study_file.definition import Study
from wecopt.study_file.loading import StudyLike, as_study, with_waves


def run(
    study: StudyLike,
    store: Location | None = DEFAULT_STORE,
    *,
    name: str | None = None,
    trials: int | None = None,
    seed: int | None = None,
    method: str | None = None,
    waves: Mapping[str, Any] | None = None,
    from_: str | Result | None = None,
    overwrite: bool = False,
    workers: int = 1,
    scheduler: str | None = None,
    timeout: float | None = None,
    progress: bool = False,
) -> Result:
    """Run a study, or carry on with it if it is already stored. With `store=None` it is kept in memory alone.

    `study` is a file's path, a bundled study's name, a `Study`, or a dict of a study file's keys. `name`,
    `trials`, `seed` and `method` replace the study's own, and `waves` keys of its [waves] table.
    `from_` is an earlier study to start from: its name in the store, or its result. `overwrite` replaces a stored
    study of the same name. Trials are scored in `workers` local processes, or on the Dask cluster at
    `scheduler`, and fail after `timeout` seconds. `progress` draws a bar on stderr.
    """

    def as_asked(study: Study) -> Study:
        settings = {"trials": trials, "seed": seed, "method": method, "timeout": timeout}
        study = with_waves(study, waves or {}).replace(name=name, search=settings)
        return study.replace(search={"method": method_name(study.search.method, len(study.objectives))})

    parallelism, target, written = Parallelism(workers, scheduler), open_store(store), as_study(study)
    study = as_asked(written)
    if study.name not in target.names():
        require_name(study.name)
    elif from_ is None and not overwrite:
        kept = target.read(study.name, trials=False)
        study = to_carry_on(written, as_asked, kept.study, kept.attributes[HEADER], partial(matches, kept))
    source = from_ if isinstance(from_, Result | None) else stored_name(from_, target)
    given = Problem(study)
    given.survey()
    with target.claim(study.name) as writer:
        stored = writer.read() if writer.exists() and not overwrite else None
        if stored is None or not _carries_on(stored, study, given, source, parallelism):
            stored = StoredStudy({HEADER: new_header(study, given)} | way_to_folder(given.study, target))
            if source is not None:
                earlier = source.stored if isinstance(source, Result) else read_stored(source, store)
                inherit(stored, given, earlier, partial(parallelism.score_one, given))
            _store_new(stored, writer, target, overwrite)
        coordinator = Coordinator(Problem(as_stored(stored, given.study)), stored, writer, parallelism, progress)
        coordinator.advance()
    return _result(coordinator, store, target)


def resume(
    name: str | Result,
    store: Location | None = DEFAULT_STORE,
    *,
    trials: int | None = None,
    more: int | None = None,
    retry_failed: bool = False,
    workers: int = 1,
    scheduler: str | None = None,
    timeout: float | None = None,
    progress: bool = False,
) -> Result:
    """Carry on with a stored study: to its budget, to a total of `trials`, or for `more` than it now has.

    A result may stand for its name and store, as it must for a study in memory. `retry_failed` first scores the
    failed trials again.
    """
    if trials is not None and more is not None:
        raise WecoptError("Give either trials, the new total, or more, the number to add, but not both.")
    if more is not None and more < 1:
        raise WecoptError(f"more must be at least 1, not {more}.")
    parallelism = Parallelism(workers, scheduler)
    if isinstance(name, Result):
        store = name.stored.location
        target, name = MemoryStore(name.stored) if store is None else open_store(store), name.name
    else:
        target = open_store(store)
    with target.claim(stored_name(name, target)) as writer:
        if not writer.exists():
            raise target.missing(name)
        stored = with_folder_found(writer.read(), target)
        check_device_file(stored.study, required=False)
        total = trials if more is None else len(stored.trials) + more
        problem = Problem(stored.study.replace(search={"trials": total, "timeout": timeout}))
        coordinator = Coordinator(problem, stored, writer, parallelism, progress)
        coordinator.advance(retry_failed, whole_budget=more is not None)
    return _result(coordinator, store, target)


def _carries_on(
    stored: StoredStudy, study: Study, given: Problem, source: str | Result | None, parallelism: Parallelism
) -> bool:
    """Whether the stored study is the one asked for. If it is not, and is not the one to start from, it is refused."""
    lines = differences_from(stored, study, given)
    earlier = source.name if isinstance(source, Result) else source
    if earlier == stored.name:
        # The same command, given again after an interruption, finds the study that it made and carries on.
        if lines or MIXED in stored.attributes:
            return False
        return not score_change(stored, partial(parallelism.score_one, Problem(as_stored(stored, given.study))))
    if lines:
        raise changed_error(study.name, lines, offer_start=source is None)
    if earlier is not None and earlier != stored.attributes.get(ORIGIN, {}).get("study"):
        raise WecoptError(
            f"The study '{study.name}' is already stored, and did not start from '{earlier}'. Carry on with it by "
            f"leaving out {option('from_')}, or start it again with {option('overwrite', True)} or another name."
        )
    return True


def _store_new(stored: StoredStudy, writer: StudyWriter, store: Store, overwrite: bool) -> None:
    """Unless it is to be overwritten, a study that gives its name to its successor is kept under a numbered one."""
    if overwrite or not writer.exists():
        writer.write(stored)
        return
    taken = store.names()
    kept = next(name for number in itertools.count(1) if (name := f"{writer.name}-{number}") not in taken)
    stored.attributes[ORIGIN] |= {"study": kept, "kept": True}
    with store.claim(kept) as aside:
        if aside.exists():
            raise store.busy(kept)
        # A copy, so that at every moment each name holds a whole study.
        aside.write(writer.read())
    writer.write(stored)


def _result(coordinator: Coordinator, location: Location | None, store: Store) -> Result:
    stored = with_folder_found(coordinator.stored, store)
    stored.location = location
    result = Result(stored)
    result.stopped = coordinator.stopped
    warn(*dict.fromkeys(coordinator.warnings() + result.warnings))
    return result
