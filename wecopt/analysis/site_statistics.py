"""A site's statistics, in all and for each record. `water` is the depth, the density and gravity."""

import math
from typing import Any

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, worded
from wecopt.sites import account, moments
from wecopt.sites.records import SeaStates, Spectra
from wecopt.sites.site import Site

Water = tuple[float, float, float]


def checked_water(depth: float, density: float, gravity: float) -> Water:
    if not (depth > 0 and 0 < density * gravity < math.inf and gravity > 0):
        names = worded(python="depth, water_density and gravity", shell="--depth, --water-density and --gravity")
        raise WecoptError(f"{names} must be numbers above zero.")
    return depth, density, gravity


def summary(records: SeaStates | Spectra, site: Site, water: Water) -> list[tuple[str, Any, str]]:
    """Each figure's name, value and unit. The flux band holds the middle 90% of the flux."""
    table = each_record(records, water)
    hs, period, weight = table["hs"], table[site.period_kind], records.weight
    flux = site.mean_variance * site.unit_flux(*water)
    longest, shortest = site.periods_between(flux, 0.05)
    waves = hs > 0
    dates = () if records.dates is None else account.span(records)
    return [
        ("layout", records.layout, ""),
        ("records", len(hs), ""),
        ("sea_states", len(site.hs), ""),
        ("mean_hs", float(np.average(hs, weights=weight)), "m"),
        ("max_hs", float(hs.max()), "m"),
        (
            f"mean_{site.period_kind}",
            float(np.average(period[waves], weights=weight if weight is None else weight[waves])),
            "s",
        ),
        ("depth", water[0], "m"),
        ("mean_flux", float(flux.sum()), "W/m"),
        ("flux_band_from", shortest, "s"),
        ("flux_band_to", longest, "s"),
        *((name, date, "") for name, date in zip(("first_date", "last_date"), dates, strict=False)),
    ]


def each_record(records: SeaStates | Spectra, water: Water) -> dict[str, Array]:
    if isinstance(records, SeaStates):
        probability = records.weight / records.weight.sum()
        return {"hs": records.hs, records.period_kind: records.period, "probability": probability}
    spectra = records.frequency, records.density
    with np.errstate(invalid="ignore", divide="ignore"):
        return {
            "line": records.lines,
            "hs": moments.significant_height(*spectra),
            "te": moments.energy_period(*spectra),
            "flux": moments.energy_flux(*spectra, *water),
        }
