"""Unusual files, and what the readers say of each."""

import io
import zipfile

import numpy as np
import pytest
import xarray as xr

from tests.helpers.site_files import assert_seas, read, refusal
from wecopt.common.errors import WecoptError
from wecopt.sites.readers import read_site_data

TABLE = "Hs\\Te,6,8\n1,1,2\n2,3,4\n"
SPECTRUM = "frequency (Hz),density (m2/Hz)\n0.1,{0}\n0.2,{0}\n"


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("Hs,Te,a,a\n1,8,1,2\n", {"columns": {"weight": "a"}}, "2 columns are called 'a'"),
        ("Hs,T (m)\n1,8\n", {"columns": {"te": "2"}}, "Give periods in seconds"),
        (TABLE, {"bins": "top"}, "label of a bin"),
        ("Hs\\Te,6,8\n1,1,2\n", {"bins": "upper"}, "A single bin's width"),
        ("Hs\\Te,0,0.01\n1,1,2\n2,3,4\n", {"rows": "hs"}, "Check the labels of the bins"),
        ("Hs,Te\n1," + "8" * 2_000_000 + "\n", {}, "characters long"),
        ("Hs\\Te,6,8,1O\n1,1,2,9\n2,3,4,1\n", {}, "'1O'"),
        ("Hs,,Te\n,,6,8\n1,5,1,2\n3,9,3,4\n", {}, "2 labels each"),
        (SPECTRUM.format(0), {}, "spectra of zeros"),
        (SPECTRUM.format(900), {}, "typical Hs of 53.7 m"),
        ("frequency (Hz),density,bandwidth\n0.1,1,0\n0.2,1,0.1\n", {}, "band widths are not all"),
        ("frequency (Hz),density A,density B\n0.1,1,2\n0.2,1,2\n", {}, "could each be the spectral density"),
        ("time,frequency (Hz),density\n" + "2021-03-14,0.1,1\n" * 2, {}, "same frequencies once at each time"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals(tmp_path, text, options, words):
    assert words in refusal(tmp_path, text, **options)


def test_an_archive_that_is_no_workbook(tmp_path):
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("site.csv", TABLE)
    assert "zip archive but not a workbook" in refusal(tmp_path, data.getvalue())


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("Hs,Te\n8,1\n9,2\n", {}, "too steep to exist"),
        ("Hs,Te,flag\n1,8,good\n" + "2,8,bad\n" * 11, {}, "Quality flags removed 92%"),
        ("Hs\\Te,6,8\n0,1,2\n1,3,4\n", {}, "A bin is labelled 0"),
        ("Swell Hs\\Te,6,8\n1,1,2\n2,3,4\n", {}, "only a part of the sea"),
        (",9,12\n1,1,2\n2,3,4\n", {"rows": "period", "period": "te"}, "as asked, most seas are too steep"),
    ],
)
def test_warnings(tmp_path, text, options, words):
    assert any(words in note for note in read(tmp_path, text, **options).notes)


@pytest.mark.parametrize(
    "text",
    [
        "Hs,Te,flag\n1,8,\n2,9,\n",
        "Hs,Te\n1,8\n# 3,10\n2,9\n",
        "Hs,Te\n1,8\nHs,Te\n2,9\n",
        "day Hs Te\nm s\n1 1 8\n2 2 9\n",
        "Hs\\Te,8,9,Remarks\n1,1,0,calm\n2,0,1,\n",
    ],
)
def test_what_holds_no_waves_is_passed_over(tmp_path, text):
    assert_seas(read(tmp_path, text), [(1, 8, 1), (2, 9, 1)], "te")


def spectra(values=1.0, units="m2/Hz", **others):
    density = (("time", "frequency"), np.full((2, 3), values), {"units": units})
    return xr.Dataset({"efth": density} | others, {"frequency": ("frequency", [0.1, 0.2, 0.3], {"units": "Hz"})})


@pytest.mark.parametrize(
    ("data", "options", "words"),
    [
        (spectra(), {"columns": {"density": "S"}}, "no variable 'S' over frequency"),
        (spectra(density=spectra().efth), {}, "could each be the spectra"),
        (spectra(np.nan), {}, "wholly missing spectra: 2"),
        (spectra().drop_vars("frequency"), {}, "no values for its dimension"),
        (spectra(units="log10(m2/Hz)"), {}, "holds logarithms"),
        (spectra().expand_dims(station=[1, 2]), {"where": "station == 3"}, "station == 3"),
        (spectra().expand_dims(member=[1, 2]), {}, "It holds 2 series"),
        (spectra().expand_dims(direction=[0, 180]), {}, "per degree or per radian"),
        (
            spectra().expand_dims(station=[1, 2]).assign(lat=("station", [50, 51]), lon=("station", [0, 0])),
            {},
            "2 points",
        ),
    ],
)
def test_refusals_of_datasets(data, options, words):
    with pytest.raises(WecoptError, match=words):
        read_site_data(data, **options)


def test_a_dataset_may_give_the_edges_of_its_bands():
    edges = np.array([0.1, 0.2, 0.3])[:, None] + [-0.025, 0.025]
    bounded = spectra(edges=(("frequency", "side"), edges))
    bounded.frequency.attrs["bounds"] = "edges"
    for data in (bounded, spectra(frequency1=("frequency", edges[:, 0]), frequency2=("frequency", edges[:, 1]))):
        assert read_site_data(data).density == pytest.approx(np.full((2, 3), 0.5))


def test_a_datasets_periods_may_be_durations_and_its_limits_whole_numbers():
    heights = ("time", [1.0, 2.0, 25.0], {"units": "m", "valid_range": np.array([0, 20])})
    data = xr.Dataset({"hs": heights, "te": ("time", np.array([8, 9, 10], "timedelta64[s]"))})
    assert_seas(read_site_data(data), [(1, 8, 1), (2, 9, 1)], "te")
