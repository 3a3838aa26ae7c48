"""`wecopt.reproduce`, which finds and runs the modules that recompute the papers' results."""

import pkgutil
import warnings
from collections.abc import Mapping
from importlib import import_module
from os import PathLike
from pathlib import Path

import pandas as pd

from wecopt.common.errors import WecoptWarning, unknown
from wecopt.papers import results
from wecopt.papers.reproduction import Claim, Reproduction


def reproduce(*devices: str, figures: str | PathLike[str] | None = None) -> pd.DataFrame:
    """What the papers say of these devices, or of all, beside what wecopt computes.

    `kind` is "number" for one that a paper prints, and "claim" for something that it says in words. The papers'
    figures are redrawn in the folder `figures`, if one is given. `attrs["printed"]` has each number as it is printed.
    """
    found = {device: recomputed(device) for device in devices or reproducible()}
    if figures is not None:
        _save_figures(found, Path(figures))
    table = _as_table(found)
    table.attrs["printed"] = [value.printed for reproduction in found.values() for value in reproduction.values]
    return table


def reproducible() -> list[str]:
    return sorted(module.name.replace("_", "-") for module in pkgutil.iter_modules(results.__path__))


def recomputed(device: str) -> Reproduction:
    if device not in reproducible():
        raise unknown("device with published results", device, reproducible())
    # The papers' designs are taken as they are, whatever a user would be told about them.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", WecoptWarning)
        return import_module(f"{results.__name__}.{device.replace('-', '_')}").reproduce()


def _as_table(found: Mapping[str, Reproduction]) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "device": device,
            "source": reproduction.source,
            "quantity": value.what,
            "printed": float(value.printed),
            "computed": float(value.computed),
            "agrees": bool(value.agrees),
            "note": "" if value.agrees else value.note,
            "kind": "claim" if isinstance(value, Claim) else "number",
        }
        for device, reproduction in found.items()
        for value in reproduction.values
    )


def _save_figures(found: Mapping[str, Reproduction], folder: Path) -> None:
    from wecopt.papers.figures import reproduction_figure
    from wecopt.report.style import save

    for device, reproduction in found.items():
        save(reproduction_figure(device, reproduction), folder / f"{device}.png")
