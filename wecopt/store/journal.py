"""One study in one file, in the format of Optuna's JournalFileBackend.

A trial is one line, handed to the operating system as soon as it is scored, so killing the process loses
none. The file is flushed to the disk once a second. Each line ends with a checksum, which Optuna ignores.
"""

import json
import os
import time
import zlib
from pathlib import Path
from typing import Any

from wecopt.errors import WecoptError
from wecopt.store.records import HEADER, Codec, Stored, collector_paused
from wecopt.study.trial import Trial

# optuna.storages.journal's operation codes.
_CREATE_STUDY, _STUDY_USER_ATTR, _STUDY_SYSTEM_ATTR, _CREATE_TRIAL = 0, 2, 3, 4
_JSON = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_SEAL = b',"crc":"%08x"}\n'
_SEAL_LENGTH = len(_SEAL % 0)


def read(path: Path) -> tuple[Stored, int]:
    """The study, and the length of the file without any torn last line."""
    stored, codec, length = Stored({}), None, 0
    with path.open("rb") as file, collector_paused():
        for number, line in enumerate(file, start=1):
            if not line.endswith(b"\n") and not _intact(line + b"\n"):
                break
            try:
                record = _parse(line.rstrip(b"\r\n") + b"\n")
                if record["op_code"] == _STUDY_USER_ATTR:
                    stored.attributes |= record["user_attr"]
                    if HEADER in record["user_attr"]:
                        codec = Codec(stored.attributes[HEADER])
                elif record["op_code"] == _CREATE_TRIAL and codec and "crc" in record:
                    trial = codec.decode(record)
                    if trial.number != len(stored.trials):
                        raise ValueError(f"trial {len(stored.trials)} is missing")
                    stored.trials.append(trial)
            except WecoptError:
                raise
            except (ValueError, KeyError, TypeError):
                raise WecoptError(
                    f"{path} is damaged at line {number}, and has been left untouched. Restore it from a backup, "
                    f"or keep the {len(stored.trials):,} trials before the damage by saving its first "
                    f"{number - 1:,} lines, under the same name, in another store."
                ) from None
            length += len(line)
    if codec is None:
        raise WecoptError(f"{path} does not hold a wecopt study. Move it out of the store.")
    return stored, length


def create(path: Path, header: dict[str, Any]) -> None:
    """Write a study with no trials. The file appears whole or not at all."""
    codec = Codec(header)
    directions = [1 if sign > 0 else 2 for sign in codec.objectives.values()]
    draft = path.with_suffix(".draft")
    try:
        with draft.open("wb") as file:
            file.write(_line(_CREATE_STUDY, study_name=codec.name, directions=directions))
            file.write(_line(_STUDY_USER_ATTR, study_id=0, user_attr={HEADER: header}))
            names = {"study:metric_names": list(codec.objectives)}
            file.write(_line(_STUDY_SYSTEM_ATTR, study_id=0, system_attr=names))
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


class Appender:
    """Adds to a journal whose first `length` bytes are sound. The caller holds the study's lock."""

    def __init__(self, path: Path, header: dict[str, Any], length: int) -> None:
        self._codec = Codec(header)
        self._distributions = f',"distributions":{_JSON(self._codec.distributions)}'
        self._file = path.open("a+b", buffering=0)
        if self._file.seek(0, os.SEEK_END) > length:
            self._file.truncate(length)
        self._file.seek(length - 1)
        if self._file.read(1) != b"\n":
            self._write(b"\n")
        self._flushed = time.monotonic()

    def append(self, trial: Trial) -> None:
        self._write(_line(_CREATE_TRIAL, self._distributions, study_id=0, **self._codec.encode(trial)))
        if time.monotonic() - self._flushed > 1.0:
            os.fsync(self._file.fileno())
            self._flushed = time.monotonic()

    def set(self, key: str, value: Any) -> None:
        self._write(_line(_STUDY_USER_ATTR, study_id=0, user_attr={key: value}))

    def close(self) -> None:
        with self._file:
            os.fsync(self._file.fileno())

    def _write(self, data: bytes) -> None:
        while data:
            data = data[self._file.write(data) :]


def _line(operation: int, fixed: str = "", **fields: Any) -> bytes:
    """`fixed` is further fields, already written as JSON."""
    record = {"op_code": operation, "worker_id": "wecopt", **fields}
    body = (_JSON(record)[:-1] + fixed).encode()
    return body + _SEAL % zlib.crc32(body)


def _intact(line: bytes) -> bool:
    return line[-_SEAL_LENGTH:] == _SEAL % zlib.crc32(line[:-_SEAL_LENGTH])


def _parse(line: bytes) -> Any:
    """Lines that Optuna's own tools add, such as the dashboard's notes, have no checksum."""
    record = json.loads(line)
    if ("crc" in record or record["worker_id"] == "wecopt") and not _intact(line):
        raise ValueError("wrong checksum")
    return record
