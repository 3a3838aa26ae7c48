"""Reading the files that a study names into the study itself, so that it can be stored and sent whole."""

from collections.abc import Mapping
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import Any

from wecopt.common.errors import WecoptError, option, warn
from wecopt.common.section import Section
from wecopt.model import session_class, user_file
from wecopt.model.data_file import DataFile
from wecopt.model.device import Device, parameters_of
from wecopt.model.registry import canonical_name, find_device
from wecopt.study_file.definition import Study

_IN_MEMORY = "(in memory)"


def attach_device(study: Study) -> tuple[Study, type[Device]]:
    """The study's device, and the study with its name spelt as registered or its source attached."""
    if session_class.is_named(study.device):
        return study, session_class.load(study.device, (study.attachments or {}).get("device"))
    found = user_file.split(study.device)
    if found is None:
        return study.replace(device=canonical_name(study.device)), find_device(study.device)
    path = study.path(found[0]).absolute()
    source = (study.attachments or {}).get("device") or user_file.read(path)
    study = study.replace(attachments={"device": source})
    return study, user_file.load(source, str(path), found[1])


def with_files(
    device: type[Device], given: Mapping[str, Any], folder: Path, stored: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """The parameters, with each that names a data file replaced by its contents: those `stored`, if any."""
    parameters = dict(given)
    wanted = [name for name, item in parameters_of(device).items() if item.annotation is DataFile]
    for key, source in given.items() if wanted else ():
        name = key.strip().lower()
        if name not in wanted:
            continue
        if isinstance(source, Section | int | float | list):
            raise WecoptError(f"{name} must be a file's path, in quotes. Run a study for each file.")
        if isinstance(source, DataFile):
            parameters[key] = DataFile(source.name, source.content | {"source": source.name})
        elif not isinstance(source, str | PathLike):
            parameters[key] = DataFile(_IN_MEMORY, device.read_file(source) | {"source": _IN_MEMORY})
        elif stored and name in stored and stored[name].get("source") == str(source):
            parameters[key] = DataFile(str(source), stored[name])
        elif str(source).endswith(_IN_MEMORY):
            raise WecoptError(f"This study's {name} was an object in memory. Save it, and give its path as {name}.")
        else:
            path = (folder / Path(source).expanduser()).absolute()
            parameters[key] = _read(device, str(source), path, _stamp(path))
    return parameters


def _stamp(path: Path) -> tuple[tuple[str, int, int], ...]:
    """What changes when the file changes, a sibling with another ending, or the results in a Nemoh run's folder."""
    try:
        run = path if path.is_dir() else {".cal": path.parent, ".tec": path.parent.parent}.get(path.suffix.lower())
        if run is None:
            stem = f"{path.stem.lower()}."
            files = [other for other in path.parent.iterdir() if other == path or other.name.lower().startswith(stem)]
        else:
            parts = [other for other in run.iterdir() if other.name.lower() in ("mesh", "results") and other.is_dir()]
            files = [other for folder in [run, *parts] for other in folder.iterdir()]
        found = {str(file): file.stat() for file in files if file.is_file()}
    except OSError:
        return ()
    return tuple(sorted((name, status.st_mtime_ns, status.st_size) for name, status in found.items()))


@lru_cache(maxsize=8)
def _read(device: type[Device], name: str, path: Path, stamp: object) -> DataFile:
    return DataFile(name, device.read_file(path) | {"source": name})


def check_device_file(study: Study, required: bool) -> None:
    """Before a stored study's own code is run, compare it with the file that it came from."""
    code = (study.attachments or {}).get("device")
    if session_class.is_named(study.device) and code and not session_class.is_here(code):
        if required:
            raise WecoptError(session_class.not_here(study.device))
        message = "The device is a class of another Python session, so the copy stored with the study is used."
        warn(message)
    found = user_file.split(study.device)
    if found is None:
        return
    path = next((path for path in (study.path(found[0]), Path(found[0])) if path.is_file()), None)
    if path is None:
        gone = f"The device file {study.path(found[0])} is gone"
        if required:
            raise WecoptError(f"{gone}. Put it back there, or in the current folder.")
        warn(f"{gone}, so the copy stored with the study is used.")
    elif user_file.read(path) != code:
        raise WecoptError(
            f"The device file {path} has changed since the study '{study.name}' began, so new results would not "
            f"match the stored ones. Undo the change, or run the study's file with {option('from_', study.name)}."
        )
