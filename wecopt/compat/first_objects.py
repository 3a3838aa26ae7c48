"""Stand-ins for the first release's classes whose attributes have changed. Unpickled, each becomes today's."""

from importlib import import_module
from typing import Any

from wecopt.sites import site


class Site:
    """It had no account of its file."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        _become(self, site.Site, {"account": []} | state)


class Evaluation:
    """Its device, scoring and periods were private."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        today = import_module("wecopt.api.evaluation").Evaluation  # By name, since that room is above this one.
        _become(self, today, {name.lstrip("_"): value for name, value in state.items()})


def _become(instance: object, today: type, attributes: dict[str, Any]) -> None:
    vars(instance).update(attributes)
    instance.__class__ = today
