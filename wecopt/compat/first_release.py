"""What the first release, 0.1.0, had as its devices' defaults and its bundled studies.

The studies that it stored do not say which of their values were defaults, or that they were bundled. The data is
in first_release.json, which records that release and so never changes.
"""

import json
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from wecopt.study_file.definition import Study
from wecopt.study_file.loading import as_study, bundled

_EVERY_DEVICE = {"water_density": 1025.0, "gravity": 9.81}
SOLVERS_AGREE_TO = 1e-4
"""The relative difference between that release's metrics and today's."""


def wrote(header: Mapping[str, Any]) -> bool:
    """Whether a stored study's header is that release's."""
    return "stated" not in header


def stated_in(stored: Study) -> list[str]:
    """The parameters of a study of that release that are not at their defaults."""
    defaults = _data()["defaults"].get(stored.device, _EVERY_DEVICE)
    return [name for name, value in stored.parameters.items() if value != defaults.get(name)]


def former_version(study: Study) -> Study | None:
    """If `study` is a bundled one, the study that its name stood for in that release."""
    path, former = bundled().get(study.name), _data()["studies"].get(study.name)
    if path is None or former is None or study != as_study(path):
        return None
    return Study(**former | {"name": study.name, "folder": study.folder})


@cache
def _data() -> dict[str, Any]:
    return dict(json.loads(Path(__file__).with_suffix(".json").read_text("utf-8")))
