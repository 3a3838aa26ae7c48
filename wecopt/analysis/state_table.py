"""Tables of a design in each sea state of its site: its power matrix, and its take-off's settings."""

from typing import TYPE_CHECKING

import numpy as np

from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, option
from wecopt.scoring.quantities import damper_unit, motions_of
from wecopt.scoring.solution import Solution

if TYPE_CHECKING:
    import pandas as pd


def power_matrix(solution: Solution) -> "pd.DataFrame":
    """Mean delivered power, by significant height down and period across. A cell that never occurs is nan."""
    import pandas as pd

    site, states = solution.scoring.site, solution.states
    if site is None or states is None:
        raise WecoptError(f"A power matrix needs a site. Give {option('site', 'FILE')}, or site under [waves].")
    heights, periods, _, power = site.grid(solution.scoring.delivered(states.power))
    return pd.DataFrame(power, pd.Index(heights, name="hs"), pd.Index(periods, name=site.period_kind))


def state_table(solution: Solution) -> "pd.DataFrame":
    """A row for each sea state, with its settings, powers and significant amplitudes. `attrs["units"]` has the units.

    A parked state has no setting, and nor has the optimal force.
    """
    import pandas as pd

    scoring, site, states = solution.scoring, solution.scoring.site, solution.states
    if site is None or states is None:
        raise WecoptError(f"Sea states need a site. Give {option('site', 'FILE')}, or site under [waves].")
    details, damper = states.details, damper_unit(solution.reports)
    columns: dict[str, Array] = {"hs": site.hs, site.period_kind: site.period, "probability": site.probability}
    columns["mean_power"] = scoring.delivered(states.power)
    columns |= {name: details[name] for name in ("damping", "stiffness", "clipped_share") if name in details}
    if solution.reports.take_off_kind == "turbine":
        columns.pop("stiffness", None)
    if scoring.take_off:
        columns |= {name: details[name] for name in ("absorbed_power", "shaft_power")}
        columns["electrical_power"] = states.power
    for motion in motions_of(solution.device):
        columns[f"significant_{motion.name}"] = 2 * np.sqrt(states.variances[motion.name])
    table = pd.DataFrame(columns | {"parked": states.parked})
    units = solution.units
    units |= {"hs": "m", site.period_kind: "s", "damping": damper, "stiffness": damper.replace(" s", "")}
    table.attrs["units"] = {name: units.get(name, "") for name in table.columns}
    return table
