"""The arguments and options that several commands share, and the reading of key=value."""

import inspect
import re
import sys
from collections.abc import Callable, Mapping
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from wecopt.common.errors import WecoptError


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


class Image(StrEnum):
    png = "png"
    svg = "svg"
    pdf = "pdf"


STORE = "results"

Name = Annotated[str, Argument(help="A stored study's name.", show_default=False)]
Target = Annotated[str, Argument(help="A stored study (its best design), a study file (its start), or a device.")]
Values = Annotated[
    list[str] | None, Argument(help="Parameters as key=value, and such as take_off.control=optimal or cost.units=10.")
]
Store = Annotated[str, Option("--store", help="A folder, or a sqlite:/// or postgresql:// URL.")]
Picture = Annotated[Path | None, Option("--output", "-o", help="The picture: .png, .svg or .pdf.")]
As = Annotated[Format, Option("--format", case_sensitive=False, help="CSV and JSON carry every digit.")]
Trials = Annotated[int | None, Option("--trials", min=1, help="The study's total, over all runs.")]
Workers = Annotated[int, Option("--workers", min=1, max=1024, help="Score in this many local processes.")]
Scheduler = Annotated[str | None, Option("--scheduler", help="Score on the Dask cluster at this address.")]
Timeout = Annotated[float | None, Option("--timeout", help="Fail any trial that takes over this many seconds.")]
Quiet = Annotated[bool, Option("--quiet", "-q", help="Draw no progress bar.")]
Yes = Annotated[bool, Option("--yes", "-y", help="Do not ask first.")]
Where = Annotated[list[str] | None, Option("--where", help="A condition, such as 'max_pitch <= 12'.")]
By = Annotated[str | None, Option("--by", help="The objective that ranks, where a study has several.")]
Sort = Annotated[str | None, Option(help="A column to sort by, with feasible trials first.")]
Descending = Annotated[bool, Option("--descending", help="Sort from the largest.")]


def confirm(question: str) -> None:
    """Go on only if the user agrees."""
    print(f"{question} [y/N] ", end="", file=sys.stderr, flush=True)
    try:
        answer = sys.stdin.readline()
    except (OSError, AttributeError):  # There is no input at all.
        answer = ""
    if not answer:
        print(file=sys.stderr)
        raise WecoptError("No answer came, so nothing is changed. Add --yes to go on without the question.")
    if answer.strip().lower() not in ("y", "yes"):
        print("Nothing is changed.", file=sys.stderr)
        raise SystemExit(1)


def assignments(words: list[str]) -> dict[str, str]:
    values = {}
    for word in words:
        key, equals, value = (part.strip() for part in word.partition("="))
        if not (key and equals and value):
            raise WecoptError(f"Cannot read '{word}'. Write each parameter as key=value, with no spaces.")
        if key in values:
            raise WecoptError(f"The parameter '{key}' is given twice. Remove one.")
        values[key] = value
    return values


def pairs(text: str) -> dict[str, str]:
    """One option's value, such as `hs=2,te=8`."""
    return assignments(re.split(r"\s*[,;]\s*", text))


def keywords(function: Callable[..., Any], values: Mapping[str, Any]) -> dict[str, Any]:
    """A design's values, to pass to a public function.

    If one is named like a keyword of the function's own, such as `seed`, they go together as `parameters`.
    """
    arguments = inspect.signature(function).parameters.values()
    clash = any(argument.name in values for argument in arguments if argument.kind is argument.KEYWORD_ONLY)
    return {"parameters": dict(values)} if clash else dict(values)
