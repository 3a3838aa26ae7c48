"""The [cost] table of a study."""

import math
from collections.abc import Collection, Iterator
from functools import partial
from typing import Any

from wecopt.common.errors import WecoptError, option, worded
from wecopt.scoring.cost import FORCE_METRIC, Costing
from wecopt.study_file.formula_table import FormulaTable, Value

_SHARES = ("fixed_charge_rate", "availability", "transmission")
_SIZES = ("length", "arm", "chamber_area", "rated_power", "availability", "transmission")


class CostSection(FormulaTable):
    """Masses, powers and forces are those of one whole unit. The defaults are in `scoring.cost`."""

    title = "cost"

    capex: Value = None
    opex: Value = None
    units: Value = None
    fixed_charge_rate: Value = None
    availability: Value = None
    transmission: Value = None
    variable_cost: Value = None
    length: Value = None

    structural_mass: Value = None
    rated_power: Value = None
    peak_force: Value = None
    peak_cycles: Value = None
    arm: Value = None
    chamber_area: Value = None

    structure_price: Value = None
    structure_premium: Value = None
    structure_learning: Value = None
    take_off_price: Value = None
    take_off_premium: Value = None
    power_price: Value = None
    power_premium: Value = None
    force_price: Value = None
    force_premium: Value = None
    take_off_learning: Value = None
    project_price: Value = None
    project_premium: Value = None
    project_learning: Value = None
    opex_price: Value = None
    opex_premium: Value = None
    opex_learning: Value = None

    @staticmethod
    def fault(name: str, value: float) -> str | None:
        if not 0 <= value < math.inf:
            return "Give a finite number that is not negative"
        if name in _SIZES and not value:
            return "Give a number above zero"
        if name in _SHARES and value > 1:
            return "Give a share of at most 1, and not a percentage"
        if name in ("units", "peak_cycles") and value < 1:
            return "Give 1 or more"
        return None

    def costing(
        self,
        *,
        parameters: Collection[str],
        metrics: Collection[str],
        three_dimensional: bool,
        take_off_kind: str | None,
        rated_power: float | None,
    ) -> Costing:
        """The table bound to a device with these parameters and metrics. `rated_power` is that of [waves]."""
        if "mean_power" not in metrics:
            sea = f"{option('site', 'FILE')}, or {option('sea', {'hs': 2, 'te': 8})}"
            raise WecoptError(f"A cost of energy needs a sea. Give site or sea under [waves], or {sea}.")
        formulas = self.formulas([*parameters, *metrics])
        for name, formula in formulas.items():
            # The rating caps the power, so it must be known before the metrics are.
            early = name == "rated_power" or (name == "length" and self.rated_power is not None)
            formula.require(parameters if early else [*parameters, *metrics], f"cost.{name} =")
        if rated_power and self.rated_power is not None and (self.rated_power != rated_power or not three_dimensional):
            raise WecoptError("rated_power is given under both [waves] and [cost]. Keep one: either caps the power.")
        for name, fits, what in (
            ("length", not three_dimensional, "a two-dimensional device"),
            ("arm", take_off_kind == "hinge", "a take-off that turns"),
            ("chamber_area", take_off_kind == "turbine", "an air turbine"),
        ):
            if getattr(self, name) is not None and not fits:
                raise WecoptError(f"cost.{name} is for {what}, which this is not. Remove it.")
        missing = list(self._missing(three_dimensional, take_off_kind, bool(rated_power), FORCE_METRIC in metrics))
        if missing:
            how = worded(python="in cost={...}", shell="as cost.NAME=VALUE")
            instead = (
                "" if all(item.startswith("length") for item in missing) else " Or give capex, in place of its parts."
            )
            raise WecoptError(f"The cost lacks: {'; '.join(missing)}. Give each under [cost], or {how}.{instead}")
        given = {name: partial(self.value, name, formulas.get(name, value)) for name, value in self._given().items()}
        return Costing(given, take_off_kind, rated_power or math.inf)

    def _missing(self, three_dimensional: bool, kind: str | None, rated: bool, reports_force: bool) -> Iterator[str]:
        if self.length is None and not three_dimensional:
            yield "length (of one unit along the crest, in m, since this device is two-dimensional)"
        if self.capex is not None:
            return
        if self.structural_mass is None:
            yield "structural_mass (of one unit, in kg, without ballast or tank water)"
        if self.rated_power is None and not rated:
            yield "rated_power (of one unit, in W)"
        if self.peak_force is not None:
            return
        if not reports_force:
            yield "peak_force (on one unit's take-off, in N, since this device does not report it)"
        elif kind == "hinge" and self.arm is None:
            yield "arm (in m, at which the take-off's torque acts as a force) or peak_force"
        elif kind == "turbine" and self.chamber_area is None:
            yield "chamber_area (in m², on which the turbine's pressure acts as a force) or peak_force"

    def _given(self) -> dict[str, Any]:
        return {name: value for name, value in self if value is not None}
