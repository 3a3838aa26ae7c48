"""Turns spreadsheets and DataFrames into tab-separated text, a row to a line, which is read as any other text."""

import io
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date, datetime
from typing import TYPE_CHECKING, Any

from wecopt.common.errors import WecoptError, missing_extra, unknown
from wecopt.sites.readers.scatter_tables import bins
from wecopt.sites.readers.selection.site_options import remedy
from wecopt.sites.readers.text.delimited import HEAD

if TYPE_CHECKING:
    import pandas as pd

MOST_BYTES = 100_000_000
_MOST_COLUMNS = 1000
_ZIP, _XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MAIN_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _XLS))


def sheet_text(data: bytes, sheet: str | None, holds_waves: Callable[[str], bool]) -> tuple[str, str]:
    """The name and text of the sheet asked for, or of the only one that holds waves."""
    with _opened(data) as book:
        name = _only(book, holds_waves) if sheet is None else _named(book.sheet_names, sheet)
        return name, _text(book.get_sheet_by_name(name))


def every_sheet(data: bytes) -> list[str]:
    with _opened(data) as book:
        return [_text(book.get_sheet_by_name(name)) for name in book.sheet_names]


@contextmanager
def _opened(data: bytes) -> Iterator[Any]:
    try:
        from python_calamine import CalamineWorkbook
    except ImportError:
        raise missing_extra("Reading a workbook", "python-calamine", "xlsx") from None
    try:
        if data.startswith(_ZIP):
            _check_archive(data)
        yield CalamineWorkbook.from_filelike(io.BytesIO(data))
    except (WecoptError, MemoryError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in calamine's Rust is not an Exception.
        raise WecoptError(
            f"The workbook is damaged or has a password ({error}). Save it again as xlsx, xls, ods or CSV."
        ) from None


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if not _MAIN_PARTS & set(archive.namelist()):
            raise WecoptError("It is a zip archive but not a workbook. Unpack it, and give the file inside.")
        if sum(member.file_size for member in archive.infolist()) > MOST_BYTES:
            raise WecoptError(
                f"Unzipped, the workbook is over the limit of {MOST_BYTES / 1e6:g} MB. Save the sheet as CSV."
            )


def _named(sheets: list[str], wanted: str) -> str:
    for name in sheets:
        if name.strip().lower() == wanted.strip().lower():
            return name
    raise unknown("sheet", wanted, sheets)


def _only(book: Any, holds_waves: Callable[[str], bool]) -> str:
    heads = {name: _text(book.get_sheet_by_name(name), HEAD) for name in book.sheet_names}
    names = [name for name, head in heads.items() if holds_waves(head)]
    if len(names) > 1:
        raise WecoptError(f"{len(names)} sheets hold wave data. Choose one with {remedy('sheet', *names)}.")
    return names[0] if names else max(heads, key=lambda name: len(heads[name].strip()))


def _text(page: Any, most: int | None = None) -> str:
    rows = page.to_python(skip_empty_area=False, nrows=most)
    return "\n".join("\t".join(map(_cell, row[:_MOST_COLUMNS])).rstrip("\t") for row in rows)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0")
    if isinstance(value, date) and not isinstance(value, datetime):  # as calamine gives a time at midnight
        return f"{value} 00:00:00"
    return " ".join(str(value).replace('"', "").split())


def frame_text(table: "pd.DataFrame") -> str:
    """A DataFrame with its index, if that holds times, frequencies or the bins of a scatter table."""
    import pandas as pd

    labels = [_cell(" ".join(map(str, name)) if isinstance(name, tuple) else name) for name in table.columns]
    stubs = ["" if name is None else _cell(name) for name in table.index.names]
    if isinstance(table.columns, pd.DatetimeIndex):
        stubs[-1] = stubs[-1] or "frequency"
    elif isinstance(table.index, pd.DatetimeIndex):
        stubs[-1] = stubs[-1] or "time"
    elif all(map(bins.parse, labels[:-1])) and bins.parse("".join(labels[:1])) and table.columns.name:
        stubs[-1] = f"{stubs[-1]} / {_cell(table.columns.name)}"
    indexed = any(stubs) or not pd.api.types.is_integer_dtype(table.index) or all(map(bins.parse, labels))
    body = table.to_csv(sep="\t", header=False, index=indexed, lineterminator="\n")
    return "\t".join([*(stubs if indexed else []), *labels]) + "\n" + body
