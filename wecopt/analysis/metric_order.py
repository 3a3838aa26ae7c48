"""Orders a design's metrics so that those which a reader wants first come first."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from wecopt.study_file.definition import Study

SITE_HEADLINES = ("mean_power", "annual_kwh", "lcoe")
"""What an engineer asks first of a design at a site."""


def scored_names(study: "Study", columns: Mapping[str, Mapping[str, str]]) -> list[str]:
    """The objectives, and what the constraints mention that is not fixed."""
    from wecopt.store.selection import mentioned

    varying = [name for name, column in columns.items() if column["role"] != "fixed"]
    return list(dict.fromkeys([*study.objectives, *mentioned(study.constraints, varying)]))


def in_reading_order(metrics: Mapping[str, float], first: Sequence[str] = (), long: bool = False) -> list[str]:
    """The metrics' names in the order to show them, beginning with those among `first`.

    The shortfall is measured from 1/2, the limit of a `long` symmetric body in regular waves. Unless it is
    asked for, it comes last for any other device, and at a site.
    """
    meaningful = long and "mean_power" not in metrics and metrics.get("shortfall", 0) > 0
    rest = [name for name in metrics if name != "shortfall" or meaningful]
    return [name for name in dict.fromkeys([*first, *SITE_HEADLINES, *rest, "shortfall"]) if name in metrics]
