"""Reading text files as people save them."""

import codecs
from pathlib import Path

from wecopt.common.errors import WecoptError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, what: str, most: int) -> bytes:
    """The file's contents, refused at once if there are more than `most` bytes."""
    try:
        with path.open("rb") as file:
            data = file.read(most + 1) if path.stat().st_size <= most else None
    except OSError as error:
        raise WecoptError(f"Cannot read the {what} {path}: {error.strerror}. Check the path.") from None
    if data is None or len(data) > most:
        raise WecoptError(f"{path} is over the limit of {most / 1e6:g} MB for a {what}. Is it the right file?")
    return data


def decode(data: bytes) -> str:
    """Text from UTF-8, UTF-16, UTF-32 or Windows-1252, with any byte-order mark gone and plain line ends."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "")
    head = data[:200]
    if not encoding and head.count(0) > len(head) // 4:
        encoding = "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    text = text.lstrip("\ufeff").rstrip("\x1a")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
