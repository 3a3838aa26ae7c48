"""Commands about devices and single designs."""

import re
from typing import Annotated, Any

from typer import Argument, Option

import wecopt
from wecopt.cli.options import As, Format, Values, assignments, keywords
from wecopt.cli.output import heading, note, paragraph, print_data, print_frame, print_json, print_table, show
from wecopt.cli.sea_options import with_sea_options


def devices(
    name: Annotated[str | None, Argument(help="A device to describe.")] = None, format: As = Format.table
) -> None:
    """List the devices, or one's parameters, metrics and curves."""
    from wecopt.model.device import summary
    from wecopt.model.registry import find_device

    table = wecopt.list_devices(name)
    if format is not Format.table:
        print_frame(format, table)
    elif name is None:
        print_table(list(table.columns), table.to_numpy().tolist())
    else:
        paragraph(f"{name}: {summary(find_device(name))}")
        table["default"] = table["default"].mask(table["required"].astype(bool), "required")
        for kind, rows in table.groupby("kind", sort=False):
            names = ["unit", "symbol", "default", "meaning"] if kind == "parameter" else ["unit", "meaning"]
            print()
            print_table([str(kind), *names], rows[["name", *names]].to_numpy().tolist())


@with_sea_options()
def evaluate(
    device: Annotated[str, Argument(help="A name from 'wecopt devices'.")],
    values: Values = None,
    periods: Annotated[str | None, Option(help="Where to print the curves, such as 5,6,7.")] = None,
    format: As = Format.table,
    *,
    waves: dict[str, Any],
) -> None:
    """Score one design, and print its metrics and curves."""
    from wecopt.report.headline import design_summary
    from wecopt.waves.band import checked_periods

    chosen = None if periods is None else checked_periods(re.findall(r"[^,;\s]+", periods), "--periods")
    result = wecopt.evaluate(device, periods=chosen, **keywords(wecopt.evaluate, assignments(values or [])) | waves)
    curves = result.curves
    result.warn_of_resolution()
    for assumed in result.notes:
        note(f"Note: {assumed}")
    rows = list(zip(*(curve.tolist() for curve in curves.values()), strict=True))
    if format is Format.json:
        print_json({"parameters": result.parameters, "metrics": result.metrics, "curves": curves})
    elif format is Format.csv:
        print_data(format, [*curves, *result.metrics], [(*row, *result.metrics.values()) for row in rows])
    else:
        sentence, metrics = design_summary(result.solution)
        if sentence:
            paragraph(sentence)
            print()
        show(metrics, digits=5)
        print()
        units = {"period": "s"} | {curve.name: curve.unit for curve in result.curve_kinds}
        print_table([heading(name, units[name]) for name in curves], rows if chosen else rows[::5])
