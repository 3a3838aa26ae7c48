"""Encodings, compression, workbooks and limits, which all formats share."""

import gzip
import io
import sys
import zipfile
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from tests.helpers.site_files import assert_seas, read, refusal
from wecopt.common.errors import WecoptError
from wecopt.sites.readers import read_site_file, workbook
from wecopt.sites.readers.text import file_bytes, record_lists

SEAS = [(0.5, 5, 1), (1.5, 7, 1)]
TABLE = [["Hs/Tp", 5, 7], [0.5, 0.5, None], [1.5, None, 0.5]]
TEXTS = [
    "Île d’Yeu\nHs/Tp,5,7\n0–1,1,\n1–2,,1\n",
    "Hs,Tp,dir °\n0.5,5,10\n1.5,7,10\n",
    "YY MM DD hh WVHT DPD\n97 01 01 00 0.5 5\n97 01 01 01 1.5 7\n",
]


def book(**sheets):
    saved, made = io.BytesIO(), openpyxl.Workbook()
    for name, rows in sheets.items():
        page = made.create_sheet(name)
        for row in rows:
            page.append(row)
    made.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize("text", TEXTS, ids=["table", "list", "ndbc"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("pack", [bytes, gzip.compress], ids=["plain", "gzip"])
def test_encodings(tmp_path, text, encoding, pack):
    assert_seas(read(tmp_path, pack(text.replace("\n", "\r\n").encode(encoding))), SEAS, "tp")


def test_the_only_sheet_with_waves_is_found(tmp_path):
    found = read(tmp_path, book(About=[["Hs and Tp at a buoy"], ["Depth", 40]], Year=[[], *TABLE]))
    assert_seas(found, SEAS, "tp")
    assert "'Year'" in found.layout


def test_choice_of_sheet(tmp_path):
    series = [["time", "Hs", "Te"], [datetime(2020, 1, 1), 2, 9], [datetime(2020, 1, 1, 1), "2,5", 10]]
    data = book(Year=TABLE, Winter=series)
    assert '--site-sheet Year|Winter, or site_sheet = "Year"' in refusal(tmp_path, data)
    assert_seas(read(tmp_path, data, sheet="winter"), [(2, 9, 1), (2.5, 10, 1)], "te")
    assert "Did you mean 'Winter'" in refusal(tmp_path, data, sheet="Wintr")


def ods(rows):
    def cell(value):
        kind = "float" if isinstance(value, int | float) else "string"
        typed = f'office:value-type="{kind}"' + (f' office:value="{value}"' if kind == "float" else "")
        return (
            "<table:table-cell/>"
            if value is None
            else f"<table:table-cell {typed}><text:p>{value}</text:p></table:table-cell>"
        )

    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        sheet = f'<office:spreadsheet><table:table table:name="Year">{body}</table:table></office:spreadsheet>'
        archive.writestr("content.xml", f"<office:document-content>{sheet}</office:document-content>")
    return saved.getvalue()


def test_ods_and_xls(tmp_path):
    assert_seas(read(tmp_path, ods(TABLE)), SEAS, "tp")
    assert_seas(read_site_file(Path(__file__).parent / "cases" / "table.xls"), SEAS, "tp")


def test_a_power_matrix_beside_the_scatter_table_is_passed_over(tmp_path):
    assert "'Year'" in read(tmp_path, book(Device=[["Power matrix (kW)"], *TABLE], Year=TABLE)).layout


def test_workbook_without_its_library(tmp_path, monkeypatch):
    data = book(Year=TABLE)
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    assert "needs python-calamine" in refusal(tmp_path, data)


def test_options_that_do_not_apply_are_noted(tmp_path):
    notes = " ".join(read(tmp_path, "YY MM DD hh .1 .2\n97 1 1 0 1 2\n", period="te", rows="hs", sheet="A").notes)
    assert all(option in notes for option in ("site_period", "site_rows", "site_sheet"))


def test_limits(tmp_path, monkeypatch):
    monkeypatch.setattr(file_bytes, "MOST_BYTES", 10_000)
    monkeypatch.setattr(workbook, "MOST_BYTES", 10_000)
    monkeypatch.setattr(record_lists, "MOST_ROWS", 10)
    large = b"Hs,Tp\n" + b"1,8\n" * 5000
    assert "over the limit of 0.01 MB" in refusal(tmp_path, large)
    assert "Unzipped, it is over the limit" in refusal(tmp_path, gzip.compress(large))
    assert "Unzipped, the workbook is over the limit" in refusal(tmp_path, book(Year=TABLE))
    assert "limit of 10 rows" in refusal(tmp_path, large[:100])


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "It is empty"),
        (b"Dear reader,\nhello\n", "no known layout"),
        (b"1.5,8\n2.5,9\n", "no known layout"),
        (gzip.compress(TEXTS[0].encode())[:-10], "cut short"),
        (b"PK\x03\x04 and no more", "damaged"),
        (b"\xd0\xcf\x11\xe0", "damaged"),
        (b"\x89HDF\r\n", "NetCDF"),
        (bytes(range(256)) * 4, "not a text file"),
    ],
    ids=range(8),
)
def test_other_files(tmp_path, data, words):
    assert words in refusal(tmp_path, data)


def test_absent_file(tmp_path):
    with pytest.raises(WecoptError, match="Check the path"):
        read_site_file(tmp_path / "absent.csv")
