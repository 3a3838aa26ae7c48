"""Reads a journal, which holds one study in the format of Optuna's JournalFileBackend.

Each line that wecopt writes is sealed by a checksum, which Optuna ignores. Optuna's own tools may add lines without.
"""

import json
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from wecopt.common.errors import WecoptError
from wecopt.store.lazy_trial import lazy_parser
from wecopt.store.stored_study import HEADER, Codec, StoredStudy, collector_paused
from wecopt.study.trial import Trial

# optuna.storages.journal's operation codes.
CREATE_STUDY, STUDY_USER_ATTR, STUDY_SYSTEM_ATTR, CREATE_TRIAL = 0, 2, 3, 4
SEAL = b',"crc":"%08x"}\n'
_SEAL_LENGTH = len(SEAL % 0)
_BUFFER = 1 << 18


class Layout(NamedTuple):
    """How a journal's study is written, and its id among any others that Optuna has put there."""

    codec: Codec
    study_id: int = 0


def read_journal(path: Path, trials: bool = True) -> tuple[StoredStudy, Layout]:
    """The study, or without `trials` as much as its header."""
    reader = Reader(path)
    with path.open("rb", buffering=_BUFFER) as file, collector_paused():
        for _ in reader.lines(file):
            if not trials and reader.layout:
                break
    if reader.layout is None:
        raise WecoptError(f"{path} does not hold a wecopt study. Move it out of the store.")
    return reader.stored, reader.layout


def is_sealed(line: bytes) -> bool:
    return line.endswith(SEAL % zlib.crc32(line[:-_SEAL_LENGTH]))


class Reader:
    """Gathers a study from a journal's lines."""

    def __init__(self, path: Path) -> None:
        self._path, self.stored = path, StoredStudy({})
        self.layout: Layout | None = None
        self._copied_by_optuna = False
        self._parse_lazily: Callable[[bytes, int], Trial | None] = lambda line, number: None

    def lines(self, file: BinaryIO) -> Iterator[tuple[bytes, Trial | None]]:
        """Each line but a torn last one, with the study's trial that it holds, if any."""
        trials = self.stored.trials
        for number, line in enumerate(file, start=1):
            if is_sealed(line) and (trial := self._parse_lazily(line, len(trials))):
                trials.append(trial)
                yield line, trial
                continue
            torn, line = not line.endswith(b"\n"), line.rstrip(b"\r\n") + b"\n"
            if torn and not is_sealed(line):
                return
            try:
                if trial := self._parse(line):
                    if trial.number != len(trials):
                        raise ValueError(f"trial {len(trials)} is missing")
                    trials.append(trial)
            except WecoptError:
                raise
            except (ValueError, KeyError, TypeError):
                raise WecoptError(
                    f"{self._path} is damaged at line {number}, and has been left untouched. Restore it from a backup, "
                    f"or keep the {len(trials):,} trials before the damage by saving its first {number - 1:,} lines "
                    "under another name."
                ) from None
            yield line, trial

    def _parse(self, line: bytes) -> Trial | None:
        record = json.loads(line)
        ours = "crc" in record or record["worker_id"] == "wecopt"
        if ours and not is_sealed(line):
            raise ValueError("wrong checksum")
        if record["op_code"] == STUDY_USER_ATTR:
            self._take_attributes(record["study_id"], record["user_attr"], ours)
        if record["op_code"] != CREATE_TRIAL or not self.layout or record["study_id"] != self.layout.study_id:
            return None
        if ours:
            return self.layout.codec.decode(record)
        # A study that Optuna copied here has no seals. In any other, a trial without one is another tool's.
        own = record.get("user_attrs", {}).get(HEADER) if self._copied_by_optuna else None
        return self.layout.codec.decode(record) if own and own["number"] >= len(self.stored.trials) else None

    def _take_attributes(self, study_id: int, attributes: dict[str, Any], ours: bool) -> None:
        if self.layout and study_id != self.layout.study_id:
            if HEADER in attributes and self._copied_by_optuna:
                raise WecoptError(f"{self._path} holds several wecopt studies. Copy each into a journal of its own.")
            return
        self.stored.attributes |= attributes
        if HEADER in attributes and not self.layout:
            self.layout, self._copied_by_optuna = Layout(Codec(attributes[HEADER]), study_id), not ours
            self._parse_lazily = lazy_parser(self.layout.codec, _SEAL_LENGTH)
