"""Studies in the tables of Optuna's RDBStorage.

Optuna makes the tables, and can open the studies. The rows are written here, a trial in one transaction, because
Optuna's own calls cost ten times as much and slow down as a study grows.
"""

import json
from collections import defaultdict
from datetime import datetime
from typing import Any

from sqlalchemy import Connection, MetaData, Table, select

from wecopt.store.records import HEADER, Codec, Stored, collector_paused
from wecopt.study.trial import Trial

_STATES = {1: "COMPLETE", 2: "PRUNED", 3: "FAIL"}


class Tables:
    """The tables on one connection. The caller commits."""

    def __init__(self, connection: Connection) -> None:
        self._connection, self._metadata = connection, MetaData()
        self._metadata.reflect(connection, only=lambda name, _: name.startswith(("stud", "trial")))

    @property
    def exist(self) -> bool:
        return "trial_values" in self._metadata.tables

    def names(self) -> list[str]:
        studies, attributes = self["studies"], self["study_user_attributes"]
        query = select(studies.c.study_name).join_from(studies, attributes).where(attributes.c.key == HEADER)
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

    def set(self, study: int, key: str, value: Any) -> None:
        table = self["study_user_attributes"]
        self._connection.execute(table.delete().where(table.c.study_id == study, table.c.key == key))
        self._insert(table.name, _pairs({key: value}), study_id=study)

    def append(self, study: int, codec: Codec, trial: Trial) -> None:
        fields = codec.encode(trial)
        times = {
            k: datetime.fromisoformat(fields[k]).replace(tzinfo=None) for k in ("datetime_start", "datetime_complete")
        }
        row = self._insert_one("trials", study_id=study, number=trial.number, state=_STATES[fields["state"]], **times)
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

    def read(self, study: int) -> Stored | None:
        """The study, unless it is not wecopt's."""
        table = self["study_user_attributes"]
        rows = self._connection.execute(select(table.c.key, table.c.value_json).where(table.c.study_id == study))
        stored = Stored({key: json.loads(text) for key, text in rows})
        if HEADER not in stored.attributes:
            return None
        codec = Codec(stored.attributes[HEADER])
        with collector_paused():
            # A trial that lands during these three reads is in the later ones only, and is left out.
            attributes = self._by_trial(study, "trial_user_attributes", "key", "value_json")
            params = self._by_trial(study, "trial_params", "param_name", "param_value")
            values = self._by_trial(study, "trial_values", "objective", "value")
            for row in sorted(row for row, found in attributes.items() if HEADER in found):
                user_attrs = {key: json.loads(text) for key, text in attributes.pop(row).items()}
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
        query = select(table.c.trial_id, table.c[key], table.c[value]).join_from(table, trials)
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


def _pairs(attributes: dict[str, Any]) -> list[dict[str, Any]]:
    return [{"key": key, "value_json": json.dumps(value)} for key, value in attributes.items()]
