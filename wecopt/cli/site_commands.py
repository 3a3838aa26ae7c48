"""Commands about sites."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

from typer import Argument, Option

from wecopt.cli.options import STORE, As, Format, Picture, Store, Where, assignments, default_output
from wecopt.cli.output import heading, note, paragraph, print_data, print_json, print_table
from wecopt.cli.sea_options import SITE_KEYS, with_sea_options
from wecopt.cli.targets import By, subject

if TYPE_CHECKING:
    import pandas as pd

Picture = Picture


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
    from wecopt.analysis import site_statistics
    from wecopt.report import sea_plots
    from wecopt.report.style import new_figure, save

    water = site_statistics.checked_water(depth, water_density, gravity)
    found, reduced = site_statistics.read(file, waves)
    for message in reduced.notes:
        note(f"Warning: {message}")
    if records or format is Format.csv:
        for sentence in reduced.account:
            note(sentence)
    if records:
        table = site_statistics.each_record(found, water)
        rows = list(zip(*(column.tolist() for column in table.values()), strict=True))
        if format is Format.table:
            print_table(list(table), rows)
        else:
            print_data(format, list(table), rows)
        return
    summary = site_statistics.summary(found, reduced, water)
    values = {name: value for name, value, _ in summary}
    if format is Format.json:
        print_json(values | {"skipped": found.skipped, "account": reduced.account, "warnings": reduced.notes})
    elif format is Format.csv:
        skipped = [(f"skipped: {reason}", count, "") for reason, count in found.skipped.items()]
        print_data(format, ["quantity", "value", "unit"], summary + skipped)
    else:
        for sentence in reduced.account:
            paragraph(sentence)
        print()
        shown = [row for row in summary if not isinstance(row[1], str)]
        print_table(["quantity", "value", "unit"], shown, digits=5)
    figure, path = new_figure(8, 5.5), output or default_output(STORE, file.name.partition(".")[0], "-scatter.png")
    sea_plots.scatter(figure, reduced)
    save(figure, path)
    note(f"Wrote {path}.")


@with_sea_options()
def power_matrix(
    target: Annotated[str, Argument(help="A stored study (its best design), a study file (its start), or a device.")],
    values: Annotated[list[str] | None, Argument(help="Parameters to set, as key=value.")] = None,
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
    from wecopt.analysis.state_table import state_table
    from wecopt.report import sea_plots
    from wecopt.report.style import new_figure, save
    from wecopt.study.one_design import cautions
    from wecopt.study.parametrisation import require_possible
    from wecopt.study.problem import Problem

    study, _ = subject(target, store, where or [], waves, assignments(values or []), {}, by=by)
    problem = Problem(study)
    design = problem.design(problem.box.start)
    require_possible(design)
    result = problem.evaluation(problem.box.start)
    matrix, unit = result.power_matrix, problem.columns()["mean_power"]["unit"]
    for message in cautions(design, result.scoring, result.metrics):
        note(f"Warning: {message}")
    kind = str(matrix.columns.name)
    if settings:
        _print_states(state_table(result), format)
    elif format is Format.table:
        factor, shown = sea_plots.power_unit(matrix, unit)
        paragraph(f"Mean power in {shown}, by Hs (m) down and {kind.title()} (s) across.")
        rows = list((matrix / factor).round(1).itertuples(name=None))
        print_table(["Hs", *(f"{period:.4g}" for period in matrix.columns)], rows, digits=3)
    else:
        cells = matrix.melt(ignore_index=False).dropna().sort_index(kind="stable")
        print_data(format, ["hs", kind, "mean_power"], cells.itertuples(name=None))
    figure, path = new_figure(8, 5.5), output or default_output(store, study.name, "-power-matrix.png")
    sea_plots.power_matrix(figure, matrix, unit)
    save(figure, path)
    note(f"Wrote {path}.")


def _print_states(states: "pd.DataFrame", format: Format) -> None:
    rows = list(states.itertuples(index=False, name=None))
    if format is Format.table:
        print_table([heading(*column) for column in states.attrs["units"].items()], rows, keys=2)
    else:
        print_data(format, list(states.columns), rows)
