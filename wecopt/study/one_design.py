"""One design, evaluated."""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from pydantic import ValidationError

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, WecoptWarning, option
from wecopt.common.section import Section, explain
from wecopt.model.device import Device, parameters_of
from wecopt.model.outputs import Curve, Quantity
from wecopt.model.registry import find_device
from wecopt.scoring.band import band_waves, curves_at, resolve
from wecopt.scoring.doubts import doubts_of_curves
from wecopt.scoring.quantities import curves_of
from wecopt.scoring.score import Scoring
from wecopt.scoring.warnings import scoring_cautions
from wecopt.study.parametrisation import Parametrisation, plain, require_possible
from wecopt.study.scoring_rules import ScoringRules
from wecopt.study_file.attachments import with_files
from wecopt.study_file.cost_table import CostSection
from wecopt.study_file.take_off_table import TakeOffSection
from wecopt.study_file.waves_table import WavesSection, site_for, waves_section
from wecopt.waves.band import Band, checked_periods

if TYPE_CHECKING:
    import pandas as pd

CHECK_TOLERANCE = 2e-4
_WAVES = frozenset(WavesSection.model_fields)


class Evaluation:
    """One design's `parameters` and `metrics`, and, computed when first asked for, `curves` and `power_matrix`."""

    def __init__(self, device: Device, scoring: Scoring, periods: list[float] | None = None) -> None:
        self.device, self.scoring, self.periods = device, scoring, periods
        self.parameters: dict[str, Any] = {name: plain(value) for name, value in device if value is not None}
        with model_errors():
            self.metrics = scoring.measure(device)

    @property
    def metric_kinds(self) -> tuple[Quantity, ...]:
        return self.scoring.metrics(self.device)

    @property
    def curve_kinds(self) -> tuple[Curve, ...]:
        return curves_of(self.device)

    @property
    def notes(self) -> list[str]:
        """What was assumed."""
        return list(type(self.device).notes(self.device))

    @cached_property
    def curves(self) -> dict[str, Array]:
        if self.periods is not None:
            return self.curves_at(self.periods)
        with model_errors():
            return curves_at(self.device, np.linspace(*self.scoring.band, 61).round(12), self.scoring.band)

    def curves_at(self, periods: Sequence[float] | Array) -> dict[str, Array]:
        with model_errors():
            return curves_at(self.device, periods)

    @cached_property
    def power_matrix(self) -> "pd.DataFrame":
        """Mean delivered power, by significant height down and period across. A cell that never occurs is nan."""
        import pandas as pd

        site = self.scoring.site
        if site is None:
            raise WecoptError(f"A power matrix needs a site. Give {option('site', 'FILE')}, or site under [waves].")
        with model_errors():
            heights, periods, _, power = site.grid(self.scoring.state_power(self.device))
        return pd.DataFrame(power, pd.Index(heights, name="hs"), pd.Index(periods, name=site.period_kind))

    def __repr__(self) -> str:
        return f"Evaluation({', '.join(f'{name}={value:.6g}' for name, value in self.metrics.items())})"


def evaluate(device: str | type[Device], /, *, periods: Iterable[float] | None = None, **parameters: Any) -> Evaluation:
    """Score one design. Besides its parameters, the keywords may be the keys of [waves], such as `band` and `site`.

    `periods` chooses where the curves are given, and changes no metric.
    """
    result = Evaluation(*prepare(device, parameters), None if periods is None else checked_periods(periods))
    for caution in cautions(result.device, result.scoring, result.metrics, result.periods):
        warnings.warn(caution, WecoptWarning, stacklevel=2)
    return result


def prepare(device: str | type[Device], keywords: Mapping[str, Any]) -> tuple[Device, Scoring]:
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


def cautions(
    device: Device, scoring: Scoring, metrics: dict[str, float], periods: list[float] | None = None
) -> list[str]:
    """The design's warnings, including those that only the periods of its curves bring."""
    with model_errors():
        found = list(scoring_cautions(scoring, device, metrics))
        if periods:
            found += doubts_of_curves(device, periods)
        if periods and not scoring.band[0] <= min(periods) <= max(periods) <= scoring.band[1]:
            found += device.cautions(band_waves(device, (min(periods) * (1 - 1e-9), max(periods))))
    return list(dict.fromkeys(found))


def recheck(device: Device, band: Band | Scoring) -> tuple[float, list[str]]:
    """Evaluate again at twice the resolution: the largest change in a metric, and the design's warnings.

    A change is relative for a metric above 1, and absolute below.
    """
    scoring = band if isinstance(band, Scoring) else Scoring(band)
    with model_errors():
        coarse, fine = scoring.measure(device), scoring.measure(device, resolution=2)
        notes = cautions(device, scoring, coarse)
        if not resolve(device, scoring.band).resolved:
            notes.append("The response is too rough to resolve, so the metrics are approximate. Narrow the band.")
    changes = {name: abs(fine[name] - value) / max(1.0, abs(value)) for name, value in coarse.items()}
    if changed := [name for name, change in changes.items() if change > CHECK_TOLERANCE]:
        first, rest = changed[0], changed[1:]
        others = f", and {', '.join(rest[:3])}{f' and {len(rest) - 3} more' * (len(rest) > 3)} change too" * bool(rest)
        cause = "The design is at the edge of what the solver resolves: move it away from extreme proportions."
        if changes.get("parked_share"):
            cause = "A sea state is on the edge of being parked. Raise force_limit or stroke_limit a little."
        notes.append(
            f"{first} changes from {coarse[first]:.6g} to {fine[first]:.6g} at twice the resolution{others}. {cause}"
        )
    return max(changes.values()), notes


@contextmanager
def model_errors() -> Iterator[None]:
    try:
        with np.errstate(all="ignore"):
            yield
    except WecoptError:
        raise
    except Exception as error:
        raise WecoptError(f"The design could not be evaluated: {error}. Check its values and units.") from error
