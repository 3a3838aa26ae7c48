"""Commands that recompute published results."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import wecopt
from wecopt.cli.options import STORE, As, Format, Quiet, Store
from wecopt.cli.output import note, paragraph, print_frame, print_table, write_csv
from wecopt.cli.picture_files import output_folder
from wecopt.common.errors import WecoptError

_COLUMNS = {
    "b/f": ("radius_over_submergence", 3),
    "L/b": ("mooring_over_radius", 3),
    "s": ("specific_gravity", 2),
    "c/b": ("wedge_over_radius", 3),
    "a/c": ("core_over_wedge", 3),
    "2σ/π": ("wedge_angle", 2),
    "λ": ("turbine", 2),
    "T\n(s)": ("sloshing_period", 1),
    "shortfall\n(s)": ("shortfall", 4),
    "pitch\n(deg/m)": ("max_pitch", 1),
}
_LEGEND = (
    "published: the paper's design, scored here. nearest: the optimum reached from it. best: the best found in "
    "the whole search box. s is the specific gravity, λ the turbine and T the sloshing period. The shortfall "
    "is the integral of 1/2 - efficiency over 5-11 s: less is better."
)


def table1(store: Store = STORE, quiet: Quiet = False, format: As = Format.table) -> None:
    """Optimise the three cases of Crowley, Porter & Evans's Table 1, beside the published rows."""
    from wecopt.papers.figures import table1_figure
    from wecopt.report.style import save

    try:
        table = wecopt.table1(store, progress=not quiet)
    except KeyboardInterrupt:
        note("Stopped. Every finished trial is stored. Give the same command to carry on.")
        raise SystemExit(130) from None
    records, names = table.to_dict("records"), (table["case"] + " " + table["design"]).tolist()
    if format is Format.table:
        _print_table1(records)
    else:
        print_frame(format, table)
    warned = dict(zip(names, table.attrs["warnings"], strict=True))
    for message in dict.fromkeys(message for messages in warned.values() for message in messages):
        note(f"Warning ({', '.join(name for name in names if message in warned[name])}): {message}")
    points = [
        {"case": record["case"], "design": record["design"]} | dict(zip(curves, point, strict=True))
        for record, curves in zip(records, table.attrs["curves"], strict=True)
        for point in zip(*curves.values(), strict=True)
    ]
    folder = output_folder(store)
    _write(folder / "table1.csv", records)
    _write(folder / "table1-curves.csv", points)
    save(table1_figure(table), folder / "table1.png")
    note(f"Wrote table1.csv, table1-curves.csv and table1.png in {folder}.")


def reproduce(
    devices: Annotated[list[str] | None, Argument(help="Only these devices.")] = None,
    output: Annotated[Path, Option("--output", "-o", help="The folder for the figures.")] = Path(STORE, "reproduce"),
    format: As = Format.table,
) -> None:
    """Recompute the papers' numbers beside the printed ones, and redraw their efficiency figures."""
    from wecopt.papers.reproduction import RULE

    table = wecopt.reproduce(*devices or [], figures=output)
    note(f"Wrote the figures in {output}. They have not been compared with the papers' own curves.")
    if format is not Format.table:
        print_frame(format, table)
        return
    for _, paper in table.assign(printed=table.attrs["printed"]).groupby("device", sort=False):
        _print_paper(paper.to_dict("records"))
    paragraph(RULE)
    numbers, claims = (table["agrees"][table["kind"] == kind] for kind in ("number", "claim"))
    paragraph(
        f"{numbers.sum()} of {len(numbers)} printed numbers agree, and {claims.sum()} of {len(claims)} claims hold."
    )


def _print_paper(values: list[dict]) -> None:
    paragraph(f"{values[0]['device']}: {values[0]['source']}")
    for kind, headings in (
        ("number", ["printed", "computed", "agrees", "quantity"]),
        ("claim", ["claimed", "computed", "holds", "claim in words"]),
    ):
        rows = [
            (v["printed"], v["computed"], "yes", v["quantity"])
            if v["agrees"]
            else (v["printed"], v["computed"], "no", f"{v['quantity']}. {v['note']}")
            for v in values
            if v["kind"] == kind
        ]
        if rows:
            print_table(headings, rows)
            print()


def _print_table1(records: list[dict]) -> None:
    rows = []
    for record in records:
        values = record | {"wedge_angle": record["wedge_angle"] / 180}
        rows.append([record["case"], record["design"], *(f"{values[n]:.{d}f}" for n, d in _COLUMNS.values())])
    print_table(["case", "design", *_COLUMNS], rows, keys=2)
    print()
    for record in records[::3]:
        print(
            f"{record['case']}: h = {record['depth']:g} m, b = {record['radius']:g} m, δ = {record['roll_coupling']:g}"
        )
    paragraph(_LEGEND)


def _write(path: Path, records: list[dict]) -> None:
    rows = ([float(f"{v:.6g}") if isinstance(v, float) else v for v in record.values()] for record in records)
    try:
        with path.open("w", encoding="utf-8", newline="") as file:
            write_csv(list(records[0]), rows, file)
    except OSError as error:
        raise WecoptError(f"Cannot write {path}: {error.strerror}. Close it, or choose another --store.") from None
