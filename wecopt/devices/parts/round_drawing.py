"""Draws bodies of revolution in section, to scale."""

from wecopt.hydro.round_hull.outline import Hulls, Outline
from wecopt.model.shapes import XZ, Body, Dimension, Shape


def section(hulls: Hulls) -> list[Shape]:
    """The bodies up to the still surface, with each one's diameter and the depth of its keel."""
    shapes: list[Shape] = [Body(part, "solid") for outline in hulls.outlines[1:] for part in _parts(outline)]
    shapes += [Body(part) for part in _parts(hulls.outlines[0])]
    margin = 0.12 * hulls.size
    # Over two bodies there must be room for the take-off between them.
    headroom = margin + 0.9 * hulls.radius * (len(hulls.outlines) > 1)
    for outline, side in zip(hulls.outlines, (1, -1), strict=False):
        radius, keel = max(point.real for point in outline), min(point.imag for point in outline)
        level = max(point.imag for point in outline) + headroom if side > 0 else keel - margin
        beside = radius + margin if side > 0 else -hulls.radius - margin
        shapes.append(Dimension((-radius, level), (radius, level), "diameter"))
        shapes.append(Dimension((beside, keel), (beside, 0.0), "keel"))
    return shapes


def _parts(outline: Outline) -> list[list[XZ]]:
    """One polygon if the body reaches the axis, and otherwise one on each side of it."""
    right = [(point.real, point.imag) for point in outline]
    if outline[0] != outline[-1]:
        # An end where two bodies touch is closed by the cylinder above it.
        right = [(right[0][0], 0.0)] * (right[0][0] * right[0][1] != 0) + right
        right = right + [(right[-1][0], 0.0)] * (right[-1][0] * right[-1][1] != 0)
    left = [(-r, z) for r, z in reversed(right)]
    return [left + right] if outline[0].real == 0 else [left, right]
