"""Holds the user's options for a site file, and words the messages that ask for one."""

import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from wecopt.common.errors import WecoptError, option, unknown, worded
from wecopt.sites.records import KINDS, PeriodKind

NONE = "none"
"""In place of a column's name, this says that there is no such column."""


def remedy(key: str, *values: object) -> str:
    """How to give the option site_`key` one of the values, for this caller and in a study file."""
    name, first = f"site_{key}", values[0]
    if isinstance(first, Mapping):
        in_file = "{ " + ", ".join(f"{k} = {json.dumps(v, ensure_ascii=False)}" for k, v in first.items()) + " }"
    else:
        in_file = json.dumps(first, ensure_ascii=False)
    if isinstance(first, list):
        typed = f"--site-{key} {','.join(map(str, first))}"
    elif key == "where" and not set(str(first)) & set('"`$\\!'):
        typed = f'--site-where "{first}"'
    elif len(values) > 1:
        typed = f"--site-{key} " + "|".join(f'"{value}"' if " " in str(value) else str(value) for value in values)
    else:
        typed = option(name, first)
    called = f"{name}={' or '.join(map(repr, values))}"
    return worded(
        python=f"{called} (a keyword, or a key of [waves])", shell=f"{typed}, or {name} = {in_file} under [waves]"
    )


@dataclass(frozen=True)
class Options:
    """The keys of [waves] that start with site_, without that."""

    period: PeriodKind | None = None
    rows: str | None = None
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    where: str | None = None
    point: tuple[float, float] | None = None
    unit: str | None = None
    bins: str | None = None

    def __post_init__(self) -> None:
        for key, what, known in (("period", "site period", KINDS), ("rows", "quantity for a table's rows", _ROWS)):
            if (value := getattr(self, key)) is not None:
                if value.lower() not in known:
                    raise unknown(what, value, known)
                object.__setattr__(self, key, value.lower())

    @property
    def asks_for_series(self) -> bool:
        """Whether heights and periods are wanted, from a file that may hold spectra too."""
        return bool(self.period or self.columns.keys() & {"hs", *KINDS})

    def settle(self, named: Collection[PeriodKind], what: str) -> PeriodKind:
        """The period of a table or column, `what`, whose labels name the kinds in `named`."""
        if self.period and named and self.period not in named:
            raise self.contradiction(named, what)
        if self.period:
            return self.period
        if len(named) == 1:
            return next(iter(named))
        cause = f"names both {_listed(named)}" if named else "does not say which period it uses"
        raise WecoptError(
            f"{what} {cause}. Say whether it is the energy, peak or zero-crossing period with "
            f"{remedy('period', *KINDS)}."
        )

    def contradiction(self, named: Collection[PeriodKind], what: str) -> WecoptError:
        return WecoptError(
            f"{what} gives {_listed(named)}, but {str(self.period).title()} was asked for. Leave out "
            f"{worded(python='site_period', shell='--site-period (site_period under [waves])')}."
        )


_ROWS = ("hs", "period")


def _listed(kinds: Collection[PeriodKind]) -> str:
    return " and ".join(kind.title() for kind in KINDS if kind in kinds)
