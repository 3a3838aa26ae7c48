"""A study as its file describes it. Nothing here needs the device's code."""

import numbers
import os
from collections.abc import Mapping
from datetime import date, time
from os import PathLike
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, ValidationError, field_validator, model_validator

from wecopt.common.section import Section, explain
from wecopt.model import session_class
from wecopt.study_file.cost_table import CostSection
from wecopt.study_file.space import Box, Choice, Range
from wecopt.study_file.take_off_table import TakeOffSection
from wecopt.study_file.waves_table import WavesSection


def _parameter(given: Any) -> Any:
    if isinstance(given, np.generic):
        given = given.item()
    if isinstance(given, Mapping) and not hasattr(given, "data_vars"):  # An xarray dataset is a value.
        kind = Choice if any(str(key).lower().startswith("choice") for key in given) else Range
        try:
            return kind.model_validate(given)
        except ValidationError as error:
            raise explain(error) from None
    if isinstance(given, numbers.Real) and given != given:
        raise ValueError("nan is not a value. Give a number.")
    if given is None or isinstance(given, date | time):
        raise ValueError(f"{given} is not a number, an expression in quotes, or a table with min and max.")
    if isinstance(given, PathLike):
        return os.fspath(given)
    return list(given) if isinstance(given, tuple) else given


Texts = Annotated[list[str], BeforeValidator(lambda given: [given] if isinstance(given, str) else given)]


class SearchSection(Section):
    method: str = "auto"
    trials: int = Field(default=2000, ge=1)
    seed: int = Field(default=1, ge=0)
    restart: bool = True
    stop: Literal["converged"] | None = None
    timeout: float | None = Field(default=None, gt=0, allow_inf_nan=False)

    @field_validator("method")
    @classmethod
    def _spelling(cls, method: str) -> str:
        return method.strip().lower().replace("_", "-").replace(" ", "-")


class Study(Section):
    """What to optimise. The arguments are the keys of a study file, and `name` is the name it is stored by."""

    name: str = "study"
    device: str
    minimize: Texts = Field(default_factory=list)
    maximize: Texts = Field(default_factory=list)
    constraints: Texts = Field(default_factory=list)
    parameters: dict[str, Annotated[Any, BeforeValidator(_parameter)]]
    waves: WavesSection = Field(default_factory=WavesSection)
    take_off: TakeOffSection | None = None
    cost: CostSection | None = None
    search: SearchSection = Field(default_factory=SearchSection)
    folder: str | None = None
    """Where relative paths start from: the study file's folder, or by default the current one."""
    attachments: dict[str, Any] | None = None
    """What was read from the files that the study names, so that it can be carried on without them."""

    def __init__(self, /, **keys: Any) -> None:
        try:
            super().__init__(**session_class.by_name(keys))
        except ValidationError as error:
            raise explain(error) from None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.name.strip() or not self.name.isprintable() or len(self.name.encode()) > 200:
            raise ValueError(f"{self.name!r} cannot name a study. Use up to 200 bytes of printable text.")
        objectives = [*self.minimize, *self.maximize]
        if len(set(objectives)) < len(objectives):
            raise ValueError("An objective is listed twice. Keep one.")
        return self

    @property
    def objectives(self) -> dict[str, int]:
        """Each objective, with 1 if it is minimised and -1 if it is maximised."""
        stated = dict.fromkeys(self.minimize, 1) | dict.fromkeys(self.maximize, -1)
        return stated or ({"mean_power": -1} if self.waves.has_site else {"shortfall": 1})

    @property
    def box(self) -> Box:
        return Box({name: spec for name, spec in self.parameters.items() if isinstance(spec, Range | Choice)})

    def path(self, relative: str) -> Path:
        return Path(self.folder or "") / Path(relative).expanduser()

    def to_dict(self) -> dict[str, Any]:
        """Plain data from which `Study(**data)` builds the same study."""
        parameters = {
            name: spec.model_dump(exclude_defaults=True) if isinstance(spec, Section) else spec
            for name, spec in self.parameters.items()
        }
        data = self.model_dump(exclude_none=True, exclude={"attachments", "parameters"}) | {"parameters": parameters}
        return data | {"attachments": dict(self.attachments)} if self.attachments else data

    def replace(self, **changes: Any) -> "Study":
        """A copy with some keys changed. A table's entries are merged, and None changes nothing."""
        data = self.to_dict()
        for key, value in changes.items():
            if isinstance(value, Mapping):
                data[key] = data.get(key, {}) | {k: v for k, v in value.items() if v is not None}
            elif value is not None:
                data[key] = value
        return Study(**data)
