"""The papers' results as DataFrames."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path

import pandas as pd

from wecopt.papers import reproduce as papers
from wecopt.papers import table1 as paper
from wecopt.papers.reproduction import Claim, Reproduction
from wecopt.store.location import DEFAULT_STORE, Location


def table1(store: Location = DEFAULT_STORE, *, progress: bool = False) -> pd.DataFrame:
    """Optimise the three cases of Crowley, Porter & Evans's Table 1: each one's published, nearest and best design."""
    return pd.DataFrame(row.record() for row in paper.table1(store, progress=progress))


def reproduce(*devices: str, figures: str | PathLike[str] | None = None) -> pd.DataFrame:
    """What the papers say of these devices, or of all, beside what wecopt computes.

    `kind` is "number" for one that a paper prints, and "claim" for something that it says in words. The papers'
    figures are redrawn in the folder `figures`, if one is given.
    """
    found = {device: papers.reproduce(device) for device in devices or papers.reproducible()}
    if figures is not None:
        save_figures(found, Path(figures))
    return as_table(found)


def as_table(found: Mapping[str, Reproduction]) -> pd.DataFrame:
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


def save_figures(found: Mapping[str, Reproduction], folder: Path) -> None:
    from wecopt.papers.figures import reproduction_figure
    from wecopt.report.style import save

    for device, reproduction in found.items():
        save(reproduction_figure(device, reproduction), folder / f"{device}.png")
