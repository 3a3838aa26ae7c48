"""Design wave energy converters whose coupled resonances must be tuned.

The names in `__all__` are the public Python interface. Every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from wecopt.errors import WecoptError, WecoptWarning
from wecopt.version import __version__

if TYPE_CHECKING:
    from wecopt.devices.base import Curve, Device, Quantity, parameter
    from wecopt.devices.system import impedance, respond
    from wecopt.feasibility import Limit
    from wecopt.runner import resume, run
    from wecopt.store.result import load
    from wecopt.study.definition import Study
    from wecopt.study.evaluation import evaluate
    from wecopt.study.objective import objective
    from wecopt.waves.regular import Waves

__all__ = [
    "Curve",
    "Device",
    "Limit",
    "Quantity",
    "Study",
    "Waves",
    "WecoptError",
    "WecoptWarning",
    "__version__",
    "evaluate",
    "impedance",
    "load",
    "objective",
    "parameter",
    "respond",
    "resume",
    "run",
]

# Each name is imported when first used, so that the command line starts quickly.
_HOMES = {
    "Curve": "devices.base",
    "Device": "devices.base",
    "Limit": "feasibility",
    "Quantity": "devices.base",
    "Waves": "waves.regular",
    "impedance": "devices.system",
    "parameter": "devices.base",
    "respond": "devices.system",
    "Study": "study.definition",
    "evaluate": "study.evaluation",
    "load": "store.result",
    "objective": "study.objective",
    "resume": "runner",
    "run": "runner",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'wecopt' has no attribute '{name}'")
    globals()[name] = getattr(import_module(f"wecopt.{_HOMES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return list(__all__)
