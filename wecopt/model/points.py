"""Parameters that are a list of points, such as a hull's outline. They are kept as text, which fits one cell."""

import math
import re
from collections.abc import Iterable
from typing import Any, NewType

import numpy as np

from wecopt.common.errors import WecoptError

Points = NewType("Points", str)
"""Pairs of numbers, as in `0,-4; 5,-4; 5,0`. In a study, each number may be arithmetic over the other parameters."""

_EXAMPLE = 'Write the points as "0,-4; 5,-4; 5,0" or as [[0, -4], [5, -4], [5, 0]]'


def cells_of(name: str, given: Any) -> list[list[str]]:
    """The two numbers or formulas of each point, from text or from a list of pairs."""
    if isinstance(given, str):
        rows: list[Any] = _rows(given.replace("−", "-").strip())
    elif isinstance(given, list | tuple) or np.ndim(given) == 2:
        rows = list(given if isinstance(given, list | tuple) else np.asarray(given))
    else:
        raise WecoptError(f"{name} is {given!r}, which is not a list of points. {_EXAMPLE}.")
    points = []
    for number, row in enumerate(rows, start=1):
        cells = list(row) if isinstance(row, list | tuple | np.ndarray) else [row]
        if any(isinstance(cell, dict) for cell in cells):
            raise WecoptError(f"Point {number} of {name} holds a range. Search a parameter, and name it in the point.")
        words = [plain_number(cell) for cell in cells]
        if len(words) != 2 or not all(words):
            raise WecoptError(f"Point {number} of {name} is '{', '.join(words)}', not two numbers. {_EXAMPLE}.")
        points.append(words)
    return points


def numbers_of(name: str, given: Any) -> list[tuple[float, float]]:
    """The points, which must all be finite numbers."""
    points = []
    for number, cells in enumerate(cells_of(name, given), start=1):
        if not all(is_number(cell) and math.isfinite(float(cell)) for cell in cells):
            raise WecoptError(f"Point {number} of {name} is ({', '.join(cells)}). Give two finite numbers.")
        points.append((float(cells[0]), float(cells[1])))
    return points


def as_text(name: str, given: Any) -> Points:
    """The same text for the same points, however they were written."""
    return Points(joined(map(plain_number, point) for point in numbers_of(name, given)))


def joined(rows: Iterable[Iterable[str]]) -> str:
    return "; ".join(",".join(row) for row in rows)


def is_number(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True


def plain_number(cell: Any) -> str:
    """A number in the fewest digits that keep its value. Anything else is left as the text that it is."""
    text = str(cell).strip()
    return repr(float(text) + 0.0).removesuffix(".0") if is_number(text) else text


def split_at_commas(text: str) -> list[str]:
    """The parts between the commas that are not inside brackets."""
    parts, depth = [""], 0
    for letter in text:
        depth += (letter in "([") - (letter in ")]")
        if letter == "," and not depth:
            parts.append("")
        else:
            parts[-1] += letter
    return [part.strip() for part in parts]


def _rows(text: str) -> list[list[str]]:
    """Points apart by semicolons or on lines of their own, or in brackets as Python and TOML print them."""
    if re.fullmatch(r"\[\s*[(\[].*[)\]][\s,]*\]", text, re.DOTALL):
        text = text[1:-1]
    rows = []
    for line in filter(str.strip, re.split(r"[;\n]", text)):
        parts = split_at_commas(line.strip().rstrip(","))
        inner = [split_at_commas(part[1:-1]) for part in parts if part[:1] + part[-1:] in ("()", "[]")]
        if len(inner) == len(parts) and all(len(cells) > 1 for cells in inner):
            rows += [[cell.strip("'\"") for cell in cells] for cells in inner]
        else:
            rows.append(line.split() if len(parts) == 1 and all(map(is_number, line.split())) else parts)
    return rows
