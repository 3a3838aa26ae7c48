"""Copies a stored study into Optuna's own objects, for its dashboard."""

from datetime import datetime

import optuna
from optuna.distributions import BaseDistribution, json_to_distribution
from optuna.trial import FrozenTrial, TrialState

from wecopt.store.stored_study import HEADER, Codec, StoredStudy
from wecopt.study.trial import Trial


def frozen(codec: Codec, distributions: dict[str, BaseDistribution], trial: Trial) -> FrozenTrial:
    fields = codec.encode(trial)
    started, ended = (datetime.fromisoformat(fields[key]) for key in ("datetime_start", "datetime_complete"))
    return FrozenTrial(
        number=-1,
        trial_id=-1,
        state=TrialState(fields["state"]),
        value=fields["value"],
        values=fields["values"],
        datetime_start=started.astimezone().replace(tzinfo=None),
        datetime_complete=ended.astimezone().replace(tzinfo=None),
        params={name: distributions[name].to_external_repr(value) for name, value in fields["params"].items()},
        distributions=distributions,
        user_attrs=fields["user_attrs"],
        system_attrs=fields["system_attrs"],
        intermediate_values={},
    )


def create_study(storage: optuna.storages.BaseStorage, codec: Codec) -> int:
    """Make an empty study in an Optuna storage, and return its id."""
    direction = optuna.study.StudyDirection
    directions = [direction.MINIMIZE if sign > 0 else direction.MAXIMIZE for sign in codec.objectives.values()]
    verbosity = optuna.logging.get_verbosity()
    optuna.logging.set_verbosity(optuna.logging.WARNING)
    try:
        study_id = storage.create_new_study(directions, codec.name)
    finally:
        optuna.logging.set_verbosity(verbosity)
    storage.set_study_system_attr(study_id, "study:metric_names", list(codec.objectives))
    return study_id


def in_memory(stored: StoredStudy) -> optuna.storages.InMemoryStorage:
    """A copy that Optuna's tools may read and change without touching the store."""
    storage, codec = optuna.storages.InMemoryStorage(), Codec(stored.attributes[HEADER])
    study_id = create_study(storage, codec)
    distributions = {name: json_to_distribution(text) for name, text in codec.distributions.items()}
    for trial in stored.trials:
        storage.create_new_trial(study_id, frozen(codec, distributions, trial))
    return storage
