"""A device in the user's own Python file, named as `path.py:Class`."""

import hashlib
import importlib.util
import sys
import time
import traceback
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import ModuleType

from wecopt.common.errors import WecoptError, unknown
from wecopt.common.text import decode, read_bytes
from wecopt.model.device import Device

LARGEST = 1_000_000


def split(name: str) -> tuple[str, str] | None:
    """The path and the class, if `name` is of that form."""
    if name.endswith(".py"):
        raise WecoptError(f"Name the class as well as its file, as in '{name}:MyDevice'.")
    path, _, class_name = name.rpartition(":")
    return (path, class_name) if path.endswith(".py") else None


def read(path: Path) -> str:
    return decode(read_bytes(path, "device file", LARGEST))


def load(source: str, path: str, class_name: str) -> type[Device]:
    """Run `source` as the module at `path`, and return one of its classes."""
    _siblings.enter(Path(path).parent)
    devices = _devices_in(source, path)
    if class_name not in devices:
        raise WecoptError(f"In {path}: {unknown('subclass of wecopt.Device', class_name, devices)}")
    return devices[class_name]


@cache
def _devices_in(source: str, path: str) -> dict[str, type[Device]]:
    module = ModuleType("wecopt_user_" + hashlib.sha256((path + source).encode()).hexdigest()[:16])
    module.__file__ = path
    sys.modules[module.__name__] = module
    try:
        exec(compile(source, path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == path]
        where = f" at line {lines[-1]}" if lines else ""
        raise WecoptError(f"{path} failed{where}: {type(error).__name__}: {error}. Mend it.") from error
    return {
        name: value
        for name, value in vars(module).items()
        if isinstance(value, type) and issubclass(value, Device) and value is not Device
    }


class _Siblings:
    """The modules that lie beside the device file in use, which it may import at any time.

    They are forgotten when one is edited, or when a device in another folder is loaded, which may have its own
    modules of the same names. Otherwise a long session would score with old code, where a new worker would not.
    """

    def __init__(self) -> None:
        self._folder: Path | None = None
        self._added = False
        self._known: set[str] = set()
        self._stamps: dict[str, tuple[Path, object]] = {}
        self._since = 0

    def enter(self, folder: Path) -> None:
        self._note_imports()
        if folder != self._folder or any(_stamp(file) != stamp for file, stamp in self._stamps.values()):
            self._leave()
            self._folder, self._known = folder, set(sys.modules)
        if str(folder) not in sys.path:
            sys.path.append(str(folder))
            self._added = True
        self._since = time.time_ns()

    def _note_imports(self) -> None:
        """Note those imported since the last call. One that was written since then may be newer than its module."""
        for name in sys.modules.keys() - self._known if self._folder else ():
            file = getattr(sys.modules[name], "__dict__", {}).get("__file__")
            top = self._folder and self._folder / name.partition(".")[0]
            # A project may lie beside a checkout of wecopt, which must not be loaded twice.
            if (
                file
                and top
                and top.name != "wecopt"
                and (Path(file).is_relative_to(top) or Path(file) == top.with_suffix(".py"))
            ):
                stamp = _stamp(Path(file))
                self._stamps[name] = Path(file), stamp if stamp and stamp[0] <= self._since else "edited"
            self._known.add(name)

    def _leave(self) -> None:
        for name, (file, stamp) in self._stamps.items():
            sys.modules.pop(name, None)
            if _stamp(file) != stamp:  # Python's own cache misses an edit of the same size within a second.
                with suppress(OSError, ValueError):
                    Path(importlib.util.cache_from_source(str(file))).unlink()
        if self._stamps:
            _devices_in.cache_clear()
        if self._added and str(self._folder) in sys.path:
            sys.path.remove(str(self._folder))
        self._stamps, self._added = {}, False
        importlib.invalidate_caches()


def _stamp(file: Path) -> tuple[int, int] | None:
    try:
        status = file.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


_siblings = _Siblings()
