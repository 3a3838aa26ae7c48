"""Reads a site file's bytes and lines, within the size limit."""

import gzip
import io
import zlib
from collections.abc import Iterator
from pathlib import Path

from wecopt.common.errors import WecoptError
from wecopt.common.text import decode, read_bytes

MOST_BYTES = 300_000_000

_OTHER_FORMATS = {
    b"CDF\x05": "NetCDF in the rare 64-bit data format",
    b"GRIB": "a GRIB file",
    b"%PDF": "a PDF",
    b"MATLAB 5": "a MATLAB file",
}


def head(path: Path) -> bytes:
    """The first bytes of a file that can be read twice. Any fault in it is left for `contents` to report."""
    try:
        if not path.is_file():
            return b""
        with path.open("rb") as file:
            return file.read(8)
    except OSError:
        return b""


def contents(path: Path) -> bytes:
    return read_bytes(path, "site file", MOST_BYTES)


def unzipped(data: bytes) -> bytes:
    """Gzipped data unpacked, no further than the limit. Other data are returned as they are."""
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            data = file.read(MOST_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise WecoptError("It is gzipped, but damaged or cut short. Download or compress it again.") from None
    if len(data) > MOST_BYTES:
        raise WecoptError(f"Unzipped, it is over the limit of {MOST_BYTES / 1e6:g} MB. Use fewer years.")
    return data


def refuse_binary(data: bytes) -> None:
    kind = next((name for mark, name in _OTHER_FORMATS.items() if data.startswith(mark)), None)
    if kind or sum(letter < "\t" for letter in decode(data[:2000])) > 8:
        raise WecoptError(f"It is {kind or 'not a text file'}. Save its waves as CSV, xlsx or NetCDF-4.")


def lines(text: str, piece: int = 1 << 20) -> Iterator[str]:
    """The lines of `text`, without a second copy of it all in memory."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + piece)
        end = len(text) if end < 0 else end
        yield from text[start:end].split("\n")
        start = end + 1
