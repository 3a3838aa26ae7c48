"""The tables that people read, on a terminal or a page: which rows and columns they have."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    import pandas as pd

    from wecopt.store.result import Best, Result


@dataclass(frozen=True)
class Table:
    """Each heading is a name and a unit. `legend` explains any symbols among the names."""

    headings: Sequence[tuple[str, str]]
    rows: Sequence[Sequence[Any]]
    legend: str = ""

    def is_text(self, column: int) -> bool:
        return all(isinstance(row[column], str) for row in self.rows)


def cell(value: Any, digits: int = 4) -> str:
    if value is None or value != value:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.0f}" if 10**digits <= abs(value) < 1e7 else f"{value:.{digits}g}"
    return "".join(char if char.isprintable() else " " for char in str(value))


def summary(result: "Result", best: "Best") -> str:
    count = len(result.stored.trials)
    if best.trial != result.best.trial:
        role = f"the best under the condition, of {count:,} trials"
    elif len(result.study.objectives) > 1:
        role = f"the knee of a front of {len(result.front):,}, from {count:,} trials"
    else:
        role = f"the best of {count:,}"
    return f"Trial {best.trial} of {result.name} ({result.study.device}) is {role}."


def active(best: "Best") -> str:
    bounds = [f"{name} at its {end}" for name, end in best.active["bounds"].items()]
    return (
        f"Active bounds: {', '.join(bounds) or 'none'}. "
        f"Active constraints: {', '.join(best.active['constraints']) or 'none'}."
    )


def metrics(result: "Result", best: "Best") -> Table:
    rows = [(name, value, result.columns[name]["unit"]) for name, value in best.metrics.items()]
    return Table([("metric", ""), ("value", ""), ("unit", "")], rows)


def parameters(result: "Result", best: "Best") -> Table:
    bounds, columns = best.active["bounds"], result.columns
    rows = [
        (name, value, columns[name]["unit"], f"at its {bounds[name]}" if name in bounds else columns[name]["role"])
        for name, value in best.parameters.items()
    ]
    headings = [("parameter", ""), ("value", ""), ("unit", ""), ("role", "")]
    return Table(headings, sorted(rows, key=lambda row: row[3] == "fixed"))


def scored(result: "Result") -> list[str]:
    """The objectives, and what the constraints mention that is not fixed."""
    from wecopt.store.selection import mentioned

    varying = [name for name, column in result.columns.items() if column["role"] != "fixed"]
    return list(dict.fromkeys([*result.study.objectives, *mentioned(result.study.constraints, varying)]))


def trials(
    result: "Result",
    table: "pd.DataFrame",
    also: Sequence[str] = (),
    symbols: bool = True,
    first: Sequence[str] = ("trial",),
) -> Table:
    """Rows of `result.trials`, cut down to `first`, what is scored, the columns in `also`, and what is searched."""
    columns = result.columns | {"trial": {"unit": "", "symbol": ""}}
    wanted = dict.fromkeys([*first, *scored(result), *also, *result.study.box.names])
    names = [name for name in wanted if name in columns]
    short = {name: columns[name]["symbol"] for name in names if symbols and columns[name]["symbol"]}
    headings = [(short.get(name, name), columns[name]["unit"]) for name in names]
    rows = [list(row) for row in table[names].itertuples(index=False, name=None)]
    legend = [f"{symbol}={name}" for name, symbol in short.items()]
    if "knee" in table and len(result.study.objectives) > 1:
        for row, knee in zip(rows, table["knee"], strict=True):
            row[0] = f"*{row[0]}" if knee else row[0]
        legend.insert(0, "*=knee")
    if not table["feasible"].all():
        headings.append(("why infeasible", ""))
        rows = [[*row, reason] for row, reason in zip(rows, table["reason"], strict=True)]
    return Table(headings, rows, ", ".join(legend))


def front_rows(result: "Result", count: int, table: "pd.DataFrame | None" = None) -> "pd.DataFrame":
    """Up to `count` rows of the front, or of `table` within it, spread evenly and keeping the knee."""
    from wecopt.study.front import thinned

    table = result.pareto if table is None else table
    if len(table) <= count:
        return table
    members = [result.stored.trials[number] for number in table["trial"].tolist()]
    kept = [trial.number for trial in thinned(members, count - int(table["knee"].any()))]
    return table[table["trial"].isin(kept) | table["knee"]]


def rivals(result: "Result", count: int) -> "pd.DataFrame":
    """The best feasible trials that are each a tenth of some parameter's range from the better ones."""
    box = result.study.box
    kept: dict[int, Any] = {}
    for trial in sorted((trial for trial in result.stored.trials if trial.feasible), key=lambda trial: trial.loss):
        unit = box.unit(trial.point)
        if all(abs(unit - other).max() >= 0.1 for other in kept.values()):
            kept[trial.number] = unit
            if len(kept) == count:
                break
    return result.trials.iloc[list(kept)]
