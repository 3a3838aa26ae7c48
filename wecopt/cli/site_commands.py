"""Commands about sites."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

import wecopt
from wecopt.cli.options import STORE, As, By, Format, Picture, Store, Target, Values, Where, assignments
from wecopt.cli.output import heading, note, paragraph, print_data, print_frame, print_json, print_table
from wecopt.cli.picture_files import write_picture
from wecopt.cli.sea_options import SITE_KEYS, with_sea_options
from wecopt.cli.targets import find_target

if TYPE_CHECKING:
    import pandas as pd


@with_sea_options(*SITE_KEYS)
def site(
    file: Annotated[Path, Argument(help="A scatter table, a list or series of sea states, or spectra.")],
    depth: Annotated[float, Option(help="The water depth for the flux, m.")] = float("inf"),
    water_density: Annotated[float, Option(help="kg/m³")] = 1025.0,
    gravity: Annotated[float, Option(help="m/s²")] = 9.81,
    records: Annotated[bool, Option("--records", help="List each record, not the summary.")] = False,
    output: Picture = None,
    format: As = Format.table,
    *,
    waves: dict[str, Any],
) -> None:
    """Summarise a site file, say what was read from it, and draw its scatter diagram."""
    table = wecopt.site(file, depth=depth, water_density=water_density, gravity=gravity, records=records, **waves)
    if records or format is Format.csv:
        for sentence in table.attrs["account"]:
            note(sentence)
    if not records:
        _print_site(table, format)
        write_picture(wecopt.plot(table), output, STORE, file.name.partition(".")[0], "-scatter.png")
    elif format is Format.table:
        print_table(list(table.columns), table.itertuples(index=False, name=None))
    else:
        print_frame(format, table)


def _print_site(table: "pd.DataFrame", format: Format) -> None:
    figures, account, skipped = list(table.itertuples(name=None)), table.attrs["account"], table.attrs["skipped"]
    if format is Format.json:
        told = {"skipped": skipped, "account": account, "warnings": table.attrs["site"]["notes"]}
        print_json({name: value for name, value, _ in figures} | told)
    elif format is Format.csv:
        counts = [(f"skipped: {reason}", count, "") for reason, count in skipped.items()]
        print_data(format, ["quantity", "value", "unit"], figures + counts)
    else:
        for sentence in account:
            paragraph(sentence)
        print()
        print_table(["quantity", "value", "unit"], [row for row in figures if not isinstance(row[1], str)], digits=5)


@with_sea_options()
def power_matrix(
    target: Target,
    values: Values = None,
    output: Picture = None,
    settings: Annotated[
        bool, Option("--settings", help="List each sea state: its damper and spring, powers and motions.")
    ] = False,
    where: Where = None,
    by: By = None,
    store: Store = STORE,
    format: As = Format.table,
    *,
    waves: dict[str, Any],
) -> None:
    """A design's mean power in each of its site's sea states, as a table and a picture."""
    from wecopt.api.evaluation import evaluation_of
    from wecopt.report import sea_plots
    from wecopt.report.style import new_figure

    found = find_target(target, store, where, by)
    design, name = evaluation_of(found, assignments(values or []) | {"waves": waves}, where, by)
    matrix, unit = design.power_matrix, design.solution.units["mean_power"]
    design.warn()
    kind = str(matrix.columns.name)
    if settings:
        _print_states(design.sea_states, format)
    elif format is Format.table:
        factor, shown = sea_plots.power_unit(matrix, unit)
        paragraph(f"Mean power in {shown}, by Hs (m) down and {kind.title()} (s) across.")
        rows = list((matrix / factor).round(1).itertuples(name=None))
        print_table(["Hs", *(f"{period:.4g}" for period in matrix.columns)], rows, digits=3)
    else:
        cells = matrix.melt(ignore_index=False).dropna().sort_index(kind="stable")
        print_data(format, ["hs", kind, "mean_power"], cells.itertuples(name=None))
    figure = new_figure(8, 5.5)
    sea_plots.power_matrix(figure, matrix, unit)
    write_picture(figure, output, store, name, "-power-matrix.png")


def _print_states(states: "pd.DataFrame", format: Format) -> None:
    rows = list(states.itertuples(index=False, name=None))
    if format is Format.table:
        print_table([heading(*column) for column in states.attrs["units"].items()], rows, keys=2)
    else:
        print_data(format, list(states.columns), rows)
