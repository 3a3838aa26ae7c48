"""The [take_off] table of a study."""

import math
from collections.abc import Callable, Collection, Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator, model_validator

from wecopt.model.outputs import TakeOffKind
from wecopt.scoring.take_off import Control, TakeOffSettings, require_fit
from wecopt.study_file.formula_table import FormulaTable, Value

_LIMITS = ("force_limit", "stroke_limit", "flow_limit", "clip_force")


def _spelling(text: Any) -> Any:
    return text.strip().lower().replace("_", "-").replace(" ", "-") if isinstance(text, str) else text


class TakeOffSection(FormulaTable):
    """Any number may be arithmetic over the study's parameters."""

    title = "take_off"
    words = ("control",)

    control: Annotated[Control, BeforeValidator(_spelling)] = "fixed"
    force_limit: Value = None
    stroke_limit: Value = None
    flow_limit: Value = None
    clip_force: Value = None
    gear_ratio: Value = None
    torque_constant: Value = None
    resistance: Value = None
    inertia: Value = None
    friction: Value = None
    stiffness: Value = None

    @model_validator(mode="before")
    @classmethod
    def _no_inductance(cls, given: Any) -> Any:
        if isinstance(given, Mapping) and "inductance" in given:
            raise ValueError("inductance changes the voltage but not the power, so it is not asked for. Remove it.")
        return given

    @staticmethod
    def fault(name: str, value: float) -> str | None:
        if name in _LIMITS:
            return None if value > 0 else "Give a number above zero, or leave it out for no limit"
        if not math.isfinite(value):
            return "Give a finite number"
        if name in ("gear_ratio", "torque_constant"):
            return None if value > 0 else "Give a number above zero"
        return None if value >= 0 or name == "stiffness" else "Give a number that is not negative"

    def settings(
        self, parameters: Collection[str], kind: TakeOffKind | None
    ) -> Callable[[Mapping[str, Any]], TakeOffSettings]:
        """The table bound to a device: a function from a design's parameters to its settings."""
        stated: dict[str, Any] = {name: value for name, value in self if value is not None and value != math.inf}
        require_fit(self.control, set(stated), kind)
        formulas = self.formulas(parameters)
        for name, formula in formulas.items():
            formula.require(parameters, f"take_off.{name} =")

        def resolve(values: Mapping[str, Any]) -> TakeOffSettings:
            found: dict[str, Any] = {name: self.value(name, formula, values) for name, formula in formulas.items()}
            return TakeOffSettings(**stated | found)

        return resolve
