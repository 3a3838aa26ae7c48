"""A device drawn to scale in the water."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase

from wecopt.common.arrays import Array
from wecopt.model.shapes import Body, Dimension, Label, Line, Shape, View
from wecopt.report.labels import Caption, Captions
from wecopt.report.style import BLUE, RED, new_figure

_SEA, _BED, _INK, _DARK_RED = "#dcecf7", "#d9cdb4", "#222222", "#9c3d00"
_FILLS = {"hull": "#fffdf5", "solid": "#a9a9a9", "water": "#8fc1e3"}


def device_figure(views: Sequence[View]) -> Figure:
    figure = new_figure(5.2 * len(views), 4.8)
    draw_device(figure, views)
    return figure


def draw_device(figure: FigureBase, views: Sequence[View]) -> None:
    for axes, view in zip(figure.subplots(1, len(views), squeeze=False)[0], views, strict=True):
        _draw(axes, view)


def _draw(axes: Axes, view: View) -> None:
    (left, bottom), (right, top), size = _frame(view)
    axes.set(xlim=(left, right), ylim=(bottom, top), aspect="equal", xlabel="x (m)", title=view.title)
    axes.set_ylabel("y (m)" if view.plan else "z (m)")
    shapes, captions = list(view.shapes), []
    if view.plan:
        axes.set_facecolor(_SEA)
    else:
        axes.axhspan(bottom, 0, color=_SEA, linewidth=0, zorder=0)
        axes.axhline(0, color=BLUE, linewidth=1, zorder=0.5)
        if -view.depth > bottom:
            axes.axhspan(bottom, -view.depth, color=_BED, linewidth=0, zorder=0.5)
            shapes.append(Dimension((right - 0.04 * size, 0), (right - 0.04 * size, -view.depth), "h"))
        else:
            text = "deep water" if np.isinf(view.depth) else f"bed at h = {view.depth:.4g} m"
            captions.append(Caption(text, np.array([[right - 0.01 * size, bottom + 0.01 * size]]), BLUE))
    # A part that this design lacks, such as a wall of no length, has nothing to measure.
    shapes = [shape for shape in shapes if not isinstance(shape, Dimension) or shape.start != shape.end]
    for order, shape in enumerate(shapes, start=2):
        _shape(axes, shape, size, order)
    captions += [_measured(shape) for shape in shapes if isinstance(shape, Dimension)]
    captions += [Caption(shape.text, np.array([shape.at], float), _INK) for shape in shapes if isinstance(shape, Label)]
    Captions(axes, captions, [_outline(shape) for shape in shapes if not isinstance(shape, Label)])


def _frame(view: View) -> tuple[Array, Array, float]:
    """The picture's lower left and upper right corners, and the device's size."""
    points = np.array([point for shape in view.shapes for point in _points(shape)], float)
    low, high = points.min(axis=0), points.max(axis=0)
    if not view.plan:
        low[1], high[1] = min(low[1], 0), max(high[1], 0)
        # A distant bed is left out, so that the device fills the picture.
        if view.depth + low[1] < 0.7 * max(high - low):
            low[1] = min(low[1], -view.depth)
    size = float(max(high - low))
    centre, half = (low + high) / 2, np.maximum((high - low) / 2, 0.4 * size) + np.array([0.2, 0.1]) * size
    return centre - half, centre + half, size


def _measured(dimension: Dimension) -> Caption:
    """The drawing is to scale, so a dimension's value is the length of its arrow. A text may state its own."""
    length = float(f"{math.dist(dimension.start, dimension.end):.3g}")
    text = dimension.text if "=" in dimension.text else f"{dimension.text} = {length:g} m".removeprefix(" = ")
    return Caption(text, _outline(dimension), _DARK_RED)


def _outline(shape: Shape) -> Array:
    points = list(_points(shape))
    return np.array(points + points[:1] if isinstance(shape, Body) else points, float)


def _points(shape: Shape) -> Sequence[tuple[float, float]]:
    if isinstance(shape, Dimension):
        return shape.start, shape.end
    return [shape.at] if isinstance(shape, Label) else shape.points


def _shape(axes: Axes, shape: Shape, size: float, order: int) -> None:
    points = np.array(_points(shape), float)
    if isinstance(shape, Body):
        axes.fill(*points.T, facecolor=_FILLS[shape.material], edgecolor=_INK, linewidth=1, zorder=order)
    elif isinstance(shape, Line):
        _line(axes, shape, points, size, order)
    elif isinstance(shape, Dimension):
        # Full-sized heads would overlap on a short arrow.
        head = min(10.0, 400 * math.dist(shape.start, shape.end) / size)
        arrow = {"arrowstyle": "<->", "color": RED, "shrinkA": 0, "shrinkB": 0, "linewidth": 0.9}
        axes.annotate("", shape.end, shape.start, arrowprops=arrow | {"mutation_scale": head}, zorder=100)


def _line(axes: Axes, line: Line, points: Array, size: float, order: int) -> None:
    if line.kind == "pivot":
        axes.plot(*points.T, "o", color=_INK, markerfacecolor="white", markersize=6, zorder=order)
        return
    if line.kind in ("spring", "damper"):
        along = points[-1] - points[0]
        length = np.hypot(*along) or 1
        across = np.array([-along[1], along[0]]) / length * min(0.02 * size, 0.15 * length)
        coil = [(0, 0), (0.2, 0), *((0.25 + 0.1 * i, (-1) ** i) for i in range(6)), (0.8, 0), (1, 0)]
        cup = [(0, 0), (0.35, 0), (0.35, 1), (0.7, 1), (np.nan, 0), (0.35, 0), (0.35, -1), (0.7, -1), (np.nan, 0)]
        piston = [(0.55, -0.7), (0.55, 0.7), (0.55, 0), (1, 0)]
        points = points[0] + np.array(coil if line.kind == "spring" else cup + piston) @ [along, across]
    style = {"wall": "-", "mooring": "--"}.get(line.kind, "-")
    axes.plot(*points.T, style, color=_INK, linewidth=2.2 if line.kind == "wall" else 1.1, zorder=order)
