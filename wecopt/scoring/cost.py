"""The levelised cost of energy: (fixed charge rate × capital + yearly cost) / yearly energy + variable cost."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from wecopt.model.outputs import Quantity

HOURS = 8766
"""In a year of 365.25 days."""

Formula: TypeAlias = Callable[[Mapping[str, Any]], float]

FINANCE = {"units": 1, "fixed_charge_rate": 0.113, "availability": 0.95, "transmission": 0.98, "variable_cost": 0.0}

# MDOcean's fit to the cost breakdown of Reference Model 3, in US dollars. Among n units, each pays
# price + premium × n^-learning for every item.
CAPEX_SCALING = {
    "structure_price": 1.64e6 / 687_000,
    "structure_premium": 1.31e6 / 687_000,
    "structure_learning": 0.481,
    "take_off_price": 92_593.0,
    "take_off_premium": 1051.0,
    "power_price": 0.4454,
    "power_premium": 0.9099,
    "force_price": 0.0086,
    "force_premium": 0.0118,
    "take_off_learning": 0.206,
    "project_price": 1.24e6,
    "project_premium": 12.68e6,
    "project_learning": 0.741,
}
OPEX_SCALING = {"opex_price": 0.0, "opex_premium": 1.193e6, "opex_learning": 0.5567}

PEAK_CYCLES = 1000
"""About the number of waves in a storm of three hours."""
FORCE_METRIC = "max_significant_take_off_force"

_FOR_FORCE = ("arm", "chamber_area", "peak_cycles")
_PARTS = {
    "capex": ("structural_mass", "peak_force", *_FOR_FORCE, *CAPEX_SCALING),
    "opex": tuple(OPEX_SCALING),
    "peak_force": _FOR_FORCE,
}


def scaled_capex(given: Mapping[str, float]) -> float:
    """The whole project's capital, from one unit's `structural_mass`, `rated_power` and `peak_force`."""
    return given["units"] * (
        _price(given, "structure", "structure") * given["structural_mass"]
        + _price(given, "take_off", "take_off")
        + _price(given, "power", "take_off") * given["rated_power"]
        + _price(given, "force", "take_off") * given["peak_force"]
        + _price(given, "project", "project")
    )


def scaled_opex(given: Mapping[str, float]) -> float:
    """The whole project's cost each year."""
    return given["units"] * _price(given, "opex", "opex")


def _price(given: Mapping[str, float], item: str, learning: str) -> float:
    return given[f"{item}_price"] + given[f"{item}_premium"] * given["units"] ** -given[f"{learning}_learning"]


@dataclass(frozen=True, eq=False)
class Costing:
    """A [cost] table that holds every input that it needs. Each is a function of a design's parameters and metrics.

    `cap` is the limit that [waves] puts on power. It and the metrics are for each metre of a two-dimensional device.
    """

    given: Mapping[str, Formula]
    take_off_kind: str | None = "slide"
    cap: float = math.inf

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        money = "$" if self._defaulted() else "currency"
        found = (
            Quantity("lcoe", "levelised cost of energy", f"{money}/kWh"),
            Quantity("capex", "the whole project's capital", money),
            Quantity("opex", "the whole project's cost each year", f"{money}/year"),
            Quantity("project_kwh", "energy that all units bring ashore in a year", "kWh"),
        )
        force = Quantity("peak_force", "the force for which one unit's take-off is priced", "N")
        return found if "capex" in self.given else (*found, force)

    def rating(self, values: Mapping[str, Any]) -> float:
        """The cap on each sea state's power, for the design with these parameters."""
        if "rated_power" not in self.given:
            return self.cap
        return self.given["rated_power"](values) / (self.given["length"](values) if "length" in self.given else 1)

    def metrics(self, values: Mapping[str, Any], clip_force: float | None = None) -> dict[str, float]:
        """The cost's metrics, from a design's parameters and its other metrics."""
        given = FINANCE | CAPEX_SCALING | OPEX_SCALING | {name: value(values) for name, value in self.given.items()}
        length, priced = given.get("length", 1.0), {}
        if "capex" not in given:
            given.setdefault("rated_power", self.cap * length)
            if "peak_force" not in given:
                given["peak_force"] = self._peak_force(given, values[FORCE_METRIC], clip_force or math.inf)
            given["capex"], priced = scaled_capex(given), {"peak_force": given["peak_force"]}
        capex, opex = given["capex"], given["opex"] if "opex" in given else scaled_opex(given)
        power = given["units"] * length * values["mean_power"] * given["availability"] * given["transmission"]
        if not power > 0:
            raise ArithmeticError("it delivers no energy, so it has no cost of energy")
        kwh = power * HOURS / 1000
        lcoe = (given["fixed_charge_rate"] * capex + opex) / kwh + given["variable_cost"]
        return {"lcoe": lcoe, "capex": capex, "opex": opex, "project_kwh": kwh} | priced

    def warnings(self) -> Iterator[str]:
        for total, parts in _PARTS.items():
            if total in self.given and (idle := [part for part in parts if part in self.given]):
                yield f"cost.{total} is given, so the cost makes no use of {', '.join(idle)}. Remove one or the other."
        if defaulted := " and ".join(self._defaulted()):
            yield (
                f"The default prices behind {defaulted} are those of Reference Model 3 (RM3), a 286 kW buoy, in US "
                f"dollars. They are only indicative, and their fixed part swamps a small device. Under [cost], give "
                f"your own {defaulted}, or your own prices."
            )

    def _defaulted(self) -> list[str]:
        """The totals that rest on a price of RM3's."""
        scalings = {"capex": CAPEX_SCALING, "opex": OPEX_SCALING}
        return [name for name, keys in scalings.items() if name not in self.given and keys.keys() - self.given.keys()]

    def _peak_force(self, given: Mapping[str, float], significant: float, clip: float) -> float:
        """The likeliest largest load over some cycles of the worst sea state, σ√(2 ln cycles), in newtons."""
        peak = min(significant / 2 * math.sqrt(2 * math.log(given.get("peak_cycles", PEAK_CYCLES))), clip)
        if self.take_off_kind == "turbine":
            return peak * given["chamber_area"]
        return peak * given.get("length", 1.0) / given.get("arm", 1.0)
