"""Commands that explain a design."""

from typing import Annotated, Any

from typer import Argument, Option

from wecopt.cli.options import STORE, As, Format, Name, Picture, Store, Where, assignments, default_output
from wecopt.cli.output import heading, note, paragraph, print_data, print_frame, print_json, print_table, show
from wecopt.cli.sea_options import with_sea_options
from wecopt.cli.targets import By, find_target, note_ranking
from wecopt.common.errors import WecoptError


@with_sea_options()
def sweep(
    target: Annotated[str, Argument(help="A stored study (its best design), a study file (its start), or a device.")],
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
    from wecopt.analysis.sweep_grid import swept
    from wecopt.analysis.target import is_device, starting_study
    from wecopt.report.style import save
    from wecopt.report.sweep_plot import shown_metrics, sweep_figure
    from wecopt.report.tables import columns_of
    from wecopt.study_file.loading import with_waves

    given = {key.strip(): "" for key in values if "=" not in key} | assignments([w for w in values if "=" in w])
    order = [word.partition("=")[0].strip() for word in values]
    found = find_target(target, store, where or [], by)
    study = with_waves(starting_study(found, where, by), waves)
    table = swept(study, {key: given[key] for key in order}, is_device(found))
    path = output or default_output(store, study.name, "-sweep.png")
    save(sweep_figure(table, metric or []), path)
    if format is Format.table:
        names = dict.fromkeys([*table.attrs["sweep"]["swept"], *shown_metrics(table, metric or [])])
        show(columns_of(table, list(names), table.attrs["units"]))
    else:
        print_frame(format, table)
    note(f"Wrote {path}.")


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
    from wecopt.analysis.comparison import compared, mixed_units
    from wecopt.api.result import load
    from wecopt.report.compare_plot import compare_figure
    from wecopt.report.style import save
    from wecopt.report.tables import comparison
    from wecopt.store.location import open_store

    stored = open_store(store).names()
    words = [word for word in names if "=" in word and word not in stored]
    results = [load(name, store) for name in names if name not in words]
    # Reading a store runs no code that a user wrote, unless a picture of it is asked for.
    table, messages = compared(results, where, by, assignments(words) | waves, own_code=output is not None)
    for message in messages if format is Format.table else messages + mixed_units(table):
        note(f"Warning: {message}")
    if format is Format.table:
        shown = comparison(table)
        print_table([name for name, _ in shown.headings], shown.rows, keys=2)
    else:
        print_frame(format, table)
    if table.attrs["curves"] and (output or format is Format.table):
        path = output or default_output(store, "compare", ".png")
        try:
            save(compare_figure(table.attrs["curves"]), path)
            note(f"Wrote {path}.")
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
    from importlib.util import find_spec

    from wecopt.analysis import sensitivity_tables as analysis
    from wecopt.api.result import load
    from wecopt.common.errors import missing_extra
    from wecopt.study_file.attachments import check_device_file

    result = load(name, store)
    study, best = result.study, result.best_where(*where or [], by=by)
    note_ranking(result, where or [], by)
    check_device_file(study, required=True)
    sizes = analysis.tolerances(study, best.parameters, assignments(tolerance or []))
    if sobol is None and not find_spec("SALib"):
        note(f"Warning: {missing_extra('Computing Sobol indices', 'SALib', 'sensitivity')}")
        sobol = 0
    parts = {
        "effects": analysis.effects(study, best.parameters, sizes),
        "spread": analysis.spread(study, best.parameters, sizes),
        "sobol": [] if sobol == 0 else analysis.sobol(study, max(sobol or 512, 16)),
    }
    if format is Format.json:
        print_json({"trial": best.trial} | parts)
    elif format is Format.csv:
        records = [{"table": title} | row for title, rows in parts.items() for row in rows]
        keys = list(dict.fromkeys(key for record in records for key in record))
        print_data(format, keys, [[record.get(key) for key in keys] for record in records])
    else:
        for objective in study.objectives:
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
