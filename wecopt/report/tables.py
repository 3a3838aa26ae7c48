"""The tables that people read, on a terminal or a page: which rows and columns they have."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from wecopt.analysis.metric_order import in_reading_order, scored_names

if TYPE_CHECKING:
    import pandas as pd

    from wecopt.store.study_trials import Best, StudyTrials

_WIDEST_VALUE = 30
"""Characters. A longer value, such as an outline or a path, would push a table off an 80-column terminal."""


@dataclass(frozen=True)
class Table:
    """Each heading is a name and a unit. `symbols` may stand for names where room is short."""

    headings: Sequence[tuple[str, str]]
    rows: Sequence[Sequence[Any]]
    legend: str = ""
    symbols: Mapping[str, str] = field(default_factory=dict)

    def is_text(self, column: int) -> bool:
        return all(isinstance(row[column], str) for row in self.rows)

    def abbreviated(self) -> "Table":
        headings = [(self.symbols.get(name, name), unit) for name, unit in self.headings]
        key = [f"{symbol}={name}" for name, symbol in self.symbols.items()]
        return Table(headings, self.rows, ", ".join([self.legend, *key] if self.legend else key))


def cell(value: Any, digits: int = 4) -> str:
    if value is None or value != value:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.0f}" if 10**digits <= abs(value) < 1e7 else f"{value:.{digits}g}"
    if isinstance(value, str) and re.fullmatch(r"[-+\d.e ]+([,;][-+\d.e ]+)+", value):  # Such as an outline.
        return re.sub(r"\d+\.\d{5,}(e[-+]?\d+)?", lambda number: cell(float(number[0]), digits), value)
    return "".join(char if char.isprintable() else " " for char in str(value))


def active(best: "Best", idle: Sequence[str] = ()) -> str:
    """What holds the design back. A parameter that is `idle`, having no effect, holds back nothing."""
    bounds = [f"{name} at its {end}" for name, end in best.active["bounds"].items() if name not in idle]
    return (
        f"Active bounds: {', '.join(bounds) or 'none'}. "
        f"Active constraints: {', '.join(best.active['constraints']) or 'none'}."
    )


def metrics(values: Mapping[str, float], units: Mapping[str, str], order: Sequence[str]) -> Table:
    rows = [(name, values[name], units.get(name, "")) for name in order]
    return Table([("metric", ""), ("value", ""), ("unit", "")], rows)


def best_metrics(result: "StudyTrials", best: "Best") -> Table:
    units = {name: column["unit"] for name, column in result.columns.items()}
    return metrics(best.metrics, units, in_reading_order(best.metrics, scored_names(result.study, result.columns)))


def parameters(result: "StudyTrials", best: "Best", idle: Sequence[str] = ()) -> Table:
    roles = {name: column["role"] for name, column in result.columns.items()}
    roles |= {name: f"at its {end}" for name, end in best.active["bounds"].items()} | dict.fromkeys(idle, "no effect")
    long = {name: text for name, value in best.parameters.items() if len(text := cell(value, 5)) > _WIDEST_VALUE}
    values = best.parameters | dict.fromkeys(long, "see below")
    rows = [(name, value, result.columns[name]["unit"], roles[name]) for name, value in values.items()]
    headings = [("parameter", ""), ("value", ""), ("unit", ""), ("role", "")]
    legend = " ".join(f'{name} = "{text}".' for name, text in long.items())
    return Table(headings, sorted(rows, key=lambda row: row[3] == "fixed"), legend)


def columns_of(frame: "pd.DataFrame", names: Sequence[str], units: Mapping[str, str]) -> Table:
    """Some columns of a table of trials, and the reasons for any that are infeasible."""
    headings = [(name, units.get(name, "")) for name in names]
    if not frame["feasible"].all():
        names, headings = [*names, "reason"], [*headings, ("why infeasible", "")]
    return Table(headings, [list(row) for row in frame[list(names)].itertuples(index=False, name=None)])


def trials(result: "StudyTrials", frame: "pd.DataFrame", also: Sequence[str] = ()) -> Table:
    """Rows of `result.trials`, cut down to what is scored, the columns in `also`, and what is searched."""
    columns = result.columns
    wanted = dict.fromkeys([*scored_names(result.study, columns), *also, *result.study.box.names])
    names = ["trial", *(name for name in wanted if name in columns)]
    table = columns_of(frame, names, {name: column["unit"] for name, column in columns.items()})
    table = replace(table, symbols={name: columns[name]["symbol"] for name in names[1:] if columns[name]["symbol"]})
    knee = result.free_name("knee")
    if knee not in frame or len(result.study.objectives) == 1:
        return table
    rows = [[f"*{row[0]}" if marked else row[0], *row[1:]] for row, marked in zip(table.rows, frame[knee], strict=True)]
    return replace(table, rows=rows, legend="*=knee")


def optima(result: "StudyTrials", frame: "pd.DataFrame") -> Table:
    """The distinct optima as trials, with the descents that ended at each and its active bounds."""
    table = trials(result, frame)
    starts, bounds, idle = (frame[result.free_name(name)].tolist() for name in ("starts", "bounds", "no_effect"))
    rows = []
    for (number, *values), count, at_bounds, names in zip(table.rows, starts, bounds, idle, strict=True):
        cells = zip(table.headings[1:], values, strict=True)
        shown = ["no effect" if name in names.split(", ") else value for (name, _), value in cells]
        rows.append([number, count, *shown, at_bounds or "none"])
    headings = [table.headings[0], ("starts", ""), *table.headings[1:], ("active bounds", "")]
    if len(result.study.objectives) > 1:  # A front's descents are not counted.
        headings, rows = [headings[0], *headings[2:]], [[row[0], *row[2:]] for row in rows]
    return replace(table, headings=headings, rows=rows)


def comparison(frame: "pd.DataFrame") -> Table:
    """A column for each study. What is in different units for different devices has a row for each unit."""
    records, units = frame.to_dict("records"), frame.attrs["units"]
    rows = []
    for name in frame.columns[1:]:
        values = [(record[name], unit.get(name, "")) for record, unit in zip(records, units, strict=True)]
        for shown in dict.fromkeys(unit for value, unit in values if cell(value)):
            rows.append([name, shown, *(value if unit == shown else None for value, unit in values)])
    return Table([("", ""), ("unit", ""), *((record["study"], "") for record in records)], rows)


def front_rows(result: "StudyTrials", count: int, table: "pd.DataFrame | None" = None) -> "pd.DataFrame":
    """Up to `count` rows of the front, or of `table` within it, spread evenly and keeping the knee."""
    from wecopt.study.front import thinned

    table = result.pareto if table is None else table
    if len(table) <= count:
        return table
    members = [result.stored.trials[number] for number in table["trial"].tolist()]
    knee = table[result.free_name("knee")]
    kept = [trial.number for trial in thinned(members, count - int(knee.any()))]
    return table[table["trial"].isin(kept) | knee]
