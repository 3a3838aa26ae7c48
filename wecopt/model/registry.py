"""Finding a device by name. Devices register under the entry-point group `wecopt.devices`."""

from functools import cache
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path

from wecopt.common.errors import WecoptError, unknown
from wecopt.model import session_class, user_file
from wecopt.model.device import Device


@cache
def _registered() -> dict[str, EntryPoint]:
    return {entry.name: entry for entry in entry_points(group="wecopt.devices")}


def device_names() -> list[str]:
    return sorted(_registered())


def canonical_name(name: str) -> str:
    """The registered spelling of `name`, whatever its letter case."""
    for spelling in (name, name.strip().lower().replace("_", "-")):
        if spelling in _registered():
            return spelling
    raise unknown("device", name, device_names())


def find_device(name: str | type[Device]) -> type[Device]:
    """The device with a registered name, or in a file as `path.py:Class`."""
    if not isinstance(name, str):
        return name
    if session_class.is_named(name):
        return session_class.latest(name)
    if found := user_file.split(name):
        path = Path(found[0]).expanduser()
        return user_file.load(user_file.read(path), str(path.absolute()), found[1])
    return _load(name)


@cache
def _load(name: str) -> type[Device]:
    entry = _registered()[canonical_name(name)]
    try:
        device = entry.load()
    except Exception as error:
        raise WecoptError(f"The device '{name}' failed to load ({error}). Reinstall its package.") from error
    if not (isinstance(device, type) and issubclass(device, Device)):
        raise WecoptError(f"The entry point '{name}' must name a subclass of wecopt.Device.")
    return device
