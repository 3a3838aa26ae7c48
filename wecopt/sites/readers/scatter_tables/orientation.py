"""Decides whether a scatter table's rows are heights or periods."""

import re
from dataclasses import dataclass

from wecopt.common.errors import WecoptError, worded
from wecopt.sites.readers.labels import names
from wecopt.sites.readers.selection.site_options import Options, remedy

OTHER = {"hs": "period", "period": "hs"}
_PLURAL = {"hs": "heights", "period": "periods"}


@dataclass(frozen=True)
class Labels:
    """A table's words, by where they stand. `down` and `across` are any that are written in with the bins."""

    corner: str
    side: list[str]
    above: list[str]
    down: list[str]
    across: list[str]
    titles: list[str]

    @property
    def near(self) -> list[str]:
        return [self.corner, *self.side, *self.above, *self.down, *self.across]

    def rows(self) -> str | None:
        """What the labels say runs down the table."""
        corner = names.quantities(self.corner) or _by_units(self.corner)
        if len(corner) == 2:
            return corner[bool(re.search(r"(→|->|\bcol).*(↓|\brow)", self.corner, re.I))]
        for labels, is_rows in ((self.down, True), (self.across, False), (self.side, True), (self.above, False)):
            said = {name for label in labels for name in names.quantities(label) or _by_units(label)}
            if len(said) == 1:
                return said.pop() if is_rows else OTHER[said.pop()]
        return corner[0] if corner else None


def _by_units(label: str) -> list[str]:
    units = names.words(label).split()
    meanings = {"m": "hs", "cm": "hs", "ft": "hs", "s": "period", "sec": "period"}
    return list(dict.fromkeys(meanings[unit] for unit in units)) if set(units) <= set(meanings) else []


def decide(labels: Labels, steep: dict[str, float], options: Options, line: int, notes: list[str]) -> str:
    """What the rows are. `steep` is the share of the seas that could not exist, under each answer."""
    said = labels.rows()
    evident = next((rows for rows in OTHER if steep[rows] < 0.05 and steep[OTHER[rows]] > 0.5), None)
    if options.rows:
        if said == OTHER[options.rows] and evident != options.rows:
            raise WecoptError(
                f"The labels at line {line} say that the rows are {_PLURAL[OTHER[options.rows]]}. Leave out "
                f"{worded(python='site_rows', shell='--site-rows (site_rows under [waves])')}."
            )
        if evident == OTHER[options.rows]:
            notes.append(f"With {_PLURAL[options.rows]} as the rows, as asked, most seas are too steep to exist.")
        return options.rows
    if said and evident == OTHER[said]:
        raise WecoptError(
            f"The labels at line {line} say that the rows are {_PLURAL[said]}, but then most seas are too steep to "
            f"exist. Say what the rows are with {remedy('rows', OTHER[said], said)}."
        )
    if said:
        return said
    if not evident:
        raise WecoptError(
            f"The table at line {line} does not say whether its rows are heights or periods. Say which with "
            f"{remedy('rows', 'hs', 'period')}."
        )
    notes.append(f"The rows were taken as {_PLURAL[evident]}: the other way round, most seas are too steep to exist.")
    return evident
