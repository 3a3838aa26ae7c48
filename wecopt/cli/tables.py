"""Commands that read stored studies."""

from typing import TYPE_CHECKING, Annotated

from typer import Option

from wecopt.cli.options import STORE, As, Format, Name, Store, Where
from wecopt.cli.output import heading, note, paragraph, print_data, print_json, print_table
from wecopt.errors import WecoptError

if TYPE_CHECKING:
    import pandas as pd

    from wecopt.store.result import Result

SHOWN = 20


def list_(store: Store = STORE, format: As = Format.table) -> None:
    """List the stored studies."""
    from wecopt.store.location import open_store
    from wecopt.store.result import winner

    source, rows = open_store(store), []
    for name in source.names():
        try:
            stored = source.read(name)
        except WecoptError as error:
            note(f"Warning: {error}")
            continue
        study, trial = stored.study, winner(stored.trials)
        objective, sign = next(iter(study.objectives.items()))
        counts = len(stored.trials), study.search.trials, sum(trial.feasible for trial in stored.trials)
        rows.append((name, study.device, study.search.method, *counts, objective, trial and sign * trial.loss[0]))
    if format is not Format.table:
        print_data(format, ["name", "device", "method", "trials", "budget", "feasible", "objective", "best"], rows)
    elif rows:
        brief = [(row[0], row[1], f"{row[3]}/{row[4]}", *row[6:]) for row in rows]
        print_table(["name", "device", "trials", "objective", "best"], brief)
    else:
        note(f"The store {source} holds no studies. Run one with 'wecopt run FILE'.")


def best(name: Name, store: Store = STORE, format: As = Format.table) -> None:
    """Show a study's best feasible design."""
    from wecopt.store.result import load

    result = load(name, store)
    print_best(result, format)
    for message in result.warnings:
        note(f"Warning: {message}")


def trials(
    name: Name,
    sort: Annotated[str | None, Option(help="A column to sort by, with feasible trials first.")] = None,
    descending: Annotated[bool, Option("--descending", help="Sort from the largest.")] = False,
    where: Where = None,
    feasible: Annotated[bool, Option("--feasible", help="Keep only feasible trials.")] = False,
    top: Annotated[int | None, Option(min=1, help="Keep the first N: the best, unless sorted.")] = None,
    store: Store = STORE,
    format: As = Format.table,
) -> None:
    """List a study's trials. A table shows the best 20; CSV and JSON hold them all, in order."""
    from wecopt.store import selection
    from wecopt.store.result import load

    result = load(name, store)
    table = selection.where(result.trials, (where or []) + ["feasible"] * feasible)
    matched = len(table)
    if format is Format.table:
        top = top or SHOWN
    if sort or not top:
        table = selection.ordered(table, sort or "trial", descending)
    else:
        objective, sign = next(iter(result.study.objectives.items()))
        table = selection.ordered(table, objective, (sign < 0) != descending)
    print_trials(result, table.iloc[:top], format, also=[(sort or "").lstrip("-"), *(where or [])])
    if format is Format.table and top and matched > top:
        note(f"{top} of {matched:,} trials. See more with --top N, or all with --format csv.")


def print_best(result: "Result", format: Format) -> None:
    chosen = result.best
    if format is Format.json:
        print_json({"trial": chosen.trial, "parameters": chosen.parameters, "metrics": chosen.metrics})
        return
    if format is Format.csv:
        row = {"trial": chosen.trial} | chosen.parameters | chosen.metrics
        print_data(format, list(row), [list(row.values())])
        return
    columns = result._columns
    paragraph(
        f"{result.name} ({result.study.device}): the best of {len(result._stored.trials):,} is trial {chosen.trial}."
    )
    print()
    print_table(["metric", "value", "unit"], [(n, v, columns[n]["unit"]) for n, v in chosen.metrics.items()], 5)
    print()
    rows = [(n, v, columns[n]["unit"], columns[n]["role"]) for n, v in chosen.parameters.items()]
    print_table(["parameter", "value", "unit", "role"], sorted(rows, key=lambda row: row[3] == "fixed"), 5)


def print_trials(result: "Result", table: "pd.DataFrame", format: Format, also: list[str]) -> None:
    """A table keeps the objectives, the metrics that are constrained or named in `also`, and what is searched."""
    if format is not Format.table:
        print_data(format, list(table.columns), table.itertuples(index=False, name=None))
        return
    if table.empty:
        note("No trial matches.")
        return
    columns, study = result._columns, result.study
    mentioned = " ".join([*study.constraints, *also])
    names = list(dict.fromkeys([*study.objectives, *(n for n in columns if n in mentioned), *study.box.names]))
    headings = [heading(columns[n]["symbol"] or n, columns[n]["unit"]) for n in names]
    extra = [] if table["feasible"].all() else ["state", "reason"]
    rows = table[["trial", *names, *extra]].itertuples(index=False, name=None)
    print_table(["trial", *headings, *extra], rows)
    if legend := [f"{columns[n]['symbol']}={n}" for n in names if columns[n]["symbol"]]:
        print()
        paragraph(", ".join(legend))
