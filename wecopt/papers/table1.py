"""Table 1 of Crowley, Porter & Evans (2014): the published rows, the nearest optima, and the best found."""

import warnings
from dataclasses import dataclass
from typing import Any

from wecopt.api.studies import run
from wecopt.common.errors import WecoptWarning
from wecopt.store.location import Location
from wecopt.study.one_design import Evaluation, evaluate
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


@dataclass(frozen=True)
class Row:
    case: str
    design: str
    evaluation: Evaluation
    warnings: list[str]

    def record(self) -> dict[str, Any]:
        return {"case": self.case, "design": self.design} | self.evaluation.parameters | self.evaluation.metrics


def table1(store: Location, progress: bool = False) -> list[Row]:
    """Three rows for each case. Its two searches are stored as `table1-a` and `table1-a-nearest`, and so on."""
    rows = []
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", WecoptWarning)
        for case, published in PUBLISHED.items():
            study = _study(case)
            rows.append(Row(case, "published", published_design(case), []))
            for design, search in (("nearest", _from_published(study, published)), ("best", study)):
                result = run(search, store, progress=progress and search is study)
                rows.append(Row(case, design, evaluate(study.device, **result.best.parameters), result.warnings))
    return rows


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
