"""One design, evaluated."""

import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from wecopt.arrays import Array
from wecopt.devices.base import Device
from wecopt.devices.registry import find_device
from wecopt.errors import WecoptError, WecoptWarning
from wecopt.study.attachments import with_files
from wecopt.study.design import Recipe, plain, require_possible
from wecopt.study.metrics import band_waves, curves_at, measure, resolve
from wecopt.waves.band import DEFAULT_BAND, Band, checked_band, checked_periods

CHECK_TOLERANCE = 2e-4


class Evaluation:
    """One design's `parameters`, `metrics` and `curves`. The curves are computed when first asked for."""

    def __init__(self, device: Device, band: Band, periods: list[float] | None = None) -> None:
        self._device, self._band, self._periods = device, band, periods
        self.parameters: dict[str, Any] = {name: plain(value) for name, value in device if value is not None}
        with _model_errors():
            self.metrics = measure(device, band)

    @cached_property
    def curves(self) -> dict[str, Array]:
        with _model_errors():
            if self._periods is None:
                return curves_at(self._device, np.linspace(*self._band, 61).round(12), self._band)
            return curves_at(self._device, self._periods)

    def __repr__(self) -> str:
        return f"Evaluation({', '.join(f'{name}={value:.6g}' for name, value in self.metrics.items())})"


def evaluate(
    device: str | type[Device],
    /,
    *,
    band: Iterable[float] = DEFAULT_BAND,
    periods: Iterable[float] | None = None,
    **parameters: Any,
) -> Evaluation:
    """Score one design over `band`. `periods` chooses where the curves are given, and changes no metric."""
    band = checked_band(band)
    design = build_design(device, parameters)
    result = Evaluation(design, band, None if periods is None else checked_periods(periods))
    for caution in design.cautions(band_waves(design, band)):
        warnings.warn(caution, WecoptWarning, stacklevel=2)
    return result


def build_design(device: str | type[Device], parameters: Mapping[str, Any]) -> Device:
    """The device with these values, which may be arithmetic, if it is possible."""
    kind = find_device(device)
    recipe = Recipe(kind, with_files(kind, parameters, Path()))
    with _model_errors():
        design = recipe.build(recipe.values({}))
        require_possible(design)
    return design


def recheck(device: Device, band: Band) -> tuple[float, list[str]]:
    """Evaluate again at twice the resolution: the largest change in a metric, and the design's warnings.

    A change is relative for a metric above 1, and absolute below.
    """
    with _model_errors():
        coarse, fine = measure(device, band), measure(device, band, resolution=2)
        notes = list(device.cautions(band_waves(device, band)))
        if not resolve(device, band).resolved:
            notes.append("The response is too rough to resolve, so the metrics are approximate. Narrow the band.")
    changes = {name: abs(fine[name] - value) / max(1.0, abs(value)) for name, value in coarse.items()}
    notes += [
        f"{name} changes from {coarse[name]:.6g} to {fine[name]:.6g} at twice the resolution. The design is "
        "at the edge of what the solver resolves: move it away from extreme proportions."
        for name, change in changes.items()
        if change > CHECK_TOLERANCE
    ]
    return max(changes.values()), notes


@contextmanager
def _model_errors() -> Iterator[None]:
    try:
        with np.errstate(all="ignore"):
            yield
    except WecoptError:
        raise
    except Exception as error:
        raise WecoptError(f"The design could not be evaluated: {error}. Check its values and units.") from error
