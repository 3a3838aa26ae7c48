"""Defines and checks the range of wave periods over which a design is scored."""

from collections.abc import Iterable
from typing import Any, TypeAlias

from wecopt.common.errors import WecoptError

Band: TypeAlias = tuple[float, float]
DEFAULT_BAND: Band = (5.0, 11.0)
SHORTEST, LONGEST = 0.01, 10_000.0
MOST_PERIODS = 10_000


def checked_periods(periods: Iterable[Any], what: str = "periods") -> list[float]:
    """The periods as numbers, or an error that says what is wrong with them."""
    try:
        values = [float(period) for period in periods]
    except (TypeError, ValueError):
        values = []
    if not values or isinstance(periods, str):
        raise WecoptError(f"{what} must be a list of numbers in seconds, such as [5, 11], not {periods!r}.")
    if len(values) > MOST_PERIODS:
        raise WecoptError(f"{len(values):,} periods is over the limit of {MOST_PERIODS:,}. Ask for fewer.")
    for value in values:
        if not SHORTEST <= value <= LONGEST:
            raise WecoptError(f"{what} holds {value:g}. Give periods from {SHORTEST:g} to {LONGEST:g} seconds.")
    return values


def checked_band(band: Iterable[Any]) -> Band:
    values = checked_periods(band, "band")
    if len(values) != 2 or not values[0] * (1 + 1e-6) < values[1]:
        raise WecoptError(f"band is {values}. Give two periods, the shorter first, such as [5, 11].")
    return values[0], values[1]
