"""Holds the records of a site file as they were read, before they are reduced to a site."""

from dataclasses import dataclass, field
from typing import Literal

from wecopt.common.arrays import Array

PeriodKind = Literal["te", "tp", "tz"]
KINDS: tuple[PeriodKind, ...] = ("te", "tp", "tz")


@dataclass(frozen=True)
class SeaStates:
    """Sea states as significant heights (m) and periods (s), with positive weights in any unit.

    `layout` says in a few words what the file was. `skipped` counts what was left out, by reason. `account`
    says where the values came from, and `notes` are warnings. `dates` are minutes since 1970, if there are any.
    """

    hs: Array
    period: Array
    weight: Array
    period_kind: PeriodKind
    layout: str
    skipped: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    account: list[str] = field(default_factory=list)
    dates: Array | None = None


@dataclass(frozen=True)
class Spectra:
    """Complete measured spectra: `density` in m²/Hz, indexed [record, frequency].

    `frequency` is in Hz and increasing. `lines` holds each record's line in the file, counted from 1.
    `weight` is the relative time that each record stands for, or None when they all count the same.
    """

    frequency: Array
    density: Array
    lines: Array
    layout: str
    skipped: dict[str, int] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    weight: Array | None = None
    account: list[str] = field(default_factory=list)
    dates: Array | None = None
