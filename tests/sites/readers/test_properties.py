"""Any table, in any spelling, gives the same site or a WecoptError."""

from contextlib import suppress
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.helpers.site_files import assert_seas, deep_flux, read
from wecopt.common.errors import WecoptError

quick = settings(max_examples=40, derandomize=True, database=None, deadline=None)
one_of = st.sampled_from

HEIGHTS = {"Hs": 1, "Hm0 (m)": 1, "significant wave height": 1, "H_s [cm]": 100, "swh": 1, "Hsig_mm": 1000}
PERIODS = {"Te": "te", "Tm-10 (s)": "te", "Tp": "tp", "peak_period": "tp", "T02": "tz", "Tz [s]": "tz"}
DECOYS = {"Hmax": 9.5, "Tp_swell": 14, "P (kW/m)": 31.5, "Dir (deg)": 270, "flag": 0, "station": "A1", "T01": 6.5}
TITLES = ["", "Wave height and period off Ft Example", "# made in 2020", "Depth: 40 m"]
STAMPS = ["2021-03-01 {:02}:00", "2021-03-01T{:02}:00:00Z", "13/03/2021 {:02}:00", "20210301.{:02}0000"]
WORDS = [*HEIGHTS, *PERIODS, *DECOYS, "Hs/Te", "time", "f", "S", "weight", "lat", "lon", "2020-01-01", "YY", "Total"]
WORDS += ["", "0", "0.1", "0.2", "1", "2", "8", "-1", "99", "1e308", "1e-300", "nan", "1-2", ">3", '"', "(m)", "1,5"]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("properties")


@st.composite
def spelt(draw, rows):
    """The rows as the bytes of a file."""
    separator, mark = draw(one_of([",.", ";.", ";,", "\t.", "\t,", "|."]))
    case, quote = draw(one_of([str, str.upper, str.lower])), draw(one_of(["{}", '"{}"', " {} "]))

    def cell(value):
        return quote.format(case(value) if isinstance(value, str) else f"{value:.10g}".replace(".", mark))

    lines = [draw(one_of(TITLES)), *(separator.join(map(cell, row)) for row in rows)]
    return draw(one_of(["\n", "\r\n", "\n\n"])).join(lines).encode(draw(one_of(["utf-8", "utf-8-sig", "utf-16"])))


@quick
@given(st.data())
def test_a_list_or_series(folder, data):
    state = st.tuples(
        st.integers(1, 36).map(lambda n: n / 4), st.integers(12, 36).map(lambda n: n / 2), st.integers(1, 500)
    )
    seas = data.draw(st.lists(state, min_size=1, max_size=8))
    height, period = data.draw(one_of(list(HEIGHTS))), data.draw(one_of(list(PERIODS)))
    columns = {height: [hs * HEIGHTS[height] for hs, _, _ in seas], period: [sea[1] for sea in seas]}
    if data.draw(st.booleans()):
        columns["time"] = list(map(data.draw(one_of(STAMPS)).format, range(len(seas))))
        seas = [(hs, period, 1) for hs, period, _ in seas]
    else:
        columns[data.draw(one_of(["weight", "Occurrence", "Time (h/yr)"]))] = [sea[2] for sea in seas]
    columns |= {name: [DECOYS[name]] * len(seas) for name in data.draw(st.sets(one_of(list(DECOYS)), max_size=3))}
    order = data.draw(st.permutations(sorted(columns)))
    rows = [order, *zip(*(columns[name] for name in order), strict=True)]
    assert_seas(read(folder, data.draw(spelt(rows))), seas, PERIODS[period])


@quick
@given(st.data())
def test_a_scatter_table(folder, data):
    heights, periods = (
        0.25 + 0.5 * np.arange(data.draw(st.integers(2, 5))),
        6.5 + np.arange(data.draw(st.integers(2, 5))),
    )
    counts = st.lists(st.integers(1, 98), min_size=len(periods), max_size=len(periods))
    cells = np.array(data.draw(st.lists(counts, min_size=len(heights), max_size=len(heights))))
    form, side = data.draw(
        one_of([("{1}", ""), ("{0}-{2}", ""), ("{0} to {2}", ""), ("{2}", " upper limit"), ("{0}", " lower edge")])
    )
    down, across = (
        [form.format(c - half, c, c + half) for c in axis] for axis, half in ((heights, 0.25), (periods, 0.5))
    )
    period = data.draw(one_of(list(PERIODS)))
    corner, body = [f"Hs{side}", f"{period}{side}"], cells
    if data.draw(st.booleans()):
        corner, body, down, across = corner[::-1], cells.T, across, down
    rows = [[" / ".join(corner), *across], *([label, *row] for label, row in zip(down, body.tolist(), strict=True))]
    expected = [(*sea, count) for sea, count in zip(product(heights, periods), cells.flat, strict=True)]
    assert_seas(read(folder, data.draw(spelt(rows))), expected, PERIODS[period])


@quick
@given(st.data())
def test_a_spectrum(folder, data):
    density = np.array(data.draw(st.lists(st.integers(1, 90), min_size=3, max_size=9))) / 8
    frequency = 0.06 + 0.02 * np.arange(len(density))
    unit, cycle = data.draw(one_of([("Hz", 1), ("rad/s", 2 * np.pi)]))
    rows = [[f"frequency ({unit})", "density"], *zip(frequency * cycle, density / cycle, strict=True)]
    if data.draw(st.booleans()):
        rows = [[f"time / frequency ({unit})", *frequency * cycle], ["2021-03-01 00:00", *density / cycle]]
    flux = 1025 * 9.81**2 / (4 * np.pi) * (density / frequency).sum() * 0.02
    assert deep_flux(read(folder, data.draw(spelt(rows)))) == pytest.approx(flux, rel=1e-6)


@pytest.mark.parametrize(
    "text",
    ["Hs/Te,5,7\n0.5,40,0\n1.5,9999,1e-320\n", "Hs/Te,5,1e-99\n0.5,40,60\n", "time,Hs,Tp\n2020-01-01T08:00ABCDE,2,9\n"],
)
@pytest.mark.filterwarnings("error")
def test_odd_values_raise_no_warning_of_numpy_or_pandas(folder, text):
    assert 0 < deep_flux(read(folder, text)) < np.inf


@settings(quick, max_examples=120)
@given(st.lists(st.lists(one_of(WORDS), min_size=2, max_size=4), max_size=4), one_of(",;\t "), one_of(range(4)))
def test_any_other_table_is_read_or_refused(folder, rows, separator, header):
    top = [[], ["time", "Hs", "Tp"], ["Hs/Te", "6", "8"], ["f", "S"]][header]
    with suppress(WecoptError):
        assert 0 <= deep_flux(read(folder, "\n".join(map(separator.join, [top, *rows])))) < np.inf
