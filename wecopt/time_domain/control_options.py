"""What `control` is asked for, besides the design and its sea."""

import math
from collections.abc import Mapping
from typing import Any, Self

from pydantic import Field, ValidationError, model_validator

from wecopt.common.errors import WecoptError, option
from wecopt.common.section import Section, explain
from wecopt.waves.band import LONGEST, SHORTEST

MOST_HARMONICS = 1000
"""The work grows as the cube of their number, and this many take minutes."""


class RegularWave(Section):
    amplitude: float | None = Field(default=None, gt=0, lt=50)
    height: float | None = Field(default=None, gt=0, lt=100)
    period: float | None = Field(default=None, ge=SHORTEST, le=LONGEST)
    omega: float | None = Field(default=None, ge=2 * math.pi / LONGEST, le=2 * math.pi / SHORTEST)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if [self.amplitude, self.height].count(None) != 1 or [self.period, self.omega].count(None) != 1:
            raise ValueError("give amplitude or height, in m, and period in s or omega in rad/s.")
        return self

    @property
    def size(self) -> float:
        return self.amplitude or (self.height or 0) / 2

    @property
    def frequency(self) -> float:
        return self.omega or 2 * math.pi / (self.period or math.inf)


class ControlOptions(Section):
    """None stands for a default that depends on the design or the sea."""

    peak_force: float | None = Field(default=None, gt=0)
    peak_generator_force: float | None = Field(default=None, gt=0)
    peak_stroke: float | None = Field(default=None, gt=0)
    regular: RegularWave | None = None
    fundamental: float | None = Field(default=None, ge=2 * math.pi / LONGEST, le=2 * math.pi / SHORTEST)
    harmonics: int | None = Field(default=None, ge=1, le=MOST_HARMONICS)
    phases: Any = None
    seed: int = Field(default=1, ge=0)
    draws: int | None = Field(default=None, ge=1, le=1000)
    # Between instants a peak overshoots by up to 2.5% with 8 of them, and by under 0.2% with 32.
    instants: int = Field(default=32, ge=4, le=256)

    @model_validator(mode="after")
    def _check(self) -> Self:
        for name in ("fundamental", "phases", "draws") if self.regular else ():
            if getattr(self, name) is not None:
                raise ValueError(f"{name} is for a sea, and not for a regular wave. Leave it out.")
        return self


def control_options(given: Mapping[str, Any], given_sea: bool) -> ControlOptions:
    if given_sea and given.get("regular") is not None:
        raise WecoptError(f"Give {option('sea')} or {option('regular')}, and not both.")
    try:
        return ControlOptions.model_validate({key: value for key, value in given.items() if value is not None})
    except ValidationError as error:
        raise explain(error) from None
