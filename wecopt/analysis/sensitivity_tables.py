"""How the objectives respond to the parameters: at one design, under build tolerances, and over the box."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy.stats import qmc

from wecopt.analysis.variations import vary, vary_in_box
from wecopt.common.errors import WecoptError, missing_extra, option, unknown, warn, worded
from wecopt.study.problem import Problem
from wecopt.study_file.definition import Study
from wecopt.study_file.space import Range

Rows = list[dict[str, Any]]
SPREAD_SAMPLES = 512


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
        values = vary(study, [{name: design[name] + step} for step in steps.tolist()]).objectives()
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
    builds = vary(study, [dict(zip(tolerance, build, strict=True)) for build in [nominal, *(nominal + offsets)]])
    trials = builds.trials[1:]
    built = builds.objectives()[[True, *(bool(trial.loss) for trial in trials)]]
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


def sobol(problem: Problem, samples: int) -> Rows:
    """First-order and total Sobol indices over the search box, with their 95% confidence half-widths."""
    try:
        from SALib.analyze.sobol import analyze
        from SALib.sample.sobol import sample
    except ImportError:
        raise missing_extra("Computing Sobol indices", "SALib", "sensitivity") from None
    study, box = problem.study, problem.box
    if not len(box):
        return []
    space = {"num_vars": len(box), "names": list(box.names), "bounds": [[0, 1]] * len(box)}
    units = sample(space, 2 ** math.ceil(math.log2(samples)), calc_second_order=False, seed=1)
    values = vary_in_box(problem, units).objectives()
    groups = values.reshape(-1, len(box) + 2, values.shape[1])
    whole = groups[~np.isnan(groups).any(axis=(1, 2))]
    if len(whole) < len(groups):
        more = worded(python="more samples", shell="a larger --sobol")
        advice = "are approximate" if len(whole) >= 16 else f"are left out. Use {more}, or narrower ranges"
        message = f"Only {len(whole)} of {len(groups)} Sobol samples avoid impossible designs, so the indices {advice}."
        warn(message)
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
