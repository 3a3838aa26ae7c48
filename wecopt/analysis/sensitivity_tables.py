"""How the objectives respond to the parameters: at one design, under build tolerances, and over the box."""

import math
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from scipy.stats import qmc
from threadpoolctl import threadpool_limits

from wecopt.analysis.about import About
from wecopt.analysis.target import Target, Where, subject
from wecopt.common.arrays import Array
from wecopt.common.errors import WecoptError, WecoptWarning, missing_extra, option, unknown, worded
from wecopt.study.problem import Problem
from wecopt.study.trial import Trial
from wecopt.study_file.definition import Study
from wecopt.study_file.space import Range

Rows = list[dict[str, Any]]
SPREAD_SAMPLES = 512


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
    parts = {"effects": effects, "spread": spread}
    if part not in (*parts, "sobol"):
        raise unknown("part", str(part), [*parts, "sobol"])
    study, design = subject(target, where=where, by=by)
    if part == "sobol":
        return pd.DataFrame(sobol(study, max(samples, 16)))
    if not isinstance(tolerance, Mapping | None):
        raise WecoptError(f"Give the tolerances by name, as in {option('tolerance', {'radius': '1%'})}.")
    stated = {name: str(size) for name, size in (tolerance or {}).items()}
    return pd.DataFrame(parts[part](study, design, tolerances(study, design, stated)))


def tolerances(study: Study, design: Mapping[str, Any], stated: Mapping[str, str]) -> dict[str, float]:
    """Each parameter's tolerance, from `0.05` or `2%`. With none stated, each searched number gets 1%."""
    if not stated:
        ranged = {n: spec for n, spec in study.parameters.items() if isinstance(spec, Range) and not spec.integer}
        if not ranged:
            example = option("tolerance", {"radius": "1%"})
            raise WecoptError(f"The study searches no continuous parameter. Name some, as in {example}.")
        return {name: 0.01 * (abs(design[name]) or spec.max - spec.min) for name, spec in ranged.items()}
    found = {}
    for name, text in stated.items():
        if name not in design:
            raise unknown("parameter", name, design)
        if not isinstance(design[name], float) or math.isinf(design[name]):
            raise WecoptError(f"{name} is not a finite, continuous number, so it takes no tolerance. Leave it out.")
        try:
            found[name] = float(text.rstrip("% ")) * (abs(design[name]) / 100 if text.endswith("%") else 1)
        except ValueError:
            found[name] = math.nan
        if not 0 < found[name] < math.inf:
            raise WecoptError(f"Cannot use the tolerance {name}={text}. Give a size above zero, as 0.05 or 2%.")
    return found


def effects(study: Study, design: Mapping[str, Any], tolerance: Mapping[str, float]) -> Rows:
    """For each objective and parameter: the slope, and the change at each end of the tolerance."""
    rows = []
    for name, size in tolerance.items():
        steps = np.array([0, -1, 1, -0.01, 0.01]) * size
        values = _objectives(study, About(study, design, [name]).score([[design[name] + s] for s in steps.tolist()]))
        for objective, (here, down, up, before, after) in zip(study.objectives, values.T.tolist(), strict=True):
            # Beside a limit only one side has a value.
            sides = [change for change in (here - before, after - here) if not math.isnan(change)]
            slope = sum(sides) / len(sides) / (0.01 * size) if sides else math.nan
            rows.append(
                {"objective": objective, "parameter": name, "value": design[name], "tolerance": size}
                | {"slope": slope, "change_down": down - here, "change_up": up - here}
            )
    return sorted(rows, key=lambda row: list(study.objectives).index(row["objective"]))


def spread(study: Study, design: Mapping[str, Any], tolerance: Mapping[str, float]) -> Rows:
    """Each objective over builds whose parameters are each anywhere within their tolerance, independently."""
    nominal = np.array([design[name] for name in tolerance])
    offsets = (2 * qmc.Sobol(len(tolerance), rng=1).random(SPREAD_SAMPLES) - 1) * list(tolerance.values())
    first, *trials = About(study, design, list(tolerance)).score([nominal.tolist(), *(nominal + offsets).tolist()])
    built = _objectives(study, [first, *(trial for trial in trials if trial.loss)])
    shares = {
        "possible": sum(bool(trial.loss) for trial in trials) / len(trials),
        "feasible": sum(trial.feasible for trial in trials) / len(trials),
    }
    rows = []
    for objective, (here, *values) in zip(study.objectives, built.T.tolist(), strict=True):
        sample = np.array(values or [math.nan])
        low, high = np.percentile(sample, [5, 95]).tolist()
        moments = {"nominal": here, "mean": float(sample.mean()), "deviation": float(sample.std())}
        rows.append({"objective": objective} | moments | {"p5": low, "p95": high} | shares)
    return rows


def sobol(study: Study, samples: int) -> Rows:
    """First-order and total Sobol indices over the search box, with their 95% confidence half-widths."""
    try:
        from SALib.analyze.sobol import analyze
        from SALib.sample.sobol import sample
    except ImportError:
        raise missing_extra("Computing Sobol indices", "SALib", "sensitivity") from None
    problem = Problem(study)
    box = problem.box
    if not len(box):
        return []
    space = {"num_vars": len(box), "names": list(box.names), "bounds": [[0, 1]] * len(box)}
    units = sample(space, 2 ** math.ceil(math.log2(samples)), calc_second_order=False, seed=1)
    with threadpool_limits(1):
        values = _objectives(study, [problem.score(box.point(unit)) for unit in units])
    groups = values.reshape(-1, len(box) + 2, values.shape[1])
    whole = groups[~np.isnan(groups).any(axis=(1, 2))]
    if len(whole) < len(groups):
        more = worded(python="more samples", shell="a larger --sobol")
        advice = "are approximate" if len(whole) >= 16 else f"are left out. Use {more}, or narrower ranges"
        message = f"Only {len(whole)} of {len(groups)} Sobol samples avoid impossible designs, so the indices {advice}."
        warnings.warn(message, WecoptWarning, stacklevel=2)
    rows = []
    for objective, output in zip(study.objectives, whole.reshape(-1, values.shape[1]).T, strict=True):
        if len(whole) >= min(16, len(groups)) and np.ptp(output) > 0:
            found = analyze(space, output, calc_second_order=False, seed=1)
            keys = {"first_order": "S1", "first_order_error": "S1_conf", "total": "ST", "total_error": "ST_conf"}
            for i, name in enumerate(box.names):
                rows.append(
                    {"objective": objective, "parameter": name} | {k: float(found[v][i]) for k, v in keys.items()}
                )
    return rows


def _objectives(study: Study, trials: Sequence[Trial]) -> Array:
    signs = list(study.objectives.values())
    return np.array([trial.loss or [math.nan] * len(signs) for trial in trials]) * signs
