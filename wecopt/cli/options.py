"""Arguments and options that several commands share."""

from enum import StrEnum
from typing import Annotated

from typer import Argument, Option


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


STORE = "results"

Name = Annotated[str, Argument(help="A stored study's name.", show_default=False)]
Store = Annotated[str, Option("--store", help="The folder that holds the studies.")]
As = Annotated[Format, Option("--format", case_sensitive=False, help="CSV and JSON carry every digit.")]
Trials = Annotated[int | None, Option("--trials", min=1, help="The study's total, over all runs.")]
Quiet = Annotated[bool, Option("--quiet", "-q", help="Draw no progress bar.")]
Where = Annotated[list[str] | None, Option("--where", help="A condition, such as 'max_pitch <= 12'.")]
