"""Design wave energy converters whose coupled resonances must be tuned.

The names in `__all__` are the public Python interface. Every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from wecopt.common.errors import WecoptError, WecoptWarning
from wecopt.common.version import __version__
from wecopt.compat.old_modules import OldModules as _OldModules

if TYPE_CHECKING:
    from wecopt.api.analyses import compare, evaluate_many, sensitivity, sweep
    from wecopt.api.control import control
    from wecopt.api.evaluation import evaluate
    from wecopt.api.input_files import describe_hull, init, site
    from wecopt.api.listing import list_devices, list_studies
    from wecopt.api.objective import objective
    from wecopt.api.plot import plot
    from wecopt.api.result import load
    from wecopt.api.stores import copy, delete, rename
    from wecopt.api.studies import resume, run
    from wecopt.common.feasibility import Limit
    from wecopt.model.device import Device
    from wecopt.model.network import Loss, Network, TakeOff
    from wecopt.model.outputs import Curve, Quantity
    from wecopt.model.parameters import parameter
    from wecopt.model.system import impedance, respond
    from wecopt.papers.reproduce import reproduce
    from wecopt.papers.table1 import table1
    from wecopt.study_file.definition import Study
    from wecopt.waves.regular import Waves

__all__ = [
    "Curve",
    "Device",
    "Limit",
    "Loss",
    "Network",
    "Quantity",
    "Study",
    "TakeOff",
    "Waves",
    "WecoptError",
    "WecoptWarning",
    "__version__",
    "compare",
    "control",
    "copy",
    "delete",
    "describe_hull",
    "evaluate",
    "evaluate_many",
    "impedance",
    "init",
    "list_devices",
    "list_studies",
    "load",
    "objective",
    "parameter",
    "plot",
    "rename",
    "reproduce",
    "respond",
    "resume",
    "run",
    "sensitivity",
    "site",
    "sweep",
    "table1",
]

# Each name is imported when first used, so that the command line starts quickly.
_HOMES = {
    "Curve": "model.outputs",
    "Device": "model.device",
    "Limit": "common.feasibility",
    "Loss": "model.network",
    "Network": "model.network",
    "Quantity": "model.outputs",
    "Study": "study_file.definition",
    "TakeOff": "model.network",
    "Waves": "waves.regular",
    "compare": "api.analyses",
    "control": "api.control",
    "copy": "api.stores",
    "delete": "api.stores",
    "describe_hull": "api.input_files",
    "evaluate": "api.evaluation",
    "evaluate_many": "api.analyses",
    "impedance": "model.system",
    "init": "api.input_files",
    "list_devices": "api.listing",
    "list_studies": "api.listing",
    "load": "api.result",
    "objective": "api.objective",
    "parameter": "model.parameters",
    "plot": "api.plot",
    "rename": "api.stores",
    "reproduce": "papers.reproduce",
    "respond": "model.system",
    "resume": "api.studies",
    "run": "api.studies",
    "sensitivity": "api.analyses",
    "site": "api.input_files",
    "sweep": "api.analyses",
    "table1": "papers.table1",
}

_OldModules.install()


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'wecopt' has no attribute '{name}'")
    globals()[name] = getattr(import_module(f"wecopt.{_HOMES[name]}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return list(__all__)
