"""`wecopt.control`, and what it returns."""

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from wecopt.analysis.target import Target, Where, starting_study
from wecopt.common.errors import warn
from wecopt.model.device import parameters_of
from wecopt.model.model_errors import model_errors
from wecopt.study.problem import Problem
from wecopt.study_file.attachments import attach_device
from wecopt.study_file.definition import Study
from wecopt.study_file.overrides import with_overrides
from wecopt.time_domain.best_force import BestForce
from wecopt.time_domain.control_options import control_options

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


class Control:
    """`metrics` are means over the `draws`, `spread` says how they vary, and `history` is the first draw's."""

    def __init__(self, found: BestForce, study_name: str) -> None:
        self._found, self.summary, self.study_name = found, found.summary(), study_name
        self.units = found.units | {quantity.name: quantity.unit for quantity in found.quantities}
        self.metrics = {name: float(np.nanmean(values)) for name, values in found.draws.items()}

    @cached_property
    def draws(self) -> "pd.DataFrame":
        """A row for each draw of the phases. One in which the limits conflict is `parked`."""
        import pandas as pd

        table = pd.DataFrame(self._found.draws | {"parked": [force is None for force in self._found.forces]})
        return table.set_axis(pd.RangeIndex(1, len(table) + 1, name="draw"))

    @cached_property
    def spread(self) -> "pd.DataFrame":
        """Each metric's mean, standard deviation, least and greatest over the draws."""
        table = self.draws[list(self.metrics)].agg(["mean", "std", "min", "max"]).T
        return table.rename(columns={"std": "deviation"}).rename_axis("metric")

    @cached_property
    def history(self) -> "pd.DataFrame":
        """One period of the first draw that is not parked."""
        import pandas as pd

        return pd.DataFrame(self._found.history(self._found.shown)).set_index("time")

    def plot(self) -> "Figure":
        """The history, with its limits."""
        from wecopt.report.style import new_figure
        from wecopt.report.take_off_plots import force_history

        found, figure = self._found, new_figure(9, 7.5)
        draw = f", draw {found.shown + 1}" * (len(found.forces) > 1)
        title = f"The best force in {found.waves.description}{draw}"
        force_history(figure, found.history(found.shown), found.units, found.limits, title)
        return figure

    def __repr__(self) -> str:
        return f"Control({', '.join(f'{name}={value:.6g}' for name, value in self.metrics.items())})"


def control(
    target: Target,
    /,
    *,
    peak_force: float | None = None,
    peak_generator_force: float | None = None,
    peak_stroke: float | None = None,
    regular: Mapping[str, float | str] | None = None,
    phases: Any = None,
    seed: int | None = None,
    draws: int | None = None,
    fundamental: float | None = None,
    harmonics: int | None = None,
    instants: int | None = None,
    where: Where = None,
    by: str | None = None,
    **values: Any,
) -> Control:
    """The force history that delivers the most power from one sea, within limits on peak force and stroke.

    The design is a result's best, a study's start, or a device. Other keywords set its parameters, the keys of
    [waves] such as `sea={"hs": 2, "te": 8}`, and `take_off={...}`. `regular={"amplitude": 1, "period": 8}` takes a
    sea's place. `phases` is a file, or degrees for each harmonic. `peak_force` limits the force on the hull.
    """
    limits = {"peak_force": peak_force, "peak_generator_force": peak_generator_force, "peak_stroke": peak_stroke}
    waves = {"regular": regular, "phases": phases, "seed": seed, "draws": draws}
    options = limits | waves | {"fundamental": fundamental, "harmonics": harmonics, "instants": instants}
    study = starting_study(target, where, by)
    checked = control_options(options, given_sea=bool(values.get("sea") or values.get("site")))
    problem = Problem(_with_any_damper(_with_any_control(with_overrides(study, values))))
    with model_errors():
        found = BestForce(*problem.possible_start(), checked)
        messages = list(found.warnings())
    warn(*messages)
    return Control(found, study.name)


def _with_any_control(study: Study) -> Study:
    """Scoring refuses a limit on a fixed take-off. Here the force keeps to it, so the user need not name a control."""
    table = study.take_off
    if table and table.control == "fixed" and (table.force_limit or table.stroke_limit):
        return study.replace(take_off={"control": "damper"})
    return study


def _with_any_damper(study: Study) -> Study:
    """The force takes the place of the device's damper, so the user need not give one."""
    device = attach_device(study)[1]
    name = device.take_off
    if name and parameters_of(device)[name].required and name not in map(str.lower, study.parameters):
        return study.replace(parameters={name: 1.0})
    return study
