"""`wecopt.list_devices` and `list_studies`."""

import pandas as pd

from wecopt.common.errors import WecoptError, warn
from wecopt.model.device import Device, parameters_of, summary
from wecopt.model.registry import device_names, find_device
from wecopt.scoring.quantities import curves_of, metrics_of, site_metrics_of
from wecopt.store.location import DEFAULT_STORE, Location, open_store
from wecopt.store.study_trials import StudyTrials


def list_devices(device: str | type[Device] | None = None) -> pd.DataFrame:
    """The devices that are installed, or one device's parameters, metrics and curves."""
    if device is None:
        listing = [(name, summary(find_device(name))) for name in device_names()]
        return pd.DataFrame(listing, columns=["device", "description"])
    kind = find_device(device)
    rows = [
        ("parameter", p.name, p.meaning, p.details.unit, p.details.symbol, p.default, p.required)
        for p in parameters_of(kind).values()
    ]
    outputs = {"metric": metrics_of(kind), "site metric": site_metrics_of(kind), "curve": curves_of(kind)}
    rows += [(group, q.name, q.meaning, q.unit, "", None, False) for group in outputs for q in outputs[group]]
    return pd.DataFrame(
        rows, columns=["kind", "name", "meaning", "unit", "symbol", "default", "required"], dtype=object
    )


def list_studies(store: Location = DEFAULT_STORE) -> pd.DataFrame:
    """A row for each study in a store. `best` is the best value of its first objective."""
    source, rows = open_store(store), []
    for name in source.names():
        try:
            result = StudyTrials(source.read(name))
        except WecoptError as error:
            warn(str(error))
            continue
        study, trials = result.study, result.stored.trials
        value = next(iter(study.objectives.values())) * result.front[0].loss[0] if result.front else None
        counts = len(trials), study.search.trials, sum(trial.feasible for trial in trials), len(result.front)
        rows.append((name, study.device, study.search.method, *counts, value, ", ".join(study.objectives)))
    columns = ["name", "device", "method", "trials", "budget", "feasible", "front", "best", "objective"]
    return pd.DataFrame(rows, columns=columns)
