"""A device given as a class, such as one defined in a notebook's cell. A study knows it as `session:Class`.

The class is attached to the study as a pickle, which is how it reaches workers and outlasts the session.
"""

import base64
import hashlib
import pickle
import sys
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from types import CodeType
from typing import Any

from wecopt.common.errors import WecoptError
from wecopt.model.device import Device

_PREFIX = "session:"
_PYTHON = f"{sys.version_info.major}.{sys.version_info.minor}"
_LARGEST = 50_000_000
"""Bytes. A class that refers to more data than this is not copied."""

_by_token: dict[str, type[Device]] = {}
_by_name: dict[str, type[Device]] = {}


def is_named(name: str) -> bool:
    return name.startswith(_PREFIX)


def by_name(keys: Mapping[str, Any]) -> dict[str, Any]:
    """A study's keys, with a class that is given as `device` turned into a name and an attachment."""
    device = keys.get("device")
    if isinstance(device, Device):
        raise WecoptError(f"Give the class {type(device).__name__} as the device, and its values under parameters.")
    if not isinstance(device, type):
        return dict(keys)
    if not issubclass(device, Device):
        raise WecoptError(f"{device.__name__} is not a device. Make it a subclass of wecopt.Device.")
    if registered := _registered_name(device):
        return {**keys, "device": registered}
    name, token = _PREFIX + device.__name__, uuid.uuid4().hex
    _by_name[name] = _by_token[token] = device
    attachment = {"checksum": _checksum(device), "token": token, "python": _PYTHON} | _packed(device)
    return {**keys, "device": name, "attachments": (keys.get("attachments") or {}) | {"device": attachment}}


def latest(name: str) -> type[Device]:
    """The class that last had this name in this session."""
    if name not in _by_name:
        raise WecoptError(not_here(name))
    return _by_name[name]


def is_here(attachment: Mapping[str, Any]) -> bool:
    """Whether this session has the class itself, so that no stored code need be run."""
    return attachment["token"] in _by_token


def load(name: str, attachment: Mapping[str, Any] | None) -> type[Device]:
    """The class of a study: the original if this session has it, and otherwise its copy."""
    if not attachment:
        return latest(name)
    if not is_here(attachment):
        if "pickle" not in attachment:
            raise WecoptError(
                f"{not_here(name)} It could not be copied ({attachment['error']}), as workers need: make that object "
                "inside the method that uses it, or put the class in a file."
            )
        if attachment["python"] != _PYTHON:
            raise WecoptError(f"{not_here(name)} Its stored copy needs Python {attachment['python']}.")
        try:
            _by_token[attachment["token"]] = pickle.loads(base64.b64decode(attachment["pickle"]))
        except Exception as error:
            raise WecoptError(f"{not_here(name)} Its stored copy failed ({type(error).__name__}: {error}).") from error
    _by_name[name] = _by_token[attachment["token"]]
    return _by_name[name]


def not_here(name: str) -> str:
    return (
        f"The device {name.removeprefix(_PREFIX)} is a class of another Python session. Define it in this one, and "
        "pass its study to wecopt.run."
    )


def _registered_name(device: type[Device]) -> str | None:
    from importlib.metadata import entry_points

    where = f"{device.__module__}:{device.__qualname__}"
    return next((entry.name for entry in entry_points(group="wecopt.devices") if entry.value == where), None)


def _packed(device: type[Device]) -> dict[str, str]:
    import cloudpickle

    try:
        with _by_value(device):
            data = cloudpickle.dumps(device)
    except Exception as error:  # Such a class still runs in this process.
        return {"error": str(error)}
    if len(data) > _LARGEST:
        return {"error": f"it refers to {len(data) / 1e6:.0f} MB of data"}
    return {"pickle": base64.b64encode(data).decode()}


@contextmanager
def _by_value(device: type[Device]) -> Iterator[None]:
    """A module that was run from a file, and not imported by its name, is one that no worker could import."""
    from importlib.machinery import PathFinder

    import cloudpickle

    names = {kind.__module__ for kind in _own_classes(device)} - cloudpickle.list_registry_pickle_by_value()
    modules = [sys.modules[n] for n in names if n in sys.modules and not PathFinder.find_spec(n.partition(".")[0])]
    for module in modules:
        cloudpickle.register_pickle_by_value(module)
    try:
        yield
    finally:
        for module in modules:
            cloudpickle.unregister_pickle_by_value(module)


def _own_classes(device: type[Device]) -> list[type]:
    return [kind for kind in device.__mro__ if kind not in Device.__mro__ and not kind.__module__.startswith("wecopt.")]


def _checksum(device: type[Device]) -> str:
    """Changes when a method is edited, but not when its cell is run again. Scoring the best again finds the rest."""
    parts = []
    for kind in _own_classes(device):
        for name, member in sorted(vars(kind).items()):
            function = getattr(member, "fget", None) or getattr(member, "__func__", None) or member
            if not name.startswith(("__", "model_")) and isinstance(getattr(function, "__code__", None), CodeType):
                parts.append((name, _instructions(function.__code__)))
    return hashlib.sha256(repr(parts).encode()).hexdigest()


def _instructions(constant: Any) -> Any:
    if isinstance(constant, CodeType):
        return constant.co_code, constant.co_names, [_instructions(inner) for inner in constant.co_consts]
    return sorted(map(repr, constant)) if isinstance(constant, frozenset) else constant
