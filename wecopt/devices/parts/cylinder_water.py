"""Gives a submerged cylinder's coefficients in surge, by multipoles if it is endless and by panels if it has ends."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.feasibility import Limit
from wecopt.hydro.finite_cylinder.coefficients import efficiency_limit, finite_radiation, hull_of, require_solver
from wecopt.hydro.finite_cylinder.mesh import Hull, node_counts
from wecopt.hydro.submerged_cylinder import Radiation, radiation
from wecopt.model.parameters import parameter
from wecopt.waves.regular import Waves

MOST_NODES = 500
"""At twice the resolution, this many take many minutes."""


def length_parameter() -> Any:
    meaning = "length along the crests, which makes the model three-dimensional; needs Capytaine"
    return parameter(meaning, "m", default=None, above=0)


class InfiniteCylinder(NamedTuple):
    """A two-dimensional cylinder, of which one metre is scored."""

    radius: float
    submergence: float

    def radiation(self, waves: Waves) -> Radiation:
        return radiation(waves, self.radius, self.submergence)

    def efficiency_limit(self, waves: Waves) -> Array:
        return np.full(len(waves.omega), 0.5)

    def limits(self) -> Iterator[Limit]:
        yield from ()


class FiniteCylinder(NamedTuple):
    """A cylinder with flat ends, in beam seas."""

    radius: float
    submergence: float
    length: float
    depth: float

    @property
    def proportions(self) -> Hull:
        return hull_of(self.radius, self.length, self.submergence, self.depth)

    def radiation(self, waves: Waves) -> Radiation:
        """The coefficients for each metre of length."""
        return finite_radiation(waves, self.radius, self.proportions)

    def efficiency_limit(self, waves: Waves) -> Array:
        return efficiency_limit(waves, self.radius, self.proportions)

    def limits(self) -> Iterator[Limit]:
        clear = min(self.submergence, self.depth - self.submergence) / self.radius - 1 > 1e-6
        require_solver(self.proportions if clear else None)
        yield Limit(
            "the panel method resolves the hull",
            MOST_NODES / (node_counts(self.proportions).total if clear else math.inf) - 1,
            "shorten it, move it away from the surface and the bed, or remove length to treat it as endless",
        )
        yield Limit("the hull is not a disc", self.length / self.radius - 0.5, "make length at least half the radius")
