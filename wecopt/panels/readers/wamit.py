"""Reads WAMIT's numeric output: NAME.1, NAME.3 or NAME.2, and NAME.hst.

Their rows are

    .1        period  i  j  a  b
    .3, .2    period  heading  i  |x|  phase  Re x  Im x
    .hst      i  j  c

The periods -1 and 0 stand for zero and infinite frequency. The time factor is exp(+iωt), so x is conjugated.
The first column is read as a period here, and `panels.first_column` finds whether it is one.
"""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.panels.modes import motion_of, numbered
from wecopt.panels.readers.fortran import AGAIN, beside, numbers, read_lines
from wecopt.panels.readers.wamit_run import with_siblings
from wecopt.panels.table import BemTable


def recognises(path: Path, head: bytes) -> bool:
    return path.suffix.lower() in (".1", ".2", ".3", ".hst", ".mmx")


def read_wamit(path: Path) -> BemTable:
    """The results of which `path` is one file. Haskind's forces are used if it is the .2, or there is no .3."""
    radiation_path = _sibling(path, "added mass and damping", ".1")
    radiation = read_rows(radiation_path, 5)
    forces_path = path if path.suffix == ".2" else _sibling(path, "exciting forces", ".3", ".2")
    statics_path = _sibling(path, "hydrostatics", ".hst")
    table, mode_numbers = tabulated(radiation, read_rows(forces_path, 7), radiation_path, forces_path)
    table = replace(table, c=stiffness(read_rows(statics_path, 3), mode_numbers, statics_path))
    return with_siblings(table, mode_numbers, path)


def tabulated(radiation: Array, forces: Array, path: Path, forces_path: Path) -> tuple[BemTable, Array]:
    """The table of these rows of a .1 and a .3, without its stiffness, and WAMIT's number for each mode."""
    ordinary = (radiation[:, 0] > 0) & np.isfinite(radiation[:, 0])
    radiation, forces = radiation[ordinary], forces[(forces[:, 0] > 0) & np.isfinite(forces[:, 0])]
    periods, row = _periods(path, radiation)
    force_periods, force_row = _periods(forces_path, forces)
    if len(periods) != len(force_periods) or not np.allclose(periods, force_periods, rtol=1e-4, atol=0):
        raise WecoptError(
            f"{path} has added masses at {len(periods)} periods and {forces_path.name} has forces at "
            f"{len(force_periods)}, and they differ. One is truncated, or they come from different runs. {AGAIN}"
        )

    known = np.intersect1d(radiation[radiation[:, 1] == radiation[:, 2], 1], forces[:, 2])
    if not len(known) or (known < 1).any() or (known % 1).any():
        raise WecoptError(f"{path} and {forces_path.name} have no mode numbers in common. Are they from one run?")
    modes, n = [numbered(int(number)) for number in known], len(known)
    headings, heading = np.unique(forces[:, 1], return_inverse=True)

    ab, x = np.zeros((len(periods), n, n, 2)), np.zeros((len(periods), len(headings), n), complex)
    used, (i, j) = _positions(known, radiation[:, 1:3])
    ab[row[used], i, j] = radiation[used, 3:]
    used, (i,) = _positions(known, forces[:, 2:3])
    x[force_row[used], heading[used], i] = forces[used, 5] - 1j * forces[used, 6]
    coefficients = 2 * np.pi / periods, ab[..., 0], ab[..., 1], x, None
    table = BemTable(modes, headings.tolist(), *coefficients, limit_rows=not ordinary.all(), code="WAMIT")
    return table, known.astype(int)


def stiffness(statics: Array, mode_numbers: Array, path: Path) -> Array:
    """The matrix of these rows of a .hst."""
    c = np.zeros((len(mode_numbers),) * 2)
    used, (i, j) = _positions(mode_numbers, statics[:, :2])
    c[i, j] = statics[used, 2]
    for k, number in enumerate(mode_numbers):
        if motion_of(numbered(number)) in ("heave", "roll", "pitch") and k not in i[i == j]:
            raise WecoptError(f"{path} is truncated: it has no stiffness for mode {number}. {AGAIN}")
    return c


def read_rows(path: Path, columns: int) -> Array:
    """The numbers after any title. Rows at zero and infinite frequency, which are shorter, are padded."""
    rows: list[list[float]] = []
    for line in read_lines(path, "WAMIT file"):
        if line.text[0] in "#!":
            continue
        values = numbers(line.text)
        if not (values or rows or all(re.match(r"[-+]?\.?\d", word) for word in line.text.split())):
            continue
        if columns > 3 and len(values) > 3 and values[0] <= 0:
            values += [0.0] * (columns - len(values))
        if len(values) != columns:
            raise line.garbled(f"{columns} numbers with spaces between")
        rows.append(values)
    if not rows:
        raise WecoptError(f"{path} has no rows of numbers. It is truncated, or is not WAMIT's output. {AGAIN}")
    return np.array(rows)


def _sibling(path: Path, holds: str, *endings: str) -> Path:
    if found := beside(path.parent, *(path.stem + ending for ending in endings)):
        return found
    whole = beside(path.parent, f"{path.stem}.out")
    raise WecoptError(
        f"{path.with_suffix(endings[0])}, WAMIT's file of {holds}, is missing. Put it beside {path.name}"
        + (f", or give {whole.name}." if whole else ".")
    )


def _periods(path: Path, rows: Array) -> tuple[Array, Array]:
    """The periods, longest first, and the position among them of each row. All must have the same entries."""
    if not len(rows):
        raise WecoptError(f"{path} has no period above zero. It is truncated, or the run had none. {AGAIN}")
    if not np.isfinite(rows[:, 1:3]).all():
        raise WecoptError(f"{path} has a mode or a heading that is not a number. {AGAIN}")
    negated, position = np.unique(-rows[:, 0], return_inverse=True)
    counts = np.unique(np.unique(rows[:, :3], axis=0)[:, 0], return_counts=True)[1][::-1]
    entries = len(np.unique(rows[:, 1:3], axis=0))
    if counts.min() < entries:
        raise WecoptError(
            f"{path} is truncated: the period {-negated[counts.argmin()]:g} s has {counts.min()} of {entries} "
            f"rows. {AGAIN}"
        )
    if len(np.unique(np.nan_to_num(rows), axis=0)) > counts.sum():
        raise WecoptError(f"{path} gives two different values for one period and mode. Keep the rows of one run.")
    return -negated, position


def _positions(known: Array, columns: Array) -> tuple[Array, Array]:
    """The rows that name only known modes, and the positions of those modes."""
    used = np.flatnonzero(np.isin(columns, known).all(axis=1))
    return used, np.searchsorted(known, columns[used]).T
