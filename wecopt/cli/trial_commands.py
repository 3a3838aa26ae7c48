"""Commands that read stored studies. None of them runs a device's code."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

import wecopt
from wecopt.cli.options import STORE, As, By, Descending, Format, Name, Sort, Store, Where
from wecopt.cli.output import note, paragraph, print_data, print_frame, print_json, print_table, show
from wecopt.cli.targets import note_ranking
from wecopt.common.errors import WecoptError
from wecopt.report import headline, tables

if TYPE_CHECKING:
    import pandas as pd

    from wecopt.api.result import Result
    from wecopt.store.study_trials import Best

SHOWN = 20


def list_(store: Store = STORE, format: As = Format.table) -> None:
    """List the stored studies."""
    from wecopt.store.location import open_store

    table = wecopt.list_studies(store)
    if format is not Format.table:
        print_frame(format, table)
    elif len(table):
        brief = table.assign(trials=table["trials"].astype(str) + "/" + table["budget"].astype(str))
        names = ["name", "device", "trials", "best", "objective"]
        print_table(names, brief[names].itertuples(index=False, name=None))
    else:
        note(f"The store {open_store(store)} holds no studies. Run one with 'wecopt run FILE'.")


def best(
    name: Name,
    where: Where = None,
    by: By = None,
    write: Annotated[Path | None, Option(help="Also write a study file that starts from this design.")] = None,
    store: Store = STORE,
    format: As = Format.table,
) -> None:
    """Show a study's best feasible design, or the knee of its front."""

    result = wecopt.load(name, store)
    chosen = result.best_where(*where or [], by=by)
    if write:
        result.write_study(write, where=where, by=by)
        note(f"Wrote {write}. Edit it, then run: wecopt run {write}")
    _print_design(result, chosen, format, where or [], by)
    messages = result.warnings
    if chosen.trial != result.best.trial:
        from wecopt.analysis.chosen_design import ChosenDesign

        result.runs_own_code = False
        messages = ChosenDesign(result, chosen).check()[1]
    for message in messages:
        note(f"Warning: {message}")


def trials(
    name: Name,
    sort: Sort = None,
    descending: Descending = False,
    where: Where = None,
    by: By = None,
    feasible: Annotated[bool, Option("--feasible", help="Keep only feasible trials.")] = False,
    top: Annotated[int | None, Option(min=1, help="Keep the first N: the best, unless sorted.")] = None,
    store: Store = STORE,
    format: As = Format.table,
) -> None:
    """List a study's trials. A table shows the best 20; CSV and JSON hold them all, in order."""
    from wecopt.store import selection

    result = wecopt.load(name, store)
    if format is Format.table:
        top = top or SHOWN
    _one_order(sort, by)
    ranked = bool(top or by) and not sort
    if ranked:
        table = selection.ranked(result.trials, result.study.objectives, descending, by)
    else:
        table = selection.ordered(result.trials, sort or "trial", descending)
    table = selection.where(table, (where or []) + ["feasible"] * feasible)
    _print_rows(result, table.iloc[:top], len(table), format, sort, where)
    first, *others = result.study.objectives
    if ranked and others and not by:
        note(f"Ranked by {first}. To rank by another objective, add --by.")
    elif ranked and not others and format is Format.table and len(table) > 1:
        note("Neighbouring trials are often one design. 'wecopt optima NAME' lists each optimum once.")


def optima(
    name: Name,
    top: Annotated[int | None, Option(min=1, help="Keep the best N.")] = None,
    by: By = None,
    store: Store = STORE,
    format: As = Format.table,
) -> None:
    """List each local optimum once, with how many descents ended there."""
    from wecopt.analysis.optima import optima as find
    from wecopt.store.study_trials import why_none

    result = wecopt.load(name, store)
    if not result.front:
        raise WecoptError(why_none(result.name, result.stored.trials))
    found = find(result, by)
    remark = found.attrs["note"]
    if format is not Format.table:
        print_frame(format, found.iloc[:top])
        if remark:
            note(remark)
        return
    rows = found.iloc[: top or SHOWN]
    show(tables.optima(result, rows))
    if remark:
        print()
        paragraph(remark)
    if len(rows) < len(found):
        note(f"{len(rows)} of {len(found):,} optima. See more with --top N, or all with --format csv.")


def pareto(
    name: Name,
    sort: Sort = None,
    descending: Descending = False,
    where: Where = None,
    by: By = None,
    top: Annotated[int | None, Option(min=1, help="Keep N: spread along the front, unless sorted.")] = None,
    store: Store = STORE,
    format: As = Format.table,
) -> None:
    """List the feasible trials that no other dominates. A table shows 20; CSV and JSON hold them all."""
    from wecopt.store import selection
    from wecopt.store.study_trials import why_none

    result = wecopt.load(name, store)
    if not result.front:
        raise WecoptError(f"The front is empty. {why_none(result.name, result.stored.trials)}")
    if len(result.study.objectives) == 1:
        note("This study has one objective, so its front is its best trial. List two for a trade-off.")
    table = selection.where(result.pareto, where or [])
    count = top or (SHOWN if format is Format.table else len(table))
    _one_order(sort, by)
    if sort:
        rows = selection.ordered(table, sort, descending).iloc[:count]
    elif by:
        rows = selection.ranked(table, result.study.objectives, descending, by).iloc[:count]
    else:
        rows = tables.front_rows(result, count, table).iloc[:: -1 if descending else 1]
    _print_rows(result, rows, len(table), format, sort, where)


def print_best(result: "Result", chosen: "Best", format: Format) -> None:
    """How a run ends: its best design, and how far to trust the search."""
    from wecopt.analysis.chosen_design import ChosenDesign

    for text in ChosenDesign(result, chosen).notes():
        note(f"Note: {text}")
    found = result.verdict
    _print_design(result, chosen, format, more={"settled": found.settled, "verdict": found.text})
    if format is Format.table:
        print()
        paragraph(found.text)
    else:
        note(found.text)


def _print_design(
    result: "Result",
    chosen: "Best",
    format: Format,
    where: Sequence[str] = (),
    by: str | None = None,
    more: Mapping[str, object] | None = None,
) -> None:
    from wecopt.analysis.optima import no_effect

    idle = no_effect(result, chosen.trial)
    if format is Format.json:
        print_json(vars(chosen) | {"no_effect": idle, "ranked_by": result.ranking(*where, by=by)} | dict(more or {}))
    elif format is Format.csv:
        row = {"trial": chosen.trial} | chosen.parameters | chosen.metrics
        row |= {result.free_name("active"): tables.active(chosen, idle), result.free_name("no_effect"): ", ".join(idle)}
        print_data(format, list(row), [list(row.values())])
    else:
        paragraph(headline.sentence(headline.of_best(result, chosen)))
        paragraph(headline.summary(result, chosen, where, by))
        for table in (tables.best_metrics(result, chosen), tables.parameters(result, chosen, idle)):
            print()
            show(table, digits=5)
        print()
        paragraph(tables.active(chosen, idle))
    note_ranking(result, where, by)


def _one_order(sort: str | None, by: str | None) -> None:
    if sort and by:
        raise WecoptError("--sort and --by both order the trials. Give one of them.")


def _print_rows(
    result: "Result", rows: "pd.DataFrame", total: int, format: Format, sort: str | None, where: list[str] | None
) -> None:
    from wecopt.store.selection import mentioned

    if format is not Format.table:
        print_frame(format, rows)
    elif total:
        show(tables.trials(result, rows, [(sort or "").lstrip("-"), *mentioned(where or [], rows.columns)]))
        if total > len(rows):
            note(f"{len(rows)} of {total:,} trials. See more with --top N, or all with --format csv.")
    for message in result.warnings if total else ():
        if "RM3" in message:  # Unlike the best design's other warnings, that of default prices is true of every row.
            note(f"Warning: {message}")
    if not total:
        note("No trial matches.")
