"""Narrows a dataset to one point, so that only its records are ever loaded."""

import math
import re
from collections.abc import Hashable
from dataclasses import replace
from functools import partial

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError
from wecopt.common.grammar import names_in
from wecopt.sites.readers.columns.frame import Column, Frame, listed
from wecopt.sites.readers.columns.variables import Variables
from wecopt.sites.readers.labels import names
from wecopt.sites.readers.quality.screening import Tally
from wecopt.sites.readers.selection import places, row_filter
from wecopt.sites.readers.selection.site_options import Options, remedy

_AXES = ("latitude", "longitude")
_FEW = 16
"""Up to this many levels or versions are loaded, to see if each record is in just one of them."""
_NEIGHBOURS = 50
"""So many points around one on land are searched for one at sea, among as many lines of a grid each way."""


def choose(source: Variables, lead: str, own: tuple[str, ...], options: Options, tally: Tally) -> Variables:
    """The dataset at the one point that the options allow, where `lead` varies only by record and over `own`."""
    free = [str(dim) for dim in source.data[lead].dims if dim not in own]
    source = replace(source, along=_record_dimension(source, free))
    source = _around_point(source, [dim for dim in free if dim != source.along], options)
    shape = {dim: source.data.sizes[dim] for dim in free if dim != source.along}
    points = _points(source, shape)
    keep = np.ones(len(points.lines), bool)
    if options.where:
        terms = [t for t in row_filter.terms(options.where) if all(map(points.matching, names_in(t)))]
        keep = row_filter.holds(points, terms, options)
        if not keep.any():
            raise row_filter.none_meet(points, options.where)
    position = places.positions(points)
    if position:
        position[0][~keep] = np.nan
        if options.point and np.isfinite(position[0]).any():
            keep &= places.nearest(*position, options.point, tally)
    left = np.flatnonzero(keep)
    is_one_place = not position or len(np.unique(position[0][left] + 1j * position[1][left])) == 1
    if len(left) != 1:
        merged = _merged(source, lead, shape, left) if is_one_place and not own and 1 < len(left) <= _FEW else None
        if merged is None:
            raise _several(points.only(keep), None if is_one_place else places.positions(points.only(keep)))
        return merged
    chosen = _at(source, shape, left[0])
    if position and len(keep) > 1 and not _has_waves(chosen, lead, own):
        raise _on_land(source, lead, own, shape, position, left[0])
    return chosen


def _around_point(source: Variables, dims: list[str], options: Options) -> Variables:
    """A regular grid cut down to the lines near the point, since a global one has millions of positions."""
    given = [dim for dim in dims if dim in source.data.variables]
    axes = [next((dim for dim in given if places.is_position(source.column(dim), one)), "") for one in _AXES]
    if not all(axes):
        return source
    lines = [np.asarray(source.data[dim].values, float) for dim in axes]
    if options.point:
        offsets = [
            np.abs((line - degrees + 180) % 360 - 180) for line, degrees in zip(lines, options.point, strict=True)
        ]
        near = {dim: np.sort(np.argsort(offset)[:_NEIGHBOURS]) for dim, offset in zip(axes, offsets, strict=True)}
        return replace(source, data=source.data.isel(near))
    count = len(lines[0]) * len(lines[1])
    if count > 1 and not row_filter.columns_in(source.frame(axes, 0), options.where):
        raise places.several_points(lines[0], lines[1], count)
    return source


def _record_dimension(source: Variables, free: list[str]) -> str | None:
    """The dimension of time, or in a list with no times, its only one."""
    variables = source.data.variables
    timed = [dim for dim in free if any(v.dims == (dim,) and source.is_clock(n) for n, v in variables.items())]
    timed += [dim for dim in free if "time" in dim.lower()]
    placed = any(re.search(r"lat|lon|site|station|point|node", dim.lower()) for dim in free)
    return timed[0] if timed else free[0] if len(free) == 1 and not placed else None


def _points(source: Variables, shape: dict[str, int]) -> Frame:
    """A row for each point, with what is known of it. A position that varies in time is taken at the start."""
    columns = []
    for name, variable in source.data.variables.items():
        column, rest = source.column(name), set(variable.dims) - set(shape)
        is_position = any(places.is_position(column, axis) for axis in _AXES)
        if not rest or (is_position and variable.size and (shape or source.along not in rest)):
            columns.append(replace(column, load=partial(_spread, source, name, shape)))
    for index, dim in enumerate(shape):
        if dim not in source.data.variables:
            columns.append(Column(dim, partial(_numbering, tuple(shape.values()), index)))
    return Frame(columns, np.arange(math.prod(shape.values())))


def _spread(source: Variables, name: Hashable, shape: dict[str, int]) -> Array:
    variable = source.data.variables[name]
    variable = variable.isel({dim: 0 for dim in variable.dims if dim not in shape}).compute()
    values = np.ravel(variable.set_dims(shape).values)
    return np.char.decode(values, "utf-8", "replace") if values.dtype.kind == "S" else values


def _numbering(sizes: tuple[int, ...], axis: int) -> Array:
    return np.indices(sizes, sparse=False)[axis].ravel() + 1


def _at(source: Variables, shape: dict[str, int], point: int) -> Variables:
    indices = dict(zip(shape, map(int, np.unravel_index(point, tuple(shape.values()))), strict=True)) if shape else {}
    numbers = {dim: index + 1 for dim, index in indices.items() if dim not in source.data.variables}
    return replace(source, data=source.data.isel(indices).assign_coords(numbers))


def _merged(source: Variables, lead: str, shape: dict[str, int], points: Array) -> Variables | None:
    """One series, if no record has waves in more than one of the layers, as in a buoy's depths or ERA5's versions."""
    if not source.along or any(places.names_places(Column(dim, list)) for dim in shape):
        return None
    held = np.array([np.isfinite(_at(source, shape, point).column(lead).numbers()) for point in points])
    if (held.sum(axis=0) > 1).any():
        return None
    import xarray as xr

    indices = np.unravel_index(points[held.argmax(axis=0)], tuple(shape.values()))
    box = {dim: slice(index.min(), index.max() + 1) for dim, index in zip(shape, indices, strict=True)}
    picks = {dim: xr.Variable(source.along, index - index.min()) for dim, index in zip(shape, indices, strict=True)}
    picks[source.along] = xr.Variable(source.along, np.arange(source.count))
    return replace(source, data=source.data.isel(box).compute().isel(picks), mapping=None)


def _several(points: Frame, position: tuple[Array, Array] | None) -> WecoptError:
    varied = [c for c in points.columns if len(points.lines) <= 10_000 and len(set(c.texts())) > 1]
    varied.sort(key=lambda column: (not places.names_places(column), "name" not in names.words(column.name)))
    condition = places.equality(points, varied[0], varied[0].texts()[0]) if varied else "CONDITION"
    if position:
        by_name = varied and places.names_places(varied[0])
        return places.several_points(*position, alternative=f" Or use {remedy('where', condition)}." if by_name else "")
    told = f", told apart by '{varied[0].name}': {listed(list(dict.fromkeys(varied[0].texts())))}" if varied else ""
    return WecoptError(f"It holds {len(points.lines):,} series{told}. Choose one with {remedy('where', condition)}.")


def _has_waves(source: Variables, lead: str, own: tuple[str, ...]) -> bool:
    return any((np.isfinite(block) & (block != 0)).any() for _, block in source.blocks(lead, own))


def _on_land(
    source: Variables, lead: str, own: tuple[str, ...], shape: dict[str, int], position: tuple[Array, Array], point: int
) -> WecoptError:
    here = float(position[0][point]), float(position[1][point])
    away, advice = places.distances(*position, here), "Choose a point further out to sea."
    start = replace(source, data=source.data.isel({source.along: slice(24)} if source.along else {}), mapping=None)
    for other in np.argsort(away)[:_NEIGHBOURS]:
        if np.isfinite(away[other]) and _has_waves(_at(start, shape, other), lead, own):
            there = places.as_option((position[0][other], position[1][other]))
            advice = f"The nearest with waves is {away[other]:,.0f} km from it: use {remedy('point', there)}."
            break
    return WecoptError(f"The point at ({here[0]:g}, {here[1]:g}) has no waves, and may be on land or ice. {advice}")
