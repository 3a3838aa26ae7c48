"""Commands that recompute published results."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from wecopt.cli.options import STORE, As, Format, Quiet, Store, output_folder
from wecopt.cli.output import note, paragraph, print_data, print_frame, print_table, write_csv
from wecopt.common.errors import WecoptError

if TYPE_CHECKING:
    from wecopt.papers.reproduction import Reproduction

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
    from wecopt.papers import table1 as paper
    from wecopt.papers.figures import table1_figure
    from wecopt.report.style import save

    try:
        rows = paper.table1(store, progress=not quiet)
    except KeyboardInterrupt:
        note("Stopped. Every finished trial is stored. Give the same command to carry on.")
        raise SystemExit(130) from None
    records = [row.record() for row in rows]
    if format is Format.table:
        _print(records)
    else:
        print_data(format, list(records[0]), [list(record.values()) for record in records])
    for message in dict.fromkeys(message for row in rows for message in row.warnings):
        note(f"Warning ({', '.join(f'{r.case} {r.design}' for r in rows if message in r.warnings)}): {message}")

    folder = output_folder(store)
    curves = [
        {"case": row.case, "design": row.design, "period": period, "efficiency": efficiency, "pitch": pitch}
        for row in rows
        for period, efficiency, pitch in zip(
            *(row.evaluation.curves[name].tolist() for name in ("period", "efficiency", "pitch")), strict=True
        )
    ]
    _write(folder / "table1.csv", records)
    _write(folder / "table1-curves.csv", curves)
    cases = {case: {row.design: row.evaluation for row in rows if row.case == case} for case in paper.PUBLISHED}
    save(table1_figure(cases), folder / "table1.png")
    note(f"Wrote table1.csv, table1-curves.csv and table1.png in {folder}.")


def reproduce(
    devices: Annotated[list[str] | None, Argument(help="Only these devices.")] = None,
    output: Annotated[Path, Option("--output", "-o", help="The folder for the figures.")] = Path(STORE, "reproduce"),
    format: As = Format.table,
) -> None:
    """Recompute the papers' numbers beside the printed ones, and redraw their efficiency figures."""
    from wecopt.papers import reproduce as papers
    from wecopt.papers import tables
    from wecopt.papers.reproduction import RULE

    found = {device: papers.reproduce(device) for device in devices or papers.reproducible()}
    tables.save_figures(found, output)
    note(f"Wrote the figures in {output}. They have not been compared with the papers' own curves.")
    table = tables.as_table(found)
    if format is not Format.table:
        print_frame(format, table)
        return
    for device, paper in found.items():
        _print_paper(device, paper)
    paragraph(RULE)
    numbers, claims = (table["agrees"][table["kind"] == kind] for kind in ("number", "claim"))
    paragraph(
        f"{numbers.sum()} of {len(numbers)} printed numbers agree, and {claims.sum()} of {len(claims)} claims hold."
    )


def _print_paper(device: str, paper: "Reproduction") -> None:
    from wecopt.papers.reproduction import Claim

    paragraph(f"{device}: {paper.source}")
    for in_words, headings in (
        (False, ["printed", "computed", "agrees", "quantity"]),
        (True, ["claimed", "computed", "holds", "claim in words"]),
    ):
        rows = [
            (v.printed, v.computed, "yes" if v.agrees else "no", v.what if v.agrees else f"{v.what}. {v.note}")
            for v in paper.values
            if isinstance(v, Claim) == in_words
        ]
        if rows:
            print_table(headings, rows)
            print()


def _print(records: list[dict]) -> None:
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
