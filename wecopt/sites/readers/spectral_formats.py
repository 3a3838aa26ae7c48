"""Reads the spectral files of SWAN, WAVEWATCH III, Spotter and ERA5 through wavespectra."""

import re
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType
from typing import TYPE_CHECKING

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, missing_extra
from wecopt.sites.readers.columns.variables import Variables, library_errors
from wecopt.sites.readers.selection.site_options import Options

if TYPE_CHECKING:
    import xarray as xr

_SWAN, _WAVEWATCH, _SPOTTER = "SWAN spectra", "WAVEWATCH III spectra", "Spotter spectra"
_ERA5_LOWEST, _ERA5_RATIO = 0.03453, 1.1
"""ERA5 numbers its frequencies from 1. The first is this many Hz, and each is this ratio above the last."""


def recognise(text: str, options: Options) -> str | None:
    head = text[:20_000].lstrip()
    if re.match(r"SWAN\s+1\b", head):
        return _SWAN
    if head.startswith("'WAVEWATCH III SPECTRA'"):
        return _WAVEWATCH
    if head.startswith("{") and '"frequencyData"' in text:
        return _SPOTTER
    return _SPOTTER if "varianceDensity_0" in head.partition("\n")[0] and not options.asks_for_series else None


def dataset(text: str, layout: str) -> "xr.Dataset":
    """The file as wavespectra reads it, from a copy in plain text whatever its encoding or compression."""
    wavespectra, text = _wavespectra(layout), text.strip() + "\n"
    with TemporaryDirectory() as folder, library_errors(f"file of {layout}"):
        path = Path(folder, "spectra.json" if text.startswith("{") else "spectra.txt")
        path.write_text(text, encoding="ascii", errors="replace")
        if layout == _SPOTTER:
            return _spotter(path)
        if layout == _WAVEWATCH:
            if int(text.split("'")[2].split()[2]) > 1:
                raise WecoptError("It holds several points, which can be read only from WAVEWATCH III's NetCDF output.")
            data = wavespectra.read_ww3_station(str(path))[["efth"]].squeeze(["lat", "lon"], drop=True)
        else:
            if not re.search(r"^\s*[NC]DIR\b", text, re.M):
                raise WecoptError("It holds SWAN's one-dimensional spectra. Use its two-dimensional output (SPEC2D).")
            data = wavespectra.read_swan(str(path), as_site=True)
            data = data.assign_coords(site=np.arange(1, data.sizes["site"] + 1))
            if not re.search(r"^\s*LONLAT\b", text, re.M):
                data = data.rename(lon="xp", lat="yp")
            if not re.search(r"^\s*TIME\b", text, re.M):  # A stationary run is given the time at which it is read.
                data = data.squeeze("time", drop=True)
        data["efth"].attrs = {"units": "m2/Hz/degree"}
        return data


def _spotter(path: Path) -> "xr.Dataset":
    from wavespectra.input.spotter import SpotterCSV, SpotterJson

    if path.suffix == ".json":
        file = SpotterJson(str(path))
        if not file.data["frequencyData"]:
            raise WecoptError("It holds no spectra. Download it again with its frequency data.")
        file.data["waves"] = file.data["frequencyData"]  # Times are taken from the waves, which may be more often.
        widths = file.data["frequencyData"][0].get("df", [])
    else:
        file = SpotterCSV(str(path))
        widths = file.data.filter(regex=r"^df_\d+").to_numpy()[0]
    data = file.read_spectra()[["efth"]].astype(float)
    data["efth"].attrs = {"units": "m2/Hz"}
    return data.assign(df=("freq", np.asarray(widths, float))) if len(widths) == data.sizes["freq"] else data


def era5(source: Variables, own: tuple[str, ...]) -> tuple[Array, Array]:
    """Frequencies in Hz, and densities in m²/Hz, from ERA5's logarithms at one point."""
    _wavespectra("ERA5 spectra")
    import xarray as xr
    from wavespectra.input.era5 import from_era5

    numbers = np.asarray(source.data[own[0]].values, float)
    if len(own) < 2 or source.data.sizes[own[1]] % 12 or (np.diff(numbers) != 1).any() or numbers[0] < 1:
        raise WecoptError("It lacks some of ERA5's directions or frequencies. Download them all.")
    lowest, axes = _ERA5_LOWEST * _ERA5_RATIO ** (numbers[0] - 1), ("time", "frequency", "direction")
    frequency, density = np.empty(0), np.empty((source.count, len(numbers)))
    for rows, block in source.blocks("d2fd", own):
        coordinates = {axis: np.arange(size) for axis, size in zip(axes, block.shape, strict=True)}
        spectra = from_era5(xr.Dataset({"d2fd": (axes, block)}, coordinates), f0=lowest, df=_ERA5_RATIO)["efth"]
        frequency, density[rows] = spectra["freq"].values, spectra.values.sum(axis=2) * 360 / block.shape[2]
    return np.asarray(frequency, float), density


def _wavespectra(layout: str) -> ModuleType:
    try:
        import wavespectra
    except ImportError:
        raise missing_extra(f"Reading {layout}", "wavespectra", "spectra") from None
    return wavespectra
