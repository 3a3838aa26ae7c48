"""A scored point."""

import math
from dataclasses import dataclass, field
from typing import Any

from wecopt.common.feasibility import TOLERANCE
from wecopt.study_file.space import Point

COMPLETE, INFEASIBLE, FAILED = "complete", "infeasible", "failed"
INHERITED = -1
"""The leg of trials that come from another study, carried over or scored again. It precedes the search's own."""


@dataclass(slots=True)
class Trial:
    """One point and what came of it.

    `loss` holds the objectives, negated where they are maximised. It is empty if the model gave none: the
    geometry was impossible, or the evaluation failed. `violations` says by how much each limit and constraint
    that could be worked out is missed. `leg` is the stretch of the search that asked for the point, and
    `logged` the Unix time at which it was first stored.
    """

    point: Point
    state: str
    reason: str = ""
    derived: dict[str, Any] = field(default_factory=dict)
    metrics: dict[str, float] = field(default_factory=dict)
    loss: tuple[float, ...] = ()
    violations: dict[str, float] = field(default_factory=dict)
    seconds: float = 0.0
    number: int = -1
    leg: int = 0
    logged: float = 0.0

    @property
    def feasible(self) -> bool:
        return self.state == COMPLETE

    @property
    def missed_by(self) -> float:
        return sum(amount for amount in self.violations.values() if amount > TOLERANCE)

    @property
    def penalty(self) -> float:
        """0 if feasible. Otherwise huge, and ordered: missed constraints, impossible geometry, failure."""
        if self.feasible:
            return 0.0
        if self.state == FAILED:
            return 1e120
        return (1e100 if self.loss else 1e110) * (1 + math.log1p(self.missed_by))

    @property
    def merit(self) -> float:
        """One number that ranks trials: the first objective if feasible, and the penalty if not."""
        return self.penalty or self.loss[0]
