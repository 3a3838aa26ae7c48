"""NetCDF files as their publishers lay them out, and objects in memory."""

import gzip
import sys
import tracemalloc
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
import pytest
import xarray as xr

from tests.helpers.site_files import assert_seas, deep_flux, read, refusal
from wecopt.common.errors import MissingExtra
from wecopt.sites.readers import read_site_data, read_site_file
from wecopt.sites.readers.columns import variables

HS, PERIOD = np.array([1.0, 2.0, 3.0, 2.5]), np.array([8.0, 10.0, 12.0, 9.0])
SEAS = [(hs, period, 1) for hs, period in zip(HS, PERIOD, strict=True)]
TIMES = pd.date_range("2021-03-01", periods=4, freq="h")
HEIGHT = {"standard_name": "sea_surface_wave_significant_height", "units": "m"}
PEAK = {"standard_name": "sea_surface_wave_period_at_variance_spectral_density_maximum", "units": "s"}
FREQUENCY, DENSITY = np.array([0.08, 0.1, 0.12]), np.array([1.0, 4.0, 2.0])
FLUX = 1025 * 9.81**2 / (4 * np.pi) * (DENSITY / FREQUENCY).sum() * 0.02


def saved(data, engine="h5netcdf", **keys):
    with TemporaryDirectory() as folder:
        data.to_netcdf(path := Path(folder, "saved.nc"), engine=engine, **keys)
        return path.read_bytes()


def era5():
    """The seas are at (50, 352), and there is land at (50, 353)."""
    axes, scale = ("valid_time", "latitude", "longitude"), np.array([[2, 2], [1, np.nan]])
    names = {"long_name": "Significant height of combined wind waves and swell", "standard_name": "unknown"}
    fields = {
        "swh": (axes, HS[:, None, None] * scale, names | {"units": "m"}),
        "shts": (axes, HS[:, None, None] * scale / 2, {"long_name": "Significant height of total swell", "units": "m"}),
        "mwp": (axes, PERIOD[:, None, None] + 0 * scale, {"long_name": "Mean wave period", "units": "s"}),
        "tp": (axes, np.full((4, 2, 2), 0.5), {"long_name": "Total precipitation", "units": "m"}),
    }
    return xr.Dataset(fields, {"valid_time": TIMES, "latitude": [51.0, 50.0], "longitude": [352.0, 353.0], "number": 0})


@pytest.mark.parametrize("engine", ["h5netcdf", "scipy"])
def test_a_packed_grid(tmp_path, engine):
    packing = {"dtype": "int16", "scale_factor": 0.25, "_FillValue": -32767}
    data = saved(era5(), engine, encoding={"swh": packing, "mwp": packing})
    found = read(tmp_path, data, point=(50.1, -8.1))
    assert_seas(found, SEAS, "te")
    assert found.dates.astype("datetime64[m]").tolist() == TIMES.tolist()
    assert_seas(read(tmp_path, gzip.compress(data), where="latitude == 50 and longitude < 353"), SEAS, "te")
    assert "It holds 4 points" in refusal(tmp_path, data)
    assert "on land" in (message := refusal(tmp_path, data, point=(50, -7))) and "--site-point 50.0,352.0" in message
    assert "outside the file's area" in refusal(tmp_path, data, point=(-8, 50))
    assert "damaged" in refusal(tmp_path, data[:300])


def test_era5_versions_are_joined():
    point = era5().isel(latitude=1, longitude=0)
    early = point.valid_time < TIMES[2]
    assert_seas(read_site_data(xr.concat([point.where(early), point.where(~early)], "expver")), SEAS, "te")


def test_a_copernicus_buoy(tmp_path):
    def levels(values, fill=np.nan):
        return ("TIME", "DEPTH"), np.column_stack([np.full(4, fill), values])

    legend = {"flag_values": [0, 1, 2, 4], "flag_meanings": "no_qc_performed good_data probably_good_data bad_data"}
    fields = {
        "VHM0": (*levels(HS), HEIGHT | {"ancillary_variables": "VHM0_QC"}),
        "VAVH": (*levels(0.9 * HS), HEIGHT),
        "VHM0_QC": (*levels([0, 1, 2, 4]), legend),
        "VAVH_QC": (*levels([4, 4, 4, 4]), legend),
        "VTPK": (*levels(PERIOD), PEAK),
        "VHM0_WW": (*levels(HS / 2), {"standard_name": "sea_surface_wind_wave_significant_height"}),
        "TIME_QC": ("TIME", [4, 1, 1, 1], legend),
    }
    data = xr.Dataset(fields, {"TIME": TIMES, "LATITUDE": [50.0] * 4, "LONGITUDE": [-8.0] * 4})
    assert_seas(read(tmp_path, saved(data), point=(50, -8)), SEAS[:3], "tp")


def test_cdip_has_series_and_spectra(tmp_path):
    legend = {"flag_values": [1, 2, 3, 4, 9], "flag_meanings": "good not_evaluated questionable bad missing"}
    fields = {
        "waveHs": ("waveTime", HS, HEIGHT | {"ancillary_variables": "waveFlagPrimary waveFlagSecondary"}),
        "waveTp": ("waveTime", PERIOD, PEAK | {"units": "second"}),
        "waveFlagPrimary": ("waveTime", [1, 2, 1, 4], legend),
        "waveFlagSecondary": ("waveTime", [0, 1, 0, 0], {"flag_values": [0, 1], "flag_meanings": "unspecified spike"}),
        "waveEnergyDensity": (
            ("waveTime", "waveFrequency"),
            np.outer([1, 1, 1, 9], DENSITY),
            {"units": "meter^2 second"},
        ),
        "waveBandwidth": ("waveFrequency", [0.01] * 3),
        "sstFlagPrimary": ("sstTime", [4, 4], legend),
        "metaDeployLatitude": 50.0,
        "metaDeployLongitude": -8.0,
    }
    data = saved(
        xr.Dataset(fields, {"waveTime": TIMES, "waveFrequency": ("waveFrequency", FREQUENCY, {"units": "hertz"})})
    )
    assert deep_flux(read(tmp_path, data)) == pytest.approx(FLUX / 2, rel=1e-6)
    assert_seas(read(tmp_path, data, period="tp"), SEAS[:3], "tp")


def test_ndbc_with_unmarked_fill_values(tmp_path):
    def column(values):
        return ("time", "latitude", "longitude"), np.float32(values)[:, None, None]

    fields = {
        "wave_height": (*column([1, 2, 3, 99.9]), {"units": "meters"}),
        "dominant_wpd": (*column([8, 10, 12, 99]), {"units": "seconds"}),
        "average_wpd": (*column([5, 6, 7, 99]), {"units": "seconds"}),
    }
    data = xr.Dataset(fields, {"time": TIMES, "latitude": [40.0], "longitude": [-124.0]})
    assert_seas(read(tmp_path, saved(data, "scipy")), SEAS[:3], "tp")


def test_stations_by_name_and_a_valid_range(tmp_path):
    axes = ("station", "time")
    fields = {
        "a": (axes, [100 * HS, 200 * HS], HEIGHT | {"units": "cm", "valid_max": 280.0}),
        "b": (axes, [PERIOD, PERIOD], PEAK),
        "station_name": ("station", np.array([b"A1", b"B2"])),
    }
    data = saved(xr.Dataset(fields, {"time": TIMES}))
    assert "station_name == 'A1'" in refusal(tmp_path, data)
    assert_seas(read(tmp_path, data, where="station_name == 'A1' and b > 8"), [SEAS[1], SEAS[3]], "tp")


@pytest.mark.parametrize(("unit", "per"), [("m2 s degree-1", 1 / 360), ("m2 s rad-1", 1 / (2 * np.pi))])
def test_directional_spectra(unit, per):
    coordinates = {"freq": FREQUENCY, "dir": np.arange(0, 360, 30)}
    spectrum = xr.DataArray(np.outer(DENSITY, np.full(12, per)), coordinates, name="efth", attrs={"units": unit})
    assert deep_flux(read_site_data(spectrum)) == pytest.approx(FLUX, rel=1e-6)


@pytest.mark.parametrize("engine", ["h5netcdf", "scipy"])
def test_a_grid_is_not_loaded_whole(tmp_path, monkeypatch, engine):
    axes, path = ("time", "lat", "lon"), tmp_path / "grid.nc"
    field = np.ones((200, 60, 60), np.float32)
    coordinates = {"time": pd.date_range("2020", periods=200), "lat": np.arange(60.0), "lon": np.arange(60.0)}
    xr.Dataset({"hs": (axes, field), "tp": (axes, 9 * field)}, coordinates).to_netcdf(path, engine=engine)
    monkeypatch.setattr(variables, "_BLOCK", 1_000_000)
    tracemalloc.start()
    found = read_site_file(path, point=(10, 20))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert len(found.hs) == 200 and peak < field.nbytes / 2


def test_data_frames():
    series = pd.DataFrame({"Hs": HS, "Tp": PERIOD}, TIMES)
    assert_seas(found := read_site_data(series), SEAS, "tp")
    assert found.dates is not None
    assert_seas(read_site_data(series.reset_index(drop=True).iloc[[0, 1, 3]]), [*SEAS[:2], SEAS[3]], "tp")
    assert_seas(read_site_data(pd.crosstab(series.Hs, series.Tp)), SEAS, "tp")
    assert_seas(read_site_data(xr.DataArray(pd.crosstab(series.Hs, series.Tp))), SEAS, "tp")
    binned = pd.crosstab(pd.cut(series.Hs, [0, 2, 4]), pd.cut(series.Tp, [7, 9, 13]))
    assert_seas(read_site_data(binned), [(1, 8, 1), (1, 11, 1), (3, 8, 1), (3, 11, 1)], "tp")
    spectra = pd.DataFrame([DENSITY] * 4, TIMES, FREQUENCY)
    for table in (spectra, spectra.T, pd.Series(DENSITY, pd.Index(FREQUENCY, name="f"), name="S")):
        assert deep_flux(read_site_data(table)) == pytest.approx(FLUX, rel=1e-6)


def test_a_missing_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "wavespectra", None)
    with pytest.raises(MissingExtra, match="'spectra'"):
        read(tmp_path, "SWAN   1\n")
