"""The keys of [waves] as options, for every command that takes a sea."""

import inspect
import re
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

from typer import Option

from wecopt.cli.options import assignments, pairs

_OPTIONS: dict[str, tuple[Any, str]] = {
    "band": (tuple[float, float] | None, "The periods that are scored, in seconds. Default: 5 11."),
    "site": (str | None, "A site file: a scatter table, a list or series of sea states, or spectra."),
    "sea": (str | None, "One sea state, such as hs=2,te=8. The period may be te, tp or tz."),
    "site_period": (str | None, "te, tp or tz, if the site file does not say, or has several."),
    "site_rows": (str | None, "hs or period: what a scatter table's rows are, if it does not say."),
    "site_sheet": (str | None, "The sheet of a workbook."),
    "site_columns": (list[str] | None, "The site file's columns, by name or number, such as hs=Hsig,tp=RTpeak."),
    "site_where": (str | None, "Keep the site file's rows that meet a condition, such as \"station == 'A1'\"."),
    "site_point": (str | None, "Latitude and longitude in a file of several points, such as 50,-8."),
    "site_unit": (str | None, "The unit of the site file's heights (m, cm, mm, ft) or frequencies (Hz, rad/s)."),
    "site_bins": (str | None, "upper, lower or centre: what a scatter table's labels are. Two are for Hs and period."),
    "spectrum": (str | None, "pierson-moskowitz (the default), bretschneider (the same) or jonswap."),
    "gamma": (float | None, "JONSWAP's peak enhancement. Default: 3.3."),
    "rated_power": (float | None, "A cap on each sea state's delivered power, in W (W/m in two dimensions)."),
    "conversion_efficiency": (float | None, "Delivered over absorbed power. Default: 1."),
    "retune": (bool | None, "Retune the take-off's damping for each sea state."),
    "cut_out": (float | None, "The Hs, in m, above which the device is parked: no power, and no motion metric."),
}
SITE_KEYS = tuple(name for name in _OPTIONS if name.startswith(("site_", "spectrum", "gamma")))
Command = Callable[..., None]


def with_sea_options(*only: str) -> Callable[[Command], Command]:
    """Give a command these options, or all of them, in place of its argument `waves`, which gathers those given."""
    options = {name: option for name, option in _OPTIONS.items() if name in only or not only}

    def decorate(command: Command) -> Command:
        @wraps(command)
        def gathering(**arguments: Any) -> None:
            waves = {name: value for name in options if (value := arguments.pop(name)) is not None}
            if "sea" in waves:
                waves["sea"] = pairs(waves["sea"])
            if "site_columns" in waves:
                columns = re.split(r"\s*[,;]\s*(?=\w+\s*=)", ",".join(waves["site_columns"]))
                waves["site_columns"] = assignments(columns)
            command(**arguments, waves=waves)

        kind = inspect.Parameter.KEYWORD_ONLY
        own = [parameter for name, parameter in inspect.signature(command).parameters.items() if name != "waves"]
        added = [
            inspect.Parameter(name, kind, default=None, annotation=Annotated[type_, Option(help=text)])
            for name, (type_, text) in options.items()
        ]
        gathering.__dict__["__signature__"] = inspect.Signature(own + added)
        gathering.__annotations__ = {parameter.name: parameter.annotation for parameter in own + added}
        return gathering

    return decorate
