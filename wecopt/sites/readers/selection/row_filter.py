"""Works out the condition that chooses a site's records, over whole columns of numbers, text or dates."""

import ast
import operator
from collections.abc import Callable
from dataclasses import replace
from functools import reduce
from itertools import pairwise
from typing import Any

import numpy as np

from wecopt.common import grammar
from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.sites.readers.columns.frame import Column, Frame, listed
from wecopt.sites.readers.labels import names
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.selection.site_options import Options
from wecopt.sites.readers.weighting import stamps

_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_CALENDAR = ("time", "year", "month")


def rows(frame: Frame, options: Options, tally: Tally) -> Array:
    """Which records meet the user's condition. There must be some."""
    keep = holds(frame, terms(options.where), options) if options.where else np.ones(len(frame.lines), bool)
    if options.where:
        tally.chose(keep, options.where)
        if len(keep) and not keep.any():
            raise none_meet(frame, options.where)
    return keep


def by_line(text: str, options: Options, tally: Tally) -> tuple[str, Options]:
    """The text with lines emptied by those terms of the condition that are about `line`, and the other terms."""
    parts = terms(options.where) if options.where else []
    own = [part for part in parts if set(grammar.names_in(part)) == {"line"}]
    if not own:
        return text, options
    lines = text.removesuffix("\n").split("\n")
    numbers = np.arange(1, len(lines) + 1)
    keep = holds(Frame([Column("line", numbers.copy)], numbers), own, options)
    tally.chose(keep, " and ".join(map(grammar.written, own)))
    rest = " and ".join(f"({grammar.written(part)})" for part in parts if part not in own)
    return "\n".join(line * kept for line, kept in zip(lines, keep.tolist(), strict=True)), replace(options, where=rest)


def none_meet(frame: Frame, where: str) -> WecoptError:
    held = (f" '{c.name}' has {listed(list(dict.fromkeys(c.texts())))}." for c in columns_in(frame, where)[:3])
    return WecoptError(f"No record meets the condition {where}.{''.join(held)} Change the condition.")


def terms(where: str) -> list[ast.expr]:
    """The parts of the condition, all of which must hold."""
    try:
        return grammar.terms(grammar.parse(where, logic=True))
    except WecoptError:
        raise _unreadable(where) from None


def columns_in(frame: Frame, where: str | None) -> list[Column]:
    """The columns that the condition mentions."""
    mentioned = [name for term in terms(where) for name in grammar.names_in(term)] if where else []
    return list(dict.fromkeys(column for name in mentioned for column in frame.matching(name)))


def handle(frame: Frame, column: Column) -> str:
    """The column's name as a condition would write it."""
    spellings = (column.name, names.bare(column.name).replace(" ", "_"), names.words(column.name).replace(" ", "_"))
    return next((s for s in spellings if s.isidentifier() and frame.matching(s) == [column]), f"`{column.name}`")


def holds(frame: Frame, parts: list[ast.expr], options: Options) -> Array:
    try:
        with np.errstate(all="ignore"):
            met = [_truth(part, frame, options) for part in parts]
    except (TypeError, OverflowError):
        raise _unreadable(options.where or "") from None
    return reduce(operator.and_, met, np.ones(len(frame.lines), bool))


def _truth(node: ast.expr, frame: Frame, options: Options) -> Any:
    match node:
        case ast.BoolOp(op, values):
            join = np.logical_and if isinstance(op, ast.And) else np.logical_or
            return reduce(join, (_truth(value, frame, options) for value in values))
        case ast.UnaryOp(ast.Not(), operand):
            return np.logical_not(_truth(operand, frame, options))
        case ast.Compare(left, relations, others):
            pairs = zip(relations, pairwise([left, *others]), strict=True)
            return reduce(np.logical_and, (_compare(a, relation, b, frame, options) for relation, (a, b) in pairs))
    raise TypeError


def _compare(left: ast.expr, relation: ast.cmpop, right: ast.expr, frame: Frame, options: Options) -> Any:
    if isinstance(relation, ast.In | ast.NotIn):
        choices = right.elts if isinstance(right, ast.List | ast.Tuple | ast.Set) else [right]
        among = reduce(np.logical_or, (_compare(left, ast.Eq(), one, frame, options) for one in choices), False)
        return among if isinstance(relation, ast.In) else np.logical_not(among)
    if not any(isinstance(side, ast.Constant) and isinstance(side.value, str) for side in (left, right)):
        return _OPERATORS[type(relation)](_number(left, frame, options), _number(right, frame, options))
    name = _name(left) or _name(right) or ""
    found = frame.matching(name)
    is_time = set(found) <= set(stamps.columns(frame, options)[:2]) if found else name.lower() == "time"
    read = _moment if is_time and name.lower() not in _CALENDAR[1:] else _text
    return _OPERATORS[type(relation)](read(left, frame, options), read(right, frame, options))


def _name(node: ast.expr) -> str | None:
    return node.id if isinstance(node, ast.Name) else None


def _number(node: ast.expr, frame: Frame, options: Options) -> Any:
    match node:
        case ast.Constant(int(number) | float(number)):
            return np.float64(number)
        case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
            return (-1 if isinstance(sign, ast.USub) else 1) * _number(operand, frame, options)
        case ast.Call(ast.Name(function), arguments):
            return _each_row(function, [_number(argument, frame, options) for argument in arguments])
        case ast.Name(constant) if constant in grammar.CONSTANTS and not frame.matching(constant):
            return np.float64(grammar.CONSTANTS[constant])
        case ast.BinOp(left, op, right):
            return _OPERATORS[type(op)](_number(left, frame, options), _number(right, frame, options))
    if (name := _name(node)) is None:
        raise TypeError
    if name.lower() in _CALENDAR[1:] and not frame.matching(name):
        minutes = _dates(frame, options)
        months = np.nan_to_num(minutes).astype("datetime64[m]").astype("datetime64[M]").astype(int)
        return np.where(np.isnan(minutes), np.nan, months // 12 + 1970 if name.lower() == "year" else months % 12 + 1)
    column = _column(frame, name)
    numbers = column.numbers()
    if np.isnan(numbers).all():
        return np.array([{"true": 1.0, "false": 0.0}.get(text.lower(), np.nan) for text in column.texts()])
    return numbers


def _each_row(function: str, arguments: list[Any]) -> Array:
    def value(*numbers: float) -> float:
        try:
            return float(grammar.FUNCTIONS[function](*numbers))
        except (ArithmeticError, ValueError):
            return np.nan

    return np.vectorize(value, otypes=[float])(*arguments)


def _text(node: ast.expr, frame: Frame, options: Options) -> Any:
    if isinstance(node, ast.Constant):
        return str(node.value).strip().casefold()
    if (name := _name(node)) is None:
        raise TypeError
    return np.array([text.casefold() for text in _column(frame, name).texts()], object)


def _moment(node: ast.expr, frame: Frame, options: Options) -> Any:
    if not isinstance(node, ast.Constant):
        return _dates(frame, options)
    if (moment := stamps.parsed([str(node.value)], "ISO8601")) is None:
        raise WecoptError(f"In the condition {options.where}, write the date '{node.value!s}' like '2020-01-31 12:00'.")
    return moment[0]


def _dates(frame: Frame, options: Options) -> Array:
    times = stamps.read(stamps.columns(frame, options), np.ones(len(frame.lines), bool), Tally())
    if not (times and times.dated):
        raise WecoptError(f"The condition {options.where} needs dates, and none could be read. Change the condition.")
    return times.values


def _column(frame: Frame, name: str) -> Column:
    try:
        return frame.named(name)
    except WecoptError as error:
        raise WecoptError(f"In the condition: {error} Text goes in quotes, as in station == 'A1'.") from None


def _unreadable(where: str) -> WecoptError:
    return WecoptError(
        f"Cannot read the condition {where[:100]}. Compare columns with numbers or quoted text, as in "
        "station == 'A1' and flag in [0, 2]. A name with spaces goes in `backquotes`."
    )
