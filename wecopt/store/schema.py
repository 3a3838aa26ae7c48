"""Reads and writes studies in the tables of Optuna's RDBStorage.

Optuna makes the tables, and can open the studies. The rows are written here, a trial in one transaction, because
Optuna's own calls cost ten times as much and slow down as a study grows.
"""

import hashlib
import json
from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from pydantic_core import from_json
from sqlalchemy import Column, Connection, MetaData, Table, func, inspect, select

from wecopt.store.stored_study import HEADER, Codec, StoredStudy, collector_paused
from wecopt.study.trial import Trial

_STATES = {1: "COMPLETE", 2: "PRUNED", 3: "FAIL"}
_LONGEST_KEY = 512
_COLUMNS = {
    "studies": {"study_id", "study_name"},
    "trials": {"trial_id", "number", "study_id", "state"},
    "trial_values": {"trial_id", "objective", "value", "value_type"},
    "study_user_attributes": {"study_id", "key", "value_json"},
}
"""Enough to tell Optuna's present tables from another program's, or from those of Optuna 2."""
_OF_TRIAL = ("params", "values", "user_attributes", "system_attributes", "intermediate_values", "heartbeats")
_OF_STUDY = ("trials", "study_directions", "study_user_attributes", "study_system_attributes", "studies")


class Tables:
    """The tables on one connection. The caller commits."""

    def __init__(self, connection: Connection) -> None:
        self._connection, self._metadata = connection, _reflected(connection)
        self._last_row, self._next_number = -1, 0

    @property
    def exist(self) -> bool:
        return _COLUMNS.keys() <= self._metadata.tables.keys() and not self.clash

    @property
    def finished(self) -> bool:
        """Optuna records its schema's version last."""
        return "alembic_version" in self._metadata.tables

    @property
    def clash(self) -> str | None:
        """A table that is not Optuna's, and has a name that Optuna needs."""
        tables = self._metadata.tables
        for name, columns in _COLUMNS.items():
            if name in tables and not columns <= set(tables[name].columns.keys()):
                return name
        return "alembic_version" if self.finished and not _COLUMNS.keys() <= tables.keys() else None

    def names(self) -> list[str]:
        studies, attributes = self["studies"], self["study_user_attributes"]
        query = select(studies.c.study_name).where(
            studies.c.study_id == attributes.c.study_id, attributes.c.key == HEADER
        )
        return sorted(self._connection.scalars(query))

    def find(self, name: str) -> int | None:
        studies = self["studies"]
        return self._connection.scalar(select(studies.c.study_id).where(studies.c.study_name == name))

    def create(self, header: dict[str, Any]) -> int:
        codec = Codec(header)
        study = self._insert_one("studies", study_name=codec.name)
        directions = ["MINIMIZE" if sign > 0 else "MAXIMIZE" for sign in codec.objectives.values()]
        self._insert(
            "study_directions", [{"direction": d, "objective": i} for i, d in enumerate(directions)], study_id=study
        )
        self._insert("study_system_attributes", _pairs({"study:metric_names": list(codec.objectives)}), study_id=study)
        self.set(study, HEADER, header)
        return study

    def delete(self, study: int) -> None:
        self._delete_parts(select(self["trials"].c.trial_id).where(self["trials"].c.study_id == study))
        for table in map(self.__getitem__, _OF_STUDY):
            self._connection.execute(table.delete().where(table.c.study_id == study))

    def rename(self, study: int, name: str) -> None:
        studies = self["studies"]
        self._connection.execute(studies.update().where(studies.c.study_id == study).values(study_name=name))

    def set(self, study: int, key: str, value: Any) -> None:
        table = self["study_user_attributes"]
        self._connection.execute(table.delete().where(table.c.study_id == study, table.c.key == key))
        self._insert(table.name, _pairs({key: value}), study_id=study)

    def append(self, study: int, codec: Codec, trial: Trial) -> None:
        fields = codec.encode(trial)
        row = self._insert_one("trials", study_id=study, number=self._next_number, **_summary(fields))
        # Optuna numbers a trial by its place among the study's rows, which other tools may have added to.
        if row != self._last_row + 1:
            trials = self["trials"]
            earlier = select(func.count()).where(trials.c.study_id == study, trials.c.trial_id < row)
            self._next_number = self._connection.scalar(earlier) or 0
            self._number(row, self._next_number)
        self._last_row, self._next_number = row, self._next_number + 1
        self._insert_parts(row, codec, fields)

    def renumber(self, study: int) -> None:
        """Mend Optuna's numbers where they repeat, as they do if release 0.1.0 resumed after another tool's trials."""
        trials = self["trials"]
        query = select(trials.c.trial_id, trials.c.number).where(trials.c.study_id == study).order_by(trials.c.trial_id)
        for place, (row, number) in enumerate(self._connection.execute(query).all()):
            if number != place:
                self._number(row, place)

    def revise(self, study: int, codec: Codec, new: Sequence[Trial]) -> None:
        trials, attributes = self["trials"], self["trial_user_attributes"]
        query = select(attributes.c.trial_id, attributes.c.value_json).where(attributes.c.trial_id == trials.c.trial_id)
        query = query.where(trials.c.study_id == study, attributes.c.key == HEADER).order_by(trials.c.trial_id.desc())
        rows = {json.loads(text)["number"]: row for row, text in self._connection.execute(query)}
        for trial in new:
            row, fields = rows[trial.number], codec.encode(trial)
            self._connection.execute(trials.update().where(trials.c.trial_id == row).values(_summary(fields)))
            self._delete_parts([row])
            self._insert_parts(row, codec, fields)

    def _number(self, row: int, number: int) -> None:
        trials = self["trials"]
        self._connection.execute(trials.update().where(trials.c.trial_id == row).values(number=number))

    def _delete_parts(self, rows: Any) -> None:
        for name in (f"trial_{part}" for part in _OF_TRIAL):
            self._connection.execute(self[name].delete().where(self[name].c.trial_id.in_(rows)))

    def _insert_parts(self, row: int, codec: Codec, fields: dict[str, Any]) -> None:
        params = [
            {"param_name": name, "param_value": value, "distribution_json": codec.distributions[name]}
            for name, value in fields["params"].items()
        ]
        values = fields["values"] or [fields["value"]] * (fields["value"] is not None)
        self._insert("trial_params", params, trial_id=row)
        self._insert(
            "trial_values",
            [{"objective": i, "value": v} for i, v in enumerate(values)],
            trial_id=row,
            value_type="FINITE",
        )
        self._insert("trial_user_attributes", _pairs(fields["user_attrs"]), trial_id=row)
        self._insert("trial_system_attributes", _pairs(fields["system_attrs"]), trial_id=row)

    def read(self, study: int, trials: bool = True) -> StoredStudy | None:
        """The study, unless it is not wecopt's."""
        table = self["study_user_attributes"]
        rows = self._connection.execute(select(table.c.key, table.c.value_json).where(table.c.study_id == study))
        stored = StoredStudy({key: json.loads(text) for key, text in rows})
        if HEADER not in stored.attributes:
            return None
        codec = Codec(stored.attributes[HEADER])
        if not trials:
            return stored
        names = {_key(name): name for name in stored.columns}
        with collector_paused():
            attributes = self._by_trial(study, "trial_user_attributes", "key", "value_json")
            params = self._by_trial(study, "trial_params", "param_name", "param_value")
            values = self._by_trial(study, "trial_values", "objective", "value")
            for row in sorted(row for row, found in attributes.items() if HEADER in found):
                user_attrs = {names.get(key, key): from_json(text) for key, text in attributes.pop(row).items()}
                if user_attrs[HEADER]["number"] < len(stored.trials):  # Another tool's copy of a trial.
                    continue
                objectives = [value for _, value in sorted(values.pop(row, {}).items())]
                fields = {"user_attrs": user_attrs, "params": params.pop(row, {}), "values": objectives, "value": None}
                stored.trials.append(trial := codec.decode(fields))
                if trial.number != len(stored.trials) - 1:
                    raise ValueError(f"trial {len(stored.trials) - 1} is missing")
        return stored

    def __getitem__(self, name: str) -> Table:
        return self._metadata.tables[name]

    def _by_trial(self, study: int, name: str, key: str, value: str) -> dict[int, dict[Any, Any]]:
        table, trials = self[name], self["trials"]
        query = select(table.c.trial_id, table.c[key], table.c[value]).where(table.c.trial_id == trials.c.trial_id)
        found: dict[int, dict[Any, Any]] = defaultdict(dict)
        for row, label, content in self._connection.execute(
            query.where(trials.c.study_id == study).order_by(*table.primary_key)
        ):
            found[row][label] = content
        return found

    def _insert_one(self, name: str, **row: Any) -> int:
        key: Any = self._connection.execute(self[name].insert(), row).inserted_primary_key
        return int(key[0])

    def _insert(self, name: str, rows: list[dict[str, Any]], **common: Any) -> None:
        if rows:
            self._connection.execute(self[name].insert(), [row | common for row in rows])


def _reflected(connection: Connection) -> MetaData:
    """The tables that may be Optuna's, whose first column is always the key.

    Only their columns are asked for. Their constraints and indexes would take five times as long, at every read.
    """
    inspector, metadata = inspect(connection), MetaData()
    if names := [name for name in inspector.get_table_names() if name.startswith(("stud", "trial", "alembic_version"))]:
        for (_, name), columns in inspector.get_multi_columns(filter_names=names).items():
            Table(name, metadata, *(Column(c["name"], c["type"], primary_key=c is columns[0]) for c in columns))
    return metadata


def _pairs(attributes: dict[str, Any]) -> list[dict[str, Any]]:
    return [{"key": _key(key), "value_json": json.dumps(value)} for key, value in attributes.items()]


def _key(name: str) -> str:
    """An objective's text names its value, and may be longer than Optuna's tables allow."""
    if len(name) <= _LONGEST_KEY:
        return name
    return f"{name[: _LONGEST_KEY - 20]}... {hashlib.sha256(name.encode()).hexdigest()[:16]}"


def _summary(fields: dict[str, Any]) -> dict[str, Any]:
    """A trial's own row."""
    times = ("datetime_start", "datetime_complete")
    row = {key: datetime.fromisoformat(fields[key]).replace(tzinfo=None) for key in times}
    return row | {"state": _STATES[fields["state"]]}
