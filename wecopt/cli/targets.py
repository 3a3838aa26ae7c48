"""Finds the stored study, study file or device that a word on the command line names."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import wecopt
from wecopt.cli.output import note
from wecopt.common.errors import unknown
from wecopt.report.headline import other_rankings

if TYPE_CHECKING:
    from wecopt.api.result import Result


def find_target(word: str, store: str, where: Sequence[str] | None, by: str | None) -> "Result | str":
    """A stored study of this name, or else the study file or device that it names."""
    from wecopt.analysis.target import is_device
    from wecopt.model.registry import device_names
    from wecopt.store.location import open_store

    stored = open_store(store).names()
    if word in stored:
        result = wecopt.load(word, store)
        note_ranking(result, where, by)
        return result
    if not (word.endswith(".toml") or is_device(word)):
        raise unknown("stored study or device", word, [*stored, *device_names()])
    return word


def note_ranking(result: "Result", where: Sequence[str] | None, by: str | None) -> None:
    if text := other_rankings(result, where or [], by):
        note(text)
