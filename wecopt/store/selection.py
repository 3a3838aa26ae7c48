"""Filtering and sorting a table of trials."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

from wecopt.common.errors import WecoptError, unknown
from wecopt.study_file.expressions import Expression, respell

if TYPE_CHECKING:
    import pandas as pd


def where(table: "pd.DataFrame", conditions: Sequence[str]) -> "pd.DataFrame":
    """The rows that meet every condition. A row in which a condition has no value does not meet it."""
    for text in conditions:
        condition = _condition(text, table.columns)
        condition.require(table.columns, "the filter")
        names = ["trial", *condition.names - {"trial"}]
        rows = zip(*(table[name].tolist() for name in names), strict=True)
        met = [_meets(condition, dict(zip(names, row, strict=True))) for row in rows]
        table = table.loc[met]
    return table


def mentioned(texts: Sequence[str], columns: Iterable[str]) -> list[str]:
    """The columns that some expressions name."""
    columns = list(columns)
    names = {name for text in texts for name in _condition(text, columns).names}
    return [column for column in columns if column in names]


def ordered(table: "pd.DataFrame", column: str, descending: bool = False) -> "pd.DataFrame":
    """Sorted by one column, with feasible trials first unless that column is `trial`. A leading - reverses."""
    if column not in table.columns and column.startswith("-"):
        column, descending = column[1:], not descending
    column = respell(column, table.columns)
    if column not in table.columns:
        raise unknown("column", column, table.columns)
    table = table.sort_values(column, ascending=not descending, kind="stable")
    if column in ("trial", "state", "feasible"):
        return table
    return table.sort_values("feasible", ascending=False, kind="stable")


def ranked(
    table: "pd.DataFrame", objectives: Mapping[str, int], reverse: bool = False, by: str | None = None
) -> "pd.DataFrame":
    """The trials from best to worst in the objective `by`, or in the first."""
    objective = next(iter(objectives)) if by is None else objective_called(by, objectives)
    return ordered(table, objective, (objectives[objective] < 0) != reverse)


def objective_called(text: str, objectives: Iterable[str]) -> str:
    """The objective that `text` names, whatever its spacing and letter case."""
    objectives = list(objectives)
    for spelling in (str, str.lower):
        for objective in objectives:
            if spelling("".join(objective.split())) == spelling("".join(text.replace("^", "**").split())):
                return objective
    raise unknown("objective", text, objectives)


def _condition(text: str, columns: Iterable[str]) -> Expression:
    return Expression(respell(text, [*columns, "True", "False"]), logic=True)


def _meets(condition: Expression, row: Mapping[str, object]) -> bool:
    try:
        result = condition(row)
    except ArithmeticError:
        return False
    if not isinstance(result, bool):
        raise WecoptError(f"The filter '{condition.text}' is not a comparison. Write one like 'max_pitch <= 12'.")
    return result
