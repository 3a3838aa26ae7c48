"""The one rule by which a design is feasible."""

from dataclasses import dataclass

TOLERANCE = 1e-6
"""A limit or a constraint holds if it is missed by no more than this, in its own units."""


@dataclass(slots=True)
class Limit:
    """A condition on a design, met when `margin` is not negative.

    `name` says what must hold, and `remedy` how to make it hold. A `strict` limit excludes equality. An
    `advisory` one rules a design out of a study, but `evaluate` still computes it, with a warning.
    """

    name: str
    margin: float
    remedy: str = ""
    strict: bool = False
    advisory: bool = False

    @property
    def violation(self) -> float:
        """Above `TOLERANCE` if the limit is broken."""
        return 2 * TOLERANCE - self.margin if self.strict else -self.margin

    @property
    def broken(self) -> bool:
        return not self.violation <= TOLERANCE

    def explain(self) -> str:
        """Why a broken limit rules the design out."""
        amount = f", missed by {-self.margin:.4g}" if self.margin < 0 else ""
        return f"it breaks the limit '{self.name}'{amount}" + (f" ({self.remedy})" if self.remedy else "")
