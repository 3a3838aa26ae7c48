"""Reads a site's waves from a file, whose format is recognised by its content and never by its name."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields, replace
from functools import partial
from pathlib import Path
from typing import Any

from wecopt.common.errors import WecoptError, worded
from wecopt.common.text import decode
from wecopt.sites.readers import dataset, layouts, spectral_formats, workbook
from wecopt.sites.readers.columns import variables
from wecopt.sites.readers.labels import names
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.selection.site_options import Options
from wecopt.sites.readers.text import file_bytes
from wecopt.sites.records import SeaStates, Spectra

__all__ = ["read_site_data", "read_site_file"]


def read_site_file(path: Path, **choices: Any) -> SeaStates | Spectra:
    """The sea states or spectra in a site file, with an account of them. `choices` are the fields of `Options`."""
    options, tally, path = Options(**choices), Tally(), Path(path)
    head = file_bytes.head(path)
    data = b"" if variables.is_netcdf(head) else file_bytes.contents(path)
    with _naming(f"the site file {path}"):
        data = file_bytes.unzipped(data)
        if variables.is_netcdf(data or head):
            with variables.opened(data or path, data[:8] or head) as file:
                found = dataset.read(file, options, tally, "NetCDF spectra")
        elif workbook.is_workbook(data):
            sheet, text = workbook.sheet_text(data, options.sheet, partial(layouts.holds_waves, options))
            tally.used.add("sheet")
            found = layouts.read(text, options, tally)
            found = replace(found, layout=f"{found.layout}, on sheet '{sheet}'")
        else:
            file_bytes.refuse_binary(data)
            text = decode(data)
            del data
            found = _read_text(text, options, tally)
    return _noting_unused(found, options, tally)


def read_site_data(data: Any, **choices: Any) -> SeaStates | Spectra:
    """The same from a pandas or xarray object."""
    options, tally = Options(**choices), Tally()
    with _naming(f"this {type(data).__name__} as a site"):
        if hasattr(data, "dims") and {names.meaning(str(dim)).quantity == "hs" for dim in data.dims} == {True, False}:
            data = data.to_pandas() if hasattr(data, "ndim") and data.ndim == 2 else data  # a scatter table
        if hasattr(data, "data_vars") or hasattr(data, "to_dataset"):
            import xarray as xr

            with variables.library_errors("dataset"):
                whole = data if hasattr(data, "data_vars") else data.to_dataset(name=data.name or "efth")
                decoded = xr.decode_cf(whole, decode_times=False, decode_timedelta=False)
                found = dataset.read(variables.Variables(decoded), options, tally, "spectra in a dataset")
        else:
            table = data if hasattr(data, "columns") else data.to_frame()
            found = layouts.read(workbook.frame_text(table), options, tally)
    return _noting_unused(found, options, tally)


def _read_text(text: str, options: Options, tally: Tally) -> SeaStates | Spectra:
    if layout := spectral_formats.recognise(text, options):
        with variables.library_errors(f"file of {layout}"):
            return dataset.read(variables.Variables(spectral_formats.dataset(text, layout)), options, tally, layout)
    return layouts.read(text, options, tally)


@contextmanager
def _naming(what: str) -> Iterator[None]:
    try:
        yield
    except WecoptError as error:
        raise type(error)(f"Cannot use {what}. {error}") from None


def _noting_unused(found: SeaStates | Spectra, options: Options, tally: Tally) -> SeaStates | Spectra:
    is_spectral = isinstance(found, Spectra)
    used = tally.used | ({"period"} if not is_spectral else set())
    if options.unit and is_spectral == (options.unit in ("Hz", "rad/s")):
        used.add("unit")
    for key in (field.name for field in fields(options)):
        if getattr(options, key) and key not in used | {"columns"}:
            name = worded(python=f"site_{key}", shell=f"--site-{key} (site_{key})")
            found.notes.append(f"{name} does not apply to this file ({found.layout}), and was not used.")
    return found
