"""Works out a study's arithmetic and constraints, and the conditions that choose its trials, one design at a time."""

import ast
import math
import operator
import unicodedata
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Any

from simpleeval import EvalWithCompoundTypes

from wecopt.common.errors import WecoptError, unknown
from wecopt.common.feasibility import TOLERANCE
from wecopt.common.grammar import CONSTANTS, FUNCTIONS, LARGEST_EXPONENT, NAME, check, names_in, parse, written


def _power(base: float, exponent: float) -> float:
    if abs(exponent) > LARGEST_EXPONENT:
        raise OverflowError(f"an exponent is over the limit of {LARGEST_EXPONENT}")
    return math.pow(base, exponent)


def _is_among(value: Any, choices: Any) -> bool:
    return bool(value in choices if isinstance(choices, list | tuple | set) else value == choices)


_ARITHMETIC = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: _power,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}
_LOGIC = {
    ast.LtE: lambda a, b: a <= b + TOLERANCE,
    ast.GtE: lambda a, b: a >= b - TOLERANCE,
    ast.Lt: operator.lt,
    ast.Gt: operator.gt,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.In: _is_among,
    ast.NotIn: lambda a, b: not _is_among(a, b),
    ast.Not: operator.not_,
}


class Expression:
    """Parsed arithmetic over named values. With `logic` it is a condition."""

    def __init__(self, text: str, logic: bool = False) -> None:
        self._tree = parse(text, logic)
        self.names = frozenset(names_in(self._tree)).difference(CONSTANTS)
        self.text = written(self._tree)
        self._evaluator = EvalWithCompoundTypes(operators=_ARITHMETIC | _LOGIC, functions=dict(FUNCTIONS))

    def __call__(self, values: Mapping[str, Any]) -> Any:
        """The value. Raises `ArithmeticError` where there is none."""
        if self.text in self.names and isinstance(value := values[self.text], float) and value == value:
            return value  # A bare name, as most objectives are.
        self._evaluator.names = CONSTANTS | {name: values[name] for name in self.names}
        try:
            result = self._evaluator.eval(self.text, self._tree)
            if math.isnan(result):
                raise ValueError("the result is not a number")
        except (ArithmeticError, ValueError, TypeError) as error:
            raise ArithmeticError(f"'{self.text}' has no value: {error}") from None
        return result

    def require(self, known: Iterable[str], where: str) -> None:
        """Refuse names that are not in `known`."""
        known = list(known)
        for name in sorted(self.names - set(known)):
            raise WecoptError(f"In {where} '{self.text}': {unknown('name', name, known)}")


def inequalities(text: str) -> dict[str, Expression]:
    """A constraint's inequalities, each with the amount by which it is missed. `1 <= x <= 2` holds two."""
    tree = parse(text, logic=True)
    if not isinstance(tree, ast.Compare):
        raise WecoptError(f"The constraint '{text}' is not a comparison. Write one like 'max_pitch <= 14'.")
    found = {}
    for relation, (left, right) in zip(tree.ops, pairwise([tree.left, *tree.comparators]), strict=True):
        if not isinstance(relation, ast.Lt | ast.LtE | ast.Gt | ast.GtE):
            raise WecoptError(
                f"The constraint '{text}' must use <= or >=. To hold an equality, derive one parameter "
                "from the others under [parameters]."
            )
        for side in (left, right):
            check(side, text, logic=False)
        small, large = (left, right) if isinstance(relation, ast.Lt | ast.LtE) else (right, left)
        name = written(ast.Compare(left, [relation], [right]))
        found[name] = Expression(written(ast.BinOp(small, ast.Sub(), large)))
    return found


def respell(text: str, known: Iterable[str]) -> str:
    """`text` with each name that differs from a known one only in case, or in a letter's form, spelt as that one."""
    exact = {*known, *CONSTANTS, *FUNCTIONS}
    lower = {_normal(name).lower(): name for name in sorted(exact)}
    return NAME.sub(lambda m: m[0] if m[0] in exact else lower.get(_normal(m[0]).lower(), m[0]), text)


def _normal(name: str) -> str:
    """A name as Python reads it, to which the micro sign is a Greek mu, and a subscript letter a plain one."""
    return unicodedata.normalize("NFKC", name)
