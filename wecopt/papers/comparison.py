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
        """Whether the two differ by at most one in the last printed digit: papers both round and truncate."""
        return abs(self.computed - float(self.printed)) <= 10.0 ** -len(self.printed.partition(".")[2])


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
