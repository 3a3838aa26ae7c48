"""The command that describes a hull file."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

import wecopt
from wecopt.cli.options import STORE, As, Format, Picture, assignments
from wecopt.cli.output import heading, note, paragraph, print_frame, print_json, print_table
from wecopt.cli.picture_files import write_picture

if TYPE_CHECKING:
    import pandas as pd

    from wecopt.analysis.hull_description import HullSummary

_FAULTS = {
    "missing": "NaN, bridged",
    "irregular": "irregular frequency, bridged",
    "negative": "negative damping, raised",
    "weak": "low damping, raised",
    "coupling": "cross terms, offset",
    "doubted": "narrow peak, kept",
}


def hull(
    file: Annotated[Path, Argument(help="From Capytaine, WAMIT, Nemoh, AQWA or BEMIO.")],
    values: Annotated[
        list[str] | None, Argument(help="bem-body's parameters for the file, such as depth=40 or modes=heave.")
    ] = None,
    coefficients: Annotated[bool, Option("--coefficients", help="List each row, not the summary.")] = False,
    output: Picture = None,
    format: As = Format.table,
) -> None:
    """Describe a hull file, say what was assumed, and draw its coefficients with any changed rows marked."""

    summary = wecopt.describe_hull(file, **{key.lower(): value for key, value in assignments(values or []).items()})
    for message in (found.text for found in summary.notes if found.warns):
        note(f"Warning: {message}")
    if coefficients:
        if format is Format.table:
            _print_frame(summary.coefficients)
        else:
            print_frame(format, summary.coefficients)
        return
    if format is Format.json:
        frames = {name: getattr(summary, name).to_dict("records") for name in ("bodies", "modes", "faults")}
        facts = {name: value for name, value, _ in summary.facts}
        print_json(facts | frames | {"notes": [found.text for found in summary.notes]})
    elif format is Format.csv:
        print_frame(format, summary.modes)
    else:
        _print_summary(summary)
    run = file.absolute().parent if file.suffix.lower() == ".cal" else file.absolute()
    write_picture(wecopt.plot(summary), output, STORE, run.stem, "-coefficients.png")


def _print_summary(summary: "HullSummary") -> None:
    print_table(["quantity", "value", "unit"], [(name, _shown(value), unit) for name, value, unit in summary.facts])
    print()
    if summary.describes_bodies:
        _print_frame(summary.bodies, mass="kg", volume="m³", origin="m", centre_of_gravity="m", centre_of_buoyancy="m")
        print()
    _print_frame(summary.modes, through="m", mass="SI", stiffness="SI")
    print()
    if len(summary.faults):
        _print_frame(summary.faults.replace({"fault": _FAULTS}))
    else:
        print("No row is changed or doubted.")
    for message in (found.text for found in summary.notes if not found.warns):
        paragraph(message)


def _print_frame(frame: "pd.DataFrame", **units: str) -> None:
    """Without the columns of which the file says nothing."""
    stated = frame.loc[:, (frame.notna() & (frame != "")).any()]
    rows = stated.astype(object).where(stated.notna(), None).itertuples(index=False, name=None)
    print_table([heading(name, units.get(name, "")) for name in stated.columns], rows)


def _shown(value: Any) -> str:
    if isinstance(value, list):
        words = [f"{item:g}" for item in value]
        return ", ".join(words if len(words) < 8 else [*words[:2], "...", f"{words[-1]} ({len(words)})"])
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.5g}" if isinstance(value, float) else str(value)
