"""A device's instance scored in a band, with no study around it."""

from wecopt.scoring.resolution_check import full_check
from wecopt.scoring.score import Scoring
from wecopt.scoring.solution import solve


def measure(device, band, resolution=1):
    return solve(device, Scoring(band), resolution).metrics


def recheck(device, band):
    """The largest change in a metric at twice the resolution, and the design's warnings."""
    return full_check(solve(device, Scoring(band)))
