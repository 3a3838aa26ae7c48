"""The design that a command is about: a stored study's best, a study file's start, or a device with its values."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

from wecopt.cli.output import note
from wecopt.common.errors import unknown
from wecopt.report.headline import other_rankings

if TYPE_CHECKING:
    from wecopt.store.study_trials import StudyTrials
    from wecopt.study_file.definition import Study

By = Annotated[str | None, Option("--by", help="The objective that ranks, where a study has several.")]


def find_target(word: str, store: str, where: Sequence[str] = (), by: str | None = None) -> "StudyTrials | str":
    """A stored study of this name, or else the study file or device that it names."""
    from wecopt.analysis.target import is_device
    from wecopt.api.result import load
    from wecopt.model.registry import device_names
    from wecopt.store.location import open_store

    stored = open_store(store).names()
    if word in stored:
        result = load(word, store)
        note_ranking(result, where, by)
        return result
    if not (word.endswith(".toml") or is_device(word)):
        raise unknown("stored study or device", word, [*stored, *device_names()])
    return word


def subject(
    target: str,
    store: str,
    where: list[str],
    waves: dict[str, Any],
    fixed: dict[str, str],
    swept: Mapping[str, str] | None = None,
    by: str | None = None,
) -> tuple["Study", dict[str, Any]]:
    """A study that starts at the design, and the design's values."""
    from wecopt.analysis import target as analysis

    return analysis.subject(find_target(target, store, where, by), fixed, where, by, waves)


def note_ranking(result: "StudyTrials", where: Sequence[str], by: str | None) -> None:
    if text := other_rankings(result, where, by):
        note(text)
