"""`wecopt.evaluate_many`, `sweep`, `sensitivity` and `compare`, each of which gives a table about some designs."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from wecopt.analysis.comparison import comparison_table
from wecopt.analysis.design_table import scored_table
from wecopt.analysis.sweep_grid import sweep_table
from wecopt.analysis.target import Target, Where, bare_study, is_device, starting_study, target_problem
from wecopt.api.result import Result
from wecopt.common.errors import WecoptError, option, unknown, warn
from wecopt.model.device import Device
from wecopt.study_file.overrides import with_overrides


def evaluate_many(device: str | type[Device], designs: Any, /, *, workers: int = 1, **shared: Any) -> pd.DataFrame:
    """Score each row of `designs`, a DataFrame or anything that makes one, in `workers` local processes.

    The keywords are parameters, `take_off`, `cost` and keys of [waves], and hold for every row. The same rows come
    back with their metrics, and with `state`, `feasible`, `reason` and `warnings`. A row that is impossible has a
    reason and no metrics.
    """
    table, messages = scored_table(with_overrides(bare_study(device), shared), designs, shared, workers)
    warn(*messages)
    return table


def sweep(target: Target, /, *names: str, where: Where = None, by: str | None = None, **values: Any) -> pd.DataFrame:
    """Vary one or two values about a design: a result's best, a study's start, or a device with its keywords.

    A keyword with a list of values, or text such as "1e6:1e8:log", is swept, and any other is set. A parameter
    among `names` is swept over its search range. The table has the columns of `Result.trials`.
    """
    return sweep_table(starting_study(target, where, by), dict.fromkeys(names, "") | values, is_device(target))


def sensitivity(
    target: Target,
    /,
    part: str = "effects",
    *,
    tolerance: Mapping[str, float | str] | None = None,
    samples: int = 512,
    where: Where = None,
    by: str | None = None,
) -> pd.DataFrame:
    """How the objectives respond to the parameters, about a result's best design or a study's start.

    `part` is "effects", each parameter's slope and the change at each end of its tolerance; "spread", over builds
    within all the tolerances; or "sobol", the indices over the search box from `samples` base samples.
    A tolerance is a size or a share, such as 0.05 or "2%". By default each searched number has 1%.
    """
    from wecopt.analysis.sensitivity_tables import effects, sobol, spread, tolerances  # scipy.stats is slow to load.

    parts = {"effects": effects, "spread": spread}
    if part not in (*parts, "sobol"):
        raise unknown("part", str(part), [*parts, "sobol"])
    problem = target_problem(target, {}, where, by)
    study, design = problem.study, problem.start_values()
    if part == "sobol":
        return pd.DataFrame(sobol(problem, max(samples, 16)))
    if not isinstance(tolerance, Mapping | None):
        raise WecoptError(f"Give the tolerances by name, as in {option('tolerance', {'radius': '1%'})}.")
    stated = {name: str(size) for name, size in (tolerance or {}).items()}
    return pd.DataFrame(parts[part](study, design, tolerances(study, design, stated)))


def compare(*results: Result, where: Where = None, by: str | None = None, **changes: Any) -> pd.DataFrame:
    """A row for each result's best design, with its power for each metre of width and each cubic metre.

    Keywords such as `site="coast.csv"` score every design again with that change.
    """
    listed = results[0] if len(results) == 1 and isinstance(results[0], list | tuple) else results
    table, messages = comparison_table(listed, where, by, changes)
    warn(*messages)
    return table
