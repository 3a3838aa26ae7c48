"""Redraw the manual's sketches from each device's bundled study: python docs/sketches.py [DEVICE...]"""

import sys
from pathlib import Path

from wecopt.model.registry import device_names
from wecopt.report.drawing import device_figure
from wecopt.report.style import save
from wecopt.study.problem import Problem
from wecopt.study_file.loading import as_study, bundled_path

for name in sys.argv[1:] or [*device_names(), "float-and-spar"]:
    problem = Problem(as_study(bundled_path(name)))
    views = list(problem.design(problem.box.start).sketch())
    save(device_figure(views), Path(__file__).parent / "devices" / f"{name}.png")
