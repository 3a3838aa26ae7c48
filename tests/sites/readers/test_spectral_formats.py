"""Small files in the layouts of wave models and buoys, which all hold one known spectrum."""

import json
import sys

import numpy as np
import pytest
import xarray as xr

from tests.helpers.site_files import read, refusal
from wecopt.common.errors import MissingExtra, WecoptError
from wecopt.sites.readers import read_site_data

pytest.importorskip("wavespectra")

FREQUENCY, DENSITY = [0.08, 0.1, 0.12], np.array([1.0, 4.0, 2.0])
SWAN = """SWAN   1
LOCATIONS
1
0.0 0.0
AFREQ
3
0.08
0.10
0.12
NDIR
4
0.0
90.0
180.0
270.0
QUANT
1
VaDens
m2/Hz/degr
-99
FACTOR
0.002777777778
1 1 1 1
4 4 4 4
2 2 2 2
"""
WAVEWATCH = f"""'WAVEWATCH III SPECTRA'      3     4     1 'points'
0.08 0.10 0.12
0.0 1.5708 3.1416 4.7124
20220912 060000
'buoy      '  40.98 -71.12  46.6  1.45 225.6  0.18  94.1
{" ".join(map(str, np.tile(DENSITY / (2 * np.pi), 4)))}
"""
BANDS = {"frequency": FREQUENCY, "df": [0.02] * 3, "varianceDensity": DENSITY.tolist()}
BANDS |= {name: [0.1] * 3 for name in ("a1", "b1", "a2", "b2", "direction", "directionalSpread")}


def spotter_json(*records):
    return json.dumps({"data": {"waves": [], "frequencyData": records}})


def spotter_csv():
    cells = {"Epoch Time": 1_600_000_000}
    cells |= {f"{name.replace('frequency', 'f')}_{i}": row[i] for name, row in BANDS.items() for i in range(3)}
    return f"{','.join(cells)}\n{','.join(map(str, cells.values()))}\n"


@pytest.mark.parametrize(
    "text",
    [SWAN, WAVEWATCH, spotter_json(BANDS | {"timestamp": "2020-09-13T12:00:00Z"}), spotter_csv()],
    ids=["swan", "wavewatch", "spotter-json", "spotter-csv"],
)
def test_the_spectrum_is_read(tmp_path, text):
    found = read(tmp_path, text)
    assert found.frequency == pytest.approx(FREQUENCY) and found.density == pytest.approx(DENSITY[None])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (SWAN.replace("NDIR", "QUANT"), "one-dimensional spectra"),
        (WAVEWATCH.replace("4     1", "4     2"), "several points"),
        (spotter_json(), "holds no spectra"),
    ],
    ids=["swan", "wavewatch", "spotter"],
)
def test_refusals(tmp_path, text, words):
    assert words in refusal(tmp_path, text)


def test_era5_holds_logarithms_per_radian():
    logarithms = np.log10(DENSITY / (2 * np.pi))[None, :, None] + np.zeros(24)
    axes = {"time": [np.datetime64("2020-01-01", "ns")], "frequency": [11, 12, 13], "direction": np.arange(1, 25)}
    data = xr.Dataset({"d2fd": (tuple(axes), logarithms)}, axes)
    found = read_site_data(data)
    assert found.frequency == pytest.approx(0.03453 * 1.1 ** np.arange(10, 13))
    assert found.density == pytest.approx(DENSITY[None])
    with pytest.raises(WecoptError, match="lacks some of ERA5's directions"):
        read_site_data(data.isel(direction=slice(20)))


def test_the_extra_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "wavespectra", None)
    with pytest.raises(MissingExtra, match="spectra"):
        read(tmp_path, SWAN)
