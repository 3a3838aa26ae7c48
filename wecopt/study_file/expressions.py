"""Arithmetic in study files and filters. Nothing is passed to `eval`."""

import ast
import keyword
import math
import operator
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise
from typing import Any

from simpleeval import SimpleEval

from wecopt.common.errors import WecoptError, unknown
from wecopt.common.feasibility import TOLERANCE

LONGEST = 1000
DEEPEST = 60
LARGEST_EXPONENT = 100

_NAME = re.compile(r"\b[^\W\d]\w*")

CONSTANTS = {"pi": math.pi, "inf": math.inf}
_ONE_ARGUMENT: dict[str, Callable[..., float]] = {
    name: getattr(math, name)
    for name in (
        *("sqrt", "exp", "log", "log10", "floor", "ceil", "radians", "degrees"),
        *("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"),
    )
}
_ONE_ARGUMENT.update(abs=abs, round=round)
FUNCTIONS: dict[str, Any] = {**_ONE_ARGUMENT, "min": min, "max": max, "hypot": math.hypot}


def _power(base: float, exponent: float) -> float:
    if abs(exponent) > LARGEST_EXPONENT:
        raise OverflowError(f"an exponent is over the limit of {LARGEST_EXPONENT}")
    return math.pow(base, exponent)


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
    ast.Not: operator.not_,
}
_ARITHMETIC_NODES = (ast.BinOp, ast.UnaryOp, ast.Call, ast.Name, ast.Load, ast.Constant, *_ARITHMETIC)
_LOGIC_NODES = (ast.Compare, ast.BoolOp, ast.And, ast.Or, *_LOGIC)


class Expression:
    """Parsed arithmetic over named values. With `logic` it may also compare, and use and, or and not."""

    def __init__(self, text: str, logic: bool = False) -> None:
        self._tree = _parse(text)
        self.names = _check(self._tree, text, logic)
        self.text = ast.unparse(self._tree)
        self._evaluator = SimpleEval(operators=_ARITHMETIC | _LOGIC, functions=FUNCTIONS)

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
    tree = _parse(text)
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
            _check(side, text, logic=False)
        small, large = (left, right) if isinstance(relation, ast.Lt | ast.LtE) else (right, left)
        name = ast.unparse(ast.Compare(left, [relation], [right]))
        found[name] = Expression(ast.unparse(ast.BinOp(small, ast.Sub(), large)))
    return found


def respell(text: str, known: Iterable[str]) -> str:
    """`text` with each name that differs from a known one only in case, or in a letter's form, spelt as that one."""
    exact = {*known, *CONSTANTS, *FUNCTIONS}
    lower = {_normal(name).lower(): name for name in sorted(exact)}
    return _NAME.sub(lambda m: m[0] if m[0] in exact else lower.get(_normal(m[0]).lower(), m[0]), text)


def _normal(name: str) -> str:
    """A name as Python reads it, to which the micro sign is a Greek mu, and a subscript letter a plain one."""
    return unicodedata.normalize("NFKC", name)


def _parse(text: str) -> ast.expr:
    if len(text) > LONGEST:
        raise WecoptError(f"'{text[:30]}...' is over the limit of {LONGEST} characters. Split it into parts.")
    plain = " ".join(text.split()).translate({ord("≤"): "<=", ord("≥"): ">=", ord("−"): "-", ord("^"): "**"})
    try:
        tree = ast.parse(plain, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        reserved = [n for n in _NAME.findall(plain) if keyword.iskeyword(n) and n not in ("and", "or", "not")]
        hint = f" '{reserved[0]}' is a reserved word, so it cannot be a name." if reserved else ""
        raise WecoptError(f"Cannot read '{text}'.{hint} Write arithmetic like 'depth / radius - 1'.") from None
    level: list[ast.AST] = [tree]
    for _ in range(DEEPEST):
        level = [child for node in level for child in ast.iter_child_nodes(node)]
    if level:
        raise WecoptError(f"'{text[:30]}...' is over the limit of {DEEPEST} levels. Split it into parts.")
    if not plain.isascii():
        _restore_names(tree, plain)
    return tree


def _restore_names(tree: ast.expr, text: str) -> None:
    """Undo the parser's normalising, so that each name is spelt as its parameter is."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            node.id = ast.get_source_segment(text, node) or node.id


def _check(tree: ast.expr, text: str, logic: bool) -> frozenset[str]:
    """The names that `tree` uses, once it is known to hold nothing but what is allowed."""
    allowed = _ARITHMETIC_NODES + _LOGIC_NODES if logic else _ARITHMETIC_NODES
    names, called = set(), set()
    for node in ast.walk(tree):
        literal = node.value if isinstance(node, ast.Constant) else 0
        if not isinstance(node, allowed) or not isinstance(literal, (int | float | str) if logic else int | float):
            raise WecoptError(
                f"'{text}' is not plain arithmetic. Use names, numbers with a decimal point, + - * / **, "
                f"brackets, and the functions {', '.join(FUNCTIONS)}."
            )
        if isinstance(node, ast.Call):
            _check_call(node, text)
            called.add(node.func)
        elif isinstance(node, ast.Name) and node not in called and node.id not in CONSTANTS:
            names.add(node.id)
        elif isinstance(node, ast.BinOp):
            _check_operands(node, text)
    return frozenset(names)


def _check_call(call: ast.Call, text: str) -> None:
    name = ast.unparse(call.func)
    if name not in FUNCTIONS:
        raise WecoptError(f"In '{text}': {unknown('function', name, FUNCTIONS)}")
    if (len(call.args) == 1) != (name in _ONE_ARGUMENT) or not call.args:
        wanted = "one argument" if name in _ONE_ARGUMENT else "two or more arguments"
        raise WecoptError(f"In '{text}': give {name} {wanted}.")


def _check_operands(node: ast.BinOp, text: str) -> None:
    left, right = (side.value if isinstance(side, ast.Constant) else 0 for side in (node.left, node.right))
    if not isinstance(left, int | float) or not isinstance(right, int | float):
        raise WecoptError(f"'{text}' does arithmetic on text. Compare text only with == or !=.")
    if isinstance(node.op, ast.Pow) and right > LARGEST_EXPONENT:
        raise WecoptError(f"'{text}' has an exponent over the limit of {LARGEST_EXPONENT}. Use exp and log.")
