"""Declaring a device's parameters, and their ranges."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pydantic import Field
from pydantic_core import PydanticUndefined

from wecopt.common.feasibility import Limit


@dataclass(frozen=True)
class Details:
    unit: str = ""
    symbol: str = ""
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None
    infinite: bool = False


def parameter(
    meaning: str,
    unit: str = "",
    symbol: str = "",
    *,
    default: Any = PydanticUndefined,
    above: float | None = None,
    at_least: float | None = None,
    below: float | None = None,
    at_most: float | None = None,
    infinite: bool = False,
) -> Any:
    """Declare a device's parameter. A design outside the stated range is infeasible.

    `symbol` is the one in the source paper. `infinite` allows the value inf.
    """
    field = Field(default=default, description=meaning)
    field.metadata.append(Details(unit, symbol, above, at_least, below, at_most, infinite))
    return field


@dataclass(frozen=True)
class Parameter:
    """What is known about one declared parameter."""

    name: str
    meaning: str
    annotation: Any
    required: bool
    default: Any
    details: Details

    @cached_property
    def inside(self) -> tuple[float, float]:
        rules = self.details
        lows, highs = (rules.above, rules.at_least, -math.inf), (rules.below, rules.at_most, math.inf)
        return max(low for low in lows if low is not None), min(high for high in highs if high is not None)

    def broken_range(self, value: Any) -> Limit | None:
        """The end of the parameter's range that `value` lies beyond, if any."""
        low, high = self.inside
        if not isinstance(value, (int, float)) or low < value < high:
            return None
        rules, name = self.details, self.name
        if math.isinf(value) and not (rules.infinite and value > 0):
            return Limit(f"{name} is finite", -1.0)
        # Ranges are exact, since a solver may be undefined just outside one.
        for bound, sign, relation in (
            (rules.above, 1, ">"),
            (rules.at_least, 1, ">="),
            (rules.below, -1, "<"),
            (rules.at_most, -1, "<="),
        ):
            if bound is not None:
                margin = sign * (value - bound)
                if margin < 0 or (margin == 0 and "=" not in relation):
                    return Limit(f"{name} {relation} {bound:g}", margin, f"it is {value:g}", strict=True)
        return None


def drag_parameter() -> Any:
    return parameter("quadratic drag, on the frontal area; 0 is off", "", "Cd", default=0.0, at_least=0)


def amplitude_parameter() -> Any:
    return parameter("amplitude at which losses act in the band", "m", "A", default=1.0, above=0)
