"""The searched parameters, and the unit cube through which optimisers see them."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Self, TypeAlias

import numpy as np
from pydantic import model_validator

from wecopt.common.arrays import Array
from wecopt.common.section import Section

Value: TypeAlias = bool | int | float | str
Point: TypeAlias = tuple[Value, ...]


class Range(Section):
    """A number searched between two bounds."""

    min: float
    max: float
    log: bool = False
    integer: bool = False
    start: float | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not math.isfinite(self.max - self.min):
            raise ValueError(f"min and max must be finite numbers, not {self.min:g} and {self.max:g}.")
        if self.min > self.max:
            raise ValueError(f"min ({self.min:g}) is above max ({self.max:g}). Swap them.")
        if self.min == self.max:
            raise ValueError(f"min equals max. To fix the parameter, write just the number {self.min:g}.")
        if self.log and self.min <= 0:
            raise ValueError(f"a log range needs min above 0, not {self.min:g}. Raise min, or drop log.")
        if self.start is not None and not self.min <= self.start <= self.max:
            raise ValueError(f"start ({self.start:g}) must lie from {self.min:g} to {self.max:g}.")
        if self.integer and any(value % 1 for value in (self.min, self.max, self.start or 0)):
            raise ValueError("an integer range needs whole numbers for min, max and start.")
        return self

    @property
    def size(self) -> float:
        return self.max - self.min + 1 if self.integer else math.inf

    def _ends(self) -> tuple[float, float]:
        low, high = (self.min - 0.5, self.max + 0.5) if self.integer else (self.min, self.max)
        return (math.log(low), math.log(high)) if self.log else (low, high)

    def from_unit(self, unit: float) -> float:
        if 1e-12 < unit < 1 - 1e-12:
            low, high = self._ends()
            value = low + unit * (high - low)
            # Fifteen digits bring a value back unchanged from its round trip through the unit interval.
            value = min(max(float(f"{math.exp(value) if self.log else value:.15g}"), self.min), self.max)
        else:
            value = self.max if unit > 0.5 else self.min
        return round(value) if self.integer else value

    def to_unit(self, value: Any) -> float:
        low, high = self._ends()
        return float(((math.log(value) if self.log else value) - low) / (high - low))

    def to_units(self, values: Sequence[Any]) -> Array:
        low, high = self._ends()
        return ((np.log(values) if self.log else np.array(values, float)) - low) / (high - low)

    def first(self) -> Value:
        if self.start is None:
            return self.from_unit(0.5)
        return round(self.start) if self.integer else self.start


class Choice(Section):
    """A value searched among a few."""

    choices: list[Value]
    start: Value | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not self.choices or len(set(self.choices)) < len(self.choices):
            raise ValueError("choices must list one or more values, each once.")
        if any(value != value for value in self.choices):
            raise ValueError("choices holds nan. Give numbers.")
        if self.start is not None and self.start not in self.choices:
            raise ValueError(f"start ({self.start!r}) must be one of the choices.")
        return self

    @property
    def size(self) -> float:
        return len(self.choices)

    def from_unit(self, unit: float) -> Value:
        return self.choices[min(max(int(unit * self.size), 0), len(self.choices) - 1)]

    def to_unit(self, value: Any) -> float:
        return (self.choices.index(value) + 0.5) / self.size

    def to_units(self, values: Sequence[Any]) -> Array:
        return np.array([self.to_unit(value) for value in values])

    def first(self) -> Value:
        return self.choices[0 if self.start is None else self.choices.index(self.start)]


class Box:
    """The searched parameters in order. A point holds one value for each."""

    def __init__(self, dimensions: Mapping[str, Range | Choice]) -> None:
        self.names = tuple(dimensions)
        self.dimensions = tuple(dimensions.values())
        self.continuous = np.array([math.isinf(d.size) for d in self.dimensions], bool)
        self.size = math.prod(d.size for d in self.dimensions)
        self.start: Point = tuple(d.first() for d in self.dimensions)

    def __len__(self) -> int:
        return len(self.names)

    def point(self, unit: Iterable[float]) -> Point:
        return tuple([d.from_unit(float(u)) for d, u in zip(self.dimensions, unit, strict=True)])

    def points(self, units: Array) -> list[Point]:
        """`point` for each row. The rows for a slope share most of their values, so each is converted once."""
        columns = []
        for dimension, column in zip(self.dimensions, units.T.tolist(), strict=True):
            values = {unit: dimension.from_unit(unit) for unit in set(column)}
            columns.append(map(values.__getitem__, column))
        return list(zip(*columns, strict=True))

    def unit(self, point: Point) -> Array:
        return np.array([d.to_unit(value) for d, value in zip(self.dimensions, point, strict=True)])

    def units(self, points: Sequence[Point]) -> Array:
        """`unit` for many points at once: [point, parameter]."""
        table = np.empty((len(points), len(self)))
        for i, dimension in enumerate(self.dimensions):
            table[:, i] = dimension.to_units([point[i] for point in points])
        return table

    def at_bounds(self, point: Point) -> dict[str, str]:
        """Each ranged parameter that lies within 1e-4 of its range from an end, with "min" or "max"."""
        return {
            name: end
            for name, d, value in zip(self.names, self.dimensions, point, strict=True)
            if isinstance(d, Range)
            for end, bound in (("min", d.min), ("max", d.max))
            if abs(d.to_unit(value) - d.to_unit(bound)) <= 1e-4
        }

    def neighbours(self, point: Point) -> Iterator[Point]:
        """The points that differ in one choice, or in one integer by a power of four."""
        for i, (dimension, value) in enumerate(zip(self.dimensions, point, strict=True)):
            others: Iterable[Value] = ()
            if isinstance(dimension, Choice):
                others = dimension.choices
            elif dimension.integer:
                steps = [4**n for n in range(math.ceil(math.log(dimension.size, 4)))]
                moved = (int(value) + sign * step for step in steps for sign in (-1, 1))
                others = (other for other in moved if dimension.min <= other <= dimension.max)
            yield from ((*point[:i], other, *point[i + 1 :]) for other in others if other != value)
