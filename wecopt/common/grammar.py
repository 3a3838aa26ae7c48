"""The one parser of what users type: arithmetic, constraints, and the conditions that choose trials or records.

It gives a tree that holds nothing but what is allowed. Nothing is passed to `eval`.
"""

import ast
import copy
import keyword
import math
import re
from collections.abc import Callable
from typing import Any

from wecopt.common.errors import WecoptError, unknown

LONGEST = 1000
DEEPEST = 60
LARGEST_EXPONENT = 100

NAME = re.compile(r"\b[^\W\d]\w*")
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

_OPERATORS = (ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.USub, ast.UAdd)
_RELATIONS = (ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq, ast.In, ast.NotIn)
_ARITHMETIC = (ast.BinOp, ast.UnaryOp, ast.Call, ast.Name, ast.Load, ast.Constant, *_OPERATORS)
_LOGIC = (ast.Compare, ast.BoolOp, ast.And, ast.Or, ast.Not, *_RELATIONS)

_QUOTED = re.compile(r"""('[^']*'|"[^"]*"|`[^`]*`)""")
_QUOTES = str.maketrans("“”‘’", "\"\"''")
_SYMBOLS = str.maketrans({"≤": "<=", "≥": ">=", "−": "-", "^": "**"})


def parse(text: str, logic: bool = False) -> ast.expr:
    """Arithmetic over names, which go in `backquotes` if they have spaces. With `logic` it is a condition."""
    if len(text) > LONGEST:
        raise WecoptError(f"'{text[:30]}...' is over the limit of {LONGEST} characters. Split it into parts.")
    try:
        return check(_tree(text, logic), text, logic)
    except WecoptError:
        # AND, OR, NOT and IN are names if they can be, as OR may be an outer radius.
        if not logic or (lowered := _outside_quotes(text, _lower_keywords)) == text:
            raise
    return check(_tree(lowered, logic), text, logic)


def check(tree: ast.expr, text: str, logic: bool) -> ast.expr:
    """The tree, once it is known to hold nothing but what is allowed. `text` is for the message."""
    allowed = _ARITHMETIC + _LOGIC if logic else _ARITHMETIC
    lists = [side for node in ast.walk(tree) if logic for side in _lists_in(node)]
    for node in ast.walk(tree):
        literal = node.value if isinstance(node, ast.Constant) else 0
        is_known = isinstance(node, allowed) or node in lists
        if not is_known or not isinstance(literal, (int | float | str) if logic else int | float):
            raise WecoptError(
                f"'{text}' is not plain arithmetic. Use names, numbers with a decimal point, + - * / **, "
                f"brackets, and the functions {', '.join(FUNCTIONS)}."
            )
        if isinstance(node, ast.Call):
            _check_call(node, text)
        elif isinstance(node, ast.BinOp):
            _check_operands(node, text)
    return tree


def names_in(tree: ast.expr) -> list[str]:
    """The names of values, which may include the `CONSTANTS`."""
    called = [node.func for node in ast.walk(tree) if isinstance(node, ast.Call)]
    return [node.id for node in ast.walk(tree) if isinstance(node, ast.Name) and node not in called]


def terms(condition: ast.expr) -> list[ast.expr]:
    """The parts of a condition, all of which must hold."""
    return condition.values if isinstance(condition, ast.BoolOp) and isinstance(condition.op, ast.And) else [condition]


def written(tree: ast.expr) -> str:
    """The tree as text, in one spelling, which `parse` reads back."""
    if any(map(_needs_quotes, names_in(tree))):
        tree = copy.deepcopy(tree)
        for node in ast.walk(tree):
            if isinstance(node, ast.Name) and _needs_quotes(node.id):
                node.id = f"`{node.id}`"
    return ast.unparse(tree)


def _needs_quotes(name: str) -> bool:
    return not name.isidentifier() or keyword.iskeyword(name)


def _tree(text: str, logic: bool) -> ast.expr:
    plain = _outside_quotes(text, _as_python_logic if logic else _as_python).strip()
    # Python's parser is given a name of the same length in place of each one in backquotes.
    stand_in = _QUOTED.sub(lambda quoted: "_" * len(quoted[0].encode()) if quoted[0][0] == "`" else quoted[0], plain)
    try:
        tree = ast.parse(stand_in, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        reserved = [n for n in NAME.findall(plain) if keyword.iskeyword(n) and n not in ("and", "or", "not")]
        hint = f" '{reserved[0]}' is a reserved word, so it cannot be a name." if reserved else ""
        raise WecoptError(f"Cannot read '{text}'.{hint} Write arithmetic like 'depth / radius - 1'.") from None
    level: list[ast.AST] = [tree]
    for _ in range(DEEPEST):
        level = [child for node in level for child in ast.iter_child_nodes(node)]
    if level:
        raise WecoptError(f"'{text[:30]}...' is over the limit of {DEEPEST} levels. Split it into parts.")
    # Each name is spelt again as it was typed, which also undoes the parser's normalising of its letters.
    typed = plain.encode()
    for node in ast.walk(tree):
        if isinstance(node, ast.Name):
            node.id = typed[node.col_offset : node.end_col_offset].decode().strip("`")
    return tree


def _outside_quotes(text: str, change: Callable[[str], str]) -> str:
    pieces = _QUOTED.split(text.translate(_QUOTES))
    pieces[::2] = map(change, pieces[::2])
    return "".join(pieces)


def _as_python(code: str) -> str:
    return re.sub(r"\s+", " ", code).translate(_SYMBOLS)


def _as_python_logic(code: str) -> str:
    code = re.sub(r"\|+", " or ", re.sub("&+", " and ", _as_python(code)))
    return re.sub(r"(?<![<>=!])=(?!=)", "==", code)


def _lower_keywords(code: str) -> str:
    return re.sub(r"\b(AND|OR|NOT|IN)\b", lambda word: word[0].lower(), code)


def _lists_in(node: ast.AST) -> list[ast.expr]:
    """A list of values may stand only after `in`, at the end of a comparison."""
    match node:
        case ast.Compare(
            ops=[*_, ast.In() | ast.NotIn()], comparators=[*_, ast.List() | ast.Tuple() | ast.Set() as last]
        ):
            return [last]
    return []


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
