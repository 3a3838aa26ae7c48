"""The command that finds one design's best force history."""

import math
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Option

import wecopt
from wecopt.cli.options import (
    STORE,
    As,
    By,
    Format,
    Picture,
    Store,
    Target,
    Values,
    Where,
    assignments,
    keywords,
    pairs,
)
from wecopt.cli.output import heading, paragraph, print_frame, print_json, print_table
from wecopt.cli.picture_files import write_picture
from wecopt.cli.sea_options import with_sea_options
from wecopt.cli.targets import find_target

if TYPE_CHECKING:
    from wecopt.api.control import Control

PRINTED_ROWS = 400
"""The most rows of a history that are printed for reading. CSV and JSON have them all."""


@with_sea_options("sea", "spectrum", "gamma", "conversion_efficiency")
def control(
    target: Target,
    values: Values = None,
    peak_force: Annotated[float | None, Option(help="Limit on the take-off's force on the hull: N, or N m.")] = None,
    peak_generator_force: Annotated[
        float | None, Option(help="Limit on the generator's part of that force, which sets its current.")
    ] = None,
    peak_stroke: Annotated[float | None, Option(help="Limit on the travel each way: m, or degrees.")] = None,
    regular: Annotated[
        str | None, Option(help="A regular wave in place of a sea: amplitude=1,period=8. Also height and omega.")
    ] = None,
    phases: Annotated[
        Path | None, Option(help="A file of degrees, a row for each harmonic: each wave is cos(ωt - phase).")
    ] = None,
    seed: Annotated[int | None, Option(help="Seeds the phases that no file gives. Default: 1.")] = None,
    draws: Annotated[int | None, Option(help="Sets of phases. Default: 8, or those in the file.")] = None,
    fundamental: Annotated[
        float | None, Option(help="A sea's lowest frequency, rad/s. Default: what takes the harmonics to 22/Te.")
    ] = None,
    harmonics: Annotated[
        int | None, Option(help="How many, without the mean. Default: 100 in a sea, and 9 in a regular wave.")
    ] = None,
    instants: Annotated[
        int | None, Option(help="The limits hold at this many times (harmonics + 1) equal steps. Default: 32.")
    ] = None,
    history: Annotated[bool, Option("--history", help="List the force and motion in time, not the summary.")] = False,
    output: Picture = None,
    where: Where = None,
    by: By = None,
    store: Store = STORE,
    format: As = Format.table,
    *,
    waves: dict[str, Any],
) -> None:
    """The best force history for one design in one sea, under limits on peak force and stroke."""
    result = wecopt.control(
        find_target(target, store, where, by),
        peak_force=peak_force,
        peak_generator_force=peak_generator_force,
        peak_stroke=peak_stroke,
        regular=None if regular is None else pairs(regular),
        phases=phases,
        seed=seed,
        draws=draws,
        fundamental=fundamental,
        harmonics=harmonics,
        instants=instants,
        where=where,
        by=by,
        **keywords(wecopt.control, assignments(values or [])) | waves,
    )
    (_print_history if history else _print_summary)(result, format)
    write_picture(result.plot(), output, store, result.study_name, "-control.png")


def _print_summary(result: "Control", format: Format) -> None:
    draws = result.draws.reset_index()
    if format is Format.json:
        spread = result.spread.to_dict("index")
        parts = {"metrics": result.metrics, "spread": spread, "draws": draws.to_dict("records")}
        print_json({"summary": result.summary} | parts | {"units": result.units})
    elif format is Format.csv:
        print_frame(format, draws)
    else:
        paragraph(result.summary)
        print()
        table = result.spread[["mean"]].set_axis(["value"], axis=1)
        if len(draws) > 1:
            # A peak that sits on its limit varies only by the solver's tolerance.
            varies = result.spread["deviation"] > 1e-4 * result.spread["mean"].abs()
            table = result.spread.assign(deviation=result.spread["deviation"] * varies)
        rows = [(*row, result.units[row[0]]) for row in table.itertuples(name=None)]
        print_table(["metric", *table.columns, "unit"], rows, digits=5)


def _print_history(result: "Control", format: Format) -> None:
    table = result.history.reset_index()
    if format is Format.table:
        rows = table.iloc[:: math.ceil(len(table) / PRINTED_ROWS)].itertuples(index=False, name=None)
        print_table([heading(name, result.units[name]) for name in table.columns], rows)
    else:
        print_frame(format, table)
