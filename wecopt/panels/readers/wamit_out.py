"""Reads WAMIT's formatted output, NAME.out: a head that describes the run, then a block of tables for each period.

The coefficients are scaled as in its numeric files, but phases are rounded to whole degrees.
"""

import cmath
import math
import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.panels.readers.fortran import Line, beside, numbers, read_lines, truncated
from wecopt.panels.readers.wamit import read_rows, stiffness, tabulated
from wecopt.panels.readers.wamit_run import PERIOD, Run, read_run, with_siblings
from wecopt.panels.table import BemTable

_TITLES = ("ADDED-MASS", "DIFFRACTION EXCITING", "HASKIND EXCITING")
_OTHER_TITLE = re.compile(r"[A-Z][A-Z,&-]{3,} +[A-Z(]")
_LIMITS = {"infinite": -1.0, "zero": 0.0}


def recognises(path: Path, head: bytes) -> bool:
    return path.suffix.lower() == ".out" or b"WAMIT  Version" in head


def read_wamit_out(path: Path) -> BemTable:
    lines = read_lines(path, "WAMIT file")
    run = read_run(lines)
    if run is None:
        raise WecoptError(f"{path} states no gravity and length scale. It is not WAMIT's .out file, or is truncated.")
    radiation, diffraction, haskind = _tables(lines)
    _require_whole_block(lines)
    if not radiation or not (diffraction or haskind):
        raise WecoptError(
            f"{path} has no {'exciting forces' if radiation else 'added masses'}. It is truncated, or the run did not "
            "ask for them: set IOPTN(1), and IOPTN(2) or IOPTN(3), in its .frc file."
        )
    table, mode_numbers = tabulated(np.array(radiation), np.array(diffraction or haskind), path, path)
    table = replace(table, c=_stiffness(run, mode_numbers), first_column="period")
    return with_siblings(table, mode_numbers, path, run)


def _tables(lines: list[Line]) -> list[list[list[float]]]:
    """The rows of each table in `_TITLES`, laid out as in the numeric files."""
    tables: dict[str, list[list[float]]] = {title: [] for title in _TITLES}
    period, heading, title, blocks = math.nan, math.nan, None, 0
    for line in lines:
        if found := PERIOD.match(line.text):
            period, title = _period(line, found[1]), None
            blocks += 1
        elif math.isnan(period) or not line.text.strip("*-"):
            continue
        elif _OTHER_TITLE.match(line.text):
            title = next((known for known in _TITLES if line.text.startswith(known)), None)
        elif title is None or re.match(r"I\s", line.text):
            continue
        elif line.text.startswith("Wave Heading"):
            (heading,) = line.numbers(1, line.text.find(":") + 1)
        elif title == "ADDED-MASS":
            tables[title].append([period, *line.numbers(4)] if period > 0 else [period, 0, 0, 0, 0])
        else:
            mode, modulus, phase = line.numbers(3)
            force = cmath.rect(modulus, math.radians(phase)) if math.isfinite(modulus + phase) else complex(math.nan)
            tables[title].append([period, heading, mode, modulus, phase, force.real, force.imag])
    if tables["ADDED-MASS"] and blocks != sum(line.text.startswith("ADDED-MASS") for line in lines):
        raise truncated(lines[0].path, "it does not have one table of added masses for each period")
    return list(tables.values())


def _require_whole_block(lines: list[Line]) -> None:
    """The last period's block must be as long as the one before, to its last character if no line break follows."""
    path, texts = lines[0].path, [line.text for line in lines if line.text.strip("*-")]
    starts = [i for i, text in enumerate(texts) if text.startswith("Wave period (")]
    if len(starts) < 2:
        return
    before, last = texts[starts[-2] : starts[-1]], texts[starts[-1] :]
    unended = not path.read_bytes().rstrip(b"\0").endswith((b"\n", b"\r"))
    if len(last) < len(before) or (unended and (len(last) > len(before) or len(last[-1]) < len(before[-1]))):
        raise truncated(path, "its last period is not whole")


def _period(line: Line, word: str) -> float:
    if word.lower() in _LIMITS:
        return _LIMITS[word.lower()]
    if not (values := numbers(word)) or not values[0] > 0:
        raise line.garbled("a period")
    return values[0]


def _stiffness(run: Run, mode_numbers: Array) -> Array:
    """The head has the rigid modes' terms. Those of generalised modes are only in the .hst."""
    from scipy.linalg import block_diag

    rigid = 6 * len(run.bodies)
    if mode_numbers.max() > rigid:
        if statics := beside(run.path.parent, f"{run.path.stem}.hst"):
            return stiffness(read_rows(statics, 3), mode_numbers, statics)
        rigid = 6
    whole = np.pad(block_diag(*(body.stiffness for body in run.bodies))[:rigid, :rigid], (0, 1), constant_values=np.nan)
    index = np.minimum(mode_numbers - 1, rigid)
    return whole[np.ix_(index, index)]
