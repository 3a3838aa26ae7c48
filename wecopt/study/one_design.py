"""Builds one design and its scoring from keywords, with no study."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, Self

from pydantic import ValidationError

from wecopt.common.section import Section, explain
from wecopt.model.device import Device, parameters_of
from wecopt.model.model_errors import model_errors
from wecopt.model.registry import find_device
from wecopt.scoring.score import Scoring
from wecopt.study.parametrisation import Parametrisation, require_possible
from wecopt.study.scoring_rules import ScoringRules
from wecopt.study_file.attachments import with_files
from wecopt.study_file.cost_table import CostSection
from wecopt.study_file.take_off_table import TakeOffSection
from wecopt.study_file.waves_table import WavesSection, site_for, waves_section

_WAVES = frozenset(WavesSection.model_fields)


def build_design(device: str | type[Device], keywords: Mapping[str, Any]) -> tuple[Device, Scoring]:
    """The design and its scoring, from parameters, keys of [waves], and the dicts `take_off` and `cost`."""
    kind, given = find_device(device), dict(keywords)
    own = parameters_of(kind)
    stated = {key: given.pop(key) for key in list(given) if key in _WAVES and key not in own}
    waves = waves_section({key: value for key, value in stated.items() if value is not None})
    tables = _Tables.of(
        {key: given.pop(key) for key in _Tables.model_fields if isinstance(given.get(key, 0), Mapping | None)}
    )
    given = with_files(kind, given, Path())
    rules = ScoringRules(kind, given, waves, site_for(waves, Path()), tables.take_off, tables.cost)
    parametrisation = Parametrisation(kind, given, rules.names)
    with model_errors():
        values = parametrisation.values({})
        require_possible(design := parametrisation.build(values))
        return design, rules.scoring(values, parametrisation.helpers)


class _Tables(Section):
    take_off: TakeOffSection | None = None
    cost: CostSection | None = None

    @classmethod
    def of(cls, keys: Mapping[str, Any]) -> Self:
        try:
            return cls.model_validate(keys)
        except ValidationError as error:
            raise explain(error) from None
