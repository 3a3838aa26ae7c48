"""What a module of `wecopt.papers.results` returns: a paper's numbers and curves, recomputed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from wecopt.arrays import Array


@dataclass(frozen=True)
class Value:
    """One number that a paper prints. `printed` is as printed, so its last digit sets the precision.

    `note` explains a value that does not agree.
    """

    what: str
    printed: str
    computed: float
    note: str = ""

    @property
    def agrees(self) -> bool:
        """Within one in the last printed decimal, since papers both round and truncate, or half in a whole number."""
        decimals = len(self.printed.partition(".")[2])
        return abs(self.computed - float(self.printed)) <= (10.0**-decimals if decimals else 0.5)


@dataclass(frozen=True)
class Chart:
    """A paper's figure, redrawn from its stated parameters. Each line is a label with its x and y."""

    title: str
    x_label: str
    y_label: str
    lines: Mapping[str, tuple[Array, Array]]


@dataclass(frozen=True)
class Reproduction:
    source: str
    values: Sequence[Value]
    charts: Sequence[Chart]
