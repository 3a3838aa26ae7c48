"""Reads numbers as Fortran prints them, and finds files named in either case, for all the text formats."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np

from wecopt.common.errors import WecoptError
from wecopt.common.text import decode, read_bytes
from wecopt.panels.table import LARGEST_FILE

AGAIN = "Copy the file again, or rerun the panel code."
_EXPONENT = re.compile(r"[EeDd][-+]\d\d+$")
_JOINED = re.compile(r"(?<=\d)(?=-\d*\.\d)")


class Line(NamedTuple):
    path: Path
    number: int
    text: str

    def numbers(self, count: int | None = None, start: int = 0) -> list[float]:
        """The numbers from the character `start` on. The line must hold nothing else, and `count` of them."""
        values = numbers(self.text[start:])
        if not values or count not in (None, len(values)):
            raise self.garbled(f"{count or 'a row of'} number{'' if count == 1 else 's'}")
        return values

    def leading(self, count: int) -> list[float]:
        """The first numbers of a line that may go on with a comment. As in Fortran's input, commas part them too."""
        values = numbers(" ".join(self.text.replace("!", " !").replace(",", " ").split()[:count]))
        if len(values) < count or not np.isfinite(values).all():
            raise self.garbled(f"{count} number{'' if count == 1 else 's'}")
        return values

    def garbled(self, expected: str) -> WecoptError:
        shown = "".join(filter(str.isprintable, " ".join(self.text.split())))[:80]
        return WecoptError(
            f"Line {self.number} of {self.path} is not {expected}: '{shown}'. The file is truncated or has been "
            f"altered. {AGAIN}"
        )


def read_lines(path: Path, what: str) -> list[Line]:
    """The lines that are not blank, without the space around them."""
    text = decode(read_bytes(path, what, LARGEST_FILE)).replace("−", "-").replace("\xa0", " ")
    lines = [Line(path, number, line) for number, line in enumerate(map(str.strip, text.split("\n")), 1) if line]
    if len(lines) > 1 and not text[-1].isspace():
        _require_whole_number(lines)
    return lines


def numbers(text: str) -> list[float]:
    """The numbers in the text, or none if it holds anything else. A minus sign may fill the space between two."""
    try:
        return list(map(float, text.split()))
    except ValueError:
        try:
            return [_number(word) for word in _JOINED.sub(" ", text).split()]
        except ValueError:
            return []


def beside(folder: Path, *names: str) -> Path | None:
    """The first of these that the folder holds, in whatever case."""
    return next((path for name in names for path in _spellings(folder, name)), None)


def truncated(path: Path, detail: str) -> WecoptError:
    return WecoptError(f"{path} is truncated or damaged: {detail}. {AGAIN}")


def _spellings(folder: Path, name: str) -> Iterator[Path]:
    if (folder / name).exists():
        yield folder / name
    try:
        yield from sorted(path for path in folder.iterdir() if path.name.lower() == name.lower())
    except OSError:
        return


def _number(word: str) -> float:
    """Fortran may write D for E, drop the E from a long exponent, and fill a field that overflows with stars."""
    return np.nan if set(word) == {"*"} else float(re.sub(r"(?<=\d)[Dd]?(?=[-+]\d+$)", "E", word))


def _require_whole_number(lines: list[Line]) -> None:
    """A file that ends without a line break may end within a number, which shows if those above have exponents."""
    *above, last = (line.text.split()[-1] for line in lines[-4:])
    if all(map(_EXPONENT.search, above)) and not _EXPONENT.search(last):
        raise truncated(lines[0].path, f"it ends within the number '{last[:20]}'")
