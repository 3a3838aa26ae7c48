"""Public files from NDBC, SAM and MHKiT."""

import csv

import numpy as np
import pytest

from tests.helpers.site_files import deep_flux
from tests.helpers.support import shared
from wecopt.common.errors import WecoptError
from wecopt.sites.moments import bin_widths, energy_flux, energy_period, significant_height
from wecopt.sites.readers import read_site_file


@pytest.mark.parametrize(
    ("name", "rows", "wholly", "partly"),
    [
        ("41010_realtime.data_spec", 149, 0, 0),
        ("46022w1997_YY.txt", 744, 22, 0),
        ("46022w1999_YYYY.txt", 744, 6, 0),
        ("46022w2005_YYYY_mm.txt", 522, 0, 78),
        ("46022w2016_hashYY.txt", 744, 0, 0),
        ("46042w1996_fullyear.txt.gz", 8712, 112, 0),
    ],
)
def test_spectra_agree_with_mhkit(name, rows, wholly, partly):
    found = read_site_file(shared(f"data/ndbc_swden/{name}"))
    assert len(found.lines) == rows - wholly - partly and found.weight is None
    assert [found.skipped.get(f"{how} missing spectra", 0) for how in ("wholly", "partly")] == [wholly, partly]
    with shared("data/mhkit_reference.csv").open() as file:
        references = [row for row in csv.DictReader(file) if row["file"] == name]
    assert len(references) == 5
    density = found.density[[found.lines.tolist().index(int(row["line"])) for row in references]]
    # MHKiT's widths are backward differences, which are right only for even bands.
    steps = np.diff(found.frequency)
    spectra = found.frequency, density * np.r_[steps[0], steps] / bin_widths(found.frequency)
    for column, values in {
        "Hm0_m": significant_height(*spectra),
        "Te_s": energy_period(*spectra),
        "J_deep_Wm": energy_flux(*spectra, np.inf, 1025, 9.80665),
        "J_h60_Wm": energy_flux(*spectra, 60, 1025, 9.80665),
    }.items():
        assert values == pytest.approx([float(row[column]) for row in references], rel=1e-4)


@pytest.mark.parametrize(("name", "flux"), [("46022w2016_hashYY.txt", 81_862), ("46022w2005_YYYY_mm.txt", 93_270)])
def test_flux_with_the_published_band_widths(name, flux):
    assert deep_flux(read_site_file(shared(f"data/ndbc_swden/{name}"))) == pytest.approx(flux, abs=1)


def test_rounded_centres_have_the_published_widths():
    found = read_site_file(shared("data/ndbc_swden/41010_realtime.data_spec"))
    assert bin_widths(found.frequency).tolist() == [0.005] * 13 + [0.01] * 26 + [0.02] * 7


def test_a_buoy_with_quality_flags():
    found = read_site_file(shared("data/scatter/bideford_2019_flagged.txt"))
    assert deep_flux(found) == pytest.approx(10_707, abs=1) and found.hs.max() < 6.7
    found = read_site_file(shared("data/scatter/bideford_2019_flagged.txt"), where="flag not in [1, 2]")
    assert deep_flux(found) == pytest.approx(11_096, abs=1) and found.hs.max() == 6.65


@pytest.mark.parametrize(
    ("name", "options", "height"),
    [
        # Rebuilt over direction it gives 0.660, since 11 records that lack directions then count as calm.
        ("42098w9999.nc", {}, 0.681),
        ("ww3file.nc", {"point": (19.95, 92.1)}, 0.722),
        ("ww3file.nc", {"where": "station == 2"}, 0.753),
        ("swanfile.spec", {}, 2.868),
        # wavespectra's hs gives 1.1023, as it takes 9.7403° from two rounded directions for 36 sectors of 10°.
        ("ww3station.spec", {}, 1.1023 * (10 / 9.7403) ** 0.5),
        ("spotter_20180214.json", {}, 2.0655),  # 2.0652 with the file's band widths, 2.0657 with wavespectra's
    ],
)
def test_spectra_of_models_and_buoys(name, options, height):
    found = read_site_file(shared(f"data/spectra/{name}"), **options)
    assert significant_height(found.frequency, found.density).mean() == pytest.approx(height, abs=5e-4)


def test_era5_spectra():
    import wavespectra

    path = shared("data/spectra/era5file.nc")
    found = read_site_file(path, point=(36, -36))
    expected = wavespectra.read_era5(path).sel(lat=36, lon=324).spec.hs(tail=False)
    assert significant_height(found.frequency, found.density) == pytest.approx(expected.values, rel=1e-5)
    with pytest.raises(WecoptError, match=r"on land.*site_point=\[0.0, 72.0\]"):
        read_site_file(path, point=(36, 72))


@pytest.mark.parametrize("name", ["humboldt_hs_te.csv", "pacwave_south_hs_te.csv"])
def test_sam_tables(name):
    path = shared(f"data/scatter/{name}")
    found, table = read_site_file(path), np.genfromtxt(path, delimiter=",", skip_header=2)
    row, column = np.nonzero(table[1:, 1:])
    expected = table[row + 1, 0], table[0, column + 1], table[row + 1, column + 1]
    np.testing.assert_array_equal((found.hs, found.period, found.weight), expected)
    assert found.period_kind == "te" and not found.skipped and not found.notes


def test_weighted_list():
    path = shared("data/scatter/pacwave_cluster_32.csv")
    _, te, hs, weight, tp, _ = np.loadtxt(path, delimiter=",", skiprows=1).T
    found = read_site_file(path)
    np.testing.assert_array_equal((found.hs, found.period, found.weight), (hs, te, weight))
    np.testing.assert_array_equal(read_site_file(path, period="tp").period, tp)


@pytest.mark.parametrize(
    ("name", "count", "skipped", "first"),
    [
        ("scatter/pacwave_hindcast_1995_hs_tp_series.csv", 8748, 0, (2.4843662, 14.662757)),
        ("ndbc_stdmet/46097h201908qc.txt", 744, 3720, (1.07, 8.3)),
    ],
)
def test_series(name, count, skipped, first):
    found = read_site_file(shared(f"data/{name}"))
    assert (len(found.hs), sum(found.skipped.values()), found.period_kind) == (count, skipped, "tp")
    assert (found.hs[0], found.period[0]) == first and set(found.weight) == {1}


def test_realtime_weather_gives_one_record_an_hour():
    found = read_site_file(shared("data/ndbc_stdmet/46097_realtime.txt"))
    assert (len(found.hs), sum(found.skipped.values())) == (500, 2500)
    assert (found.hs[-1], found.period[-1]) == (1.5, 15) and set(found.weight) == {1}


def test_station_without_waves():
    with pytest.raises(WecoptError, match="no usable wave values"):
        read_site_file(shared("data/ndbc_stdmet/tplm2h2020_no_waves.txt"))
