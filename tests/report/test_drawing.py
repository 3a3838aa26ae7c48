import itertools

import pytest

from wecopt.model.registry import device_names
from wecopt.model.shapes import Dimension, Label, View
from wecopt.report.drawing import device_figure
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study, bundled_path


def drawn(views):
    """Every text of a drawing, having checked that each is inside its frame and clear of the others."""
    figure, found = device_figure(views), []
    figure.set_layout_engine("none")  # Which halves the time, and leaves the texts less room.
    figure.draw_without_rendering()
    for axes in figure.axes:
        boxes = {text: text.get_window_extent() for text in axes.texts if text.get_text()}
        assert not [(a, b) for a, b in itertools.combinations(boxes, 2) if boxes[a].overlaps(boxes[b])]
        assert all(axes.bbox.contains(*box.min) and axes.bbox.contains(*box.max) for box in boxes.values())
        found += [text.get_text() for text in boxes]
    return found


@pytest.mark.parametrize("name", device_names())
def test_no_labels_collide(name):
    problem = Problem(as_study(bundled_path(name)))
    assert any(text.endswith(" m") for text in drawn(list(problem.design(problem.box.start).sketch())))


def test_dimensions_carry_their_values_even_in_a_crowd():
    shapes = [Dimension((0, 0), (30, -40), "big"), Dimension((9, -9), (9, -9), "absent")]
    shapes += [Dimension((15, -20), (15, -20 - n / 8), f"x{n}") for n in range(1, 6)] + [Label((15, -20), "$^")]
    texts = drawn([View(shapes, 45)])
    assert {"big = 50 m", "x1 = 0.125 m", "x4 = 0.5 m", "h = 45 m", "$^"} <= set(texts) and len(texts) == 8
