"""The command that lists a study's distinct optima. It runs no device's code."""

from typing import Annotated

from typer import Option

from wecopt.cli.options import STORE, As, Format, Name, Store
from wecopt.cli.output import note, paragraph, print_frame, show
from wecopt.common.errors import WecoptError
from wecopt.report import tables

SHOWN = 20


def optima(
    name: Name,
    top: Annotated[int | None, Option(min=1, help="Keep the best N.")] = None,
    by: Annotated[str | None, Option(help="Of several objectives, the one that ranks.")] = None,
    store: Store = STORE,
    format: As = Format.table,
) -> None:
    """List each local optimum once, with how many descents ended there."""
    from wecopt.analysis.optima import optima as find
    from wecopt.api.result import load
    from wecopt.store.study_trials import why_none

    result = load(name, store)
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
