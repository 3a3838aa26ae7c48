"""Checks a solution against another at twice the resolution."""

from wecopt.model.model_errors import model_errors
from wecopt.scoring.response_fit import fit_band
from wecopt.scoring.solution import Solution, solve
from wecopt.scoring.warnings import design_warnings

CHECK_TOLERANCE = 2e-4


def check_resolution(solution: Solution) -> tuple[float, list[str]]:
    """The largest change in a metric, which is relative above 1 and absolute below, and any warnings."""
    device, scoring, coarse, notes = solution.device, solution.scoring, solution.metrics, []
    with model_errors():
        fine = solve(device, scoring, resolution=2).metrics
        # A fit that spans a site's periods may be rough only outside the band.
        if not (solution.in_band.fit.resolved or fit_band(device, scoring.band).fit.resolved):
            notes.append("The response is too rough to resolve, so the metrics are approximate. Narrow the band.")
    changes = {name: abs(fine[name] - value) / max(1.0, abs(value)) for name, value in coarse.items()}
    if changed := [name for name, change in changes.items() if change > CHECK_TOLERANCE]:
        first, rest = changed[0], changed[1:]
        others = f", and {', '.join(rest[:3])}{f' and {len(rest) - 3} more' * (len(rest) > 3)} change too" * bool(rest)
        cause = "The design is at the edge of what the solver resolves: move it away from extreme proportions."
        if changes.get("parked_share"):
            cause = "A sea state is on the edge of being parked. Raise force_limit or stroke_limit a little."
        notes.append(
            f"{first} changes from {coarse[first]:.6g} to {fine[first]:.6g} at twice the resolution{others}. {cause}"
        )
    return max(changes.values()), notes


def full_check(solution: Solution) -> tuple[float, list[str]]:
    """The same, with the design's other warnings first."""
    known = design_warnings(solution)
    change, notes = check_resolution(solution)
    return change, known + notes
