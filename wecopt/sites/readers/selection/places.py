"""Keeps to one site, in a file that may hold several stations or the points of a grid."""

import re

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.sites.readers.columns.frame import Column, Frame, listed
from wecopt.sites.readers.labels import names
from wecopt.sites.readers.quality import flags
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.selection import row_filter
from wecopt.sites.readers.selection.site_options import Options, remedy
from wecopt.sites.readers.text import cells
from wecopt.sites.readers.weighting import stamps

_STATION = re.compile(
    r"(wmo |ndbc )?(station|stn|site|buoy|platform|location|loc|spotter|mooring)s?( ?(id|name|code|no|nr|number))?"
)
# These may also number the rows, so they are stations only if they repeat.
_PERHAPS_STATION = re.compile(
    r"(point|node|grid point|gid)( ?(id|name|no|number))?|id|name|place|region|area|berth|[xy]p|easting|northing"
)
_POSITION = {"latitude": r"(gps |deploy )?lat(itude)?", "longitude": r"(gps |deploy )?(lon|long|lng|longitude)"}
_EARTH_RADIUS = 6371.0  # km
_SAME_PLACE = 5.0
"""Kilometres within which positions are those of one buoy on its mooring."""
_NEAR = 25.0
"""Kilometres by which a point may always lie outside a file's area. Twice as far from any data earns a warning."""


def one_site(frame: Frame, options: Options, tally: Tally, parallel: bool = True) -> Frame:
    """The records that the user has chosen, which must be those of one place.

    Without `parallel`, rows are expected to share their times, as the bands of a spectrum do.
    """
    frame = frame.only(row_filter.rows(frame, options, tally))
    if options.point and "point" not in tally.used and (position := positions(frame)):
        keep = nearest(*position, options.point, tally, within=_SAME_PLACE if _wanders(*position) else 0)
        tally.skip("rows of other points", np.count_nonzero(~keep))
        frame = frame.only(keep)
    settled = row_filter.columns_in(frame, options.where)
    for column in frame.columns:
        if column not in settled and names_places(column) and _differs(column):
            raise _several(frame, column)
    if not options.point and not set(settled) & set(_position_columns(frame)):
        position = positions(frame)
        if position and not _wanders(*position) and np.ptp(_from_first(*position)) > _SAME_PLACE:
            raise several_points(*position)
    if parallel:
        _refuse_parallel_series(frame, settled, options)
    return frame


def names_places(column: Column) -> bool:
    name = names.bare_parted(column.name)
    return bool(_STATION.fullmatch(name) or _PERHAPS_STATION.fullmatch(name))


def _differs(column: Column) -> bool:
    texts = [text.casefold() for text in column.texts() if not cells.is_blank(text)]
    is_sure = _STATION.fullmatch(names.bare_parted(column.name))
    return 1 < len(set(texts)) <= (len(texts) if is_sure else len(texts) / 2)


def _several(frame: Frame, column: Column) -> WecoptError:
    held = [text for text in dict.fromkeys(column.texts()) if text]
    return WecoptError(
        f"It holds {len(held):,} sets of records, told apart by '{column.name}': {listed(held)}. Choose one with "
        f"{remedy('where', equality(frame, column, held[0]))}."
    )


def equality(frame: Frame, column: Column, text: str) -> str:
    """The condition that a column has this value."""
    is_number = re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?", text)
    return f"{row_filter.handle(frame, column)} == {text if is_number else repr(text)}"


def _refuse_parallel_series(frame: Frame, settled: list[Column], options: Options) -> None:
    """Refuse records that share their times, if a column of few values, such as a model's name, parts them."""
    clock = stamps.columns(frame, options)
    if not clock or not frame.top:
        return
    times = list(zip(*(column.texts() for column in clock), strict=True))
    distinct = len(set(times))
    if distinct < 2 or distinct > 0.75 * len(times):
        return
    for column in frame.columns:
        if column in clock + settled or column.meaning.quantity or flags.is_flag(column):
            continue
        texts = column.texts()
        if len(set(texts)) <= 1.5 * len(times) / distinct and len(set(zip(times, texts, strict=True))) == len(times):
            raise _several(frame, column)


def is_position(column: Column, axis: str) -> bool:
    spellings = (names.bare_parted(name) for name in (column.name, *column.aliases[:1]))
    return any(re.fullmatch(rf"(\w+ )?{_POSITION[axis]}( deg\w*| [ne])?", name) for name in spellings)


def _position_columns(frame: Frame) -> list[Column]:
    found = [next((column for column in frame.columns if is_position(column, axis)), None) for axis in _POSITION]
    return [column for column in found if column] if all(found) else []


def positions(frame: Frame) -> tuple[Array, Array] | None:
    """Each record's latitude and longitude, NaN at a gap, if the file gives any."""
    if not (columns := _position_columns(frame)):
        return None
    latitude, longitude = (column.numbers() for column in columns)
    latitude[~((np.abs(latitude) <= 90) & (np.abs(longitude) <= 360))] = np.nan
    return (latitude, longitude) if np.isfinite(latitude).any() else None


def distances(latitude: Array, longitude: Array, point: tuple[float, float]) -> Array:
    """Great-circle distances from the point, in km, and infinite where there is no position."""
    north, east = np.radians(latitude - point[0]), np.radians(longitude - point[1])
    across = np.cos(np.radians(latitude)) * np.cos(np.radians(point[0]))
    haversine = np.clip(np.sin(north / 2) ** 2 + across * np.sin(east / 2) ** 2, 0, 1)
    return np.nan_to_num(2 * _EARTH_RADIUS * np.arcsin(np.sqrt(haversine)), nan=np.inf)


def _from_first(latitude: Array, longitude: Array) -> Array:
    known = np.isfinite(latitude)
    return distances(latitude[known], longitude[known], (latitude[known][0], longitude[known][0]))


def _wanders(latitude: Array, longitude: Array) -> bool:
    """Whether these are the fixes of a buoy. The points of a grid each recur as often as the others."""
    counts = np.unique((latitude + 1j * longitude)[np.isfinite(latitude)], return_counts=True)[1]
    return bool(len(counts) > 4 and (counts.max() == 1 or counts.min() < 0.1 * counts.max()))


def nearest(latitude: Array, longitude: Array, point: tuple[float, float], tally: Tally, within: float = 0) -> Array:
    """Which positions are the nearest to the point, or `within` so many km of that one."""
    away = distances(latitude, longitude, point)
    best = int(np.argmin(away))
    found, east = (float(latitude[best]), float(longitude[best])), (longitude - point[1] + 180) % 360 - 180
    apart = distances(latitude, longitude, found)
    others = apart[np.isfinite(apart) & (apart > 0)]
    inside = np.nanmin(latitude) <= point[0] <= np.nanmax(latitude) and np.nanmin(east) <= 0 <= np.nanmax(east)
    if not (inside and np.abs(east[best]) < 45) and away[best] > max(_NEAR, others.min() if len(others) else 0):
        raise WecoptError(
            f"The point {_shown(point)} is outside the file's area: the nearest is {away[best]:,.0f} km away. Give "
            f"latitude and then longitude, west and south negative, as in {remedy('point', as_option(found))}."
        )
    tally.used.add("point")
    said = f"The nearest point to {_shown(point)} is at {_shown(found)}, {away[best]:,.1f} km away."
    tally.say(said)
    if away[best] > 2 * _NEAR:
        tally.notes.append(f"{said} The waves there may differ from those at the site.")
    return apart <= within


def several_points(latitude: Array, longitude: Array, count: int = 0, alternative: str = "") -> WecoptError:
    """For some positions, or for the lines of a grid of `count` points."""
    if not count:
        known = np.isfinite(latitude)
        latitude, longitude = latitude[known], longitude[known]
        count = len(np.unique(latitude + 1j * longitude))
    middle = latitude[len(latitude) // 2], longitude[len(longitude) // 2]
    return WecoptError(
        f"It holds {count:,} points, at latitudes {latitude.min():g} to {latitude.max():g} and longitudes "
        f"{longitude.min():g} to {longitude.max():g}. Choose one with "
        f"{remedy('point', as_option(middle))}.{alternative}"
    )


def as_option(point: tuple[float, float]) -> list[float]:
    return [round(float(degrees), 4) for degrees in point]


def _shown(point: tuple[float, float]) -> str:
    return f"({point[0]:g}, {point[1]:g})"
