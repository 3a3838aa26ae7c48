"""What a design and its take-off do in each sea state of its site."""

from typing import TYPE_CHECKING

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, option
from wecopt.model.device import reports_of
from wecopt.scoring.quantities import damper_unit, motions_of
from wecopt.study.one_design import Evaluation, model_errors

if TYPE_CHECKING:
    import pandas as pd


def state_table(design: Evaluation) -> "pd.DataFrame":
    """A row for each sea state, with its settings, powers and significant amplitudes. `attrs["units"]` has the units.

    A parked state has no setting, and nor has the optimal force.
    """
    import pandas as pd

    scoring, site = design.scoring, design.scoring.site
    if site is None:
        raise WecoptError(f"Sea states need a site. Give {option('site', 'FILE')}, or site under [waves].")
    with model_errors():
        states = scoring.states(design.device)
    details, damper = states.details, damper_unit(reports_of(design.device))
    columns: dict[str, Array] = {"hs": site.hs, site.period_kind: site.period, "probability": site.probability}
    columns["mean_power"] = scoring.delivered(states)
    columns |= {name: details[name] for name in ("damping", "stiffness", "clipped_share") if name in details}
    if reports_of(design.device).take_off_kind == "turbine":
        columns.pop("stiffness", None)
    if scoring.take_off:
        columns |= {name: details[name] for name in ("absorbed_power", "shaft_power")}
        columns["electrical_power"] = states.power
    for motion in motions_of(design.device):
        columns[f"significant_{motion.name}"] = 2 * np.sqrt(states.variances[motion.name])
    table = pd.DataFrame(columns | {"parked": states.parked})
    units = {metric.name: metric.unit for metric in design.metric_kinds}
    units |= {"hs": "m", site.period_kind: "s", "damping": damper, "stiffness": damper.replace(" s", "")}
    table.attrs["units"] = {name: units.get(name, "") for name in table.columns}
    return table
