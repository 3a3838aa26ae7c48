"""The [waves] table of a study, and the site that it describes."""

import hashlib
import math
import os
import re
from collections.abc import Mapping
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, ValidationError, model_validator

from wecopt.common.errors import WecoptError
from wecopt.common.section import Section, explain
from wecopt.sites.records import PeriodKind, SeaStates, Spectra
from wecopt.sites.site import Site, reduce
from wecopt.waves.band import DEFAULT_BAND, LONGEST, SHORTEST, Band, checked_band

_Lower = BeforeValidator(lambda text: text.strip().lower().replace(" ", "-") if isinstance(text, str) else text)
_Period = Annotated[float | None, Field(ge=10 * SHORTEST, le=LONGEST / 10)]

IN_MEMORY = "(in memory)"


class InMemory(str):
    """The name of a site that is a DataFrame or a dataset, which it carries. Only the name is stored or sent."""

    data: Any

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (IN_MEMORY,)

    def __deepcopy__(self, memo: object) -> Self:
        return self


def _site(given: Any) -> str | None:
    if given is None or isinstance(given, str | os.PathLike):
        return given if given is None else os.fspath(given)
    if not (hasattr(given, "to_csv") or hasattr(given, "dims")):
        raise ValueError(f"this must be a file's path, a DataFrame or an xarray dataset, not {given!r:.60}.")
    named = InMemory(IN_MEMORY)
    named.data = given
    return named


def _point(given: Any) -> Any:
    parts = re.split(r"\s*[,;]\s*|\s+", given.strip("[]() ")) if isinstance(given, str) else given
    try:
        latitude, longitude = map(float, parts)
    except (TypeError, ValueError):
        latitude = longitude = math.nan
    if given is not None and not (abs(latitude) <= 90 and -180 <= longitude <= 360):
        raise ValueError(f"give latitude and then longitude in degrees, such as [50.0, -8.0], not {given!r}.")
    return None if given is None else (latitude, longitude)


def _column(given: Any) -> Any:
    """A column's name or number as text. Several are joined by +."""
    if isinstance(given, list | tuple):
        return "+".join(map(str, given))
    return str(given) if isinstance(given, int) else given


_Column = Annotated[str | None, Field(min_length=1), BeforeValidator(_column)]
_Unit = BeforeValidator(lambda text: text.strip().lower().replace("hz", "Hz") if isinstance(text, str) else text)
_Sides = BeforeValidator(lambda given: ",".join(map(str, given)) if isinstance(given, list | tuple) else given)


class ColumnsSection(Section):
    """The columns of a site file, by name or by number."""

    hs: _Column = None
    te: _Column = None
    tp: _Column = None
    tz: _Column = None
    weight: _Column = None
    time: _Column = None
    flag: _Column = None
    frequency: _Column = None
    density: _Column = None


class SeaSection(Section):
    """One sea state."""

    hs: float = Field(gt=0, lt=100)
    te: _Period = None
    tp: _Period = None
    tz: _Period = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if [self.te, self.tp, self.tz].count(None) != 2:
            raise ValueError("give hs and exactly one of te, tp and tz.")
        return self


class WavesSection(Section):
    band: Annotated[Band, BeforeValidator(checked_band)] = DEFAULT_BAND
    site: Annotated[Any, BeforeValidator(_site)] = None
    sea: SeaSection | None = None
    site_period: Annotated[PeriodKind | None, _Lower] = None
    site_rows: Annotated[Literal["hs", "period"] | None, _Lower] = None
    site_sheet: str | None = None
    site_columns: ColumnsSection | None = None
    site_where: str | None = None
    site_point: Annotated[tuple[float, float] | None, BeforeValidator(_point)] = None
    site_unit: Annotated[Literal["m", "cm", "mm", "ft", "Hz", "rad/s"] | None, _Unit] = None
    site_bins: Annotated[str | None, _Sides] = None
    spectrum: Annotated[Literal["pierson-moskowitz", "bretschneider", "jonswap"] | None, _Lower] = None
    gamma: float | None = Field(default=None, ge=1, le=20)
    rated_power: float | None = Field(default=None, gt=0)
    conversion_efficiency: float | None = Field(default=None, gt=0, le=1)
    retune: bool | None = None
    cut_out: float | None = Field(default=None, gt=0, allow_inf_nan=False)

    @model_validator(mode="after")
    def _check(self) -> Self:
        given = [name for name, value in self if value is not None and name != "band"]
        if self.site and self.sea:
            raise ValueError("give either a site or one sea, not both.")
        if given and not self.has_site:
            raise ValueError(
                f'{given[0]} needs a sea. Add site = "FILE" (--site), or sea = {{ hs = 2, te = 8 }} (--sea).'
            )
        if self.gamma is not None and self.spectrum not in (None, "jonswap"):
            raise ValueError(f"gamma belongs to the JONSWAP spectrum, not {self.spectrum}. Remove one of them.")
        return self

    @property
    def has_site(self) -> bool:
        return bool(self.site or self.sea)

    @property
    def peakedness(self) -> float:
        return self.gamma or (3.3 if self.spectrum == "jonswap" else 1.0)

    def path(self, folder: Path) -> Path:
        return folder / Path(self.site or "").expanduser()

    def reduced(self, records: SeaStates | Spectra) -> Site:
        site = reduce(records, self.peakedness, self.cut_out or math.inf)
        return replace(site, account=[]) if self.sea else site

    def records(self, folder: Path) -> SeaStates | Spectra:
        if self.sea:
            kind: PeriodKind = "te" if self.sea.te else "tp" if self.sea.tp else "tz"
            return SeaStates(np.array([self.sea.hs]), np.array([getattr(self.sea, kind)]), np.ones(1), kind, "one sea")
        from wecopt.sites.readers import read_site_data, read_site_file

        given = self.model_dump(exclude_none=True, exclude={"site"})
        choices = {key.removeprefix("site_"): value for key, value in given.items() if key.startswith("site_")}
        if isinstance(self.site, InMemory):
            path, records = "The site", read_site_data(self.site.data, **choices)
        elif self.site == IN_MEMORY:
            raise WecoptError("This study's site was an object in memory. Give it again, or a file, as site.")
        else:
            path, records = str(self.path(folder)), read_site_file(self.path(folder), **choices)
        if isinstance(records, Spectra) and (self.spectrum or self.gamma):
            raise WecoptError(f"{path} holds measured spectra, which are used as they are. Remove spectrum and gamma.")
        if isinstance(records, SeaStates) and not np.average(records.hs, weights=records.weight) > 1e-9:
            raise WecoptError(f"{path} holds no waves: every height is zero. Check the file.")
        return records


def waves_section(keys: Mapping[str, Any]) -> WavesSection:
    try:
        return WavesSection.model_validate(keys)
    except ValidationError as error:
        raise explain(error) from None


def site_for(waves: WavesSection, folder: Path, stored: dict[str, Any] | None = None) -> Site | None:
    """The site that a [waves] table describes: the `stored` one, or else read from `folder`."""
    if stored:
        return Site.from_dict(stored)
    if not waves.has_site:
        return None
    if isinstance(waves.site, InMemory):
        return waves.reduced(waves.records(folder))
    path = waves.path(folder)
    status = path.stat() if waves.site and path.is_file() else None
    return _read_site(waves, folder.absolute(), status and (status.st_mtime_ns, status.st_size))


@lru_cache(maxsize=8)
def _read_site(waves: WavesSection, folder: Path, stamp: object) -> Site:
    site = waves.reduced(waves.records(folder))
    return replace(site, fingerprint=fingerprint(waves.path(folder))) if waves.site else site


def fingerprint(path: Path) -> str:
    """A digest of the file's bytes. It is empty for a large grid, of which only a point is ever read."""
    from wecopt.sites.readers.text.file_bytes import MOST_BYTES

    try:
        if not path.is_file() or path.stat().st_size > MOST_BYTES:
            return ""
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""
