"""A parameter that is a list, of numbers or of points, with arithmetic among its entries."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from wecopt.common.errors import WecoptError
from wecopt.model.data_file import Numbers
from wecopt.model.parameters import Parameter
from wecopt.model.points import Points, cells_of, is_number, joined, plain_number, split_at_commas
from wecopt.study_file.expressions import Expression, respell


class FormulaList:
    """Stands where an `Expression` does. Its value is the list as text, with a number for each formula."""

    def __init__(self, name: str, rows: list[list[str]], known: Iterable[str]) -> None:
        self._formulas: dict[str, Expression] = {}
        for cell in (cell for row in rows for cell in row if not is_number(cell)):
            try:
                self._formulas[cell] = Expression(respell(cell, known))
            except WecoptError as error:
                raise WecoptError(f"{name}: {error}") from None
        self._rows = rows
        self.names = frozenset(name for formula in self._formulas.values() for name in formula.names)
        self.text = self._filled({cell: formula.text for cell, formula in self._formulas.items()})

    def __call__(self, values: Mapping[str, Any]) -> str:
        return self._filled({cell: plain_number(formula(values)) for cell, formula in self._formulas.items()})

    def require(self, known: Iterable[str], where: str) -> None:
        for formula in self._formulas.values():
            formula.require(known, where)

    def _filled(self, texts: Mapping[str, str]) -> str:
        return joined((texts.get(cell, cell) for cell in row) for row in self._rows)


def formula_list(spec: Any, parameter: Parameter | None, known: Iterable[str]) -> FormulaList | None:
    """The formulas, if the parameter takes a list and `spec` is one that is not all plain numbers."""
    if parameter is None or spec is None:
        return None
    if parameter.annotation is Points:
        rows = cells_of(parameter.name, spec)
    elif parameter.annotation == Numbers and len(cells := _entries(spec)) > 1 and all(cells):
        rows = [cells]
    else:
        return None
    # An entry may itself be numbers with spaces or semicolons between, as the rows of a matrix are.
    if all(is_number(word) for row in rows for cell in row for word in cell.replace(";", " ").split()):
        return None
    return FormulaList(parameter.name, rows, known)


def _entries(spec: Any) -> list[str]:
    if isinstance(spec, list | tuple | np.ndarray):
        return [entry for item in spec for entry in _entries(item)]
    return split_at_commas(str(spec)) if "[" not in str(spec) else [""]
