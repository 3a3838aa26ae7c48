"""Design wave energy converters whose coupled resonances must be tuned.

The names in `__all__` are the public Python interface. Every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from wecopt.errors import WecoptError, WecoptWarning
from wecopt.version import __version__

if TYPE_CHECKING:
    from wecopt.runner import resume, run
    from wecopt.store.result import load
    from wecopt.study.definition import Study
    from wecopt.study.evaluation import evaluate
    from wecopt.study.objective import objective

__all__ = [
    "Study",
    "WecoptError",
    "WecoptWarning",
    "__version__",
    "evaluate",
    "load",
    "objective",
    "resume",
    "run",
]

# Each name is imported when first used, so that the command line starts quickly.
_HOMES = {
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
