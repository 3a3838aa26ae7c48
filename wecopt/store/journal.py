"""Writes a study's journal.

A trial is one line, handed to the operating system as soon as it is scored, so killing the process loses
none. The file is flushed to the disk once a second. Any other change is made in a draft, which then takes its place.
"""

import json
import os
import time
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

from wecopt.store.journal_reader import (
    CREATE_STUDY,
    CREATE_TRIAL,
    SEAL,
    STUDY_SYSTEM_ATTR,
    STUDY_USER_ATTR,
    Layout,
    Reader,
    is_sealed,
)
from wecopt.store.stored_study import HEADER, Codec, StoredStudy
from wecopt.study.trial import Trial

DRAFT = ".draft"
_JSON = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_READERS_SECONDS = 10.0
"""How long to wait for a reader, since Windows cannot replace a file that is open."""


def write(path: Path, stored: StoredStudy) -> Layout:
    """Write a whole study."""
    header = stored.attributes[HEADER]
    layout = Layout(codec := Codec(header))
    with _draft_of(path) as file:
        file.write(_line(CREATE_STUDY, study_name=codec.name, directions=[1 if s > 0 else 2 for s in codec.signs]))
        file.write(_line(STUDY_USER_ATTR, study_id=0, user_attr={HEADER: header}))
        file.write(_line(STUDY_SYSTEM_ATTR, study_id=0, system_attr={"study:metric_names": list(codec.objectives)}))
        others = {key: value for key, value in stored.attributes.items() if key != HEADER}
        file.writelines(_line(STUDY_USER_ATTR, study_id=0, user_attr={key: value}) for key, value in others.items())
        file.writelines(_trial_line(layout, trial) for trial in stored.trials)
    return layout


def revise(path: Path, trials: Sequence[Trial]) -> None:
    """Replace some trials' lines, and keep every other."""
    reader, new = Reader(path), {trial.number: trial for trial in trials}
    with _draft_of(path) as draft, path.open("rb") as file:
        for line, trial in reader.lines(file):
            changed = trial and new.get(trial.number)
            draft.write(_trial_line(reader.layout, changed) if changed and reader.layout else line)


def retitle(path: Path, name: str) -> None:
    """Write the name that Optuna sees. To wecopt a study's name is its file's, so nothing is lost if this fails."""
    with suppress(OSError, ValueError, KeyError, TypeError), _draft_of(path) as draft, path.open("rb") as file:
        draft.write(_line(CREATE_STUDY, study_name=name, directions=json.loads(file.readline())["directions"]))
        draft.writelines(file)


def move(source: Path, target: Path) -> None:
    deadline = time.monotonic() + _READERS_SECONDS * (os.name == "nt")
    while True:
        try:
            source.replace(target)
            return
        except PermissionError:
            if time.monotonic() >= deadline:
                raise
            time.sleep(0.05)


class Appender:
    """Adds to a journal, after cutting off any torn last line. The caller holds the study's lock."""

    def __init__(self, path: Path, layout: Layout) -> None:
        self._layout, self._file = layout, path.open("a+b", buffering=0)
        self._mend_last_line()
        self._flushed = time.monotonic()

    def append(self, trial: Trial) -> None:
        self._write(_trial_line(self._layout, trial))
        if time.monotonic() - self._flushed > 1.0:
            os.fsync(self._file.fileno())
            self._flushed = time.monotonic()

    def set(self, key: str, value: Any) -> None:
        self._write(_line(STUDY_USER_ATTR, study_id=self._layout.study_id, user_attr={key: value}))

    def close(self) -> None:
        with self._file:
            os.fsync(self._file.fileno())

    def _mend_last_line(self) -> None:
        whole, rest = self._file.seek(0, os.SEEK_END), b""
        while whole and b"\n" not in rest:
            start = self._file.seek(max(whole - 4096, 0))
            whole, rest = start, self._file.read(whole - start) + rest
        whole, rest = whole + rest.rfind(b"\n") + 1, rest.rpartition(b"\n")[2]
        if is_sealed(rest.rstrip(b"\r") + b"\n"):
            self._write(b"\n")
        elif rest:
            self._file.truncate(whole)

    def _write(self, data: bytes) -> None:
        while data:
            data = data[self._file.write(data) :]


@contextmanager
def _draft_of(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` once it is whole and on the disk."""
    draft = path.with_suffix(DRAFT)
    try:
        with draft.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        move(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def _trial_line(layout: Layout, trial: Trial) -> bytes:
    codec = layout.codec
    return _line(CREATE_TRIAL, codec.distributions_field, study_id=layout.study_id, **codec.encode(trial))


def _line(operation: int, fixed: str = "", **fields: Any) -> bytes:
    """`fixed` is further fields, already written as JSON."""
    record = {"op_code": operation, "worker_id": "wecopt", **fields}
    body = (_JSON(record)[:-1] + fixed).encode()
    return body + SEAL % zlib.crc32(body)
