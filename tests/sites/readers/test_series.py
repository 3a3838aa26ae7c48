from datetime import datetime, timedelta

import pytest

from tests.helpers.site_files import assert_seas, read, refusal

ROWS = "2020-01-01 00:00,1.5,8\n2020-01-01 01:00,2.5,10\n"
SERIES = "time,Hs,Tp\n" + ROWS
SEAS = [(1.5, 8, 1), (2.5, 10, 1)]


@pytest.mark.parametrize(
    ("names", "kind"),
    [
        ("Hm0 (m),Te (s)", "te"),
        ("HM0_M,TM-10", "te"),
        ("significant_wave_height_0,energy_period_0", "te"),
        ("Significant Wave Height [m],Peak Period [s]", "tp"),
        ("waveHs,waveTp", "tp"),
        ("VHM0,VTPK", "tp"),
        ("swh,pp1d", "tp"),
        ("Wave height,Dominant wave period", "tp"),
        ("H_s,T_z", "tz"),
        ("Hsig,Tm02", "tz"),
        ("H1/3,Zero-upcrossing period", "tz"),
        (
            "sea_surface_wave_significant_height,"
            "sea_surface_wave_mean_period_from_variance_spectral_density_inverse_frequency_moment",
            "te",
        ),
    ],
)
def test_column_names(tmp_path, names, kind):
    assert_seas(read(tmp_path, f"time,{names}\n{ROWS}"), SEAS, kind)


LAYOUTS = {
    "titles": "Hs, Tp, at a buoy\nDepth,40\n\n" + SERIES + "End of data\n",
    "units row": "time,Hs,Tp\nUTC,m,s\n" + ROWS,
    "decimal commas": SERIES.replace(",", ";").replace(".", ","),
    "spaces": "# time Hs (m) Tp (s)\n" + ROWS.replace(",", "   "),
    "date and time in spaces": "date time Hs Tp\n" + ROWS.replace(",", " "),
    "no times": "Hs,Tp\n1.5,8\n2.5,10\n",
    "index": ",Hs,Tp\n0,1.5,8\n1,2.5,10\n",
    "other columns": "Hmax,Swell Hs,Tp,Peak direction,Hs,Hs flag,T\n3,1,8,270,1.5,1,12\n4,1,10,99,2.5,1,12\n",
    "calendar": "YY,MM,DD,hh,Hs,Tp,count\n20,1,1,0,1.5,8,5\n20,1,1,1,2.5,10,9\n",
    "joined files": SERIES + SERIES,
    "summary row": SERIES + "Mean,2,9\n",
    "centimetres": "Hs,Tp\n(cm),(s)\n150,8\n250,10\n",
    "ranges": "Hs,Tp,hours\n1-2,7-9,5\n2-3,9-11,5\n",
    "empty Te": "Hs,Te,Tp\n1.5,,8\n2.5,,10\n",
    "unnamed last column": "Hs,Tp,\n1.5,8,0\n2.5,10,1000\n",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(tmp_path, name):
    assert_seas(read(tmp_path, LAYOUTS[name]), SEAS, "tp")


@pytest.mark.parametrize(
    "name", ["weights", "Probability", "Occurrence (%)", "hours per year", "count", "%", "% of time"]
)
def test_weighted_list(tmp_path, name):
    found = read(tmp_path, f"Hs,Te,{name}\n1.5,8,99\n2.5,10,999\n3,11,0\n3,12,\nTotal,,1098\n")
    assert_seas(found, [(1.5, 8, 99), (2.5, 10, 999)], "te")
    assert found.skipped == {"rows of zero weight": 1, "rows with no weight": 1, "rows of totals": 1}


def test_hours_that_count_up_are_not_weights(tmp_path):
    assert list(read(tmp_path, "hours,Hs,Te\n0,1,8\n3,2,9\n6,3,10\n").weight) == [1, 1, 1]


def test_choice_of_period(tmp_path):
    text = "Tz,Tp,Hs,Te\n6,9,2,8\n"
    assert [read(tmp_path, text, period=kind).period[0] for kind in (None, "te", "tp", "tz")] == [8, 8, 9, 6]


@pytest.mark.parametrize("marker", ["", "NaN", "MM", "99", "99.00", "999", "-999", "9999", "-9.9", "n/a", "-", "inf"])
def test_gap_markers(tmp_path, marker):
    gaps = f"2019-01-01,{marker},{marker}\n2019-01-02,{marker},8\n2019-01-03,2,{marker}\n"
    found = read(tmp_path, f"time,Hs,Tp\n{gaps}{ROWS}")
    assert_seas(found, SEAS, "tp")
    assert found.skipped == {
        "rows with no wave values": 1,
        "rows with no wave height": 1,
        "rows with no wave period": 1,
    }


def test_99_centimetres_is_a_height(tmp_path):
    assert_seas(read(tmp_path, "Hs (cm),Tp\n99,8\n9999,8\n"), [(0.99, 8, 1)], "tp")


def series(hours, form="%Y-%m-%dT%H:%MZ"):
    start = datetime(2020, 1, 1)
    return "time,Hs,Tp\n" + "".join(f"{start + timedelta(hours=hour):{form}},2,9\n" for hour in hours)


@pytest.mark.parametrize("form", ["%Y-%m-%dT%H:%MZ", "%d/%m/%Y %H:%M", "%m/%d/%Y %H:%M", "%d.%m.%Y %H:%M", "%Y%m%d%H"])
def test_records_are_weighted_by_their_interval(tmp_path, form):
    found = read(tmp_path, series([*range(0, 48, 3), *range(48, 96)], form))
    assert list(found.weight) == [3] * 16 + [1] * 48
    assert "interval changes" in " ".join(found.account) and not found.notes


def test_gaps_give_no_weight(tmp_path):
    found = read(tmp_path, series([*range(10), 12, 14, 30, *range(500, 510)]))
    assert set(found.weight) == {1} and not found.notes


def test_dates_without_hours_keep_every_row(tmp_path):
    found = read(tmp_path, "date,Hs,Tp\n" + "".join(f"2020-01-01,{hs},9\n" for hs in (1, 1, 2, 3, 4)))
    assert list(found.hs) == [1, 1, 2, 3, 4]


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("time,Hs,period\n" + ROWS, {}, "--site-period te|tp|tz"),
        (SERIES, {"period": "te"}, "gives Tp, but Te was asked for"),
        (SERIES.replace("2.5", "2..5x"), {}, "Line 3 has '2..5x' under 'Hs'"),
        ("Hs,Tp\n1,5,8,2\n", {}, "Line 2 has 4 cells"),
        ("Hs Tp dir\n1.5 8 270\n9 270\n", {}, "Line 3 has 2 cells"),
        ("Hs_0,Hs_1,Tp\n1,2,8\n", {}, "'Hs_0' and 'Hs_1'"),
        ("Hs,Tp,weight,hours\n1,8,1,9\n2,9,5,1\n", {}, "could each be the weight"),
        ("Hs,Tp,Anteil\n1,8,0.25\n2,9,0.75\n", {}, "--site-columns weight=Anteil"),
        ("Hs,Tp,weight\n1,8,-0.2\n", {}, "Line 2 has '-0.2'"),
        ("Hs,Tp\n150,8\n250,9\n20,5\n", {}, "--site-unit cm"),
        ("Hs,Tp (min)\n1,8\n", {}, "unit 'min'"),
        ("Hs,Tp\nMM,MM\n99,99\n", {}, "(rows with no wave values: 2)"),
        (SERIES + "time,Tp,Hs\n2021-01-01,8,2\n", {}, "header on line 4 differs"),
    ],
)
def test_refusals(tmp_path, text, options, words):
    assert words in refusal(tmp_path, text, **options)
