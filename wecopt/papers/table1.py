"""Table 1 of Crowley, Porter & Evans (2014): the published rows, the nearest optima, and the best found."""

import warnings
from collections.abc import Iterator
from typing import Any

import pandas as pd

from wecopt.api.evaluation import Evaluation, evaluate
from wecopt.api.studies import run
from wecopt.common.errors import WecoptWarning
from wecopt.store.location import DEFAULT_STORE, Location
from wecopt.study_file.definition import Study
from wecopt.study_file.export import starting_from
from wecopt.study_file.loading import as_study, bundled_path

_SEARCHED = (
    "radius_over_submergence",
    "mooring_over_radius",
    "wedge_over_radius",
    "core_over_wedge",
    "wedge_angle",
    "turbine",
)
PUBLISHED = {
    "A": dict(zip(_SEARCHED, (0.75, 0.53, 0.15, 1.0, 144.0, 1.99), strict=True)),
    "B": dict(zip(_SEARCHED, (0.80, 0.81, 0.11, 1.0, 144.0, 1.27), strict=True)),
    "C": dict(zip(_SEARCHED, (0.46, 1.39, 0.76, 0.88, 144.0, 0.84), strict=True)),
}


def table1(store: Location = DEFAULT_STORE, *, progress: bool = False) -> pd.DataFrame:
    """Optimise the three cases of Crowley, Porter & Evans's Table 1: each one's published, nearest and best design.

    A case's two searches are stored as `table1-a` and `table1-a-nearest`, and so on. `attrs` holds each row's
    `curves` and `warnings`.
    """
    rows, curves, told = [], [], []
    with warnings.catch_warnings(action="ignore", category=WecoptWarning):
        for case in PUBLISHED:
            for design, evaluation, messages in _designs(case, store, progress):
                rows.append({"case": case, "design": design} | evaluation.parameters | evaluation.metrics)
                curves.append({name: evaluation.curves[name].tolist() for name in ("period", "efficiency", "pitch")})
                told.append(messages)
    table = pd.DataFrame(rows)
    table.attrs = {"curves": curves, "warnings": told}
    return table


def _designs(case: str, store: Location, progress: bool) -> Iterator[tuple[str, Evaluation, list[str]]]:
    study = _study(case)
    yield "published", published_design(case), []
    for design, search in (("nearest", _from_published(study, PUBLISHED[case])), ("best", study)):
        result = run(search, store, progress=progress and search is study)
        yield design, evaluate(study.device, **result.best.parameters), result.warnings


def published_design(case: str) -> Evaluation:
    study = _study(case)
    parameters: dict[str, Any] = study.parameters | PUBLISHED[case]
    return evaluate(study.device, **parameters)


def _study(case: str) -> Study:
    return as_study(bundled_path(f"table1-{case.lower()}"))


def _from_published(study: Study, published: dict[str, float]) -> Study:
    """One local descent from the published row."""
    search = {"method": "slsqp", "restart": False, "trials": 1000}
    return starting_from(study, published).replace(name=f"{study.name}-nearest", search=search)
