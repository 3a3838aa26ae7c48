"""Commands that explain a design."""

import warnings
from functools import partial
from typing import Annotated, Any

from typer import Argument, Option

import wecopt
from wecopt.cli.options import STORE, As, By, Format, Name, Picture, Store, Target, Where, assignments, keywords
from wecopt.cli.output import heading, note, paragraph, print_data, print_frame, print_json, print_table, show
from wecopt.cli.picture_files import write_picture
from wecopt.cli.sea_options import with_sea_options
from wecopt.cli.targets import find_target, note_ranking
from wecopt.common.errors import MissingExtra, WecoptError


@with_sea_options()
def sweep(
    target: Target,
    values: Annotated[
        list[str],
        Argument(
            help="To sweep: key=low:high[:count][:log], key=a,b,c, or key for its search range. To set: key=value."
        ),
    ],
    metric: Annotated[list[str] | None, Option(help="What to show. Default: objectives and constraints.")] = None,
    output: Picture = None,
    where: Where = None,
    by: By = None,
    store: Store = STORE,
    format: As = Format.table,
    *,
    waves: dict[str, Any],
) -> None:
    """Vary one or two parameters about a design, as a table and a picture."""
    from wecopt.report.sweep_plot import shown_metrics
    from wecopt.report.tables import columns_of

    stated = assignments([word for word in values if "=" in word])
    given = {key: stated.get(key, "") for key in (word.partition("=")[0].strip() for word in values)}
    found = find_target(target, store, where, by)
    table = wecopt.sweep(found, where=where, by=by, **keywords(wecopt.sweep, given) | {"waves": waves})
    figure, about = wecopt.plot(table, *metric or []), table.attrs["sweep"]
    if format is Format.table:
        names = dict.fromkeys([*about["swept"], *shown_metrics(table, metric or [])])
        show(columns_of(table, list(names), table.attrs["units"]))
    else:
        print_frame(format, table)
    write_picture(figure, output, store, about["study"], "-sweep.png")


@with_sea_options()
def compare(
    names: Annotated[
        list[str], Argument(help="Stored studies, and any key=value to change in them all.", show_default=False)
    ],
    output: Picture = None,
    where: Where = None,
    by: By = None,
    store: Store = STORE,
    format: As = Format.table,
    *,
    waves: dict[str, Any],
) -> None:
    """Set studies' best designs side by side, by width and by volume, and overlay their curves."""
    from wecopt.analysis.comparison import MIXED_UNITS
    from wecopt.report.tables import comparison
    from wecopt.store.location import open_store

    stored = open_store(store).names()
    words = [word for word in names if "=" in word and word not in stored]
    results = [wecopt.load(name, store) for name in names if name not in words]
    for result in results:
        result.runs_own_code = output is not None  # Reading a store runs none, unless a picture of it is asked for.
    if format is Format.table:
        warnings.filterwarnings("ignore", MIXED_UNITS, wecopt.WecoptWarning)  # This layout has a row for each unit.
    table = wecopt.compare(*results, where=where, by=by, **keywords(wecopt.compare, assignments(words)) | waves)
    if format is Format.table:
        shown = comparison(table)
        print_table([name for name, _ in shown.headings], shown.rows, keys=2)
    else:
        print_frame(format, table)
    if table.attrs["curves"] and (output or format is Format.table):
        try:
            write_picture(wecopt.plot(table), output, store, "compare", ".png")
        except WecoptError as error:
            if output:
                raise
            note(f"Warning: {error}")


def sensitivity(
    name: Name,
    tolerance: Annotated[
        list[str] | None, Option(help="Such as radius=0.05 or turbine=10%. Default: 1% on each searched number.")
    ] = None,
    sobol: Annotated[
        int | None, Option(min=0, max=65536, help="Base samples for Sobol indices; 0 for none. Default: 512.")
    ] = None,
    where: Where = None,
    by: By = None,
    store: Store = STORE,
    format: As = Format.table,
) -> None:
    """Each parameter's effect at the best design, the spread under build tolerances, and Sobol indices."""
    result = wecopt.load(name, store)
    best = result.best_where(*where or [], by=by)
    note_ranking(result, where, by)
    table = partial(wecopt.sensitivity, result, tolerance=assignments(tolerance or []), where=where, by=by)
    parts: dict[str, list] = {part: table(part).to_dict("records") for part in ("effects", "spread")}
    parts["sobol"] = []
    try:
        if sobol != 0:
            parts["sobol"] = table("sobol", samples=sobol or 512).to_dict("records")
    except MissingExtra as error:
        if sobol:
            raise
        note(f"Warning: {error}")
    if format is Format.json:
        print_json({"trial": best.trial} | parts)
    elif format is Format.csv:
        records = [{"table": title} | row for title, rows in parts.items() for row in rows]
        keys = list(dict.fromkeys(key for record in records for key in record))
        print_data(format, keys, [[record.get(key) for key in keys] for record in records])
    else:
        for objective in result.study.objectives:
            _print_sensitivity(objective, best.trial, result.columns, parts)


def _print_sensitivity(objective: str, trial: int, columns: dict[str, dict[str, str]], parts: dict[str, list]) -> None:
    effects, (spread,), sobol = ([row for row in rows if row["objective"] == objective] for rows in parts.values())
    unit = columns[objective]["unit"]
    paragraph(f"{objective} at trial {trial} is {spread['nominal']:.5g} {unit}".strip() + ".")
    print()
    print_table(
        ["parameter", "unit", "value", "tolerance", "slope", heading("change_down", unit), heading("change_up", unit)],
        [(row["parameter"], columns[row["parameter"]]["unit"], *list(row.values())[2:]) for row in effects],
        digits=3,
    )
    print()
    paragraph(
        f"With every parameter anywhere in its tolerance, the mean is {spread['mean']:.5g} and the standard deviation "
        f"{spread['deviation']:.3g}, and 90% of builds lie from {spread['p5']:.5g} to {spread['p95']:.5g}. "
        f"{spread['possible']:.0%} of builds are possible, and {spread['feasible']:.0%} meet every constraint."
    )
    if sobol:
        print()
        rows = [(row["parameter"], *(round(value, 3) + 0.0 for value in list(row.values())[2:])) for row in sobol]
        print_table(["Sobol indices over the box", "first order", "±", "total", "±"], rows)
    print()
