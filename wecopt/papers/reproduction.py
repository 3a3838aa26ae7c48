"""What a module of `wecopt.papers.results` returns: a paper's numbers and curves, recomputed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from wecopt.common.arrays import Array

RULE = (
    "A printed number agrees if ours is within one in its last digit, and within 5%. A claim of 'about' some number "
    "holds within 10%."
)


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
        """Papers both round and truncate. The 5% keeps a number with one digit from agreeing with almost anything."""
        last_digit = 10.0 ** -len(self.printed.partition(".")[2])
        return abs(self.computed - float(self.printed)) <= min(last_digit, 0.05 * abs(float(self.printed)))


@dataclass(frozen=True)
class Claim(Value):
    """Something that a paper says in words, and whether it `holds`. `printed` is the number that the words imply."""

    holds: bool = field(kw_only=True)

    @property
    def agrees(self) -> bool:
        return bool(self.holds)


def about(what: str, printed: str, computed: float, note: str = "") -> Claim:
    """The claim that something is about `printed`."""
    return Claim(what, printed, computed, note, holds=abs(computed / float(printed) - 1) <= 0.1)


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
