"""Presents the variables of a NetCDF file or an xarray dataset as columns, each loaded only when it is needed."""

import io
import re
import warnings
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, missing_extra
from wecopt.sites.readers.columns.frame import Column, Frame
from wecopt.sites.readers.labels import names

if TYPE_CHECKING:
    import xarray as xr

_CLASSIC = (b"CDF\x01", b"CDF\x02")
_BLOCK = 20_000_000
"""Bytes that are read at a time."""
_TRUE_CALENDARS = ("standard", "gregorian", "proleptic_gregorian", "julian")


def is_netcdf(head: bytes) -> bool:
    return head.startswith((*_CLASSIC, b"\x89HDF"))


class MemoryMap(NamedTuple):
    size: int
    release: Callable[[], None]


@dataclass(frozen=True)
class Variables:
    """`along` is the dimension that the records lie on, if any.

    `mapping` is that of a classic file into memory, which would grow to the whole file if never released.
    """

    data: "xr.Dataset"
    along: str | None = None
    mapping: MemoryMap | None = None

    @property
    def count(self) -> int:
        return self.data.sizes[self.along] if self.along else 1

    def column(self, name: Hashable) -> Column:
        attributes = self.data.variables[name].attrs
        unit = "s" if self.data.variables[name].dtype.kind == "m" else str(attributes.get("units", ""))
        if str(attributes.get("calendar", "standard")).lower() not in _TRUE_CALENDARS:
            unit = unit.partition(" since")[0]
        aliases = tuple(str(attributes.get(key, "")) for key in ("standard_name", "long_name"))
        if names.meaning(aliases[0]).rank > 3:
            aliases = aliases[:1]  # A long name is prose, which cannot overrule a standard one.
        qualified = (
            str(n)
            for n, v in self.data.variables.items()
            if name in str(v.attrs.get("ancillary_variables", "")).split()
        )
        return Column(str(name), cache(partial(self._load, name)), unit, aliases, _codes(attributes), tuple(qualified))

    def frame(self, chosen: Sequence[Hashable], count: int) -> Frame:
        return Frame([self.column(name) for name in chosen], np.arange(1, count + 1))

    def records(self) -> Frame:
        """The variables that have one value for each record, or one for all. Their clock is called "time"."""
        chosen = [name for name, variable in self.data.variables.items() if set(variable.dims) <= {self.along}]
        frame = self.frame(chosen, self.count)
        clocks = [
            c for name, c in zip(chosen, frame.columns, strict=True) if self.data[name].ndim and self.is_clock(name)
        ]
        clocks.sort(key=lambda column: (column.name != "valid_time", column.name != self.along))
        if not clocks:
            return replace(frame, columns=[column for column in frame.columns if column.name != "time"])
        clock = replace(clocks[0], name="time", aliases=(clocks[0].name,))
        return replace(frame, columns=[clock, *(c for c in frame.columns if c is not clocks[0] and c.name != "time")])

    def is_clock(self, name: Hashable) -> bool:
        variable = self.data.variables[name]
        is_counted = " since " in str(variable.attrs.get("units", ""))
        return variable.dtype.kind == "M" or is_counted or bool(re.fullmatch(r"(\w+ )?time", names.parted(str(name))))

    def blocks(self, name: Hashable, own: tuple[str, ...] = ()) -> Iterator[tuple[slice, Array]]:
        """Some records at a time, indexed [record, *own], NaN outside the variable's valid range."""
        variable = self.data.variables[name]
        if self.along not in variable.dims:
            values = _plain(variable.transpose(*own))
            yield slice(None), np.broadcast_to(values, (self.count, *values.shape))
            return
        touched = max(8 * variable.size, self.mapping.size if self.mapping else 0)
        step = max(1, self.count * _BLOCK // max(touched, 1))
        for start in range(0, self.count, step):
            rows = slice(start, start + step)
            yield rows, _plain(variable.isel({self.along: rows}).compute().transpose(self.along, *own))
            if self.mapping:
                self.mapping.release()

    def _load(self, name: Hashable) -> Array:
        return np.concatenate([block for _, block in self.blocks(name)] or [np.empty(0)])


def _plain(variable: "xr.Variable") -> Array:
    values = np.asarray(variable.values)
    if values.dtype.kind == "m":
        return np.asarray(values / np.timedelta64(1, "s"))
    if values.dtype.kind == "S":
        return np.char.decode(values, "utf-8", "replace")
    if values.dtype.kind != "f" or "flag_values" in variable.attrs:
        return values
    given = variable.attrs.get("valid_range", [variable.attrs.get("valid_min"), variable.attrs.get("valid_max")])
    for limit, beyond in zip(np.ravel(given), (np.less, np.greater), strict=False):
        if isinstance(limit, int | np.integer):  # Whole numbers are limits on the packed values.
            limit = limit * variable.encoding.get("scale_factor", 1) + variable.encoding.get("add_offset", 0)
        if isinstance(limit, int | float | np.number):
            values = np.where(beyond(values, limit) & ~np.isclose(values, limit), np.nan, values)
    return values


def _codes(attributes: dict[Any, Any]) -> dict[float, str]:
    given, meanings = attributes.get("flag_values", ()), str(attributes.get("flag_meanings", "")).split()
    codes = re.findall(r"-?\d+", given) if isinstance(given, str) else np.ravel(given).tolist()
    return dict(zip(map(float, codes), meanings, strict=True)) if len(codes) == len(meanings) else {}


@contextmanager
def opened(source: Path | bytes, head: bytes) -> Iterator[Variables]:
    """A NetCDF file, by its path or its bytes. Whatever its libraries raise while it is open becomes a WecoptError."""
    is_classic = head.startswith(_CLASSIC)
    try:
        import xarray as xr

        if not is_classic:
            import h5netcdf  # type: ignore[import-untyped, unused-ignore] # noqa: F401
            import h5py  # type: ignore[import-untyped, unused-ignore] # noqa: F401
    except ImportError as error:
        raise missing_extra("Reading NetCDF", error.name or "xarray", "netcdf") from None
    with library_errors("NetCDF file"):
        file: Any = io.BytesIO(source) if isinstance(source, bytes) else source
        engine, mapping = "scipy" if is_classic else "h5netcdf", None
        if is_classic and isinstance(source, Path):
            file, engine = xr.backends.ScipyDataStore(str(source)), "store"  # It opens again when next read.
            mapping = MemoryMap(source.stat().st_size, file.close)
        lazily: dict[str, Any] = {"cache": False, "create_default_indexes": False}
        with xr.open_dataset(file, engine=engine, decode_times=False, decode_timedelta=False, **lazily) as data:
            yield Variables(data, mapping=mapping)


@contextmanager
def library_errors(what: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of conventions that the file bends, which the user cannot mend
            yield
    except WecoptError:
        raise
    except Exception as error:  # Parsers pass on whatever a damaged file leads them to.
        cause = " ".join(f"{type(error).__name__}: {error}".split())[:200]
        raise WecoptError(f"The {what} is damaged, or in a layout that cannot be read ({cause}). Check it.") from None
