"""Infers what WAMIT's numeric files leave unsaid: their first column, their length scale and their depth.

In long waves every body meets Haskind's relation as a round one does, which ties the ratio of its damping to its
force to the wavenumber. A wrong column or depth bends that ratio, and a wrong length scale multiplies it.
"""

import math
from dataclasses import replace
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.panels.haskind import as_if_round, force_scale, pattern
from wecopt.panels.table import BemTable, Motion, Note

FirstColumn: TypeAlias = Literal["auto", "period", "omega", "hertz", "wavenumber", "deep-wavenumber"]

MEANINGS = {
    "period": "the period",
    "omega": "the frequency in rad/s",
    "hertz": "the frequency in Hz",
    "wavenumber": "the wavenumber",
    "deep-wavenumber": "the wavenumber of deep water",
}
BEND = 0.04
"""The ratio is level if it strays by less than this from its median. Depth or column errors bend it far more."""
OFFSET = 0.2
"""A coarse mesh may shift the ratio by this much."""


class FileConventions(NamedTuple):
    column: str
    length: float
    depth: float


class _HaskindFit(NamedTuple):
    """`offset` is the logarithm of the implied damping over the stated, and `bend` how far it strays from that."""

    conventions: FileConventions
    bend: float
    offset: float

    @property
    def level(self) -> bool:
        return self.bend < BEND

    @property
    def exact(self) -> bool:
        return self.level and abs(self.offset) < OFFSET


def inferred_conventions(
    table: BemTable, name: str, given: FileConventions, stated: BemTable
) -> tuple[FileConventions, list[Note]]:
    """The conventions with their column found, if that is "auto", and what the rows say against them.

    `table` has its gravity and motions, and `stated` is the file's own, with None for what it leaves unsaid.
    """
    columns = list(MEANINGS) if given.column == "auto" else [given.column]
    fits = [_fit(table, given._replace(column=column)) for column in columns]
    best = _best(fits)
    if best is None and not fits[0].level and stated.depth is None:
        best = _best([_over_depths(table, fit.conventions) for fit in fits])
    if best is None and given.column == "auto" and not fits[0].level:
        _require_periods(table, name, fits)
    fit = fits[columns.index(best.conventions.column) if best else 0]
    notes = []
    if given.column == "auto" and fit.conventions.column != "period":
        column = fit.conventions.column
        text = f"The long waves in {name} show its first column to be {MEANINGS[column]}, and it is read so."
        notes.append(Note(f"{text} Give first_column={column} to say so."))
    return fit.conventions, notes + _mismatch_warnings(table, name, fit, stated)


def with_frequencies(table: BemTable, conventions: FileConventions) -> BemTable:
    """The table, which was read as if by periods, with its rows at their true frequencies."""
    assert table.gravity
    if conventions.column == "period":
        return replace(table, first_column="period")
    column = 2 * np.pi / table.omega[::-1]
    k = column / conventions.length
    omega = {
        "omega": column,
        "hertz": 2 * np.pi * column,
        "wavenumber": np.sqrt(table.gravity * k * np.tanh(k * conventions.depth)),
        "deep-wavenumber": np.sqrt(table.gravity * k),
    }[conventions.column]
    return replace(
        table, omega=omega, a=table.a[::-1], b=table.b[::-1], x=table.x[::-1], first_column=conventions.column
    )


def _best(fits: list[_HaskindFit]) -> _HaskindFit | None:
    """The first that is exact, unless a later one is clearly more so."""
    exact = [fit for fit in fits if fit.exact]
    if not exact or exact[0].conventions.column == "period":
        return next(iter(exact), None)
    return min(exact, key=lambda fit: round(fit.bend + abs(fit.offset), 2))


def _fit(table: BemTable, conventions: FileConventions) -> _HaskindFit:
    """Over the longest octave of periods, in heave if the file has it. Other modes radiate less in long waves."""
    table = with_frequencies(table, conventions)
    assert table.gravity
    rows = slice(max(4, int(np.searchsorted(table.omega, 2 * table.omega[0]))))
    # A generalised mode is taken to change the body's volume, as heave does.
    motions = [motion if motion.axis else Motion("slides", (0, 0, 1)) for motion in table.motions]
    scale = force_scale(table.omega[rows], table.gravity, conventions.depth)
    squares = np.abs(table.x[rows] * scale[:, None, None]) ** 2
    with np.errstate(all="ignore"):
        own = np.einsum("fii->fi", table.b[rows])
        ratios = np.log(conventions.length * as_if_round(replace(table, motions=motions), squares) / own)
    fits = []
    for i in sorted(range(len(motions)), key=lambda i: _rank(table.motions[i])):
        if len(sound := ratios[np.isfinite(ratios[:, i]), i]) >= 3:
            offset = float(np.median(sound))
            fits.append(_HaskindFit(conventions, float(np.quantile(np.abs(sound - offset), 0.75)), offset))
    return min(
        fits[:2], key=lambda fit: (not fit.exact, not fit.level), default=_HaskindFit(conventions, math.inf, math.nan)
    )


def _rank(motion: Motion) -> int:
    return 2 if motion.kind != "slides" else 0 if pattern(motion) == "source" else 1


def _over_depths(table: BemTable, conventions: FileConventions) -> _HaskindFit:
    """The best fit among depths from a tank's to the ocean's."""

    def best(depths: Array) -> _HaskindFit:
        fits = (_fit(table, conventions._replace(depth=float(depth))) for depth in depths)
        return min(fits, key=lambda fit: np.nan_to_num(fit.bend + abs(fit.offset) / 2, nan=np.inf))

    rough = best(np.geomspace(0.1, 5000, 28))
    return best(rough.conventions.depth * np.geomspace(1 / 1.4, 1.4, 21))


def _require_periods(table: BemTable, name: str, fits: list[_HaskindFit]) -> None:
    """Refuse a file whose long waves are at the end where its periods would be shortest."""
    reversed_ = any(fit.level for fit in fits[1:])
    for i, motion in enumerate(table.motions):
        # A long wave lifts a floating body as a rise of the water would.
        if _rank(motion) == 0 and table.c is not None and table.c[i, i] > 0:
            at_longest, at_shortest = np.abs(table.x[[0, -1], 0, i]) / table.c[i, i]
            reversed_ |= abs(at_shortest - 1) < 0.3 and at_longest < at_shortest / 2
    if reversed_:
        raise WecoptError(
            f"The first column of {name} is not the period: its long waves are at the small numbers. Give "
            f"first_column as one of {', '.join(list(MEANINGS)[1:])}, and check depth and length_scale."
        )


def _mismatch_warnings(table: BemTable, name: str, fit: _HaskindFit, stated: BemTable) -> list[Note]:
    """A warning if the rows fit another length scale or depth, and not these."""
    if fit.exact or math.isnan(fit.offset):
        return []
    others = []
    if stated.first_column is None:
        columns = (column for column in MEANINGS if _fit(table, fit.conventions._replace(column=column)).exact)
        others += [f"first_column={column}" for column in columns][:1]
    if stated.length_scale is None and fit.level and "wavenumber" not in fit.conventions.column:
        others.append(f"length_scale={_two_digits(fit.conventions.length * math.exp(-fit.offset))}")
    if stated.depth is None and (other := _over_depths(table, fit.conventions)).exact:
        others.append(f"depth={_two_digits(other.conventions.depth)}")
    if not others and abs(fit.offset) < math.log(3):
        return []
    assumed = "assumed " * (stated.length_scale is None and fit.conventions.length == 1)
    water = "deep water" if math.isinf(fit.conventions.depth) else f"a depth of {fit.conventions.depth:g} m"
    remedy = f"They fit about {' or '.join(others)}: give the run's value" if others else "Check length_scale and depth"
    return [
        Note(
            f"The forces and damping in {name} disagree for {water} and the {assumed}length scale of "
            f"{fit.conventions.length:g} m. {remedy}."
        )
    ]


def _two_digits(value: float) -> str:
    return f"{float(f'{value:.2g}'):g}"
