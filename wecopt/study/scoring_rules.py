"""Turns a study's [waves], [take_off] and [cost] into the scoring of each of its designs."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any

from wecopt.common.errors import WecoptError
from wecopt.model.device import Device, parameters_of
from wecopt.scoring.score import Scoring
from wecopt.scoring.take_off import OWN
from wecopt.sites.site import Site
from wecopt.study_file.cost_table import CostSection
from wecopt.study_file.take_off_table import TakeOffSection
from wecopt.study_file.waves_table import WavesSection


class ScoringRules:
    """`given` holds the parameters as a study states them. `metrics` is what every design will report.

    `names` are those that the tables' formulas mention.
    """

    def __init__(
        self,
        device: type[Device],
        given: Mapping[str, Any],
        waves: WavesSection,
        site: Site | None,
        take_off: TakeOffSection | None = None,
        cost: CostSection | None = None,
    ) -> None:
        declared = parameters_of(device)
        own = {name: spec for key, spec in given.items() if (name := _declared_name(key, declared))}
        defaults = {name: item.default for name, item in declared.items() if item.default is not None}
        self.reports = device.reports(defaults | own)
        parameters = [*declared, *(key for key in given if not _declared_name(key, declared))]
        if waves.retune and device.take_off is None and self.reports.take_off_kind is None:
            raise WecoptError("This device has no take-off that can be retuned. Remove retune.")
        if waves.retune and take_off and take_off.control != "fixed":
            raise WecoptError(f"retune and control = '{take_off.control}' both set the take-off. Remove retune.")
        self._settings = take_off and take_off.settings(parameters, self.reports.take_off_kind)
        self._scoring = Scoring(
            waves.band,
            site,
            waves.rated_power or math.inf,
            waves.conversion_efficiency or 1.0,
            bool(waves.retune),
            waves.cut_out,
            OWN if take_off else None,
        )
        metrics = [metric.name for metric in self._scoring.quantities(self.reports)]
        if cost:
            costing = cost.costing(
                parameters=parameters,
                metrics=metrics,
                three_dimensional=self.reports.three_dimensional,
                take_off_kind=self.reports.take_off_kind,
                rated_power=waves.rated_power,
            )
            self._scoring = replace(self._scoring, costing=costing)
        self.metrics = self._scoring.quantities(self.reports)
        self.names = {name for table in (take_off, cost) if table for name in table.names([*parameters, *metrics])}

    def require_sea(self) -> None:
        self._scoring.require_sea()

    def scoring(self, values: Mapping[str, Any], helpers: Collection[str] = ()) -> Scoring:
        """The scoring of the design with these parameters, among which `helpers` are not the device's."""
        scoring = self._scoring
        if self._settings:
            scoring = replace(scoring, take_off=self._settings(values))
        if scoring.costing:
            rating = scoring.costing.rating(values)
            scoring = replace(scoring, rated_power=rating, values=dict(values), helpers=tuple(helpers))
        return scoring


def _declared_name(key: str, declared: Collection[str]) -> str | None:
    return next((name for name in (key, key.strip().lower().replace("-", "_")) if name in declared), None)
