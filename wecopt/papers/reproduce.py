"""Finding and running the modules that recompute the papers' results."""

import pkgutil
import warnings
from importlib import import_module

from wecopt.common.errors import WecoptWarning, unknown
from wecopt.papers import results
from wecopt.papers.reproduction import Reproduction


def reproducible() -> list[str]:
    return sorted(module.name.replace("_", "-") for module in pkgutil.iter_modules(results.__path__))


def reproduce(device: str) -> Reproduction:
    if device not in reproducible():
        raise unknown("device with published results", device, reproducible())
    # The papers' designs are taken as they are, whatever a user would be told about them.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", WecoptWarning)
        return import_module(f"{results.__name__}.{device.replace('-', '_')}").reproduce()
